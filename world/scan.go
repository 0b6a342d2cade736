package world

import (
	"encoding/json"
	"slices"
	"strings"
	"unicode/utf8"
)

// rowScanner decodes the rows of a whole world. It reads the very layout that encode
// writes, several times faster than [decodeState], to which it leaves any other.
// States never change, so objects that are alike share their names and properties.
type rowScanner struct {
	object func(ID) *Object

	rest   []byte
	failed bool
	texts  recurring[string]
	names  recurring[[]string]
	props  recurring[[]prop]
	list   []prop
	kept   packedText
}

// packedText makes strings side by side in large pages. Made one by one, those that
// loading keeps would lie among its garbage, and so hold on to that memory too.
type packedText struct{ page strings.Builder }

func (p *packedText) add(text []byte) string {
	const pageSize = 64 << 10
	if len(text) > pageSize/16 {
		return string(text)
	}
	if p.page.Len()+len(text) > p.page.Cap() {
		p.page = strings.Builder{}
		p.page.Grow(pageSize)
	}
	start := p.page.Len()
	p.page.Write(text)
	return p.page.String()[start:]
}

// recurring remembers what some pieces of JSON were lately decoded to.
type recurring[T any] struct {
	known map[string]T
	keys  packedText
}

func (r *recurring[T]) decode(raw []byte, decode func() T) T {
	const most, longest = 1 << 12, 1 << 10
	value, known := r.known[string(raw)]
	if known {
		return value
	}
	if value = decode(); len(raw) > longest {
		return value
	}
	if r.known == nil {
		r.known = map[string]T{}
	} else if len(r.known) == most {
		clear(r.known)
	}
	r.known[r.keys.add(raw)] = value
	return value
}

func (r *rowScanner) decode(row []byte) (*state, error) {
	r.rest, r.failed = row, false
	s := &state{}
	r.expect(`{"kind":`)
	s.kind = Kind(r.oneOf(kindNames))
	r.expect(`,"name":`)
	s.name = r.sharedText()
	if r.take(`,"key":`) {
		s.key = r.unquote(r.quoted())
	}
	if r.take(`,"aliases":`) {
		s.aliases = scanList(r, &r.names, r.aliases)
	}
	if s.kind == Player {
		r.expect(`,"role":`)
		s.role = Role(r.oneOf(roleNames))
	}
	owner, parent, location := r.number(`,"owner":`), r.number(`,"parent":`), r.number(`,"in":`)
	s.arrival = uint64(r.number(`,"arrival":`))
	destination := r.number(`,"to":`)
	if r.take(`,"props":`) {
		s.props = scanList(r, &r.props, r.properties)
	}
	if r.failed {
		r.texts.known, r.names.known, r.props.known = nil, nil, nil // which may have taken in what failed
	}
	if r.failed || string(r.rest) != "}" { // as when it has timers
		return decodeState(row, r.object)
	}
	s.owner, s.parent = r.object(ID(owner)), r.object(ID(parent))
	s.location, s.destination = r.object(ID(location)), r.object(ID(destination))
	return s, nil
}

func (r *rowScanner) take(text string) bool {
	if len(r.rest) < len(text) || string(r.rest[:len(text)]) != text {
		return false
	}
	r.rest = r.rest[len(text):]
	return true
}

func (r *rowScanner) expect(text string) { r.failed = !r.take(text) || r.failed }

// number reads a field that is left out when it is 0.
func (r *rowScanner) number(field string) (n int64) {
	const mostDigits = 18
	if !r.take(field) {
		return 0
	}
	digits := 0
	for ; digits < min(len(r.rest), mostDigits) && '0' <= r.rest[digits] && r.rest[digits] <= '9'; digits++ {
		n = n*10 + int64(r.rest[digits]-'0')
	}
	r.failed = r.failed || digits == 0 || r.rest[0] == '0'
	r.rest = r.rest[digits:]
	return n
}

// quoted takes a string, with its quotation marks.
func (r *rowScanner) quoted() []byte {
	for i := 1; i < len(r.rest) && r.rest[0] == '"'; i++ {
		switch r.rest[i] {
		case '\\':
			i++
		case '"':
			raw := r.rest[:i+1]
			r.rest = r.rest[i+1:]
			return raw
		}
	}
	r.rest, r.failed = nil, true
	return []byte(`""`)
}

func (r *rowScanner) unquote(raw []byte) string {
	if !slices.ContainsFunc(raw, func(b byte) bool { return b < ' ' || b == '\\' }) && utf8.Valid(raw) {
		return r.kept.add(raw[1 : len(raw)-1])
	}
	var text string
	r.failed = json.Unmarshal(raw, &text) != nil || r.failed
	return r.kept.add([]byte(text))
}

func (r *rowScanner) sharedText() string {
	raw := r.quoted()
	return r.texts.decode(raw, func() string { return r.unquote(raw) })
}

func (r *rowScanner) oneOf(names []string) int {
	raw := r.quoted()
	i := slices.IndexFunc(names, func(name string) bool { return name == string(raw[1:len(raw)-1]) })
	r.failed = r.failed || i < 0
	return i
}

// scanList takes a list of strings, or of such lists.
func scanList[T any](r *rowScanner, known *recurring[T], decode func() T) T {
	from := r.rest
	r.expect("[")
	for depth := 1; depth > 0 && !r.failed; {
		switch {
		case r.take("["):
			depth++
		case r.take("]"):
			depth--
		case !r.take(","):
			r.quoted()
		}
	}
	rest := r.rest
	raw := from[:len(from)-len(rest)]
	defer func() { r.rest = rest }()
	return known.decode(raw, func() T { r.rest = raw; return decode() })
}

func (r *rowScanner) aliases() (names []string) {
	for more := r.take("["); more; more = r.take(",") {
		names = append(names, r.sharedText())
	}
	r.expect("]")
	return slices.Clip(names)
}

func (r *rowScanner) properties() []prop {
	r.list = r.list[:0]
	for more := r.take("["); more; more = r.take(",") {
		r.expect("[")
		name := r.sharedText()
		r.expect(",")
		kind := r.oneOf(valueKinds[1:]) + 1
		r.expect(",")
		r.list = append(r.list, prop{name, Value{ValueKind(kind), r.sharedText()}})
		r.expect("]")
	}
	r.expect("]")
	return slices.Clip(slices.Clone(r.list))
}
