package promises_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// limits returns the name, value and meaning of each limit of the built program.
func limits() (rows [][]string) {
	gap := regexp.MustCompile(`  +`)
	for line := range strings.Lines(harness.Run("", "limits").Out) {
		rows = append(rows, gap.Split(strings.TrimSpace(line), 3))
	}
	Expect(rows).NotTo(BeEmpty())
	return rows
}

// pages returns the path of each page of the manual, from the root of the checkout.
func pages() (paths []string) {
	for _, pattern := range []string{"docs/*.md", "docs/*/*.md"} {
		found, err := fs.Glob(os.DirFS(harness.Root()), pattern)
		Expect(found, err).NotTo(BeEmpty())
		paths = append(paths, found...)
	}
	return paths
}

var _ = Describe("the manual", func() {
	It("states every limit as the program has it", func() {
		const heading = "| Limit | Default | Bounds |\n|---|---|---|\n"
		intro, _, _ := strings.Cut(read("docs/operators/limits.md"), heading)
		page := intro + heading
		for _, row := range limits() {
			page += fmt.Sprintf("| `%s` | %s | %s |\n", row[0], row[1], strings.ReplaceAll(row[2], "--no-limits", "`--no-limits`"))
		}
		if *update {
			rewrite("docs/operators/limits.md", page)
		}
		Expect(read("docs/operators/limits.md")).To(Equal(page), "go test ./specs/promises -update rewrites the table")
	})

	It("has every page in its index", func() {
		const index = "docs/README.md"
		for _, page := range pages() {
			if page != index {
				Expect(read(index)).To(ContainSubstring("](" + strings.TrimPrefix(page, "docs/") + ")"))
			}
		}
	})

	It("links only to files and headings that exist", func() {
		link, punctuation := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`), regexp.MustCompile(`[^\w\n# -]`)
		for _, page := range append(pages(), "README.md") {
			prose := regexp.MustCompile("(?s)```.*?```|`[^`]*`").ReplaceAllString(read(page), "code")
			for _, m := range link.FindAllStringSubmatch(prose, -1) {
				target := page
				if m[1] != "" {
					target = filepath.Join(filepath.Dir(page), m[1])
				}
				Expect(filepath.Join(harness.Root(), target)).To(BeAnExistingFile(), page)
				if m[2] != "" {
					headings := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(read(target)), ""), " ", "-")
					Expect(strings.Contains(headings, "#-"+m[2]+"\n")).To(BeTrue(), "%s links to %s", page, m[0])
				}
			}
		}
	})
})
