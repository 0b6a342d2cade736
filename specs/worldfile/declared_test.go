package worldfile_test

import (
	"encoding/json"
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = Describe("Declared properties", func() {
	declaring := func() realm {
		game := newGame()
		workshop.Declare(game)
		return realm{gametest.Start(GinkgoT(), game)}
	}

	It("are imported as they are, with a warning at the place of each mistake", func() {
		r := declaring()
		Expect(strings.Split(warnings(r.load(`things:
  wolf:
    kind: creature
    props:
      rank: high
      ferocius: true
      litter:
        - spawn: cub
        - {spawn: mob.99999}
  cub:
    parent: wolf
    props:
      litter:
        - spawn: "é<\n"
          with:
            - {mxa: 2, spawn: 3001}
  hare: {props: {ferocious: true, fuel: 3}}
`)), "\n")).To(Equal([]string{
			`w.yaml:5:13: warning: wolf: rank: "high" is not a number`,
			`w.yaml:6:17: warning: wolf: ferocius: the game declares no such property; did you mean ferocious?`,
			`w.yaml:9:19: warning: wolf: litter: nothing has the key "mob.99999"`,
			`w.yaml:16:16: warning: cub: litter: in entry 1 > with > entry 1, there is no field "mxa"; did you mean max?`,
			`w.yaml:16:31: warning: cub: litter: in entry 1 > with > entry 1 > spawn, 3001 needs quotes around it, to be text`,
			`w.yaml:17:29: warning: hare: ferocious: it is meant for creatures, and not for things`,
		}))
		Expect(r.prop("wolf", "rank")).To(Equal("text: high"))
	})

	It("have their mistakes counted after the first hundred", func() {
		file := "things:\n"
		for i := range 150 {
			file += fmt.Sprintf("  t%d: {props: {stance: odd}}\n", i)
		}
		found := declaring().load(file).Warnings
		Expect(found).To(HaveLen(101))
		Expect(found[100].Message).To(HaveSuffix("more properties have mistakes (50 in all)"))
	})

	It("are in the schema, for the kinds that they suit", func() {
		game := newGame()
		workshop.Declare(game)
		at := func(path ...string) json.RawMessage {
			part := json.RawMessage(worldfile.SchemaWith(game.Rules().Declarations()))
			for _, name := range append([]string{"definitions"}, path...) {
				var parts map[string]json.RawMessage
				Expect(json.Unmarshal(part, &parts)).To(Succeed())
				part = parts[name]
			}
			return part
		}
		prop := func(kind, name string) []byte { return at(kind, "properties", "props", "properties", name) }
		Expect(prop("thing", "rank")).To(MatchJSON(`{"description": "Its place in the pack. For creatures.", "type": ["number", "null"], "default": 3}`))
		Expect(prop("room", "rank")).To(BeNil())
		Expect(prop("exit", "stance")).To(MatchJSON(`{"description": "How it rests.", "anyOf": [{"enum": ["sitting", "lying"]}, {"type": ["null"]}]}`))
		Expect(prop("thing", "skills")).To(MatchRegexp(`"additionalProperties": {\s*"type": \[\s*"integer"`))
		Expect(prop("thing", "litter")).To(ContainSubstring("#/definitions/litter.cub"))
		Expect([]byte(at("litter.cub"))).To(MatchJSON(`{"type": ["object"], "additionalProperties": false, "properties": {"spawn": {"type": ["string"]},
			"max": {"type": ["integer"]}, "with": {"type": ["array"], "items": {"$ref": "#/definitions/litter.cub"}}}}`))
		Expect(at("thing", "properties", "props", "patternProperties", `^knack\.`)).NotTo(BeNil())
		Expect(at("thing", "properties", "refs", "properties", "lair")).NotTo(BeNil())
		Expect([]byte(at("thing", "properties", "props", "additionalProperties"))).To(MatchJSON(`{}`))
	})
})

var _ = It("The copies of a prototype follow its name in a file, unless a file names them too", func() {
	const file = "things: {coin: {name: coin, aliases: penny}, spare: {name: coin, parent: coin}}"
	r := with(file)
	var copied *world.Object
	r.change(func(tx *world.Tx) { copied = tx.Spawn(tx.ByKey("coin"), nil) })
	r.load(edit(file, "name: coin, aliases: penny", "name: ducat, aliases: gold"))
	r.change(func(tx *world.Tx) {
		Expect([]bool{copied.Called("ducat"), copied.Called("gold"), copied.Called("penny")}).To(Equal([]bool{true, true, false}))
		Expect(tx.ByKey("spare").Name()).To(Equal("coin"))
	})
})
