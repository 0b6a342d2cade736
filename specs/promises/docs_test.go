package promises_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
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

// flagsAsCode puts backticks around each flag that a text names.
func flagsAsCode(text string) string {
	return regexp.MustCompile(`--[a-z-]+`).ReplaceAllString(text, "`$0`")
}

// flagRows returns a table's row for each flag in a command's help.
func flagRows(command string) (rows []string) {
	GinkgoHelper()
	help := harness.Run("", command, "--help").Out
	unwrapped := regexp.MustCompile(`\n {7,}`).ReplaceAllString(help, " ")
	for _, m := range regexp.MustCompile(`(?m)^ +(--\S+) +(.*) \(\$VERBENA_\w+\)\.$`).FindAllStringSubmatch(unwrapped, -1) {
		rows = append(rows, fmt.Sprintf("| `%s` | %s. |\n", m[1], flagsAsCode(m[2])))
	}
	Expect(rows).To(HaveLen(strings.Count(help, "($VERBENA_")), "a flag's help was not understood")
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

// expectTable checks the rows under a table's heading in a page, or with -update writes them.
func expectTable(path, heading, rows string) {
	GinkgoHelper()
	before, rest, found := strings.Cut(read(path), heading)
	Expect(found).To(BeTrue(), "%s has no table that begins %q", path, heading)
	present := regexp.MustCompile(`^(\|.*\n)*`).FindString(rest)
	if *update {
		rewrite(path, before+heading+rows+rest[len(present):])
		return
	}
	Expect(present).To(Equal(rows), "go test ./specs/promises -update rewrites the table")
}

var _ = Describe("the manual", func() {
	It("states every limit as the program has it", func() {
		var rows string
		for _, row := range limits() {
			rows += fmt.Sprintf("| `%s` | %s | %s |\n", row[0], row[1], flagsAsCode(row[2]))
		}
		expectTable("docs/operators/limits.md", "| Limit | Default | Bounds |\n|---|---|---|\n", rows)
	})

	const flagsHeading = "| Flag | Meaning, with the default in brackets |\n|---|---|\n"

	It("states every flag of serve as the program has it", func() {
		expectTable("docs/operators/operations.md", flagsHeading, strings.Join(flagRows("serve"), ""))
	})

	DescribeTable("states the flags that another command has of its own", func(command, page string) {
		shared := flagRows("serve")
		own := slices.DeleteFunc(flagRows(command), func(row string) bool {
			return slices.ContainsFunc(shared, func(other string) bool { return strings.Fields(other)[1] == strings.Fields(row)[1] })
		})
		expectTable(page, flagsHeading, strings.Join(own, ""))
	},
		Entry(nil, "check", "docs/builders/world-files.md"),
		Entry(nil, "playtest", "docs/authors/playtest.md"),
	)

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
