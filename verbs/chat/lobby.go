package chat

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const prefix = "/"

// InstallLobby makes a chat server of a game that has no rooms. It adds all that
// [Install] does. Beyond that, plain text is speech and commands start with "/";
// newcomers land in the named channel and are shown its recent history; and a
// browser gets a view for each channel and conversation, and a terminal a prompt that names the channel.
//
// Greetings run in the order that they were added, so add a welcome first.
func InstallLobby(game *dispatch.Game, lobby string) *Hub {
	h := &Hub{lobby: canonical(lobby)}
	game.Greet(showCurrent)
	h.install(game)
	game.Remove("chat")
	game.Add(
		dispatch.Verb1("say *", arg.Text, func(c *dispatch.Call, text string) error { return h.say(c, text, false) }).
			Tag(basics.Speech).Group(talking).
			Help("Speak in your channel, as any line that is not a command does.\nTo start a message with /, type it twice."),
		dispatch.Verb1("me|emote *", arg.Text, func(c *dispatch.Call, text string) error { return h.say(c, text, true) }).
			Tag(basics.Speech).Group(talking).Help(`Act something out: "/me waves" shows your name and "waves".`),
	)
	game.Add(searchVerb("search *"), deleteVerb("delete|unsay *"), slowVerb("slow|slowmode *"))
	installLobbyViews(game)
	game.Status(prompt)
	game.Speech(prefix, "say")
	game.Rewrite("^ exit $ = quit", "^ list $ = channels", "^ j = join") // habits from other chat servers
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error { return h.Open(tx, lobby) })
	game.On(world.Join, h.land)
	game.On(world.Connect, h.land)
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		tellComing(tx, channelMates(tx, t.Object), "", "<dim>-- {actor} {have} connected.</>")
		return nil
	})
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		if !slices.Contains(t.Args, world.Switched) {
			tellComing(tx, channelMates(tx, t.Object), "", "<dim>-- {actor} {have} disconnected.</>")
		}
		return nil
	})
	return h
}

// land puts a player who is in no channel in the lobby.
func (h *Hub) land(tx *world.Tx, t world.Trigger) error {
	if joined.last(t.Object) == "" {
		joined.add(t.Object, h.lobby)
		rosterOf(tx).enrol(t.Object)
	}
	return nil
}

// prompt names the channel. It is a link to it, by which a client with views knows to leave it out.
func prompt(_ *world.Tx, p *world.Object) world.Status {
	name := joined.last(p)
	if name == "" {
		return world.Status{}
	}
	return world.Status{Prompt: styled.Link("#"+name+">", prefix+"join "+name).In(styled.Cyan)}
}

func showCurrent(c *dispatch.Call) error {
	ch, err := orCurrent(c, nil)
	if err != nil {
		return err
	}
	if inViews(c) {
		c.SpeakIn(ch.String())
		setView(c.Tx, c.Conn(), ch.String())
		return nil
	}
	c.Reply("You are in {0}: whatever you type is said there.", ch)
	introduce(c, ch)
	return nil
}
