package python

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
)

var (
	percentField = regexp.MustCompile(`(?s)%(\([^)]*\))?([-+ #0]*)(\*|\d*)(?:(\.)(\*|\d*))?(.?)`)
	braceField   = regexp.MustCompile(`\{\{|\}\}|\{([^{}!:\[]*)((?:\[[^\]]*\])*)(?:!([rs]))?(?::((?:[^{}]|\{[^{}]*\})*))?\}|[{}]`)
	errTooFew    = errors.New("there are too few values for the format string")
)

// substitute replaces each match of field, and stops at the first error.
func substitute(field *regexp.Regexp, template string, fill func(part []string) (string, error)) (string, error) {
	var out strings.Builder
	for template != "" {
		part := field.FindStringSubmatch(template)
		if part == nil {
			break
		}
		filled, err := fill(part)
		if err != nil {
			return "", err
		}
		before, after, _ := strings.Cut(template, part[0])
		out.WriteString(before)
		out.WriteString(filled)
		template = after
	}
	return out.String() + template, nil
}

// percent is one use of the % operator on a string.
type percent struct {
	*Machine
	operand Value
	rest    starlark.Tuple
}

func (m *Machine) interpolate(template string, operand Value) (Value, error) {
	p := percent{m, operand, starlark.Tuple{operand}}
	if values, ok := operand.(starlark.Tuple); ok {
		p.rest = values
	}
	text, err := substitute(percentField, template, p.field)
	if _, byName := operand.(starlark.Mapping); err == nil && len(p.rest) > 0 && !byName {
		err = errors.New("there are too many values for the format string")
	}
	return starlark.String(text), err
}

func (p *percent) take(key string) (Value, error) {
	if key != "" {
		return index(invocation{Machine: p.Machine, args: starlark.Tuple{p.operand, starlark.String(key[1 : len(key)-1])}})
	}
	if len(p.rest) == 0 {
		return nil, errTooFew
	}
	value := p.rest[0]
	p.rest = p.rest[1:]
	return value, nil
}

func (p *percent) size(digits string) (int, error) {
	if digits != "*" {
		return size(digits, 0), nil
	}
	value, err := p.take("")
	if err != nil {
		return 0, err
	}
	return clamp(value, maxItems+1)
}

func (p *percent) field(part []string) (string, error) {
	if part[0] == "%%" {
		return "%", nil
	}
	width, badWidth := p.size(part[3])
	precision, badPrecision := p.size(part[5])
	value, err := p.take(part[1])
	if err := errors.Join(badWidth, badPrecision, err); err != nil {
		return "", err
	}
	flag := func(f string) bool { return strings.Contains(part[2], f) }
	l := layout{verb: part[6], width: max(width, -width), precision: precision, prefixed: flag("#"), align: ">"}
	if part[4] == "" {
		l.precision = -1
	}
	if flag("-") || width < 0 {
		l.align = "<"
	} else if flag("0") && !strings.ContainsAny(l.verb, "src") {
		l.align, l.fill = "=", "0"
	}
	for _, sign := range []string{" ", "+"} {
		if flag(sign) {
			l.sign = sign
		}
	}
	if value, l.verb, err = p.convert(value, l.verb); err != nil {
		return "", err
	}
	return p.lay(value, l)
}

// convert brings a value and a verb of the % operator to what lay understands.
func (m *Machine) convert(value Value, verb string) (Value, string, error) {
	switch verb {
	case "s", "r":
		spell := m.str
		if verb == "r" {
			spell = m.repr
		}
		text, err := spell(value)
		return starlark.String(text), "s", err
	case "d", "i", "u":
		n, err := starlark.NumberToInt(number(value))
		return n, "d", err
	case "c":
		if value.Type() == "string" {
			verb = "s"
		}
		return value, verb, nil
	case "e", "E", "f", "F", "g", "G", "o", "x", "X":
		return value, verb, nil
	}
	return nil, "", fmt.Errorf("%q is not a conversion; write %%%% for a percent sign", "%"+verb)
}

// braces is one call of str.format.
type braces struct {
	invocation
	used int
}

func formatFields(c invocation, template string) (Value, error) {
	b := braces{invocation: c}
	text, err := substitute(braceField, template, b.field)
	return starlark.String(text), err
}

func (b *braces) field(part []string) (string, error) {
	switch part[0] {
	case "{{", "}}":
		return part[0][:1], nil
	case "{", "}":
		return "", fmt.Errorf("format: a single %s in the format string; double it to keep it", part[0])
	}
	value, err := b.argument(part[1])
	for key := range strings.FieldsFuncSeq(part[2], func(r rune) bool { return r == '[' || r == ']' }) {
		subscript := Value(starlark.String(key))
		if n, notNumber := strconv.Atoi(key); notNumber == nil {
			subscript = starlark.MakeInt(n)
		}
		if err == nil {
			value, err = index(invocation{Machine: b.Machine, args: starlark.Tuple{value, subscript}})
		}
	}
	if err == nil && part[3] != "" {
		value, _, err = b.convert(value, part[3])
	}
	if err != nil {
		return "", err
	}
	spec, err := substitute(braceField, part[4], b.field)
	if err != nil {
		return "", err
	}
	return b.format(value, spec)
}

func (b *braces) argument(name string) (Value, error) {
	for _, pair := range b.kwargs {
		if pair[0] == starlark.String(name) {
			return pair[1], nil
		}
	}
	at, err := strconv.Atoi(name)
	if name == "" {
		at = b.used
		b.used++
	} else if err != nil || at < 0 {
		return nil, fmt.Errorf("format: no value is named %s", Quote(starlark.String(name)))
	}
	if at >= len(b.args) {
		return nil, errTooFew
	}
	return b.args[at], nil
}
