package python

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
)

var errTooDeep = fmt.Errorf("a value passes the limit of %d levels of nesting", maxDepth)

// Quote shows a value in an error message: short, and without control characters.
func Quote(v Value) string {
	const most = 40
	if text, ok := starlark.AsString(v); ok {
		short := fmt.Sprintf("%.*s", most, text)
		if short != text {
			short += "..."
		}
		return strconv.Quote(short)
	}
	if !isNumber(v) {
		return "(a " + v.Type() + ")"
	}
	numeral := v.String()
	if len(numeral) > most {
		return numeral[:most] + "..."
	}
	return numeral
}

func spelled(spell func(*Machine, Value) (string, error)) function {
	return func(c invocation) (Value, error) {
		var x Value = starlark.String("")
		if err := c.unpack("object?", &x); err != nil {
			return nil, err
		}
		text, err := spell(c.Machine, x)
		return starlark.String(text), err
	}
}

func (m *Machine) str(v Value) (string, error) {
	if text, ok := starlark.AsString(v); ok {
		return text, m.Spend(weight(v))
	}
	return m.repr(v)
}

func (m *Machine) repr(v Value) (string, error) { return m.reprAt(v, 0) }

func (m *Machine) reprAt(v Value, depth int) (text string, err error) {
	if depth > maxDepth {
		return "", errTooDeep
	}
	switch v := v.(type) {
	case starlark.String:
		text = quoteText(string(v))
	case starlark.Float:
		text = spellFloat(float64(v))
	case *starlark.List:
		return m.reprItems("[", v, "]", depth)
	case starlark.Tuple:
		if len(v) == 1 {
			return m.reprItems("(", v, ",)", depth)
		}
		return m.reprItems("(", v, ")", depth)
	case *starlark.Set:
		if v.Len() == 0 {
			return "set()", nil
		}
		return m.reprItems("{", v, "}", depth)
	case *starlark.Dict:
		return m.reprItems("{", v, "}", depth)
	default:
		text = v.String()
	}
	return text, m.Spend(1 + len(text)/4)
}

func (m *Machine) reprItems(open string, items starlark.Iterable, end string, depth int) (string, error) {
	var parts []string
	for _, item := range slices.Collect(starlark.Elements(items)) {
		part, err := m.reprAt(item, depth+1)
		if dict, ok := items.(*starlark.Dict); ok && err == nil {
			key := part
			value, _, _ := dict.Get(item)
			part, err = m.reprAt(value, depth+1)
			part = key + ": " + part
		}
		if err != nil {
			return "", err
		}
		parts = append(parts, part)
	}
	return open + strings.Join(parts, ", ") + end, m.Spend(1)
}

func quoteText(s string) string {
	quote := '\''
	if strings.Contains(s, "'") && !strings.Contains(s, `"`) {
		quote = '"'
	}
	var out strings.Builder
	for _, r := range s {
		switch {
		case r == quote:
			out.WriteString(`\` + string(r))
		case r != '\\' && strconv.IsPrint(r):
			out.WriteRune(r)
		case r <= 0xff && !strings.ContainsRune("\\\n\r\t", r):
			fmt.Fprintf(&out, `\x%02x`, r)
		default:
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return string(quote) + out.String() + string(quote)
}
