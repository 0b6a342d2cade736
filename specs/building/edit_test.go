package building_test

import (
	"encoding/json"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/world"
)

type fields = map[string]any

// atPage returns a new builder, Di, whose connection is like the browser's.
func atPage() *gametest.Player {
	di := w.Connect(gametest.Visit{Rich: true, Editor: true})
	di.Send("create Di a long password")
	w.SetRole("Di", world.RoleBuilder)
	return di
}

// received returns the data of the events of one name since the last call.
func received(p *gametest.Player, name string) (all []fields) {
	for _, event := range p.Events() {
		if event.Name == name {
			var data fields
			Expect(json.Unmarshal(event.Data, &data)).To(Succeed())
			all = append(all, data)
		}
	}
	return all
}

var _ = Describe("Text of several lines", func() {
	BeforeEach(func() { w.Build(w.Ada, "@create lamp", "drop lamp") })

	It(`is typed with \n`, func() {
		w.Build(w.Ada, `@describe lamp as One.\n\n\n\nTwo: C:\\new.`, `@set lamp.path = C:\new`)
		Expect(w.Bob.Send("look lamp")).To(Equal("lamp\nOne.\n\nTwo: C:\\new."))
		Expect(w.Ada.Send("@get lamp.path")).To(Equal(`path = C:\new`))
	})

	DescribeTable("is pasted as one script", func(first, then, want string) {
		w.Build(w.Ada, first, "  (text A", "", "bright lamp)", ")")
		Expect(w.Ada.Send(then)).To(HaveSuffix(want))
		Expect(w.Ada.Send("@undo")).To(HavePrefix("Undid your " + strings.Fields(first)[0]))
	},
		Entry(nil, "@script lamp.desc = (do", "look lamp", "A bright lamp"),
		Entry(nil, "@verb lamp = rub this (tell actor", "rub lamp", "A bright lamp"),
		Entry(nil, "@lock lamp = (not", "take lamp", "You can't take the lamp."),
		Entry(nil, "@eval lamp = (setvar desc", "look lamp", "A bright lamp"))

	DescribeTable("does not swallow what follows a forgotten bracket", func(next, want string) {
		w.Build(w.Ada, "@script lamp.x = ( + 1 2 )", "@script lamp.x = (not (getvar a)")
		Expect(w.Ada.Send(next)).To(And(ContainSubstring("this ( is never closed"), ContainSubstring(want)))
		Expect(w.Ada.Send("@get lamp.x")).To(Equal("x = 3"))
	}, Entry(nil, "look", "Village Green"), Entry(nil, "@get lamp.x", "x = 3"), Entry(nil, ".", "^"))
})

var _ = Describe("@edit with plain lines", func() {
	BeforeEach(func() { w.Build(w.Ada, "@create lamp", "drop lamp", "@describe lamp as Old.") })

	It("takes every line up to a full stop, through a restart, as one step to undo", func() {
		w.Build(w.Ada, "@edit lamp.desc", `look; n \n`, "")
		w.Restart()
		Expect(w.Ada.Reconnect()).To(ContainSubstring("Go on from here"))
		w.Build(w.Ada, "  <red>as</> = b", "..", ".")
		Expect(w.Bob.Send("look lamp")).To(Equal("lamp\nlook; n \\n\n\n  as = b\n."))
		w.Build(w.Ada, "@undo")
		Expect(w.Bob.Send("look lamp")).To(Equal("lamp\nOld."))
	})

	DescribeTable("has a few orders", func(want string, lines ...string) {
		w.Build(w.Ada, append([]string{"@edit lamp.desc"}, lines...)...)
		Expect(w.Ada.Send("look lamp")).To(Equal("lamp\n" + want))
	},
		Entry(nil, "Old.", "."), Entry(nil, "Old.", "New.", ".cancel"), Entry(nil, "Old.\nNew.", ".keep", "New.", "."),
		Entry(nil, "b\nd", "a", "b", "c", ".1", ".2 d", ".show", "."), Entry(nil, "3", "( + 1", "2 )", "."))

	It("marks a script's mistake, and keeps the draft", func() {
		w.Build(w.Ada, "@edit lamp.on.take", "(do", "  (announce Hi])")
		Expect(w.Ada.Send(".")).To(And(ContainSubstring("\n  (announce Hi])\n              ^"), ContainSubstring("draft is kept")))
		Expect(w.Ada.Send("@edit")).To(ContainSubstring("lamp (#6).on.take"))
		w.Build(w.Ada, "@edit lamp.on.take", ".2 (announce Hi))", ".")
		Expect(w.Bob.Send("take lamp")).To(HaveSuffix("Hi"))
		Expect(w.Ada.Send("@edit")).To(HavePrefix("You have no unsaved drafts"))
	})

	It("loses neither of two people's edits unseen", func() {
		w.Build(w.Ada, "@edit lamp.desc", "Mine.")
		w.Build(w.Meg, "@describe lamp as Theirs.")
		Expect(w.Ada.Send(".")).To(And(ContainSubstring("Theirs."), ContainSubstring("Someone has changed this")))
		w.Build(w.Ada, "@edit lamp.desc", ".")
		Expect(w.Bob.Send("look lamp")).To(Equal("lamp\nMine."))
	})

	It("gives back the draft of a destroyed object", func() {
		w.Build(w.Ada, "@edit lamp.desc", "Mine.")
		w.Build(w.Meg, "@destroy lamp")
		Expect(w.Ada.Send(".")).To(ContainSubstring("destroyed"))
		Expect(w.Ada.Send("@edit")).To(HaveSuffix("\nMine."))
	})

	It("is for what one may change, within limits", func() {
		Expect(w.Cy.Send("@edit lamp.desc")).To(ContainSubstring("only what you own"))
		w = workshop.Open(GinkgoT(), nil, "drafts=1", "draft-size=10")
		w.Build(w.Ada, "@create lamp", "@edit lamp.on.take", "(12345")
		Expect(w.Ada.Send("67890")).To(ContainSubstring("10 bytes at most"))
		w.Build(w.Ada, ".")
		Expect(w.Ada.Send("@edit lamp.desc")).To(ContainSubstring("which is the limit"))
	})
})

var _ = Describe("@edit with an editor", func() {
	const edit = "verbena.edit"
	var di *gametest.Player
	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) { admin.Install(game) })
		di = atPage()
		w.Build(di, "@create lamp", "drop lamp", "@edit lamp.on.take")
		Expect(received(di, edit)).To(ConsistOf(fields{"id": "#7.on.take", "title": "lamp (#7).on.take", "text": "", "script": true}))
	})
	save := func(text string) []fields {
		di.Message(edit, fields{"id": "#7.on.take", "text": text, "action": "save"})
		return received(di, edit)
	}

	It("stays open with a fault's place, and closes on a sound script longer than a line", func() {
		Expect(save("(do\n (é])")).To(ConsistOf(HaveKeyWithValue("fault", And(HaveKeyWithValue("line", 2.0), HaveKeyWithValue("column", 4.0)))))
		Expect(save("(do" + strings.Repeat("\n", 20_000) + "(announce Hi))")).To(ConsistOf(HaveKeyWithValue("closed", true)))
		Expect(w.Bob.Send("take lamp")).To(HaveSuffix("Hi"))
	})

	It("opens again with the draft", func() {
		di.Message(edit, fields{"id": "#7.on.take", "text": "(half", "action": "draft"})
		di.Send("@edit lamp.on.take")
		Expect(received(di, edit)).To(ConsistOf(HaveKeyWithValue("text", "(half")))
	})

	DescribeTable("saves only what the verbs would", func(meanwhile, why string) {
		w.Build(w.Meg, meanwhile)
		Expect(save("(announce Hi)")).To(ConsistOf(HaveKeyWithValue("fault", HaveKeyWithValue("message", ContainSubstring(why)))))
		Expect(w.Meg.Send("@get lamp.on.take")).To(ContainSubstring("no property"))
	}, Entry(nil, "@mute Di", "muted"), Entry(nil, "@role Di = player", "Only builders"), Entry(nil, "@owner lamp = Ada", "only what you own"))

	DescribeTable("changes nothing for a message that was made up", func(id string) {
		w.Bob.Message(edit, fields{"id": id, "text": "x", "action": "save"})
		Expect(w.Bob.Refused()).To(BeTrue())
		di.Message(edit, fields{"id": id, "text": "x", "action": "save"})
		Expect(w.Meg.Send("@find desc=x")).To(Equal("Nothing fits all of that."))
	}, Entry(nil, "#1.desc"), Entry(nil, "#7.desc = x"), Entry(nil, "#6._password"), Entry(nil, "#99.desc"), Entry(nil, ""))
})

var _ = Describe("The workshop's messages", func() {
	const workshopName, data = "verbena.workshop", "verbena.workshop.data"

	It("are offered as a role is given and taken, and never to a player", func() {
		di := atPage()
		Expect(received(di, workshopName)).To(ConsistOf(HaveKeyWithValue("allowed", true)))
		di.Message(workshopName, fields{"ask": "index"})
		w.SetRole("Di", world.RolePlayer)
		Expect(received(di, workshopName)).To(ConsistOf(fields{"allowed": false}))
		w.Build(w.Ada, "@dig Attic")
		di.Message(workshopName, fields{"ask": "form", "id": 1})
		Expect(received(di, data)).To(BeEmpty())
	})

	It("follow other builders' changes, and are silent about the rest", func() {
		di := atPage()
		di.Message(workshopName, fields{"ask": "form", "id": 1})
		di.Events()
		w.Build(w.Ada, "@create pin", "@set pin.x = 1", "say hello")
		Expect(received(di, data)).To(BeEmpty())
		w.Build(w.Meg, "@dig north = Attic")
		Expect(received(di, data)).To(ConsistOf(And(HaveKeyWithValue("rooms", HaveLen(2)), HaveKeyWithValue("form", HaveKeyWithValue("exits", HaveLen(1))))))
		w.Build(w.Meg, "@undo")
		Expect(received(di, data)).To(ConsistOf(HaveKeyWithValue("gone", HaveLen(1))))
	})
})
