package wording_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// The pseudo-language is English in full-width letters, and the world's own names are Greek.
// So a run of ASCII words in a reply has escaped the catalogue.
const greek = `
start: hall
rooms:
  hall: {name: Αίθουσα, desc: Κενή., scenery: {σημαία: Κόκκινη.}, exits: {north: yard, east: {to: yard, door: πόρτα, locked: true, key: key}}}
  yard: {name: Αυλή, exits: {south: hall, west: {to: hall, door: πόρτα, locked: true, key: key}}}
things:
  key: {name: κλειδί, in: hall, props: {slot: wield, damage: 1d4, weight: 2, value: 9}}
  coin: {name: ψωμί, in: hall, props: {count: 9, food: 3, value: 2}}
  lamp: {name: λάμπα, in: hall, props: {type: light, slot: light, fuel: 3}}
  box: {name: κουτί, kind: container, in: hall}
  board: {name: πίνακας, in: hall, fixed: true, props: {board: true}}
  cat: {name: γάτα, kind: creature, in: hall, props: {maxhp: 30, level: 1}}
`

func wide(s string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r|0x20 && r|0x20 <= 'z' {
			return r - '!' + '！'
		}
		return r
	}, s)
}

var kept = regexp.MustCompile(`</?[a-z]*>|\{((a|name|they|them|their) )?(\d+|actor)('s)?\}|[^<{]+|.`)

// widened is a text in the pseudo-language, with its tags and arguments left alone.
func widened(english string) string {
	return kept.ReplaceAllStringFunc(english, func(part string) string {
		if len(part) > 1 && (part[0] == '<' || part[0] == '{') {
			return part
		}
		return wide(part)
	})
}

type pseudo struct {
	grammar.Language
	words *grammar.Words
}

func newPseudo() pseudo {
	w := *grammar.English.Words()
	w.Someone, w.Something, w.Somewhere, w.Nothing = "Ｓ", "Ｔ", "Ｗ", "Ｎ"
	w.And, w.Or = append([]string{"＆"}, w.And...), []string{"｜"}
	w.Directions = map[string]grammar.Direction{}
	for _, d := range []string{"north", "south", "east", "west", "up", "down", "in", "out"} {
		w.Directions[d] = grammar.Direction{Name: wide(d), Phrase: wide(d)}
	}
	return pseudo{grammar.English, &w}
}

func (p pseudo) Words() *grammar.Words { return p.words }

func (p pseudo) Agree(word string, s grammar.Subject) string { return wide(p.Language.Agree(word, s)) }

func (p pseudo) Refer(n grammar.Noun, use grammar.Use) grammar.Reference {
	r := p.Language.Refer(n, use)
	r.Before, r.Name = wide(r.Before), wide(r.Name)
	return r
}

var asciiWord = regexp.MustCompile(`[A-Za-z][A-Za-z'-]+`)

// escaped returns the English words of a text that are not words of commands, which stay as they are typed.
func escaped(text styled.Text, typed map[string]bool) []string {
	return slices.DeleteFunc(asciiWord.FindAllString(text.String(), -1), func(word string) bool { return typed[strings.ToLower(word)] })
}

var _ = DescribeTable("no sentence escapes the catalogue, whatever a player types", func(sets ...func(*dispatch.Game)) {
	game, texts := gameOf([]byte(greek)), map[string][]string{}
	for _, install := range sets {
		install(game)
	}
	typed := map[string]bool{"utc": true, "guest": true, "cancel": true, "word": true, "all": true, "east": true, "server": true}
	for _, m := range catalogue() {
		if m.context == "" {
			texts[m.id] = []string{widened(m.id)}
			continue
		}
		for _, word := range asciiWord.FindAllString(strings.ReplaceAll(m.id, "?", ""), -1) {
			typed[word] = true
		}
	}
	*game.Wording() = world.Wording{Grammar: newPseudo(), Texts: texts}
	g := gametest.Start(GinkgoT(), game)
	players := []*gametest.Player{g.Join("Άννα"), g.Join("Βίκυ")}
	leaks := map[string]string{}
	check := func(line string) {
		for _, p := range players {
			text := p.ReadStyled()
			if words := escaped(text, typed); len(words) > 0 && len(leaks) < 30 {
				leaks[strings.Join(words, " ")] = line + " → " + text.String()
			}
		}
	}
	names := []string{"", "κλειδί", "ψωμί", "2 ψωμί", "λάμπα", "κουτί", "πίνακας", "γάτα", "πόρτα", "σημαία", "Άννα", "Βίκυ", "ωωω", "all", "me", "1", "2", "on", "east", "#κανάλι"}
	random, walked := rand.New(rand.NewPCG(7, 8)), 0
	for round := range 12 {
		for _, v := range g.Verbs() {
			if v.Role > world.RolePlayer || slices.Contains([]string{"quit", "nick", "password", "register", "@trace", "@alias", "@claim"}, v.Name) || v.Group == wide("Gestures") && round > 1 {
				continue
			}
			for _, usage := range v.Usage {
				words := strings.Fields(usage)
				for i, word := range words {
					if word != strings.ToLower(word) {
						words[i] = names[random.IntN(len(names))]
					}
				}
				p, line := players[random.IntN(2)], strings.Join(words, " ")
				for _, line := range []string{line, names[random.IntN(len(names))], "help " + v.Name, "cancel"}[:2+2*random.IntN(2)] {
					p.Type(line)
					check(line)
				}
				walked++
			}
		}
		g.Advance(10 * time.Minute)
		for _, p := range players {
			p.Type("cancel")
			p.Type("wake;home")
		}
		check("time passing")
	}
	players = []*gametest.Player{g.Connect(gametest.Visit{})}
	for _, line := range []string{"ωωω", "help", "connect Άννα", "", "connect Ωω ωω", "create Άννα ω", "create Ωω ω", "connect guest", "quit"} {
		players[0].Type(line)
		check(line)
	}
	Expect(walked).To(BeNumerically(">", 1000))
	Expect(leaks).To(BeEmpty())
	Expect(g.Log()).NotTo(ContainSubstring("level=ERROR"))
},
	Entry("in the village's sets"),
	Entry("in the classic game's sets", vitals.Install, gear.Install, food.Install, clock.Install, light.Install, trade.Install,
		combat.Install, creatures.Install, dialogue.Install, presence.Install, areas.Install),
)

var _ = It("refuses a language that lacks the words which sentences need", func() {
	game := dispatch.NewGame("mute")
	wording.Language(game, pseudo{grammar.English, &grammar.Words{}})
	Expect(game.Compile()).Error().To(MatchError(ContainSubstring("And, Or and Cancel")))
})

var _ = It("reads an apostrophe after a backslash in a catalogue", func() {
	game := dispatch.NewGame("quoted")
	wording.Load(game, "own.po", []byte("msgid \"a\"\n"+`msgstr "it\'s \\'"`))
	Expect(game.Wording().Text("a")).To(Equal(`it's \'`))
})
