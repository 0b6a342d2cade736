package world

import (
	"slices"
	"sort"
	"strings"
)

// entries is what a [Table] holds: JSON by key. Nil is empty.
//
// Most of a large table is never changed, so what was loaded stays packed in a few
// long strings, which take half the memory of a map and give the collector no work.
type entries struct {
	pages   []string
	packed  []packedEntry     // sorted by key
	changed map[string]string // since loading; "" hides a packed entry
	count   int
}

// packedEntry is a key and then its JSON, in one of the pages.
type packedEntry struct{ page, start, middle, end uint32 }

func (t *entries) keyOf(e packedEntry) string { return t.pages[e.page][e.start:e.middle] }

func (t *entries) loaded(key string) string {
	i, found := sort.Find(len(t.packed), func(i int) int { return strings.Compare(key, t.keyOf(t.packed[i])) })
	if !found {
		return ""
	}
	e := t.packed[i]
	return t.pages[e.page][e.middle:e.end]
}

// get returns an entry's JSON, or "".
func (t *entries) get(key string) string {
	if t == nil {
		return ""
	}
	if data, ok := t.changed[key]; ok {
		return data
	}
	return t.loaded(key)
}

func (t *entries) set(key, data string) {
	if t.get(key) != "" {
		t.count--
	}
	if data != "" {
		t.count++
	}
	switch {
	case data == t.loaded(key):
		delete(t.changed, key)
	case t.changed == nil:
		t.changed = map[string]string{key: data}
	default:
		t.changed[key] = data
	}
}

func (t *entries) len() int {
	if t == nil {
		return 0
	}
	return t.count
}

// keys returns the keys in order.
func (t *entries) keys() []string {
	if t == nil {
		return nil
	}
	keys := make([]string, 0, t.count)
	for _, e := range t.packed {
		if _, changed := t.changed[t.keyOf(e)]; !changed {
			keys = append(keys, t.keyOf(e))
		}
	}
	for key, data := range t.changed {
		if data != "" {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// packer makes a table's entries from rows that come in any order.
type packer struct {
	entries
	page strings.Builder
}

func (p *packer) add(key string, data []byte) {
	const (
		few      = 1024 // entries go in the map, where what is deleted is freed
		pageSize = 1 << 18
	)
	if p.count < few {
		p.set(key, string(data))
		return
	}
	if size := len(key) + len(data); p.page.Len()+size > p.page.Cap() {
		p.page = strings.Builder{}
		p.page.Grow(max(pageSize, size))
		p.pages = append(p.pages, "")
	}
	page, start := len(p.pages)-1, p.page.Len()
	p.page.WriteString(key)
	p.page.Write(data)
	p.pages[page] = p.page.String()
	p.packed = append(doubled(p.packed, 1), packedEntry{uint32(page), uint32(start), uint32(start + len(key)), uint32(p.page.Len())})
	p.count++
}

func (p *packer) finish() *entries {
	slices.SortFunc(p.packed, func(a, b packedEntry) int { return strings.Compare(p.keyOf(a), p.keyOf(b)) })
	return &p.entries
}
