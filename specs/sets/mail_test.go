package sets_test

import (
	"bytes"
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = It("A deleted letter leaves its text nowhere in the data, not even as a draft", func() {
	data := GinkgoT().TempDir()
	served := harness.Serve("--data", data)
	served.Dial().Do("create Ada "+harness.Password, "Welcome").
		Do("mail ada One\nmeet me at the old mill\nat nine\n.", "is sent").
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
})
