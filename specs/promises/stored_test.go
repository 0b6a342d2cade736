package promises_test

import (
	"encoding/hex"
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// The fixture was stored by a server of its format, and is never made again.
var _ = Describe("a world stored in format 1", func() {
	var data string
	BeforeEach(func() {
		data = GinkgoT().TempDir()
		Expect(os.WriteFile(filepath.Join(data, "world.db"), []byte(read("specs/testdata/format-1.db")), 0o600)).To(Succeed())
	})

	It("has its rooms, things, properties and scripts", func() {
		Expect(harness.Run("", "export", "--data", data).Out).To(MatchYAML(read("specs/testdata/format-1.yaml")))
	})

	It("has its timers and its next number", func() {
		store, err := sqlite.Open(filepath.Join(data, "world.db"))
		Expect(err).NotTo(HaveOccurred())
		defer store.Close()
		w, err := world.Open(world.Config{Store: store})
		Expect(err).NotTo(HaveOccurred())
		defer w.Close()
		Expect(w.Do(func(tx *world.Tx) error {
			Expect(tx.ByKey("lamp").Pending("timer")).To(BeTrue())
			Expect(tx.Create(world.Thing, "newcomer", nil).ID()).To(Equal(world.ID(14)))
			return nil
		})).To(Succeed())
	})

	It("has its accounts, channels, messages, polls and moderation", func() {
		p := harness.Serve("--data", data)
		p.Connect("Zoë").Sees("Mind the step.").Sees("kept for later").
			Do("inventory", "a brass lamp").Do("look at lantern", "Fuel for 1 hour.").Do("hi", `You say, "hello"`).
			Do("keys", "SHA256:RHbOxjqurIXTTkhnBhTjCB3AoXkHmKpqIHwuLb64KCM").Do("ignore", "Cy").
			Do("topic", "Knots").Do("history", "first post").Do("results", "yes: 1 vote").Do("@create cup", "You create cup")
		p.Connect("Ada").Do("@bans", "192.0.2.0/24").Do("@log", "turned guests off").Do("look at teapot", "Warm.")
		p.Connect("Cy").Do("say hello", "You are muted")
		guest := p.Dial().Do("connect guest\nhelp", "Leave out the password").Do("look", "Log in first")
		Expect(string(guest.Screen.Contents())).NotTo(ContainSubstring("Welcome"))
	})
})

// This one was backed up from a running village, so it has a segment and a log.
var _ = Describe("a world stored in format 2", func() {
	var data string
	BeforeEach(func() {
		data = GinkgoT().TempDir()
		Expect(os.WriteFile(filepath.Join(data, "world.db"), []byte(read("specs/testdata/format-2.db")), 0o600)).To(Succeed())
	})

	DescribeTable("has its history", func(moment, name string) {
		gametest.StartAt(GinkgoT(), dispatch.NewGame("empty"), data, moment).Do(func(tx *world.Tx) error {
			Expect(tx.ByKey("teapot").Name()).To(Equal(name))
			return nil
		})
	},
		Entry("in a segment", "2026-12-21T08:09:38Z", "teapot"),
		Entry("in the log", "2026-12-21T08:09:42Z", "kettle"),
	)

	It("has its latest changes, and its steps to undo", func() {
		harness.Serve("--data", data).Connect("Ada").Do("inventory", "carrying nothing").
			Do("@undo", "Undid your @destroy").Do("@undo", "Undid your @name").Do("look at teapot", "Warm.")
	})
})

var _ = It("A compressed record of the log, as format 2 stores one, is read whole", func() {
	record, err := hex.DecodeString("8000af01f04680e2de8d0e00020341646103646967060002327b226b696e64223a22726f6f6d222c226e616d65223a2241206d617a65206f6620747769737479207061737361676573227d0004ce3500000615002ba1dc963e")
	Expect(err).NotTo(HaveOccurred())
	const logShelf = 4
	backend := &history.Memory{}
	Expect(backend.Apply(history.Batch{Records: []history.Record{{Shelf: logShelf, Number: 1, Data: record}}})).To(Succeed())
	rows := map[world.ID]string{}
	Expect(history.New(backend).Load(func(row world.Row) error { rows[row.ID] = string(row.Data); return nil })).To(Succeed())
	const room = `{"kind":"room","name":"A maze of twisty passages"}`
	Expect(rows).To(Equal(map[world.ID]string{1: room, 2: room, 3: room}))
})
