package basics

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

func installTalking(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("say *", arg.Text, say).Tag(Speech, Body).Group("Talking").
			Help("Speak to everyone in the room.\nA line that starts with \" or ' does the same. \"say to NAME ...\" addresses one of them."),
		dispatch.Verb1("em?ote|pose|me *", arg.Text, emote).Tag(Speech, Body).Group("Talking").
			Help("Act something out: \"emote waves\" shows your name and \"waves\".\nA line that starts with : does the same. "+
				"Put / or @ before a name, as in \"emote pats /bo\", and that person reads \"you\"."),
	)
	for _, quote := range []string{`"`, "'", "“", "‘", "’"} {
		game.Sigil(quote, "say")
	}
	game.Sigil(":", "emote")
	for _, event := range []world.Event{world.Connect, dispatch.Debut} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			t.Object.Cancel(left)
			tellPresence(tx, t, "<dim>{actor} {have} connected.</>")
			return nil
		})
	}
	for _, event := range []world.Event{world.Disconnect, left} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			if slices.Contains(t.Args, world.Switched) {
				tx.After(time.Duration(20+tx.Rand().IntN(40))*time.Second, t.Object, left)
			} else {
				tellPresence(tx, t, "<dim>{actor} {have} disconnected.</>")
			}
			return nil
		})
	}
}

// left tells of a player who was left for another character, too late to be paired with that one's coming.
const left world.Event = "verbena.left"

// tellPresence tells those who can see a player that they have come or gone.
func tellPresence(tx *world.Tx, t world.Trigger, format styled.Markup) {
	player := t.Object
	if world.Hidden.Get(player) {
		return
	}
	told := watchers(tx, player.Room())
	if t.Event == left { // which is no news to whoever left them
		told = slices.Values(slices.DeleteFunc(slices.Collect(told), func(p *world.Object) bool { return p.Account() == player.Account() }))
	}
	tx.Noting(world.Note{System: true}, func() { tx.TellAll(told, format) })
}

func say(c *dispatch.Call, text string) error {
	if first, rest, several := strings.Cut(text, " "); several && grammar.OneOf(first, "to", c.Format("to").String()) {
		if to, words := addressee(c, rest); to != nil {
			return SayTo(c.Tx, c.Actor(), to, words)
		}
	}
	return Say(c.Tx, c.Actor(), text)
}

// addressee finds the person whose name begins a text, in whole words, so that "to be or not" is only speech.
func addressee(c *dispatch.Call, text string) (to *world.Object, rest string) {
	if first, rest, several := strings.Cut(text, " "); several && grammar.OneOf(first, c.Language().Words().The...) {
		text = rest
	}
	for words, end := 0, 0; words < 3 && end < len(text); words++ {
		next := strings.IndexByte(text[end+1:], ' ')
		if end += 1 + next; next < 0 {
			break
		}
		name := strings.TrimRight(text[:end], ",:")
		p, err := arg.Person.Parse(c, name)
		if err != nil {
			break
		}
		if p != c.Actor() && strings.Contains(" "+strings.ToLower(p.NameFor(c.Actor()))+" ", " "+strings.ToLower(name)+" ") {
			to, rest = p, strings.TrimSpace(text[end:])
		}
	}
	return to, rest
}

// Say has a player or a creature speak to the room, as the verb say does.
func Say(tx *world.Tx, who *world.Object, text string) error {
	return speak(tx, who, text, `<magenta>{actor}</> {say}, "{0}"`, text)
}

// SayTo is [Say] with the words addressed to someone.
func SayTo(tx *world.Tx, who, to *world.Object, text string) error {
	return speak(tx, who, text, `<magenta>{actor}</> {say} to {1}, "{0}"`, text, to)
}

func speak(tx *world.Tx, who *world.Object, text string, format styled.Markup, args ...any) error {
	return as(tx, who, func() error {
		note := world.Note{Channel: "say"}
		if !tx.Perceives() { // or else hearers may know the speaker by different names
			note.Speaker = who.Name()
		}
		tx.Noting(note, func() { tx.Act(format, args...) })
		return tx.FireAround(who.Room(), Hear, text)
	})
}

// emote words each "/name" or "@name" of something near for each reader.
func emote(c *dispatch.Call, text string) error {
	const mostNamed = 8
	if first, _ := utf8.DecodeRuneInString(text); !strings.ContainsRune(",;.!?", first) && !strings.HasPrefix(text, "'s ") && !strings.HasPrefix(text, "’s ") {
		text = " " + text
	}
	format, args, from := "<magenta>{name actor}</>", []any{}, 0
	add := func(arg any, suffix string) {
		format, args = format+"{"+strconv.Itoa(len(args))+suffix+"}", append(args, arg)
	}
	for at, tried := 1, 0; at < len(text) && tried < mostNamed; at++ {
		if text[at-1] != ' ' || text[at] != '/' && text[at] != '@' {
			continue
		}
		tried++
		name := text[at+1:]
		name = name[:len(name)-len(strings.TrimLeftFunc(name, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '_' }))]
		if utf8.RuneCountInString(name) < 2 {
			continue
		}
		if o, err := arg.Near.Parse(c, name); err == nil {
			add(text[from:at], "")
			if from = at + 1 + len(name); strings.HasPrefix(text[from:], "'s") {
				add(o, "'s")
				from += len("'s")
			} else {
				add(o, "")
			}
		}
	}
	add(text[from:], "")
	c.Act(styled.Markup(format), args...)
	return nil
}
