package admin

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// accusedArg is only the first word of a name, since a disguise may have several.
var accusedArg = dispatch.Arg[string]{
	Name: "player", Complete: arg.Player.Complete,
	Parse: func(_ *dispatch.Call, word string) (string, error) { return word, nil },
}

// accused divides the words of a report into whom it is about and why. If they were
// named by a disguise, seen is that, and the reporter must be told no other name.
func accused(c *dispatch.Call, first, rest string) (who person, seen, reason string, err error) {
	who, err = parseSpeaker(c, first)
	words := strings.Fields(first + " " + rest)
	if err != nil {
		words = withoutArticle(c, words)
	}
	p, n := goingBy(c, words)
	if p == nil && err != nil {
		p, n = onceShownAs(c, words)
	}
	if p == nil || p == who.player {
		return who, "", rest, err
	}
	return personOf(c.Tx, p), strings.Join(words[:n], " "), strings.Join(words[n:], " "), nil
}

// goingBy returns the player whose name, as the actor has it now, is the most of the first
// words, and how many. Of several it takes the last who was heard from. An unseen player who
// has done nothing is not found, or a report would be a way to detect them.
func goingBy(c *dispatch.Call, words []string) (found *world.Object, most int) {
	me := c.Actor()
	consider := func(p *world.Object) {
		name := withoutArticle(c, strings.Fields(p.NameFor(me)))
		if p != me && len(name) > most && sharedWords(name, words) == len(name) {
			found, most = p, len(name)
		}
	}
	for _, heard := range slices.Backward(c.Conn().Recent()) {
		if p := heard.Cause; p.Exists() && p.Kind() == world.Player {
			consider(p)
		}
	}
	for p := range c.Online() {
		if me.Sees(p) && (p.Room() == me.Room() || !p.KnownTo(me)) {
			consider(p)
		}
	}
	return found, most
}

// onceShownAs finds a player who has dropped their disguise or left, by the last message
// of theirs that began with the words, and not with their name.
func onceShownAs(c *dispatch.Call, words []string) (*world.Object, int) {
	for _, heard := range slices.Backward(c.Conn().Recent()) {
		p, text := heard.Cause, heard.Text.String()
		if p == nil || p == c.Actor() || p.Kind() != world.Player || strings.HasPrefix(text, p.Name()) {
			continue
		}
		if n := sharedWords(withoutArticle(c, strings.Fields(text)), words); n > 0 {
			return p, n
		}
	}
	return nil, 0
}

func withoutArticle(c *dispatch.Call, words []string) []string {
	if len(words) > 1 && grammar.OneOf(words[0], c.Language().Words().Articles...) {
		return words[1:]
	}
	return words
}

// sharedWords counts the words that both lists begin with.
func sharedWords(a, b []string) (n int) {
	for n < min(len(a), len(b)) && strings.EqualFold(a[n], strings.TrimRight(b[n], ",.:")) {
		n++
	}
	return n
}

// personOf takes a player, who may be a guest that has been removed since.
func personOf(tx *world.Tx, p *world.Object) person {
	if p.Exists() {
		v, _ := guests.Of(p)
		return person{player: p, visit: v}
	}
	if v, ok := guests.Named(tx, p.Name()); ok && v.Guest == p.ID() {
		return person{visit: v}
	}
	return person{visit: guests.Visit{Guest: p.ID(), Name: p.Name()}}
}
