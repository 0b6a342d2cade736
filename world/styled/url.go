package styled

import (
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestURL is what terminals and browsers agree to follow.
const longestURL = 2000

// URL returns the address that the span links to, or "" if it is no link. The
// address is the span's own text, so a link cannot say one thing and open another.
func (s Span) URL() string {
	if s.Style&address == 0 || !followable(s.Text) {
		return ""
	}
	return s.Text
}

// Linked returns t with each http or https address in a span of its own, for
// which [Span.URL] answers. Text that is [Pre] or has a command is left alone,
// and so is an address that could mislead, such as https://bank.example@elsewhere.example.
// The stock frontends do this to every message.
func (t Text) Linked() Text {
	if !slices.ContainsFunc(t, func(s Span) bool { return strings.Contains(s.Text, "://") }) {
		return t
	}
	out := make(Text, 0, len(t)+2)
	for _, span := range t {
		for span.Command == "" && span.Style&(Pre|address) == 0 {
			from, to := findURL(span.Text)
			if from == to {
				break
			}
			if from > 0 {
				out = append(out, Span{Text: span.Text[:from], Style: span.Style})
			}
			out = append(out, Span{Text: span.Text[from:to], Style: span.Style | address})
			span.Text = span.Text[to:]
		}
		if span.Text != "" {
			out = append(out, span)
		}
	}
	return out
}

// findURL returns the bounds of the first address in s, which are equal if there is none.
func findURL(s string) (from, to int) {
	for {
		colon := strings.Index(s[to:], "://")
		if colon < 0 {
			return 0, 0
		}
		colon += to
		from = colon
		for from > to && isLetter(s[from-1]) {
			from--
		}
		to = len(s)
		if end := strings.IndexFunc(s[colon:], endsURL); end >= 0 {
			to = colon + end
		}
		if found := trimURL(s[from:to]); followable(found) {
			return from, from + len(found)
		}
	}
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

func endsURL(r rune) bool {
	if r < utf8.RuneSelf {
		return r <= ' ' || strings.ContainsRune("\x7f<>\"`\\", r)
	}
	return !unicode.In(r, unicode.L, unicode.N, unicode.M) || unicode.Is(unicode.Other_Default_Ignorable_Code_Point, r)
}

// trimURL drops the punctuation of the sentence that an address stands in.
func trimURL(s string) string {
	unopened := func(open, shut string) int { return strings.Count(s, shut) - strings.Count(s, open) }
	round, square := unopened("(", ")"), unopened("[", "]")
	for ; s != ""; s = s[:len(s)-1] {
		switch last := s[len(s)-1]; {
		case last == ')' && round > 0:
			round--
		case last == ']' && square > 0:
			square--
		case strings.IndexByte(".,:;!?'*", last) < 0:
			return s
		}
	}
	return s
}

// followable reports whether s is a web address that leads where it seems to.
// A host outside ASCII could be made to look like any other.
func followable(s string) bool {
	if len(s) > longestURL || strings.ContainsFunc(s, endsURL) {
		return false
	}
	u, err := url.Parse(s)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") &&
		u.User == nil && u.Hostname() != "" && printable(u.Host) == len(u.Host)
}
