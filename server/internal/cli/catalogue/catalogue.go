package catalogue

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world"
)

// Catalogue is texts in the order that they were found, each with where. Its zero value is empty.
type Catalogue struct {
	texts   []string
	sources map[string][]string
}

var (
	// silent is the parts of a format that are not words for a reader.
	silent = regexp.MustCompile(`</?[a-z]*>|\{((a|name) )?(\d+|actor)\}`)
	// byNumber finds a word that goes with a number.
	byNumber = regexp.MustCompile(`\{\d+ [^|}]*\|`)
)

// Add adds a text, unless it has no words in it.
func (c *Catalogue) Add(source, text string) {
	if !strings.ContainsFunc(silent.ReplaceAllString(text, ""), unicode.IsLetter) {
		return
	}
	if c.sources == nil {
		c.sources = map[string][]string{}
	}
	if c.sources[text] == nil {
		c.texts = append(c.texts, text)
	}
	if !slices.Contains(c.sources[text], source) {
		c.sources[text] = append(c.sources[text], source)
	}
}

// Write writes a PO file, filled in with what the wording has already. Replacements
// whose originals have gone come last, as the obsolete entries of gettext.
func (c *Catalogue) Write(to io.Writer, w *world.Wording) error {
	out := bufio.NewWriter(to)
	head, plurals := header(w), 2
	if found := pluralCount.FindStringSubmatch(head); found != nil {
		plurals, _ = strconv.Atoi(found[1]) // it is digits
	}
	fmt.Fprint(out, "msgid \"\"\nmsgstr \"\"\n")
	for line := range strings.Lines(head) {
		fmt.Fprintln(out, quote(line))
	}
	for _, text := range c.texts {
		fmt.Fprintf(out, "\n#: %s\n%s", strings.Join(c.sources[text], " "), entry(text, w.Texts[text], plurals))
	}
	var gone []string
	for text := range w.Texts {
		if c.sources[text] == nil {
			gone = append(gone, text)
		}
	}
	slices.Sort(gone)
	for _, text := range gone {
		fmt.Fprintf(out, "\n#~ %s\n", strings.ReplaceAll(strings.TrimSpace(entry(text, w.Texts[text], plurals)), "\n", "\n#~ "))
	}
	return out.Flush()
}

var (
	contentType = regexp.MustCompile(`(?im)^Content-Type:.*\n`)
	pluralCount = regexp.MustCompile(`\bnplurals\s*=\s*([1-9]\d?)`)
)

// header is that of the wording's own file, with the charset that is written, and any field that it lacks.
func header(w *world.Wording) string {
	head := contentType.ReplaceAllString(strings.TrimSpace(w.Header)+"\n", "")
	head = "Content-Type: text/plain; charset=UTF-8\n" + strings.TrimLeft(head, "\n")
	for _, field := range [][2]string{{"Language:", w.Language().Words().Code}, {"Plural-Forms:", "nplurals=2; plural=(n != 1);"}} {
		if !strings.Contains(strings.ToLower(head), "\n"+strings.ToLower(field[0])) {
			head += field[0] + " " + field[1] + "\n"
		}
	}
	return head
}

// entry gives a text about a number as many forms as the header has. As in the game, the last stands in for any that are missing.
func entry(text string, forms []string, plurals int) string {
	var b strings.Builder
	if context, id, ok := strings.Cut(text, "\x04"); ok {
		fmt.Fprintf(&b, "msgctxt %s\n", quote(context))
		text = id
	}
	fmt.Fprintf(&b, "msgid %s\n", quote(text))
	if len(forms) == 1 && plurals > 1 || len(forms) <= 1 && !byNumber.MatchString(text) {
		fmt.Fprintf(&b, "msgstr %s\n", quote(strings.Join(forms, "")))
		return b.String()
	}
	fmt.Fprintf(&b, "msgid_plural %s\n", quote(text))
	form := ""
	for i := range max(plurals, len(forms)) {
		if i < len(forms) {
			form = forms[i]
		}
		fmt.Fprintf(&b, "msgstr[%d] %s\n", i, quote(form))
	}
	return b.String()
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

func quote(text string) string { return `"` + escapes.Replace(text) + `"` }
