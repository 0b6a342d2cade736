package worldfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/textfile"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
	"github.com/verbena-mud/verbena/world/worldfile/internal/prose"
)

var maxFileSize = limit.New("world-file-size", 128<<20, "Bytes in one world file")

const (
	areaKind   = "are"
	orEncoding = ", or give its encoding with --encoding"
)

// kindOfFile is the ending of a file's name, in lower case and without its dot.
func kindOfFile(name string) string { return strings.ToLower(strings.TrimPrefix(path.Ext(name), ".")) }

func isDikuKind(kind string) bool { return kind == areaKind || slices.Contains(diku.CircleKinds, kind) }

// Read adds a file. Its name says whether it is one of CircleMUD's, such as .wld
// or .mob, or an area of Merc or ROM (.are); any other is YAML. [Files] lists
// the files of a folder. [Content.Import] reports whatever was wrong with them.
func (c *Content) Read(name string, r io.Reader) {
	c.files = append(c.files, name)
	kind := kindOfFile(name)
	text, err := c.decode(name, r)
	switch {
	case err != nil && c.isUnlisted(name):
		p := unreadable(name, err)
		c.warn(position{file: name, line: p.Line}, skippedFile, p.Message)
	case err != nil:
		c.giveUp(unreadable(name, err))
	case isList(name) && !strings.Contains(text, "#"):
		if c.lists == nil {
			c.lists = map[string][]string{}
		}
		c.lists[filepath.Dir(name)] = append(c.lists[filepath.Dir(name)], strings.Fields(strings.ToLower(text))...)
	case kind == areaKind || diku.IsArea(text) && strings.Contains(text, "~\n") && !slices.Contains([]string{"yaml", "yml", "json"}, kind):
		c.addSource(name, text, diku.ReadArea(text))
	case isDikuKind(kind):
		c.addSource(name, text, diku.ReadCircle(kind, text))
	default:
		c.readYAML(name, text)
	}
}

const skippedFile = "left out this file, which no list names: %s"

// isUnlisted reports whether a file is one that its own server would not have read, since the list beside it leaves it out.
func (c *Content) isUnlisted(name string) bool {
	names := c.lists[filepath.Dir(name)]
	return names != nil && isDikuKind(kindOfFile(name)) && !slices.Contains(names, strings.ToLower(filepath.Base(name)))
}

func (c *Content) addSource(name, text string, file *diku.File) {
	if len(file.Faults) > 0 && c.isUnlisted(name) {
		c.warn(position{file: name, line: file.Faults[0].Line}, skippedFile, file.Faults[0].Message)
		return
	}
	c.sources = append(c.sources, &source{File: file, name: name, Palette: prose.Detect(text, !file.Merc)})
}

func (c *Content) decode(name string, r io.Reader) (string, error) {
	most := int64(maxFileSize.In(c.Limits))
	data, err := io.ReadAll(io.LimitReader(r, min(most, math.MaxInt64-1)+1))
	if err != nil {
		return "", err
	}
	if int64(len(data)) > most {
		return "", fmt.Errorf("%w: the limit is %d bytes", textfile.ErrTooLarge, most)
	}
	if isDikuKind(kindOfFile(name)) { // the old servers end a line with LF and then CR
		data = returns.ReplaceAll(data, []byte("\n"))
	}
	text, err := textfile.Decode(data)
	if bad, ok := errors.AsType[*textfile.Error](err); ok && isDikuKind(kindOfFile(name)) && !c.isUnlisted(name) {
		for _, clean := range []func([]byte) []byte{withoutControls, func(line []byte) []byte { return bytes.ToValidUTF8(withoutControls(line), nil) }} {
			mended, lines := mend(data, clean)
			if text, err = textfile.Decode(mended); err == nil {
				c.warn(position{file: name, line: bad.Line}, "dropped bytes that are not text from %s; if the file is in another encoding, give that with --encoding", countOf(lines, "line"))
				data = mended
				break
			}
			err = bad
		}
	}
	if err != nil {
		if format := foreignFormat(string(data[:min(len(data), 64)])); format != "" && (format != misnamed || !isDikuKind(kindOfFile(name))) {
			err = errors.New(format)
		} else if bad, ok := errors.AsType[*textfile.Error](err); ok && textfile.Guess(data) != nil && !bytes.Contains(data, []byte{0}) {
			bad.Cause += orEncoding
		}
		return "", err
	}
	if guess := textfile.Guess(data); guess != nil {
		c.warn(position{file: name, line: guess.Line}, "%s", guess.Cause+orEncoding)
	}
	return trimLines(text), nil
}

var returns = regexp.MustCompile("\n\r+")

// mend cleans a file in which a server's own faults have left rubbish on a few lines, and says
// how many. With more than a few it is not text, or is in another encoding, and is left as it is.
func mend(data []byte, clean func(line []byte) []byte) (mended []byte, lines int) {
	const oneIn = 20
	for line := range bytes.Lines(data) {
		cleaned := clean(line)
		if mended = append(mended, cleaned...); len(cleaned) < len(line) {
			lines++
		}
	}
	if lines*oneIn > bytes.Count(data, []byte("\n")) {
		return data, 0
	}
	return mended, lines
}

func withoutControls(line []byte) []byte {
	return slices.DeleteFunc(slices.Clone(line), func(b byte) bool { return (b < ' ' || b == 0x7f) && !strings.ContainsRune("\t\n\r\x1b", rune(b)) })
}

// trimLines drops the blanks that an editor leaves, unseen, at the ends of lines.
func trimLines(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimRight(line, " \t\n"))
		b.WriteByte('\n')
	}
	return b.String()
}

const (
	unsupported = ", which cannot be imported; the formats are YAML, CircleMUD's, and the areas of Merc and ROM"
	misnamed    = "this looks like one of CircleMUD's files; give it a name that ends in .wld, .mob, .obj, .zon or .shp"
)

// foreignFormats know by its start what people may take for a world file.
var foreignFormats = []struct {
	start   *regexp.Regexp
	message string
}{
	{regexp.MustCompile(`^\*\* LambdaMOO Database`), "this is a MOO database" + unsupported},
	{regexp.MustCompile(`^\*\*\*[^\n]*(?i:MUCK)`), "this is a MUCK database" + unsupported},
	{regexp.MustCompile(`^\+[VXTF]-?\d+\s`), "this is a MUSH or MUX database" + unsupported},
	{regexp.MustCompile(`^\s*<(\?xml|AREA>)`), "this is XML" + unsupported},
	{regexp.MustCompile(`^SQLite format 3`), "this is an SQLite database; if it is a game's world.db, export that world and import the result"},
	{regexp.MustCompile(`^(PK\x03\x04|\x1f.\x08|BZh\d1AY|.7zXZ)`), "this is a compressed file; unpack it, and import what it holds"},
	{regexp.MustCompile(`^(CircleMUD v3.0 Shop File~|(\*.*\n)*\s*#\d+\n.*~\s*\n)`), misnamed},
	{regexp.MustCompile(`^(\S+\.(?i:wld|mob|obj|zon|shp|are)\s+)+\$`), "this is a list of files; name it index or area.lst, beside them"},
}

// foreignFormat says what a file is, if it is known for something that is not read.
func foreignFormat(start string) string {
	for _, format := range foreignFormats {
		if format.start.MatchString(start) {
			return format.message
		}
	}
	return ""
}
