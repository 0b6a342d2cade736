package history_test

import (
	"bytes"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// crashed copies a folder that is in use, which leaves what a crash would.
func crashed(dir string) string {
	GinkgoHelper()
	copied := GinkgoT().TempDir()
	Expect(os.CopyFS(copied, os.DirFS(dir))).To(Succeed())
	return copied
}

func contents(dir string) map[string]string {
	files := map[string]string{}
	for _, f := range must(os.ReadDir(dir)) {
		files[f.Name()] = string(must(os.ReadFile(filepath.Join(dir, f.Name()))))
	}
	return files
}

func execute(path, statement string) {
	GinkgoHelper()
	db := must(sql.Open("sqlite", path))
	defer db.Close()
	must(db.Exec(statement))
}

var _ = Describe("a data folder", func() {
	const notes world.Table[int] = "notes"
	var dir, database string
	BeforeEach(func() {
		dir = filepath.Join(GinkgoT().TempDir(), "data")
		database = filepath.Join(dir, "world.db")
	})
	serve := func() *harness.Server { return harness.Open(hall(), server.Config{Data: dir}) }
	note := func(s *harness.Server, n int) {
		GinkgoHelper()
		Expect(s.Do(func(tx *world.Tx) error { notes.Put(tx, strconv.Itoa(n), n); return nil })).To(Succeed())
	}
	noted := func(path string) (found []string) {
		for name, data := range rowsIn(path) {
			if name.table == string(notes) {
				found = append(found, data)
			}
		}
		return found
	}

	DescribeTable("that loses files under a server is saved again before the next reply", func(names ...string) {
		s := serve()
		note(s, 1)
		key, reach := must(os.ReadFile(filepath.Join(dir, "ssh_host_key"))), must(must(sqlite.OpenReadOnly(database)).Reach())
		for _, name := range names {
			Expect(os.RemoveAll(filepath.Join(dir, name))).To(Succeed())
		}
		note(s, 2)
		Expect(s.Log).To(gbytes.Say("level=ERROR.*saved again"))
		after := filepath.Join(crashed(dir), "world.db")
		Expect(noted(after)).To(ConsistOf("1", "2"))
		Expect(must(sqlite.OpenReadOnly(after)).Reach()).To(Equal(reach))
		Expect(os.ReadFile(filepath.Join(dir, "ssh_host_key"))).To(Equal(key))
		Expect(server.Open(hall(), server.Config{Data: dir})).Error().To(MatchError(ContainSubstring("in use")))
	},
		Entry("the -wal", "world.db-wal"), Entry("the database", "world.db"), Entry("all of them", ""),
	)

	It("that is deleted while nothing happens is saved again too", func() {
		s := serve()
		note(s, 1)
		Expect(os.Rename(dir, dir+".gone")).To(Succeed())
		Eventually(s.Log, harness.Patience).Should(gbytes.Say("saved again"))
		Expect(noted(database)).To(ConsistOf("1"))
	})

	DescribeTable("refuses a backup that is copied over a crashed database", func(served bool) {
		s := serve()
		note(s, 1)
		backup := filepath.Join(GinkgoT().TempDir(), "world.db")
		Expect(must(sqlite.OpenReadOnly(database)).Backup(backup)).To(Succeed())
		if served {
			Expect(must(server.Open(hall(), server.Config{Data: filepath.Dir(backup), Log: quiet})).Close()).To(Succeed())
		}
		note(s, 2)
		dir = crashed(dir)
		database = filepath.Join(dir, "world.db")
		Expect(noted(database)).To(ConsistOf("1", "2"))
		Expect(os.WriteFile(database, must(os.ReadFile(backup)), 0o600)).To(Succeed())
		before := contents(dir)
		Expect(server.Open(hall(), server.Config{Data: dir})).Error().To(MatchError(ContainSubstring("If you copied a backup there, delete")))
		Expect(contents(dir)).To(Equal(before))
		Expect(os.Remove(database + "-wal")).To(Succeed())
		note(serve(), 3)
		Expect(noted(database)).To(ConsistOf("1", "3"))
	},
		Entry("as it was made", false), Entry("that has since been served", true),
	)

	It("recovers from a crash in the switch to WAL", func() {
		Expect(os.Mkdir(dir, 0o700)).To(Succeed())
		want := rowsIn(formatOne(dir))
		db := must(sql.Open("sqlite", database+"?_pragma=journal_mode(DELETE)&_pragma=cache_size(1)"))
		defer db.Close()
		change := must(db.Begin())
		must(change.Exec(`UPDATE objects SET data = hex(randomblob(20000))`))
		dir = crashed(dir)
		Expect(change.Rollback()).To(Succeed())
		database = filepath.Join(dir, "world.db")
		Expect(database + "-journal").To(BeAnExistingFile())
		Expect(rowsIn(database)).To(Equal(want))
		store := must(sqlite.Open(database))
		defer store.Close()
		Expect(rowsOf(store)).To(Equal(want))
	})

	It("is not changed by being read", func() {
		s := serve()
		note(s, 1)
		Expect(s.Close()).To(Succeed())
		before := contents(dir)
		Expect(noted(database)).To(ConsistOf("1"))
		Expect(contents(dir)).To(Equal(before))
	})

	Describe("that is damaged", func() {
		BeforeEach(func() {
			s := serve()
			for _, name := range []string{"plain lamp", "brass lamp"} {
				Expect(s.Do(func(tx *world.Tx) error {
					if tx.Object(2) == nil {
						box := tx.Create(world.Container, "box", tx.Start())
						for i := range 400 {
							tx.Create(world.Thing, fmt.Sprint("pebble ", i), box)
							notes.Put(tx, fmt.Sprint("note ", i, strings.Repeat(".", 40)), i)
						}
					}
					tx.Object(3).SetName(name)
					return nil
				})).To(Succeed())
			}
			Expect(s.Close()).To(Succeed())
		})
		salvage := func() (losses []string, objects int) {
			GinkgoHelper()
			Expect(server.Open(hall(), server.Config{Data: dir})).Error().To(MatchError(world.ErrDamaged))
			saved := &history.Memory{}
			Expect(sqlite.Salvage(database, saved, func(loss string) { losses = append(losses, loss) })).To(Succeed())
			w := must(world.Open(world.Config{Store: history.New(saved)}))
			defer w.Close()
			Expect(w.Run(func(tx *world.Tx) { objects = len(tx.Objects()) })).To(Succeed())
			return losses, objects
		}

		DescribeTable("in a row is salvaged", func(spoil, loss string, left int) {
			execute(database, spoil)
			losses, objects := salvage()
			Expect(losses).To(ConsistOf(ContainSubstring(loss)))
			Expect(objects).To(Equal(left))
		},
			Entry("from history", "UPDATE objects SET data = '{' WHERE id = 3", "plain lamp (#3) comes from history", 402),
			Entry("without it", "UPDATE objects SET data = '{' WHERE id = 4", "Object #4 is lost.", 401),
			Entry("with a stand-in", "DELETE FROM objects WHERE id = 2", "the empty room lost-2 stands in", 402),
			Entry("out of a loop", "UPDATE objects SET data = json_set(data, '$.in', 3) WHERE id = 2", "box (#2) was inside itself", 402),
			Entry("of a table", "UPDATE entries SET data = '{' WHERE key LIKE 'note 7.%'", `of the table "notes" is lost`, 402),
			Entry("of the log", "INSERT INTO history VALUES ((4 << 56) + 99, x'00')", "entry 99 of the log", 402),
		)

		DescribeTable("in a page is salvaged", func(within, loss string) {
			const page = 4096
			file := must(os.ReadFile(database))
			at := bytes.Index(file, []byte(within)) / page * page
			Expect(at).To(BeNumerically(">", 0))
			clear(file[at : at+page])
			Expect(os.WriteFile(database, file, 0o600)).To(Succeed())
			losses, objects := salvage()
			Expect(losses).To(ConsistOf(MatchRegexp(loss)))
			Expect(objects).To(BeNumerically(">", 300))
		},
			Entry("of objects", `"pebble 200"`, `objects from #\d+ to #\d+ cannot be read`),
			Entry("of entries", "notesnote 200.", `between "notes/note \d+\.+" and "notes/note \d+\.+"`),
		)
	})
})
