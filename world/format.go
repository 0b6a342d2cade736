package world

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/internal/phrase"
	"github.com/verbena-mud/verbena/world/styled"
)

// Format words a message as the actor would read it.
//
// A format is [styled.Markup] with these in braces:
//
//	{actor} {0} {1}  the actor or an argument; an object is "you", "Ada" or "the lamp"
//	{a 0}            "a lamp"
//	{name 0}         "lamp", and never "you"
//	{actor's} {0's}  "your", "Ada's", or "their" for the subject of the sentence
//	{they 0}         "you", "she", "he", "they" or "it"; likewise {them 0} and {their 0}
//	{0 coin|coins}   the word that goes with the number in argument 0
//	{give}           a verb, "give" or "gives" to agree with the sentence's first object
//	{were|was}       the same, with both forms spelled out
//	{{ }}            braces
//
// An object that the reader cannot see is "someone" or "something", and a stack is "five coins".
// An argument is an *Object, a slice of them, a [styled.Text], a [Value], or
// anything that fmt prints. Whatever it holds stays text: only the format has
// markup, which is why a string variable must be converted to be used as one.
func (tx *Tx) Format(format styled.Markup, args ...any) styled.Text {
	return tx.word(tx.actor, format, args)
}

// FormatFor is [Tx.Format] for another reader. A nil one is an onlooker who sees everything.
func (tx *Tx) FormatFor(reader *Object, format styled.Markup, args ...any) styled.Text {
	return tx.word(reader, format, args)
}

// telling puts one message into words for one hearer.
type telling struct {
	phrase.Builder[Object]
	hearer   *Object
	language grammar.Language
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
	p := telling{tx.w.scratch, hearer, tx.w.language()}
	tx.w.scratch = phrase.Builder[Object]{}
	p.Reset()
	for i := range pieces {
		part := &pieces[i]
		p.Style = part.Style
		switch {
		case part.Naming == phrase.Literal:
			p.Literal(part.Text)
		case part.Naming == phrase.Verb:
			p.Write(part.Agreeing[p.Agrees])
		case part.Arg == phrase.ActorArg:
			p.object(tx.actor, part.Naming)
		case part.Arg < len(args) && part.Naming == phrase.ByNumber:
			if n, _ := phrase.WholeNumber(args[part.Arg]); n == 1 {
				p.Write(part.Text)
			} else {
				p.Write(part.Other)
			}
		case part.Arg < len(args):
			p.argument(args[part.Arg], part.Naming)
		default:
			tx.mistake(fmt.Errorf("the format %q uses {%d}, but was given %d arguments", format, part.Arg, len(args)))
		}
	}
	tx.Spend(stepsPerMessage + p.Len()/(4*bytesPerStep))
	text := p.language.Finish(p.Text())
	tx.w.scratch = p.Builder
	return text
}

func (p *telling) argument(arg any, f phrase.Naming) {
	switch arg := arg.(type) {
	case string:
		p.Write(arg)
	case int:
		p.Write(strconv.Itoa(arg))
	case Direction:
		p.Write(cmp.Or(p.language.Words().Directions[arg.Name].Phrase, arg.Name))
	case *Object:
		p.object(arg, f)
	case []*Object:
		p.objects(arg, f)
	case styled.Markup:
		p.Splice(arg.Text())
	case styled.Text:
		p.Splice(arg)
	case Value:
		p.Splice(arg.Text())
	default:
		p.Write(fmt.Sprint(arg))
	}
}

// objects names a list, in which those that are called alike are counted.
func (p *telling) objects(list []*Object, f phrase.Naming) {
	if len(list) == 1 {
		p.object(list[0], f)
		return
	}
	if len(list) == 0 {
		p.Capitalized(p.language.Words().Nothing)
	}
	leads := p.Subject == nil
	groups := Group(p.hearer, list)
	for i, g := range groups {
		if i > 0 && i == len(groups)-1 {
			p.Write(" " + p.language.Words().And[0] + " ")
		} else if i > 0 {
			p.Write(", ")
		}
		p.counted(g.First, f, g.Count)
	}
	if leads && len(list) > 1 {
		p.Agrees |= grammar.Several
	}
}

func (p *telling) object(o *Object, f phrase.Naming) {
	if o != nil {
		p.counted(o, f, o.Count())
	} else {
		p.counted(nil, f, 1)
	}
}

var uses = [...]grammar.Use{
	phrase.Indefinite: grammar.Indefinite, phrase.Possessive: grammar.Owner,
	phrase.SubjectPronoun: grammar.AsSubject, phrase.ObjectPronoun: grammar.AsObject, phrase.PossessivePronoun: grammar.AsOwner,
}

func (p *telling) counted(o *Object, f phrase.Naming, count int) {
	if o == nil {
		p.Capitalized(p.language.Words().Someone)
		return
	}
	l, use := o.lookTo(p.hearer), uses[f]
	n := o.noun(l, count)
	n.You = o == p.hearer && f != phrase.Bare
	switch again := o == p.Subject; {
	case again && f == phrase.Possessive:
		use = grammar.AsOwner
	case again && (f == phrase.Definite || f == phrase.Indefinite && n.You):
		use = grammar.AsSelf
	}
	r := p.language.Refer(n, use)
	if f == phrase.SubjectPronoun || p.Subject == nil && f != phrase.Possessive && f != phrase.PossessivePronoun {
		p.Subject, p.Agrees = o, r.Subject
	}
	switch ownName := o.kind == Player && !l.unseen && !l.renamed; {
	case f == phrase.Bare && !l.unseen && (ownName || o.kind != Player):
		p.Write(l.name)
	case ownName && !n.You && use < grammar.AsSubject:
		p.Write(r.Name) // as the player spells it
	default:
		p.Capitalized(r.Before)
		p.Capitalized(r.Name)
	}
}

// parsedFormat is a format in the game's wording.
type parsedFormat struct {
	forms   [][]phrase.Piece
	english []phrase.Piece // if there are several forms, to tell which number they go by
}

// parseFormat returns the pieces of a format in the game's wording, for the number among its arguments.
func (w *World) parseFormat(format styled.Markup, args []any) ([]phrase.Piece, error) {
	const remembered = 4096
	p, known := w.formats[format]
	if !known {
		texts := w.rules.Wording.Texts[string(format)]
		if len(texts) == 0 {
			texts = []string{string(format)}
		}
		for _, text := range texts {
			pieces, err := phrase.Parse(styled.Markup(text), w.rules.Wording.grammarOf(text))
			if err != nil {
				return nil, err
			}
			p.forms = append(p.forms, pieces)
		}
		if len(texts) > 1 {
			p.english, _ = phrase.Parse(format, grammar.English) // one that is faulty chooses no word by a number
		}
		if len(w.formats) >= remembered {
			clear(w.formats)
		}
		w.formats[format] = p
	}
	if len(p.forms) == 1 {
		return p.forms[0], nil
	}
	return p.forms[min(w.pluralForm(p.english, args), len(p.forms)-1)], nil
}

func (w *World) pluralForm(english []phrase.Piece, args []any) int {
	switch n, found := phrase.Number(english, args); {
	case found && w.rules.Wording.Form != nil:
		return max(0, w.rules.Wording.Form(n))
	case !found || n == 1:
		return 0
	}
	return 1
}
