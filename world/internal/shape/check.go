package shape

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world/internal/slip"
)

// Fault is a mistake, and the byte at which it begins.
type Fault struct {
	Offset  int
	Message string
}

const (
	mostFaults = 20
	blanks     = " \t\r\n"
)

// Check returns the first mistake of syntax in a text, or else the first few places
// where it does not fit the type. Its cost is in proportion to the text.
func Check(text string, t reflect.Type) []Fault {
	if bad, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage))); ok {
		return []Fault{syntaxFault(text, bad)}
	}
	w := walker{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, fields: map[reflect.Type][]Field{}}
	w.value(t)
	return w.faults
}

// walker goes through JSON whose syntax is sound, so that reading it cannot fail.
type walker struct {
	*json.Decoder
	text   string
	path   []string
	faults []Fault
	fields map[reflect.Type][]Field
}

// next returns where the next name or value begins.
func (w *walker) next() int {
	return len(w.text) - len(strings.TrimLeft(w.text[w.InputOffset():], blanks+",:"))
}

func (w *walker) fault(offset int, format string, args ...any) {
	const longestPath = 6
	where := ""
	if n := len(w.path); n > longestPath {
		where = "in ... > " + strings.Join(w.path[n-longestPath:], " > ") + ", "
	} else if n > 0 {
		where = "in " + strings.Join(w.path, " > ") + ", "
	}
	w.faults = append(w.faults, Fault{offset, where + fmt.Sprintf(format, args...)})
}

func (w *walker) value(t reflect.Type) {
	at := w.next()
	switch t, sort := Elem(t), Describe(t); {
	case sort == List && w.text[at] == '[':
		w.each(func(i int) { w.within("entry "+strconv.Itoa(i+1), t.Elem()) })
	case sort == Map && w.text[at] == '{' && t.Kind() == reflect.Map:
		w.each(func(int) { w.within(w.name(), t.Elem()) })
	case sort == Map && w.text[at] == '{':
		if w.fields[t] == nil {
			w.fields[t] = Fields(t)
		}
		w.each(func(int) { w.field(w.fields[t]) })
	default:
		w.single(at, t)
	}
}

func (w *walker) each(member func(i int)) {
	_, _ = w.Token()
	for i := 0; len(w.faults) < mostFaults && w.More(); i++ {
		member(i)
	}
	_, _ = w.Token()
}

func (w *walker) name() string {
	name, _ := w.Token()
	return fmt.Sprintf("%.40s", name)
}

func (w *walker) within(step string, t reflect.Type) {
	w.path = append(w.path, step)
	w.value(t)
	w.path = w.path[:len(w.path)-1]
}

func (w *walker) field(fields []Field) {
	at, name := w.next(), w.name()
	if i := slices.IndexFunc(fields, func(f Field) bool { return strings.EqualFold(f.Name, name) }); i >= 0 {
		w.within(name, fields[i].Type)
		return
	}
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = f.Name
	}
	if meant := slip.Nearest(name, slices.Values(names)); meant != "" {
		w.fault(at, "there is no field %q; did you mean %s?", name, meant)
	} else {
		w.fault(at, "there is no field %q; choose from %s", name, strings.Join(names, ", "))
	}
	_ = w.Decode(new(json.RawMessage))
}

// single reads a value that has no parts to go through.
func (w *walker) single(at int, t reflect.Type) {
	err := w.Decode(reflect.New(t).Interface())
	if err == nil {
		return
	}
	written := fmt.Sprintf("%.60s", w.text[at:w.InputOffset()])
	_, wrongType := errors.AsType[*json.UnmarshalTypeError](err)
	switch sort := Describe(t); {
	case !wrongType: // the type's own complaint
		w.fault(at, "%v", err)
	case written[0] == '[':
		w.fault(at, "this is a list, and not %s", Wanted(t))
	case written[0] == '{':
		w.fault(at, "this is a map, and not %s", Wanted(t))
	case sort == Text:
		w.fault(at, "%s needs quotes around it, to be text", written)
	case sort == WholeNumber && strings.Trim(written, "-0123456789") == "":
		w.fault(at, "%s is out of range", written)
	default:
		w.fault(at, "%s is not %s", written, Wanted(t))
	}
}
