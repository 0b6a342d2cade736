package world

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// phrase puts one message into words for one hearer.
type phrase struct {
	hearer   *Object
	subject  *Object         // the first object of the present sentence
	agrees   grammar.Subject // what verbs go with
	language grammar.Language
	opening  bool // whether a sentence begins here
	style    styled.Style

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
	pieces, err := tx.w.parseFormat(format, args)
	if err != nil {
		tx.mistake(err)
		return styled.Plain(err.Error())
	}
	// The buffers are borrowed, since a computed property may word a message of its own.
	p := tx.w.scratch
	tx.w.scratch = phrase{}
	p.hearer, p.opening, p.language = hearer, true, tx.w.language()
	for i := range pieces {
		part := &pieces[i]
		p.style = part.style
		switch {
		case part.naming == literal:
			p.literal(part.text)
		case part.naming == verb:
			p.write(part.agreeing[p.agrees])
		case part.arg == actorArg:
			p.object(tx.actor, part.naming)
		case part.arg < len(args) && part.naming == byNumber:
			if n, _ := wholeNumber(args[part.arg]); n == 1 {
				p.write(part.text)
			} else {
				p.write(part.other)
			}
		case part.arg < len(args):
			p.argument(args[part.arg], part.naming)
		default:
			tx.mistake(fmt.Errorf("the format %q uses {%d}, but was given %d arguments", format, part.arg, len(args)))
		}
	}
	tx.Spend(stepsPerMessage + len(p.bytes)/(4*bytesPerStep))
	text := p.language.Finish(p.text())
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
			opening, p.subject, p.agrees = true, nil, 0
		case c != ' ' && c != '"' && !isInverted(s, i):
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
	case Direction:
		p.write(cmp.Or(p.language.Words().Directions[arg.Name].Phrase, arg.Name))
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

// isInverted reports whether a byte is part of a ¿ or a ¡, after which a sentence still begins.
func isInverted(s string, i int) bool {
	if s[i] != "¿"[0] {
		i = max(0, i-1)
	}
	return strings.HasPrefix(s[i:], "¿") || strings.HasPrefix(s[i:], "¡")
}

// objects names a list, in which those that are called alike are counted.
func (p *phrase) objects(list []*Object, f naming) {
	if len(list) == 1 {
		p.object(list[0], f)
		return
	}
	if len(list) == 0 {
		p.capitalized(p.language.Words().Nothing)
	}
	leads := p.subject == nil
	groups := Group(p.hearer, list)
	for i, g := range groups {
		if i > 0 && i == len(groups)-1 {
			p.write(" " + p.language.Words().And[0] + " ")
		} else if i > 0 {
			p.write(", ")
		}
		p.counted(g.First, f, g.Count)
	}
	if leads && len(list) > 1 {
		p.agrees |= grammar.Several
	}
}

func (p *phrase) object(o *Object, f naming) {
	if o != nil {
		p.counted(o, f, o.Count())
	} else {
		p.counted(nil, f, 1)
	}
}

var uses = [...]grammar.Use{
	indefinite: grammar.Indefinite, possessive: grammar.Owner,
	subjectPronoun: grammar.AsSubject, objectPronoun: grammar.AsObject, possessivePronoun: grammar.AsOwner,
}

func (p *phrase) counted(o *Object, f naming, count int) {
	if o == nil {
		p.capitalized(p.language.Words().Someone)
		return
	}
	l, use := o.lookTo(p.hearer), uses[f]
	n := o.noun(l, count)
	n.You = o == p.hearer && f != bare
	switch again := o == p.subject; {
	case again && f == possessive:
		use = grammar.AsOwner
	case again && (f == definite || f == indefinite && n.You):
		use = grammar.AsSelf
	}
	r := p.language.Refer(n, use)
	if f == subjectPronoun || p.subject == nil && f != possessive && f != possessivePronoun {
		p.subject, p.agrees = o, r.Subject
	}
	switch ownName := o.kind == Player && !l.unseen && !l.renamed; {
	case f == bare && !l.unseen && (ownName || o.kind != Player):
		p.write(l.name)
	case ownName && !n.You && use < grammar.AsSubject:
		p.write(r.Name) // as the player spells it
	default:
		p.capitalized(r.Before)
		p.capitalized(r.Name)
	}
}

func (p *phrase) capitalized(s string) {
	if r, size := utf8.DecodeRuneInString(s); p.opening && unicode.IsLower(r) {
		p.write(string(unicode.ToTitle(r)))
		s = s[size:]
	}
	p.write(s)
}
