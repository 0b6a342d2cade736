// Package newcomer asks each new player a few numbered questions before they enter
// the world, and hands them a starting kit.
//
// It needs no other set. With package gear, weapons and clothes are put on.
package newcomer

import (
	"bytes"
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/characters"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/social"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// Question is one numbered choice. Its texts are formats, and so are translated.
type Question struct {
	Text    styled.Markup
	Answers []Answer
}

// Answer is one option, and what it gives.
type Answer struct {
	Text styled.Markup
	// Numbers and Words are properties to set on the player.
	Numbers map[string]int
	Words   map[string]string
	// Kit lists the keys of prototypes, of which the player gets copies.
	Kit []string
}

// What a game may replace.
var (
	// Questions are asked in order. There may be none.
	Questions = dispatch.NewSetting([]Question{
		{"What were you, before you took to the road?", []Answer{
			{Text: "A woodcutter: strong, with a hatchet", Numbers: map[string]int{vitals.Strength.Name: 14}, Kit: []string{"kit.hatchet"}},
			{Text: "A poacher: quick, with a skinning knife", Numbers: map[string]int{vitals.Dexterity.Name: 16}, Kit: []string{"kit.knife"}},
			{Text: "A drover: hardy, with a cudgel", Numbers: map[string]int{vitals.Constitution.Name: 16}, Kit: []string{"kit.cudgel"}},
		}},
		{"How shall others speak of you?", []Answer{
			{Text: "they", Words: map[string]string{string(social.Pronouns): "they"}},
			{Text: "she", Words: map[string]string{string(social.Pronouns): "she"}},
			{Text: "he", Words: map[string]string{string(social.Pronouns): "he"}},
		}},
	})
	// MoreAnswers, if set, returns those that follow a question's own, for what only the running world has.
	MoreAnswers = dispatch.NewSetting[func(tx *world.Tx, q Question) []Answer](nil)
	// Everyone is what each newcomer gets, whatever they answer. Its text is their first advice.
	Everyone = dispatch.NewSetting(Answer{
		Text:    "Try <cyan>score</> and <cyan>equipment</>, and <cyan>consider</> a creature before you <cyan>kill</> it.",
		Numbers: map[string]int{string(trade.Coins): 250},
		Kit:     []string{"kit.gambeson", "kit.rushlight", "kit.oatcake", "kit.gourd"},
	})
)

//go:embed kit.yaml
var stockKit []byte

const (
	mode = "newcomer"
	// answered counts the questions that a player has answered, until they are in the world.
	answered world.Prop[int] = "_newcomer"
	// owed is the kit that a player gets on coming into the world. Given sooner, it
	// would be left nowhere for ever by each guest who never answers.
	owed world.Prop[[]string] = "_newcomer-kit"
)

// Install adds the set to a game. The prototypes of the stock kit are added to any world that lacks them.
func Install(game *dispatch.Game) {
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.ByKey("kit.gambeson") != nil {
			return nil
		}
		content := worldfile.Content{Limits: tx.Limits()}
		content.Read("kit.yaml", bytes.NewReader(stockKit))
		_, err := content.Import(tx)
		return err
	})
	game.Mode(mode, dispatch.Mode{First: true, Show: ask, Line: answer})
	game.On(world.Join, func(tx *world.Tx, t world.Trigger) error {
		answered.Set(t.Object, 0)
		Everyone.In(tx).grant(t.Object)
		if len(Questions.In(tx)) == 0 {
			return handOverKit(tx, t)
		}
		return dispatch.SetMode(tx, t.Object, mode)
	})
	game.On(dispatch.Debut, handOverKit)
	game.Greet(func(c *dispatch.Call) error {
		if advice := Everyone.In(c.Tx).Text; answered.Has(c.Actor()) && advice != "" {
			c.Reply("\n{0}", c.Format(advice))
		}
		answered.Unset(c.Actor())
		return nil
	})
}

// pending returns the question that the actor has yet to answer, or nil.
func pending(c *dispatch.Call) *Question {
	all, n := Questions.In(c.Tx), answered.Get(c.Actor())
	if n >= len(all) {
		return nil
	}
	q := all[n]
	if more := MoreAnswers.In(c.Tx); more != nil {
		q.Answers = slices.Concat(q.Answers, more(c.Tx, q))
	}
	return &q
}

func ask(c *dispatch.Call) error {
	q := pending(c)
	if q == nil {
		return c.LeaveMode()
	}
	lines := []styled.Text{nil, c.Format(q.Text).In(styled.Bold)}
	for i, a := range q.Answers {
		number := strconv.Itoa(i + 1)
		lines = append(lines, c.Format("  {0}. {1}", number, styled.Link(c.Format(a.Text).String(), a.link(c, i)).In(styled.Cyan)))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

// link is what a click on an answer sends. A number alone would do for the next question too.
func (a Answer) link(c *dispatch.Call, i int) string {
	return strconv.Itoa(i+1) + ": " + c.Format(a.Text).String()
}

func answer(c *dispatch.Call, line string) error {
	q := pending(c)
	if q == nil {
		return ask(c)
	}
	for i, a := range q.Answers {
		if line == a.link(c, i) {
			line = strconv.Itoa(i + 1)
		}
	}
	line = strings.ToLower(strings.Trim(line, " ."))
	n, isNumber := dispatch.ParseNumber(line)
	if !isNumber && len(line) > 1 {
		own := Questions.In(c.Tx)[answered.Get(c.Actor())].Answers // from which MoreAnswers take no word
		n = cmp.Or(numberOf(c, own, line), numberOf(c, q.Answers, line))
	}
	if n < 1 || n > len(q.Answers) {
		if leavesCharacter(c, line) {
			return dispatch.ErrNotMine
		}
		c.Reply("Answer with a number from 1 to {0}.", len(q.Answers))
		return ask(c)
	}
	q.Answers[n-1].grant(c.Actor())
	answered.Set(c.Actor(), answered.Get(c.Actor())+1)
	return ask(c)
}

// numberOf returns the number of the answer that a line names, or 0. The line may be one of its
// first two words, several that it begins with or, failing those, what it has in brackets at its end.
func numberOf(c *dispatch.Call, answers []Answer, line string) int {
	typed := wordsOf(line)
	text := func(a Answer) string { return strings.ToLower(c.Format(a.Text).String()) }
	begins := slices.IndexFunc(answers, func(a Answer) bool {
		first := wordsOf(text(a))
		first = first[:min(len(first), max(len(typed), 2))]
		return slices.Contains(first, line) || len(typed) > 1 && slices.Equal(first, typed)
	})
	ends := slices.IndexFunc(answers, func(a Answer) bool { return strings.HasSuffix(text(a), "("+line+")") })
	return cmp.Or(1+begins, 1+ends)
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// leavesCharacter reports whether a line is for package characters, from a player who has another to go back to.
func leavesCharacter(c *dispatch.Call, line string) bool {
	word, _, _ := strings.Cut(strings.TrimPrefix(line, c.Command("")), " ")
	return len(c.Actor().Characters()) > 1 &&
		slices.ContainsFunc(c.Verbs(), func(v dispatch.Info) bool { return v.Tagged(characters.Tag) && slices.Contains(v.Words, word) })
}

func (a Answer) grant(player *world.Object) {
	for name, n := range a.Numbers {
		world.Prop[int](name).Set(player, n)
	}
	for name, word := range a.Words {
		world.Prop[string](name).Set(player, word)
		for _, err := range player.Mistakes(name) {
			player.Tx().Log().Warn("a newcomer's answer has a mistake", "property", name, "fault", err)
		}
	}
	owed.Set(player, append(owed.Get(player), a.Kit...))
}

func handOverKit(tx *world.Tx, t world.Trigger) error {
	player := t.Object
	if !owed.Has(player) {
		return nil
	}
	defer owed.Unset(player)
	lendCoins(tx, player, trade.CoinsOf(player))
	for _, key := range owed.Get(player) {
		model := tx.ByKey(key)
		if !kit.IsThing(model) || !model.Authority().Trusted() {
			tx.Log().Warn("the newcomers' kit names no prototype of the game's own", "key", key)
			continue
		}
		thing := tx.Spawn(model, player)
		lend(tx, thing, player)
		if slots := kit.Words(gear.Fits, thing); len(slots) > 0 && slots[0] != gear.LightSlot {
			_ = kit.Attempt(tx, "dressing a newcomer", func() error { return gear.Equip(tx, thing, slots[0]) }) // if it does not fit, it is carried
		}
	}
	if vitals.HP.Has(player) {
		vitals.Heal(tx, player, world.MaxNumber)
	}
	return nil
}
