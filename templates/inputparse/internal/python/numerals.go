package python

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"go.starlark.net/starlark"
)

const maxDigits = 4300 // in a written integer, as in Python

var (
	wholeNumeral = regexp.MustCompile(`^[+-]?\d+(_\d+)*$`)
	floatNumeral = regexp.MustCompile(strings.ReplaceAll(`(?i)^[+-]?((D\.?(D)?|\.D)(e[+-]?D)?|inf|infinity|nan)$`, "D", `\d+(_\d+)*`))
)

// IsSpace reports whether Python takes r for white space.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r >= 0x1c && r <= 0x1f }

// ParseInt reads text as Python's int does.
func ParseInt(text string) (Value, error) {
	if len(text) <= maxDigits {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return starlark.MakeInt64(n), nil
		}
	}
	numeral := plainDigits(text)
	if !wholeNumeral.MatchString(numeral) {
		return nil, fmt.Errorf("%s is not a whole number", Quote(starlark.String(text)))
	}
	return parseDigits(numeral, 10)
}

func parseDigits(numeral string, base int) (Value, error) {
	numeral = strings.ReplaceAll(numeral, "_", "")
	if len(strings.TrimLeft(numeral, "+-")) > maxDigits {
		return nil, fmt.Errorf("the number passes the limit of %d digits", maxDigits)
	}
	return starlark.Call(&starlark.Thread{}, starlark.Universe["int"], starlark.Tuple{starlark.String(numeral), starlark.MakeInt(base)}, nil)
}

// ParseFloat reads text as Python's float does, but refuses to overflow.
func ParseFloat(text string) (Value, error) {
	numeral := plainDigits(text)
	if !floatNumeral.MatchString(numeral) {
		return nil, fmt.Errorf("%s is not a number", Quote(starlark.String(text)))
	}
	if strings.EqualFold(numeral[1:], "nan") { // Go takes no sign here
		numeral = "nan"
	}
	f, err := strconv.ParseFloat(strings.ReplaceAll(numeral, "_", ""), 64)
	if err != nil {
		return nil, fmt.Errorf("%s is too large: the limit for a float is about 1.8e308", Quote(starlark.String(text)))
	}
	return starlark.Float(f), nil
}

// plainDigits trims text and writes the digits of other scripts in ASCII.
func plainDigits(text string) string {
	return strings.Map(func(r rune) rune {
		if r <= unicode.MaxASCII || !unicode.IsDigit(r) {
			return r
		}
		zero := r // Unicode lays digits out in runs of ten, from zero.
		for unicode.IsDigit(zero - 1) {
			zero--
		}
		return '0' + (r-zero)%10
	}, strings.TrimFunc(text, IsSpace))
}

func intOf(c invocation) (Value, error) {
	var x Value = starlark.MakeInt(0)
	base := 10
	if err := c.unpack("x?", &x, "base?", &base); err != nil {
		return nil, err
	}
	text, isText := starlark.AsString(x)
	switch {
	case isText && base == 10:
		return ParseInt(text)
	case isText:
		return parseDigits(plainDigits(text), base)
	case base != 10:
		return nil, errors.New("int: only a string can have a base")
	}
	return starlark.NumberToInt(number(x))
}

func floatOf(c invocation) (Value, error) {
	var x Value = starlark.Float(0)
	if err := c.unpack("x?", &x); err != nil {
		return nil, err
	}
	if text, ok := starlark.AsString(x); ok {
		return ParseFloat(text)
	}
	f, err := toFloat(x)
	return starlark.Float(f), err
}

// spellFloat writes f as Python's repr does.
func spellFloat(f float64) string {
	if !isFinite(f) {
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(f), "+"))
	}
	if size := max(f, -f); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.FormatFloat(f, 'e', -1, 64)
	}
	return withPoint(strconv.FormatFloat(f, 'f', -1, 64))
}

func withPoint(numeral string) string {
	if strings.ContainsAny(numeral, ".e") {
		return numeral
	}
	return numeral + ".0"
}
