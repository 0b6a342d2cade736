// Package dg has the rules of DG Scripts for text, arithmetic and the order of lines. It knows nothing of games.
package dg

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Every value is text, and the language reads values again as code. So what is not the
// script's own is quoted: each ASCII character but the blank is moved to the private range,
// where it is no command, operator or percent sign, however it is later cut and joined.
const (
	quoted = '\uE000' // plus the character; alone it goes before one that is not ASCII
	// NameMark goes before a player's quoted name.
	NameMark = "\uE001"
)

func isQuoted(r rune) bool { return quoted <= r && r < quoted+utf8.RuneSelf }

// Quote returns text that can only ever be a value.
func Quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case r < ' ' || isQuoted(r):
		case r < utf8.RuneSelf:
			b.WriteRune(quoted + r)
		default:
			b.WriteRune(quoted)
			b.WriteRune(r)
		}
	}
	return b.String()
}

// HasQuoted reports whether any of a text has been quoted.
func HasQuoted(text string) bool { return strings.ContainsFunc(text, isQuoted) }

// CutQuoted cuts a text after the quoted word that it begins with.
func CutQuoted(text string) (word, rest string) {
	rest = strings.TrimLeftFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
	return text[:len(text)-len(rest)], rest
}

// Plain returns a text as it reads.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case !isQuoted(r):
			return r
		case r < quoted+' ':
			return -1
		}
		return r - quoted
	}, text)
}

// Fold returns a text as it is compared: plain, and in lower case.
func Fold(text string) string { return strings.ToLower(Plain(text)) }

// Cut returns a text's first word and the rest, each without the blanks around it.
func Cut(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if end := strings.IndexAny(text, " \t"); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// IsTrue is false of a text that is empty or begins with a zero.
func IsTrue(text string) bool {
	text = strings.TrimSpace(Plain(text))
	return text != "" && text[0] != '0'
}

// Number returns the whole number that a text begins with, or 0. Numbers have 32 bits, and wrap round.
func Number(text string) int {
	sign, digits, _ := cutNumber(text)
	var n int32
	for _, digit := range digits {
		n = n*10 + digit - '0'
	}
	if sign == "-" {
		n = -n
	}
	return int(n)
}

// IsNumber reports whether a text is a whole number and nothing more.
func IsNumber(text string) bool {
	_, digits, rest := cutNumber(text)
	return digits != "" && rest == ""
}

func cutNumber(text string) (sign, digits, rest string) {
	text = strings.TrimSpace(Plain(text))
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		sign, text = text[:1], text[1:]
	}
	rest = strings.TrimLeft(text, "0123456789")
	return sign, text[:len(text)-len(rest)], rest
}

// Bool returns 1 or 0.
func Bool(b bool) string {
	if b {
		return "1"
	}
	return "0"
}

// Contains reports whether a text has a part that is not empty, in any case.
func Contains(text, part string) bool {
	part = Fold(part)
	return part != "" && strings.Contains(Fold(text), part)
}

// TextField returns a field that any text has, and whether there is one of that name.
func TextField(text, field, argument string) (string, bool) {
	like := func(plain string) string {
		if HasQuoted(text) {
			return Quote(plain)
		}
		return plain
	}
	switch first, rest := Cut(text); field {
	case "car":
		return first, true
	case "cdr":
		return rest, true
	case "trim":
		return strings.TrimSpace(text), true
	case "contains":
		return Bool(Contains(text, argument)), true
	case "strlen":
		return strconv.Itoa(utf8.RuneCountInString(Plain(text))), true
	case "mudcommand":
		return like(Command(Fold(text))), true
	case "toupper":
		if letters := []rune(Plain(text)); len(letters) > 0 {
			return like(string(unicode.ToUpper(letters[0])) + string(letters[1:])), true
		}
		return "", true
	case "charat":
		if letters, at := []rune(Plain(text)), Number(argument); 0 < at && at <= len(letters) {
			return like(string(letters[at-1])), true
		}
		return "", true
	}
	return "", false
}

// Mentions reports whether a text has a phrase, as whole words. With any, the
// phrase is a list of words and of phrases in quotes, one of which will do, or * for all.
func Mentions(text, phrase string, anyOf bool) bool {
	text, phrase = Fold(text), Fold(phrase)
	if !anyOf {
		return hasPhrase(text, phrase)
	}
	for i, part := range strings.Split(phrase, `"`) {
		if i%2 == 1 && hasPhrase(text, part) {
			return true
		}
		for word := range strings.FieldsSeq(part) {
			if i%2 == 0 && hasPhrase(text, word) {
				return true
			}
		}
	}
	return strings.HasPrefix(phrase, "*")
}

func hasPhrase(text, phrase string) bool {
	before, after, found := strings.Cut(text, phrase)
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	return found && phrase != "" && !isInWord(last) && !isInWord(next)
}

func isInWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
