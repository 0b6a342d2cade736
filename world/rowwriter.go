package world

import (
	"encoding/json"
	"strconv"
	"time"
)

// encode returns the state's row, or nil for an object that is gone. It writes just what encoding/json
// would make of a [storedObject], several times faster, since every reply to a change waits for it.
func (s *state) encode() []byte {
	const fixedSize, propSize, timerSize = 160, 20, 110
	if s.gone {
		return nil
	}
	size := fixedSize + len(s.name) + timerSize*len(s.timers)
	for _, p := range s.props {
		size += propSize + len(p.name) + len(p.value.text)
	}
	row := make(rowWriter, 0, size).text(`{"kind":`, s.kind.String()).text(`,"name":`, s.name)
	if s.key != "" {
		row = row.text(`,"key":`, s.key)
	}
	if row = row.texts(`,"aliases":`, s.aliases...); s.kind == Player {
		row = row.text(`,"role":`, s.role.String())
	}
	row = row.number(`,"owner":`, int64(s.owner.ID())).number(`,"parent":`, int64(s.parent.ID())).number(`,"in":`, int64(s.location.ID()))
	if s.arrival != 0 {
		row = strconv.AppendUint(append(row, `,"arrival":`...), s.arrival, 10)
	}
	row = row.number(`,"to":`, int64(s.destination.ID()))
	before := `,"props":[`
	for _, p := range s.props {
		row, before = row.texts(before, p.name, valueKinds[p.value.kind], p.value.text), ","
	}
	if before = `,"timers":[{"event":`; len(s.props) > 0 {
		row = append(row, ']')
	}
	for _, t := range s.timers {
		row = t.Due.AppendFormat(append(row.text(before, string(t.Event)), `,"due":"`...), time.RFC3339Nano)
		row = append(row, '"').number(`,"actor":`, int64(t.Actor)).texts(`,"args":`, t.Args...).number(`,"delay":`, int64(t.Delay))
		before = `},{"event":`
	}
	if len(s.timers) > 0 {
		row = append(row, "}]"...)
	}
	return append(row, '}')
}

// rowWriter appends JSON values, each after some text. It leaves out an empty list and a 0, with that text.
type rowWriter []byte

func (w rowWriter) number(before string, n int64) rowWriter {
	if n == 0 {
		return w
	}
	return strconv.AppendInt(append(w, before...), n, 10)
}

func (w rowWriter) text(before, text string) rowWriter {
	w = append(w, before...)
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			quoted, _ := json.Marshal(text) // a string always encodes
			return append(w, quoted...)
		}
	}
	return append(append(append(w, '"'), text...), '"')
}

func (w rowWriter) texts(before string, texts ...string) rowWriter {
	if len(texts) == 0 {
		return w
	}
	w = append(w, before...).text("[", texts[0])
	for _, text := range texts[1:] {
		w = w.text(",", text)
	}
	return append(w, ']')
}
