package web

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestWordsAreAllReplaced checks that no English is left in the HTML, and that no lookup escapes Sentences.
func TestWordsAreAllReplaced(t *testing.T) {
	words := map[string]string{}
	for _, sentence := range Sentences() {
		words[sentence] = "</script>→"
	}
	if !slices.Contains(Sentences(), "Create account") || !slices.Contains(Sentences(), "Enter as a guest") {
		t.Fatalf("a script's or the HTML's sentence is missing from %q", Sentences())
	}
	html := string(pageFiles(Options{Title: "→", Words: words})[""].body)
	if n := strings.Count(html, "</script>"); n != 2 {
		t.Errorf("the page ends %d scripts, and has 2", n)
	}
	html = strings.ReplaceAll(regexp.MustCompile(`<script id="words".*`).ReplaceAllString(html, ""), "&lt;/script&gt;", "")
	if left := regexp.MustCompile(`(>\s*|(title|label|placeholder|alt)=")[A-Za-z][^<"]*`).FindAllString(html, -1); left != nil {
		t.Errorf("these are not replaced: %q", left)
	}
	for name, body := range sources() {
		if hidden := regexp.MustCompile(`\bt\(\s*[^"\s].*`).Find(body); hidden != nil && path.Ext(name) == ".js" && name != "words.js" {
			t.Errorf("%s looks up what is no string in double quotes: %s", name, hidden)
		}
	}
}
