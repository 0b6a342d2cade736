package chat

import (
	"regexp"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// lastTeller is who reply answers.
const lastTeller world.Prop[*world.Object] = "_last-teller"

func installTells(game *dispatch.Game) {
	words := dispatch.Arg[addressed]{Name: "player text", Parse: parseAddressed, Complete: arg.Player.Complete, Verbatim: true}
	for _, v := range []*dispatch.Verb{
		dispatch.Verb1("tell|msg|page *", words, func(c *dispatch.Call, a addressed) error { return tell(c, a.to, a.text, false) }).
			Help("Say something to one player, wherever they are.\nIf they are offline, it waits for their next login."),
		dispatch.Verb1("reply|r *", arg.Text, reply).Help("Answer whoever last told or whispered you something."),
		dispatch.Verb1("whisper *", words, whisper).Also("whisper to *").
			Help("Say something that only one person present hears. It is never stored."),
	} {
		game.Add(v.Protected().Tag(basics.Speech).Group(talking))
	}
}

// addressed is words for one player.
type addressed struct {
	to   callee
	text string
}

// smiley is a message that begins with an equals sign of its own.
var smiley = regexp.MustCompile(`^=([)(\][/|DP]+( |$)|[>=])`)

// parseAddressed reads "bo hello", and "bo=hello" and "bo = hello" as a MUSH does.
func parseAddressed(c *dispatch.Call, line string) (a addressed, err error) {
	end := strings.IndexAny(line+" ", " =")
	if a.text = strings.TrimLeft(line[end:], " "); strings.HasPrefix(line[end:], "=") || !smiley.MatchString(a.text) {
		a.text = strings.TrimLeft(strings.TrimPrefix(a.text, "="), " ")
	}
	if end == 0 || a.text == "" {
		return a, dispatch.ErrUsage
	}
	if a.to, err = parseCallee(c, line[:end]); err == nil || c.Room() == nil {
		return a, err
	}
	if who, _, about := strings.Cut(line, " about "); about {
		if _, unseen := arg.Person.Parse(c, who); unseen == nil {
			return a, dispatch.ErrNotMine
		}
	}
	if person, unseen := arg.Person.Parse(c, line[:end]); unseen == nil && person.Kind() != world.Player {
		return a, c.Refuse("{0} {are} no player. Speak aloud with {1} instead.", person, c.Command("say"))
	}
	return a, err
}

// tell stores and delivers a tell. A speaker who is not heard is not told so.
func tell(c *dispatch.Call, whom callee, text string, emote bool) error {
	to := whom.player
	me, heard := c.Actor(), c.Hears(to)
	if to == me {
		return c.Refuse("That is you. Name someone else.")
	}
	if err := mayWait(c, whom); err != nil {
		return err
	}
	if !heard && !to.Online() {
		dropped.Set(to, append(dropped.Get(to), me.ID()))
	}
	e := entry{Message: Message{From: me.Name(), Player: me.ID(), Text: text, Time: c.Now().UTC(), Emote: emote}, Unheard: !heard}
	parties := []*world.Object{me}
	if heard {
		parties = append(parties, to)
		heardFrom(to, me)
	}
	cv := between(c.Tx, me.ID(), to.ID())
	var newly []*world.Object
	for _, p := range parties {
		if cv.keep(c.Tx, p) {
			newly = append(newly, p)
		}
	}
	cv.add(c.Tx, &e, me, to)
	for _, p := range parties {
		t := whom.in(c, cv)
		if p == to {
			t = cv.thread(c.Tx, p.ID())
		}
		line := t.recall(c.Tx, &e, p)
		line.note.Alert = p == to && rings(to, true)
		tellAt(c.Tx, p, line.note, line.text)
	}
	for _, p := range newly {
		sendViews(c.Tx, p)
	}
	explainSilence(c, whom)
	return nil
}

// explainSilence tells the actor why a player may not answer.
func explainSilence(c *dispatch.Call, whom callee) {
	to := whom.player
	switch away := basics.Away.Get(to); {
	case !to.Online() && to.Role() == world.RoleGuest:
		c.Reply("<dim>{0} {have} dropped out, and will read it only by coming straight back.</>", whom.called())
	case !to.Online():
		c.Reply("<dim>{0} {are} offline, and will read it on returning.</>", whom.called())
	case away != "" && !whom.masked(c) && heeds(c.Tx, c.Actor(), to.ID(), time.Time{}):
		c.Reply("<dim>{0} {are} away: {1}</>", whom.called(), away)
	}
}

// heardFrom aims a player's next reply. The speaker is nil if they have gone, and
// the reply must then not go to someone else.
func heardFrom(p, speaker *world.Object) {
	switch {
	case speaker == nil:
		lastTeller.Unset(p)
	case lastTeller.Get(p) != speaker:
		lastTeller.Set(p, speaker)
	}
}

func reply(c *dispatch.Call, text string) error {
	switch to := lastTeller.Get(c.Actor()); {
	case to != nil:
		return tell(c, callee{player: to}, text, false)
	case lastTeller.Has(c.Actor()):
		return c.Refuse("Whoever last spoke to you has left for good.")
	}
	return c.Refuse("Nobody has told you anything yet. Use {0} PLAYER TEXT.", c.Command("tell"))
}

func whisper(c *dispatch.Call, a addressed) error {
	me, to := c.Actor(), a.to.player
	switch {
	case to == me:
		return c.Refuse("That is you. Name someone else.")
	case !to.Online() || to.Room() != c.Room() || !me.Sees(to) || a.to.unmasked:
		return c.Refuse("{0} {are} not here. Use {1} instead.", a.to.called(), c.Command("tell"))
	}
	if c.Hears(to) {
		heardFrom(to, me)
	}
	for _, p := range []*world.Object{me, to} {
		note := world.Note{Channel: "whisper", Speaker: me.NameFor(p), Time: c.Now().UTC(), Alert: p == to && rings(to, true)}
		tellAt(c.Tx, p, note, c.FormatFor(p, `<magenta>{actor} {whisper} to {0},</> "{1}"`, to, body(a.text)))
	}
	return nil
}
