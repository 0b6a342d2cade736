package python

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.starlark.net/starlark"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

type textMethod func(c invocation, self string) (Value, error)

// textMethods count in characters and map case in full, where Starlark's own
// count bytes and map one letter to one letter.
var textMethods map[string]textMethod

func init() {
	textMethods = map[string]textMethod{
		"upper": recased(upper), "lower": recased(lower), "casefold": recased(fold), "swapcase": recased(swapCase),
		"title": recased(title), "capitalize": recased(capitalize),
		"find": search, "rfind": search, "index": search, "rindex": search, "count": search,
		"startswith": affix, "endswith": affix, "split": split, "rsplit": split,
		"strip": strip, "lstrip": strip, "rstrip": strip,
		"ljust": justify, "rjust": justify, "center": justify, "zfill": zeroFill,
		"join": join, "replace": replace, "format": formatFields,
		"isdecimal": every(unicode.IsDigit), "isnumeric": every(unicode.IsNumber),
		"isascii": func(c invocation, s string) (Value, error) { return starlark.Bool(isASCII(s)), c.unpack() },
	}
}

func isASCII(s string) bool { return utf8.RuneCountInString(s) == len(s) }

func upper(s string) string {
	if isASCII(s) {
		return strings.ToUpper(s)
	}
	return cases.Upper(language.Und).String(s)
}

func lower(s string) string {
	if isASCII(s) {
		return strings.ToLower(s)
	}
	return cases.Lower(language.Und).String(s)
}

func fold(s string) string { return cases.Fold().String(s) }

func capitalize(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if first <= unicode.MaxASCII {
		return upper(s[:size]) + lower(s[size:])
	}
	return cases.Title(language.Und).String(s[:size]) + lower(s[size:])
}

func title(s string) string {
	var out strings.Builder
	for s != "" {
		end := strings.IndexFunc(s, func(r rune) bool { return !unicode.In(r, unicode.Lu, unicode.Ll, unicode.Lt) })
		switch end {
		case -1:
			end = len(s)
		case 0:
			_, end = utf8.DecodeRuneInString(s)
		}
		out.WriteString(capitalize(s[:end]))
		s = s[end:]
	}
	return out.String()
}

func swapCase(s string) string {
	var out strings.Builder
	for _, r := range s {
		if unicode.IsUpper(r) {
			out.WriteString(lower(string(r)))
		} else {
			out.WriteString(upper(string(r)))
		}
	}
	return out.String()
}

func recased(change func(string) string) textMethod {
	return func(c invocation, s string) (Value, error) { return starlark.String(change(s)), c.unpack() }
}

func every(fits func(rune) bool) textMethod {
	return func(c invocation, s string) (Value, error) {
		return starlark.Bool(s != "" && strings.TrimFunc(s, fits) == ""), c.unpack()
	}
}

// window cuts out s[start:end] and says where it begins: -1 if past its end.
func window(s string, start, end Value) (string, int, error) {
	if start == nil && end == nil {
		return s, 0, nil
	}
	runes := []rune(s)
	from, badStart := edge(start, 0, len(runes), 0)
	to, badEnd := edge(end, len(runes), len(runes), 0)
	asked := 0
	if start != nil {
		asked, _ = clamp(start, len(runes)+1)
	}
	if err := errors.Join(badStart, badEnd); err != nil || to < max(from, asked) {
		return "", -1, err
	}
	return string(runes[from:to]), from, nil
}

func search(c invocation, s string) (Value, error) {
	var sub string
	var start, end Value
	if err := c.unpack("sub", &sub, "start?", &start, "end?", &end); err != nil {
		return nil, err
	}
	s, offset, err := window(s, start, end)
	at := strings.Index(s, sub)
	switch c.name {
	case "count":
		return starlark.MakeInt(strings.Count(s, sub) * min(offset+1, 1)), err
	case "rfind", "rindex":
		at = strings.LastIndex(s, sub)
	}
	if at >= 0 && offset >= 0 {
		return starlark.MakeInt(offset + utf8.RuneCountInString(s[:at])), err
	}
	if err == nil && strings.HasSuffix(c.name, "index") {
		err = fmt.Errorf("%s: %s is not in the string", c.name, Quote(starlark.String(sub)))
	}
	return starlark.MakeInt(-1), err
}

func affix(c invocation, s string) (Value, error) {
	var wanted, start, end Value
	if err := c.unpack("affix", &wanted, "start?", &start, "end?", &end); err != nil {
		return nil, err
	}
	s, offset, err := window(s, start, end)
	if err != nil || offset < 0 {
		return starlark.False, err
	}
	c.args, c.kwargs = starlark.Tuple{wanted}, nil
	return native(c, starlark.String(s))
}

func split(c invocation, s string) (Value, error) {
	var sep, most Value = starlark.None, starlark.MakeInt(-1)
	if err := c.unpack("sep?", &sep, "maxsplit?", &most); err != nil {
		return nil, err
	}
	// Starlark allocates for as many pieces as it is allowed.
	limit, err := clamp(most, len(s))
	if err != nil {
		return nil, err
	}
	c.args, c.kwargs = starlark.Tuple{sep, starlark.MakeInt(limit)}, nil
	pieces, err := native(c, starlark.String(s))
	if err != nil {
		return nil, err
	}
	return pieces, c.Spend(weight(pieces))
}

func strip(c invocation, s string) (Value, error) {
	var chars Value
	if err := c.unpack("chars??", &chars); err != nil {
		return nil, err
	}
	unwanted := IsSpace
	if set, ok := starlark.AsString(chars); ok {
		unwanted = func(r rune) bool { return strings.ContainsRune(set, r) }
	} else if chars != nil {
		return nil, fmt.Errorf("%s: expected a string, got %s", c.name, chars.Type())
	}
	if c.name != "rstrip" {
		s = strings.TrimLeftFunc(s, unwanted)
	}
	if c.name != "lstrip" {
		s = strings.TrimRightFunc(s, unwanted)
	}
	return starlark.String(s), nil
}

func justify(c invocation, s string) (Value, error) {
	l := layout{fill: " ", align: map[string]string{"ljust": "<", "rjust": ">", "center": "^"}[c.name]}
	if err := c.unpack("width", &l.width, "fillchar?", &l.fill); err != nil {
		return nil, err
	}
	if utf8.RuneCountInString(l.fill) != 1 {
		return nil, fmt.Errorf("%s: the fill must be one character", c.name)
	}
	// Unlike format, center puts the odd character on the left of an odd width.
	if size := utf8.RuneCountInString(s); l.align == "^" && l.width > size && l.width%2 == 1 && size%2 == 0 {
		s = l.fill + s
	}
	padded, err := c.pad(l, "", s)
	return starlark.String(padded), err
}

func zeroFill(c invocation, s string) (Value, error) {
	l, sign := layout{fill: "0", align: "="}, ""
	if err := c.unpack("width", &l.width); err != nil {
		return nil, err
	}
	if strings.HasPrefix(s, "-") || strings.HasPrefix(s, "+") {
		sign, s = s[:1], s[1:]
	}
	padded, err := c.pad(l, sign, s)
	return starlark.String(padded), err
}

func join(c invocation, sep string) (Value, error) {
	var from Value
	if err := c.unpack("iterable", &from); err != nil {
		return nil, err
	}
	items, err := c.collect(from)
	if err != nil {
		return nil, err
	}
	size := 0
	for _, item := range items {
		size += len(sep) + starlark.Len(item)
	}
	if err := c.Spend(size / bytesPerStep); err != nil {
		return nil, err
	}
	c.args, c.kwargs = starlark.Tuple{starlark.Tuple(items)}, nil
	return native(c, starlark.String(sep))
}

func replace(c invocation, s string) (Value, error) {
	var from, to string
	most := -1
	if err := c.unpack("old", &from, "new", &to, "count?", &most); err != nil {
		return nil, err
	}
	if err := c.Spend(strings.Count(s, from) * len(to) / bytesPerStep); err != nil {
		return nil, err
	}
	return starlark.String(strings.Replace(s, from, to, most)), nil
}
