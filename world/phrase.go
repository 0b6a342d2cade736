package world

import (
	"fmt"
	"slices"
	"strconv"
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
		case part.arg < len(args) && part.naming == byNumber:
			if n, _ := args[part.arg].(int); n == 1 {
				p.write(part.text)
			} else {
				p.write(part.other)
			}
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

// objects names a list, in which those that are called alike are counted.
func (p *phrase) objects(list []*Object, f naming) {
	if len(list) == 0 {
		p.capitalized("nothing")
	}
	if len(list) == 1 {
		p.object(list[0], f)
		return
	}
	leads := p.subject == nil
	groups := Group(p.hearer, list)
	for i, g := range groups {
		if i > 0 && i == len(groups)-1 {
			p.write(" and ")
		} else if i > 0 {
			p.write(", ")
		}
		if g.First == nil || g.Count == g.First.Count() {
			p.object(g.First, f)
			continue
		}
		if p.subject == nil {
			p.subject = g.First
		}
		p.capitalized(g.First.CountedFor(p.hearer, g.Count))
	}
	p.plural = p.plural || leads && len(list) > 1
}

func (p *phrase) object(o *Object, f naming) {
	if o == nil {
		p.capitalized("someone")
		return
	}
	l, words, again := o.lookTo(p.hearer), you, o == p.subject
	if o != p.hearer && (again || f >= subjectPronoun) {
		words = o.pronouns(l)
	}
	if p.subject == nil && f != possessive && f != possessivePronoun {
		p.subject, p.plural = o, o == p.hearer && f != bare || o.several(l)
	}
	switch {
	case f == subjectPronoun:
		p.subject, p.plural = o, words == you || words == they
		p.capitalized(words.subject)
	case f == bare && l.unseen:
		p.capitalized(l.name)
	case f == bare && (o.kind != Player || !l.renamed):
		p.write(l.name)
	case f == possessivePronoun || f == possessive && (o == p.hearer || again):
		p.capitalized(words.possessive)
	case again && f != bare && f != objectPronoun && (o == p.hearer || f != indefinite):
		p.capitalized(words.reflexive)
	case f == objectPronoun || o == p.hearer && f != bare:
		p.capitalized(words.object)
	default:
		p.noun(o, l, f)
	}
}

func (p *phrase) noun(o *Object, l look, f naming) {
	if n := o.Count(); n > 1 && !l.unseen {
		p.capitalized(o.counted(l, n))
	} else if article, name := o.noun(l, f == indefinite); o.kind == Player && !l.unseen && !l.renamed {
		p.write(name)
	} else {
		p.capitalized(article)
		p.capitalized(name)
	}
	if f == possessive {
		p.write("'s")
	}
}

func (p *phrase) capitalized(s string) {
	if r, size := utf8.DecodeRuneInString(s); p.opening && unicode.IsLower(r) {
		p.write(string(unicode.ToTitle(r)))
		s = s[size:]
	}
	p.write(s)
}
