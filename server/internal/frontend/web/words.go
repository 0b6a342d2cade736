package web

import (
	"cmp"
	"encoding/json"
	"html"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
)

var (
	// slot is a sentence in the HTML, as {{Log in}}, or a value, as {{.title}}.
	slot = regexp.MustCompile(`\{\{(.+?)\}\}`)
	// lookup is a sentence in a script, as t("Log in").
	lookup = regexp.MustCompile(`\bt\(\s*("(?:[^"\\]|\\.)*")`)
)

// Sentences returns all that the page says in words of its own, in English and
// in order. They are the keys of [Options.Words].
func Sentences() []string {
	found := map[string]bool{}
	for name, body := range sources() {
		switch path.Ext(name) {
		case ".html":
			for _, m := range slot.FindAllSubmatch(body, -1) {
				if m[1][0] != '.' {
					found[string(m[1])] = true
				}
			}
		case ".js":
			for _, m := range lookup.FindAllSubmatch(body, -1) {
				if sentence, err := strconv.Unquote(string(m[1])); err == nil {
					found[sentence] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// word fills the slots of the HTML, one of which hands the replacements to the scripts.
func word(template []byte, opts Options) []byte {
	return slot.ReplaceAllFunc(template, func(m []byte) []byte {
		english := string(m[2 : len(m)-2])
		text := cmp.Or(opts.Words[english], english)
		switch english {
		case ".title":
			text = cmp.Or(opts.Title, "Verbena")
		case ".language":
			text = cmp.Or(opts.Language, "en")
		case ".words":
			encoded, _ := json.Marshal(opts.Words) // strings always encode, and with no < in them
			return encoded
		}
		return []byte(html.EscapeString(text))
	})
}
