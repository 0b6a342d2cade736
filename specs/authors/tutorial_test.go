package authors_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// cmd/beacon replays the page's transcripts.
var _ = It("gives cmd/beacon to whoever follows the tutorial from verbena new", func() {
	tmp, finished := GinkgoT().TempDir(), filepath.Join(harness.Root(), "cmd", "beacon")
	offline(tmp).run(harness.Verbena(), "new", "beacon")
	files := func(dir string) map[string]string {
		paths, err := filepath.Glob(filepath.Join(dir, "*"))
		Expect(err).NotTo(HaveOccurred())
		found := map[string]string{}
		for _, path := range paths {
			if slices.Contains([]string{".go", ".yaml"}, filepath.Ext(path)) && filepath.Base(path) != "tutorial_test.go" {
				found[filepath.Base(path)] = read(path)
			}
		}
		return found
	}
	game := files(filepath.Join(tmp, "beacon"))
	insert := func(file, before, text string) {
		Expect(game[file]).To(ContainSubstring(before))
		game[file] = strings.Replace(game[file], before, text+before, 1)
	}

	block := regexp.MustCompile("(?s)(.*?)```(\\w*)\n(.*?)```")
	for _, step := range block.FindAllStringSubmatch(read(harness.Root(), "docs", "authors", "tutorial.md"), -1) {
		prose, language, code := step[1], step[2], step[3]
		switch language {
		case "go":
			file := regexp.MustCompile("Write `(\\w+\\.go)`(?:, and add `(.+?)`)?").FindStringSubmatch(prose)
			Expect(file).NotTo(BeNil(), "the page does not say where this goes:\n%s", code)
			game[file[1]] = code
			if file[2] != "" {
				insert("main.go", "\treturn game\n", "\t"+file[2]+"\n")
			}
		case "yaml":
			if after := regexp.MustCompile("after the yard's `(.+?)`").FindStringSubmatch(prose); after != nil {
				game["world.yaml"] = strings.Replace(game["world.yaml"], after[1]+"\n", after[1]+"\n"+code, 1)
			} else {
				game["world.yaml"] += code
			}
		default:
			Expect(language).To(BeElementOf("sh", "text"), "nothing checks this block:\n%s", code)
		}
	}

	want := files(finished)
	Expect(game).To(HaveLen(len(want)))
	for name, content := range want {
		Expect(game[name]).To(Equal(content), name)
	}
})
