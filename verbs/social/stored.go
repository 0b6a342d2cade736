package social

import (
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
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
			Yields().Unlisted().Tag(basics.Speech).Help("A gesture that an admin has added."),
		// A gesture reads as the deed of whoever types it, in any room, so no builder may word one.
		dispatch.Verb2("@social *=*", arg.Word.Named("name"), arg.Text.Named("alone | at").Optional(), define).
			Yields().Role(world.RoleAdmin).Group("Building").Help(
			"Add a gesture for everyone, or remove one by leaving out its text.\n"+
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

func parseGesture(c *dispatch.Call, line string) (gesture, error) {
	name, rest, _ := strings.Cut(line, " ")
	holder := c.ByKey(holderKey)
	if holder == nil || len(name) > longestName {
		return gesture{}, dispatch.ErrNotMine
	}
	name = strings.ToLower(name)
	text, _ := holder.Stored(storedPrefix + name)
	if _, taken := dispatch.VerbNamed(c.Tx, name); taken || text.Kind() == world.NoValue {
		return gesture{}, dispatch.ErrNotMine
	}
	g := gesture{Social: socialOf(name, text.String())}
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
	holder := c.ByKey(holderKey)
	if holder == nil {
		holder = c.Create(world.Thing, "gestures", nil)
		holder.SetKey(holderKey)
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
	c.Reply("Everyone can now type {0}.", c.Hint(name))
	return nil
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
