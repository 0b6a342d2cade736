package wording

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/verbena-mud/verbena/templates/textfile"
)

// entry is one message of a gettext PO file.
type entry struct {
	line        int
	context, id string
	forms       []string
	fuzzy       bool
	// own says that the catalogue found it only in the game's own code.
	own bool
}

// key is the entry's in [world.Wording.Texts].
func (e *entry) key() string {
	if e.context != "" {
		return e.context + "\x04" + e.id
	}
	return e.id
}

var keyword = regexp.MustCompile(`^(msgctxt|msgid_plural|msgid|msgstr(?:\s*\[(\d{1,2})\])?)\s*(".*)$`)

// poReader reads entries line by line.
type poReader struct {
	entries []*entry
	next    entry   // holds the comments that come before an entry
	into    *string // what a further quoted line adds to
	hasID   bool
}

var declaredCharset = regexp.MustCompile(`(?i)"Content-Type:[^"\n]*charset=([\w.:-]+)`)

// recode converts a file from the charset that its header declares. Editors save
// a file as UTF-8 or UTF-16 and leave the header alone, so those are left as they are.
func recode(data []byte) []byte {
	found := declaredCharset.FindSubmatch(data) // which UTF-16 does not match
	if found == nil || utf8.Valid(data) {
		return data
	}
	if charset, err := htmlindex.Get(string(found[1])); err == nil {
		if text, err := charset.NewDecoder().Bytes(data); err == nil && !bytes.ContainsRune(text, utf8.RuneError) {
			return text
		}
	}
	return data
}

// readPO reads a PO file however it was saved. Unlike most readers it passes nothing over in silence.
func readPO(data []byte) ([]*entry, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	var r poReader
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := r.line(number, strings.TrimSpace(line)); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	if n := len(r.entries); n > 0 && r.entries[n-1].forms == nil {
		return nil, fmt.Errorf("line %d: this message has no msgstr", r.entries[n-1].line)
	}
	return r.entries, nil
}

func (r *poReader) line(number int, line string) error {
	found := keyword.FindStringSubmatch(line)
	switch {
	case line == "":
	case strings.HasPrefix(line, "#,"):
		r.next.fuzzy = r.next.fuzzy || strings.Contains(line, "fuzzy")
	case strings.HasPrefix(line, "#~"): // an obsolete entry, whose comments those were
		r.next = entry{}
	case strings.HasPrefix(line, "#:"):
		r.next.own = !strings.Contains(line, "verbena/")
	case line[0] == '#':
	case line[0] == '"' && r.into != nil:
		return r.add(line)
	case found == nil:
		return fmt.Errorf("expected msgid, msgstr or a quoted text, not %.40q", line)
	default:
		if err := r.begin(number, found[1], found[2]); err != nil {
			return err
		}
		return r.add(found[3])
	}
	return nil
}

// begin starts the field that a keyword names.
func (r *poReader) begin(number int, word, index string) error {
	var e *entry
	if n := len(r.entries); n > 0 {
		e = r.entries[n-1]
	}
	opens := word == "msgctxt" || word == "msgid" && (e == nil || r.hasID)
	switch {
	case opens && e != nil && e.forms == nil:
		return fmt.Errorf("the message of line %d has no msgstr", e.line)
	case opens:
		e, r.next, r.hasID = new(r.next), entry{}, false
		e.line, r.entries = number, append(r.entries, e)
	case word != "msgid" && !r.hasID:
		return fmt.Errorf("%s needs a msgid before it", word)
	}
	switch word {
	case "msgctxt":
		r.into = &e.context
	case "msgid":
		r.into, r.hasID = &e.id, true
	case "msgid_plural":
		r.into = new(string) // the English has both forms in the one text
	default:
		if n, _ := strconv.Atoi(index); n != len(e.forms) { // no index is 0
			return fmt.Errorf("expected a msgid or msgstr[%d] here", len(e.forms))
		}
		e.forms = append(e.forms, "")
		r.into = &e.forms[len(e.forms)-1]
	}
	return nil
}

// plainApostrophes undoes the one escape that C has in a string and Go lacks.
var plainApostrophes = strings.NewReplacer(`\\`, `\\`, `\'`, `'`)

func (r *poReader) add(quoted string) error {
	text, err := strconv.Unquote(plainApostrophes.Replace(quoted))
	if err != nil {
		return fmt.Errorf(`%.60s is not one text in straight double quotes; write \" for a quote inside it`, quoted)
	}
	*r.into += text
	return nil
}
