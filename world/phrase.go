package world

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/styled"
)

// phrase puts one message into English for one hearer.
type phrase struct {
	hearer  *Object
	subject *Object // the first object of the present sentence
	plural  bool    // whether verbs go as with "you"
	opening bool    // whether a sentence begins here
	style   styled.Style

	bytes []byte
	spans []styled.Span // without their text, which ends at ends[i] of bytes
	ends  []int
}

// word fills in a format. A nil hearer is any onlooker.
func (tx *Tx) word(hearer *Object, format styled.Markup, args []any) styled.Text {
	if format == "{0}" && len(args) == 1 { // how text that is already worded is sent
		if text, ok := args[0].(styled.Text); ok {
			return slices.Clone(text)
		}
	}
	pieces, err := tx.w.parseFormat(format)
	if err != nil {
		tx.fail(err)
		return styled.Plain(err.Error())
	}
	// The buffers are borrowed, since a computed property may word a message of its own.
	p := tx.w.scratch
	tx.w.scratch = phrase{}
	p.hearer, p.opening = hearer, true
	for i := range pieces {
		part := &pieces[i]
		p.style = part.style
		switch {
		case part.naming == literal:
			p.literal(part.text)
		case part.naming == verb && p.plural:
			p.write(part.text)
		case part.naming == verb:
			p.write(part.other)
		case part.arg == actorArg:
			p.object(tx.actor, part.naming)
		case part.arg < len(args):
			p.argument(args[part.arg], part.naming)
		default:
			tx.fail(fmt.Errorf("the format %q uses {%d}, but was given %d arguments", format, part.arg, len(args)))
		}
	}
	text := p.text()
	tx.w.scratch = phrase{bytes: recycle(p.bytes), spans: recycle(p.spans), ends: p.ends[:0]}
	return text
}

func (p *phrase) text() styled.Text {
	all, from := string(p.bytes), 0
	text := make(styled.Text, len(p.spans))
	for i, span := range p.spans {
		span.Text, from = all[from:p.ends[i]], p.ends[i]
		text[i] = span
	}
	return text
}

func (p *phrase) write(s string) { p.span(styled.Span{Text: s, Style: p.style}) }

func (p *phrase) span(s styled.Span) {
	if s.Text == "" {
		return
	}
	p.bytes, p.opening, s.Text = append(p.bytes, s.Text...), false, ""
	if last := len(p.spans) - 1; last >= 0 && p.spans[last] == s {
		p.ends[last] = len(p.bytes)
		return
	}
	p.spans, p.ends = append(p.spans, s), append(p.ends, len(p.bytes))
}

// literal writes the author's own words, and notes where sentences end.
func (p *phrase) literal(s string) {
	opening := p.opening
	p.write(s)
	for i := range len(s) {
		switch c := s[i]; {
		case c == '\n' || (c == '.' || c == '!' || c == '?') && (i+1 == len(s) || s[i+1] == ' ' || s[i+1] == '"'):
			opening, p.subject, p.plural = true, nil, false
		case c != ' ' && c != '"':
			opening = false
		}
	}
	p.opening = opening
}

func (p *phrase) argument(arg any, f naming) {
	switch arg := arg.(type) {
	case string:
		p.write(arg)
	case int:
		p.write(strconv.Itoa(arg))
	case *Object:
		p.object(arg, f)
	case []*Object:
		p.objects(arg, f)
	case styled.Markup:
		p.spliced(arg.Text())
	case styled.Text:
		p.spliced(arg)
	case Value:
		p.spliced(arg.Text())
	default:
		p.write(fmt.Sprint(arg))
	}
}

func (p *phrase) spliced(text styled.Text) {
	if p.style != 0 {
		text = text.In(p.style)
	}
	for _, span := range text {
		p.span(span)
	}
}

func (p *phrase) objects(list []*Object, f naming) {
	if len(list) == 0 {
		p.capitalized("nothing")
	}
	leads := p.subject == nil
	for i, o := range list {
		if i > 0 && i == len(list)-1 {
			p.write(" and ")
		} else if i > 0 {
			p.write(", ")
		}
		p.object(o, f)
	}
	p.plural = p.plural || leads && len(list) > 1
}

func (p *phrase) object(o *Object, f naming) {
	if o == nil {
		p.capitalized("someone")
		return
	}
	again := o == p.subject
	if p.subject == nil && f != possessive {
		p.subject, p.plural = o, o == p.hearer && f != bare || o.kind != Player && Plural.Get(o)
	}
	switch {
	case f == bare:
		p.write(o.name)
	case o == p.hearer || again && f != indefinite:
		p.capitalized(p.pronoun(o, f == possessive, again))
	default:
		article, name := o.noun(f == indefinite)
		p.capitalized(article)
		if o.kind == Player {
			p.write(name)
		} else {
			p.capitalized(name)
		}
		if f == possessive {
			p.write("'s")
		}
	}
}

func (p *phrase) pronoun(o *Object, possessive, reflexive bool) string {
	words := [2]string{"its", "itself"}
	if o == p.hearer {
		words = [2]string{"your", "yourself"}
	} else if o.kind == Player || p.plural {
		words = [2]string{"their", "themselves"}
	}
	switch {
	case possessive:
		return words[0]
	case reflexive:
		return words[1]
	}
	return "you"
}

func (p *phrase) capitalized(s string) {
	if r, size := utf8.DecodeRuneInString(s); p.opening && unicode.IsLower(r) {
		p.write(string(unicode.ToTitle(r)))
		s = s[size:]
	}
	p.write(s)
}

// noun returns the object's name and what goes before it in a sentence.
func (o *Object) noun(indefinite bool) (article, name string) {
	name = o.name
	switch {
	case o.kind == Player || o.kind == Room:
		return "", name
	case o.kind == Exit && Door.Has(o):
		name = Door.Get(o)
	case o.kind == Exit:
		if _, ok := ParseDirection(name); ok {
			return "the way ", name
		}
	}
	article = Article.Get(o)
	first, rest, several := strings.Cut(name, " ")
	initial, _ := utf8.DecodeRuneInString(name)
	switch {
	case several && (first == "a" || first == "an" || first == "some" || first == "the"):
		article, name = first, rest
	case article == "none" || article == "" && unicode.IsUpper(initial):
		return "", name
	}
	switch {
	case !indefinite:
		return "the ", name
	case article != "":
		return article + " ", name
	case Plural.Get(o):
		return "some ", name
	case soundsVowel(name, initial):
		return "an ", name
	}
	return "a ", name
}

// soundsVowel guesses whether a name takes "an". [Article] settles the rest.
func soundsVowel(name string, initial rune) bool {
	begins := func(starts ...string) bool {
		return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(name, start) })
	}
	switch initial {
	case 'h':
		return begins("hour", "honest", "honor", "honour", "heir")
	case 'e', 'o', 'u':
		return !begins("eu", "ewe", "one ", "one-", "unic", "unif", "unio", "uniq", "unit", "univ", "use", "usu", "uten", "uku")
	case '1':
		return begins("11 ", "11-", "18 ", "18-")
	}
	return strings.ContainsRune("8aiàáâäèéêëìíîïòóôöùúû", initial)
}

// Indefinite returns the object's name as it goes in a list: "a lamp", "some
// boots" or "Ada".
func (o *Object) Indefinite() string {
	article, name := o.noun(true)
	return article + name
}
