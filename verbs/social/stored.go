package social

import (
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// holderKey is the key of the object that holds the stored gestures. Each is a
	// property, "ALONE | AT".
	holderKey    = "socials"
	storedPrefix = "social."
	longestName  = 24
	longestText  = 400
)

// gesture is a stored social as it was typed.
type gesture struct {
	Social
	at *world.Object
}

func installStored(game *dispatch.Game) {
	typed := dispatch.Arg[gesture]{Name: "gesture", Parse: parseGesture, Complete: func(c *dispatch.Call) []string { return storedNames(c.Tx) }}
	game.Add(
		dispatch.Verb1("*", typed, func(c *dispatch.Call, g gesture) error { return g.perform(c, g.at) }).
			Yields().Unlisted().Tag(basics.Speech, basics.Body).Help("A gesture that has been added."),
		dispatch.Verb2("@social *=*", arg.Word.Named("name"), arg.Text.Named("alone | at").Optional(), define).
			Yields().Role(world.RoleBuilder).Group("Building").Help(
			"Add a gesture, or remove one by leaving out its text. An admin's works everywhere, and a builder's in this room.\n"+
				"Each half begins with {actor}, and the second has {0} for the target:\n"+
				"  @social doff = {actor} {doff} {their actor} cap. | {actor} {doff} {their actor} cap to {0}."),
	)
}

func storedNames(tx *world.Tx) (names []string) {
	if holder := tx.ByKey(holderKey); holder != nil {
		for prop := range holder.Props(storedPrefix) {
			names = append(names, prop[len(storedPrefix):])
		}
	}
	return names
}

func socialOf(name, text string) Social {
	alone, at, _ := strings.Cut(" "+text+" ", " | ")
	return Social{name, styled.Markup(strings.TrimSpace(alone)), styled.Markup(strings.TrimSpace(at))}
}

// storedText returns the game's gesture of this name, or else the room's. A gesture reads as
// the act of whoever types it, so a builder's counts only where their scripts would rule.
func storedText(c *dispatch.Call, name string) string {
	if holder := c.ByKey(holderKey); holder != nil {
		if text, found := holder.Stored(storedPrefix + name); found != nil {
			return text.String()
		}
	}
	room := c.Room()
	if room == nil || c.Scripts() == nil {
		return ""
	}
	text, holder := room.Stored(storedPrefix + name)
	if holder == nil || room.AuthorityFrom(holder).Standing(c.Tx) >= world.Visiting {
		return ""
	}
	if !room.AuthorityFrom(holder).HeardBy(c.Actor()) || check(c, socialOf(name, text.String()), len(text.String())) != nil { // @set passes no check
		return ""
	}
	return text.String()
}

func parseGesture(c *dispatch.Call, line string) (gesture, error) {
	name, rest, _ := strings.Cut(line, " ")
	if len(name) > longestName {
		return gesture{}, dispatch.ErrNotMine
	}
	name = strings.ToLower(name)
	text := storedText(c, name)
	if _, taken := dispatch.VerbNamed(c.Tx, name); taken || text == "" {
		return gesture{}, dispatch.ErrNotMine
	}
	g := gesture{Social: socialOf(name, text)}
	if first, after, ok := strings.Cut(rest, " "); ok && (first == "at" || first == "to" || first == "with") {
		rest = after
	}
	var err error
	if rest != "" {
		g.at, err = target.Parse(c, rest)
	}
	return g, err
}

func define(c *dispatch.Call, name, text string) error {
	name = strings.ToLower(name)
	if len(name) < 3 || len(name) > longestName || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		return c.Refuse("A gesture's name is from 3 to {0} letters.", longestName)
	}
	holder, err := holderFor(c)
	if err != nil {
		return err
	}
	stored := world.Prop[string](storedPrefix + name)
	if text == "" && !stored.Has(holder) {
		return c.Refuse("No gesture named {0} has been added.", name)
	} else if text == "" {
		stored.Unset(holder)
		c.Reply("The gesture {0} is gone.", name)
		return nil
	}
	if err := check(c, socialOf(name, text), len(text)); err != nil {
		return err
	}
	stored.Set(holder, text)
	if holder == c.Room() {
		c.Reply("Everyone can now type {0} in this room.", c.Hint(name))
	} else {
		c.Reply("Everyone can now type {0}.", c.Hint(name))
	}
	return script.CheckSize(c.Tx, holder)
}

// holderFor returns the object that keeps the actor's gestures.
func holderFor(c *dispatch.Call) (*world.Object, error) {
	if c.Actor().Role() < world.RoleAdmin {
		if room := c.Room(); room != nil && c.Actor().MayChange(room) {
			return room, nil
		}
		return nil, c.Refuse("A builder's gesture belongs to a room. Add it in one of yours.")
	}
	holder := c.ByKey(holderKey)
	if holder == nil {
		holder = c.Create(world.Thing, "gestures", nil)
		holder.SetKey(holderKey)
	}
	return holder, nil
}

func check(c *dispatch.Call, s Social, size int) error {
	if _, taken := dispatch.VerbNamed(c.Tx, s.Name); taken {
		return c.Refuse("There is already a verb named {0}.", s.Name)
	}
	if _, isDirection := c.Direction(s.Name); isDirection {
		return c.Refuse("A gesture cannot be named for a direction.")
	}
	if size > longestText || s.Alone == "" && s.At == "" {
		return c.Refuse("A gesture's text has from 1 to {0} bytes.", longestText)
	}
	for _, format := range []styled.Markup{s.Alone, s.At} {
		if format != "" && !strings.HasPrefix(string(format), "{actor} ") {
			return c.Refuse("Begin each half with {{actor}}, so that it is plain who makes the gesture.")
		}
	}
	return c.Try(func() error { // a format that is wrong fails this
		c.Format(s.Alone)
		c.Format(s.At, c.Actor())
		return nil
	})
}
