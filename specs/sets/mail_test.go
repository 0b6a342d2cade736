package sets_test

import (
	"bytes"
	"os"
	"path/filepath"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/habits"
)

var _ = It("A deleted letter leaves its subject and text nowhere in the data, not even as a draft", func() {
	data := GinkgoT().TempDir()
	served := harness.Serve("--data", data)
	served.Dial().Do("create Ada "+harness.Password, "Welcome").
		Do("mail ada Elopement\nmeet me at the forge\n.1 meet me at the old mill\nat nine\n.", "is sent").
		Do("mail ada Two\nbring a spare lantern\n.", "is sent").
		Do("mail delete 1", "You throw away")
	served.Terminate().Wait(harness.Patience)
	files, err := filepath.Glob(filepath.Join(data, "world.db*"))
	Expect(err).NotTo(HaveOccurred())
	var stored []byte
	for _, file := range files {
		content, err := os.ReadFile(file)
		Expect(err).NotTo(HaveOccurred())
		stored = append(stored, content...)
	}
	Expect(bytes.Contains(stored, []byte("spare lantern"))).To(BeTrue())
	Expect(bytes.Contains(stored, []byte("meet me at"))).To(BeFalse())
	Expect(bytes.Contains(stored, []byte("Elopement"))).To(BeFalse())
})

var _ = It("A world restored to before a letter was deleted does not list it", func() {
	data := GinkgoT().TempDir()
	s := harness.Open(stage.NewGame("town", townFile, habits.Install), server.Config{Data: data})
	ada := s.Create("Ada").Do("mail ada Elopement\nat nine\n.", "is sent").Do("mail ada Lantern\nbring one\n.", "is sent")
	before := time.Now().UTC().Format(time.RFC3339Nano)
	ada.Do("mail delete 1", "You throw away")
	var restored *gametest.Player
	Eventually(func() string { // history is rewritten in the background
		restored = gametest.StartAt(GinkgoT(), stage.NewGame("town", townFile, habits.Install), data, before).Join("Ada")
		return restored.Send("mail")
	}, harness.Patience, "100ms").Should(And(MatchRegexp(`1 +Lantern`), Not(MatchRegexp(`(?m)Elopement|^ *2 `))))
	Expect(restored.Send("mail read")).To(ContainSubstring("bring one"))
})
