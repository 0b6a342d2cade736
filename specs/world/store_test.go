package world_test

import (
	"database/sql"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// meddle makes one random change, which may well be refused.
func meddle(t *rapid.T, tx *world.Tx) {
	pick := func() *world.Object { return rapid.SampledFrom(tx.Objects()).Draw(t, "object") }
	text := rapid.SampledFrom([]string{"a", "b", "Ada", "é\x00", "\xff", "<red>", `"`}).Draw(t, "text")
	switch rapid.IntRange(0, 12).Draw(t, "change") {
	case 0, 1:
		kind := rapid.SampledFrom([]world.Kind{world.Thing, world.Container, world.Creature, world.Room, world.Exit}).Draw(t, "kind")
		_ = tx.Move(tx.Create(kind, text, nil), pick())
	case 2, 3:
		_ = tx.Move(pick(), pick())
	case 4:
		_ = tx.Destroy(pick())
	case 5:
		world.Prop[string]("note").Set(pick(), text)
		marks.Set(pick(), []string{text})
		fuel.Unset(pick())
	case 6:
		pick().SetParent(pick())
		fuel.Set(pick(), len(text))
	case 7:
		pick().SetOwner(pick())
	case 8:
		pick().SetDestination(pick())
	case 9:
		pick().SetKey(text)
		pick().SetAliases(text)
	case 10:
		_, _ = tx.CreatePlayer(text, world.RoleBuilder)
		pick().SetName(text)
	case 11:
		scores.Put(tx, text, len(tx.Objects()))
		scores.Delete(tx, "b")
	case 12:
		tx.After(time.Minute, pick(), "ring", text)
	}
}

var _ = Describe("the SQLite store", func() {
	var path string
	BeforeEach(func() { path = filepath.Join(GinkgoT().TempDir(), "odd name?#%.db") })
	open := func(path string) *sqlite.Store {
		GinkgoHelper()
		store, err := sqlite.Open(path)
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(store.Close)
		return store
	}

	It("equals memory after random changes, failures and restarts", func() {
		Expect(flag.Set("rapid.seed", "1")).To(Succeed())
		Expect(flag.Set("rapid.checks", "25")).To(Succeed())
		Expect(flag.Set("rapid.nofailfile", "true")).To(Succeed())
		rapid.Check(GinkgoT(), func(t *rapid.T) {
			file := filepath.Join(GinkgoT().TempDir(), "world.db")
			s := newStage(world.Config{Store: open(file), Frozen: noon})
			for range 60 {
				before, fate := s.dump(), rapid.IntRange(0, 9).Draw(t, "fate")
				err := s.Do(func(tx *world.Tx) error {
					for range rapid.IntRange(1, 3).Draw(t, "changes") {
						meddle(t, tx)
					}
					if fate == 0 {
						return errNo
					}
					return nil
				})
				Expect(errors.Is(err, world.ErrPanic)).To(BeFalse())
				after := s.dump()
				if err != nil {
					Expect(after).To(Equal(before))
				}
				if fate == 1 {
					Expect(s.Close()).To(Succeed())
					s.config.Store = open(file) // as after a crash, since the last one was not closed
					s.restart()
					Expect(s.dump()).To(Equal(after))
				}
			}
			last := s.dump()
			s.restart()
			Expect(s.dump()).To(Equal(last))
		})
	})

	It("can be read whole by another while it is open for writing", func() {
		s := newStage(world.Config{Store: open(path)})
		reader, err := sqlite.OpenReadOnly(path)
		Expect(err).NotTo(HaveOccurred())
		defer reader.Close()
		for round := range 6 {
			s.do(func(tx *world.Tx) {
				for i := range 150 {
					scores.Put(tx, strconv.Itoa(round*100+i), round)
				}
				scores.Delete(tx, strconv.Itoa(round))
				fuel.Set(s.lamp, round)
			})
			copied := &stage{config: world.Config{Store: reader}}
			copied.open()
			Expect(copied.dump()).To(Equal(s.dump()))
		}
	})

	It("says what to do about a file that cannot be opened at all", func() {
		Expect(sqlite.Open(GinkgoT().TempDir())).Error().To(MatchError(ContainSubstring("damaged or unreadable, and was left untouched; restore a backup")))
	})

	DescribeTable("refuses a file untouched", func(spoil func(), cause string) {
		store, err := sqlite.Open(path)
		Expect(err).NotTo(HaveOccurred())
		Expect(newStage(world.Config{Store: store}).Close()).To(Succeed())
		Expect(store.Close()).To(Succeed())
		plain := filepath.Join(filepath.Dir(path), "world.db")
		Expect(os.Rename(path, plain)).To(Succeed())
		path = plain
		spoil()
		before, err := os.ReadFile(path)
		Expect(err).NotTo(HaveOccurred())

		store, err = sqlite.Open(path)
		if err == nil {
			_, err = world.Open(world.Config{Store: store})
			Expect(store.Close()).To(Succeed())
		}
		Expect(err).To(MatchError(ContainSubstring(cause)))
		Expect(os.ReadFile(path)).To(Equal(before))
	},
		Entry("from a newer release", func() { execute(path, "PRAGMA user_version = 99") }, "format 99, from a newer release"),
		Entry("of another program", func() { execute(path, "PRAGMA application_id = 7") }, "not a Verbena world"),
		Entry("that is no database", func() { Expect(os.WriteFile(path, []byte("Dear diary, today I ate a pear."), 0o600)).To(Succeed()) }, "damaged"),
		Entry("that is cut short", func() { Expect(os.Truncate(path, 6000)).To(Succeed()) }, "damaged"),
		Entry("with a spoiled row", func() { execute(path, "UPDATE objects SET data = '{' WHERE id = 2") }, "damaged: object #2"),
		Entry("with a row missing", func() { execute(path, "DELETE FROM objects WHERE id = 1") }, "object #1 is referred to but missing"),
		Entry("with a thing inside itself", func() {
			execute(path, "UPDATE objects SET data = json_set(data, '$.in', 3) WHERE id = 3")
		}, "object #3 is inside itself"),
	)
})

func execute(path, statement string) {
	GinkgoHelper()
	db, err := sql.Open("sqlite", path)
	Expect(err).NotTo(HaveOccurred())
	defer db.Close()
	Expect(db.Exec(statement)).Error().NotTo(HaveOccurred())
}
