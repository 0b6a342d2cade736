package python

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.starlark.net/starlark"
)

// layout is a format specification, such as ">8.2f".
type layout struct {
	fill, align, sign, group, verb string
	prefixed, zero                 bool
	width, precision               int // precision is -1 if not given
}

var layoutSyntax = regexp.MustCompile(`(?s)^(?:(.)?([<>=^]))?([-+ ])?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?([bcdeEfFgGosxX%])?$`)

// size reads a width or precision. One too long for an int comes out as the
// largest, which the limit on work then refuses.
func size(digits string, absent int) int {
	if digits == "" {
		return absent
	}
	n, _ := strconv.Atoi(digits)
	return n
}

func (m *Machine) format(v Value, spec string) (string, error) {
	if spec == "" {
		return m.str(v)
	}
	part := layoutSyntax.FindStringSubmatch(spec)
	if part == nil {
		return "", fmt.Errorf("%s is not a format specification", Quote(starlark.String(spec)))
	}
	return m.lay(v, layout{
		fill: part[1], align: part[2], sign: part[3], prefixed: part[4] != "", zero: part[5] != "",
		width: size(part[6], 0), group: part[7], precision: size(part[8], -1), verb: part[9],
	})
}

func (m *Machine) lay(v Value, l layout) (string, error) {
	if err := m.Spend(max(l.width, l.precision)); err != nil {
		return "", err
	}
	if l.zero {
		l.fill = cmp.Or(l.fill, "0")
	}
	if text, ok := starlark.AsString(v); ok && (l.verb == "" || l.verb == "s") {
		if runes := []rune(text); l.precision >= 0 && l.precision < len(runes) {
			text = string(runes[:l.precision])
		}
		l.align = cmp.Or(l.align, "<")
		return m.pad(l, "", text)
	}
	numeral, prefix, err := l.numeral(number(v))
	if err != nil {
		return "", err
	}
	sign := strings.TrimPrefix(l.sign, "-")
	if rest, negative := strings.CutPrefix(numeral, "-"); negative {
		sign, numeral = "-", rest
	}
	if l.zero {
		l.align = cmp.Or(l.align, "=")
	}
	lead := sign + prefix
	numeral = l.grouped(numeral, l.width-len(lead))
	if l.verb != strings.ToLower(l.verb) {
		lead, numeral = strings.ToUpper(lead), strings.ToUpper(numeral)
	}
	return m.pad(l, lead, numeral)
}

var bases = map[string]int{"": 10, "d": 10, "b": 2, "o": 8, "x": 16}

func (l layout) numeral(v Value) (numeral, prefix string, err error) {
	verb := strings.ToLower(l.verb)
	n, whole := v.(starlark.Int)
	switch {
	case whole && verb == "c":
		code, err := starlark.AsInt32(n)
		return string(rune(code)), "", err
	case whole && bases[verb] != 0:
		if l.prefixed && bases[verb] != 10 {
			prefix = "0" + verb
		}
		return fmt.Sprintf("%.*"+cmp.Or(verb, "d"), max(l.precision, 1), n.BigInt()), prefix, nil
	case !isNumber(v) || strings.Trim(verb, "efg%") != "":
		return "", "", fmt.Errorf("%s cannot be formatted with %q", typeName(v), l.verb)
	}
	f, err := toFloat(v)
	return floatNumeralFor(f, verb, l.precision), "", err
}

func floatNumeralFor(f float64, verb string, precision int) string {
	if !isFinite(f) || verb == "" && precision < 0 {
		return spellFloat(f)
	}
	if precision < 0 {
		precision = 6
	}
	switch verb {
	case "%":
		return strconv.FormatFloat(f*100, 'f', precision, 64) + "%"
	case "e", "f":
		return strconv.FormatFloat(f, verb[0], precision, 64)
	}
	precision = max(precision, 1)
	numeral := strconv.FormatFloat(f, 'g', precision, 64)
	if verb == "g" {
		return numeral
	}
	// With no verb there is always a digit after the point, if there is room for it.
	if rounded, _ := strconv.ParseFloat(numeral, 64); math.Abs(rounded) >= math.Pow10(precision-1) {
		return strconv.FormatFloat(rounded, 'e', -1, 64)
	}
	return withPoint(numeral)
}

// grouped separates thousands, or fours in other bases. Leading zeros that fill
// the room are separated too.
func (l layout) grouped(numeral string, room int) string {
	if l.group == "" {
		return numeral
	}
	run, end := 3, len(numeral)-len(strings.TrimLeft(numeral, "0123456789"))
	if base := bases[strings.ToLower(l.verb)]; base != 0 && base != 10 {
		run, end = 4, len(numeral)
	}
	digits, tail := end, numeral[end:]
	for l.fill == "0" && l.align == "=" && digits+(digits-1)/run+len(tail) < room {
		digits++
	}
	var out strings.Builder
	for i, digit := range strings.Repeat("0", digits-end) + numeral[:end] {
		if i > 0 && (digits-i)%run == 0 {
			out.WriteString(l.group)
		}
		out.WriteRune(digit)
	}
	return out.String() + tail
}

func (m *Machine) pad(l layout, lead, text string) (string, error) {
	gap := max(max(l.width, 0)-len(lead)-utf8.RuneCountInString(text), 0)
	if err := m.Spend(max(gap, len(text)/bytesPerStep)); err != nil {
		return "", err
	}
	fill := func(n int) string { return strings.Repeat(cmp.Or(l.fill, " "), n) }
	switch l.align {
	case "<":
		return lead + text + fill(gap), nil
	case "^":
		return fill(gap/2) + lead + text + fill(gap-gap/2), nil
	case "=":
		return lead + fill(gap) + text, nil
	}
	return fill(gap) + lead + text, nil
}

func formatOf(c invocation) (Value, error) {
	var x Value
	var spec string
	if err := c.unpack("value", &x, "format_spec?", &spec); err != nil {
		return nil, err
	}
	text, err := c.format(x, spec)
	return starlark.String(text), err
}

func inBase(spec string) function {
	return spelled(func(m *Machine, v Value) (string, error) { return m.format(v, spec) })
}
