package dispatch

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// syntax is one compiled template of a verb.
type syntax struct {
	verb        *Verb
	info        *Info
	template    *match.Template
	parts       []match.Part
	literals    int             // how many of the parts are words
	fieldOf     []int           // for each argument, the match field that holds it
	separator   []match.Word    // the first words after a wildcard, such as the "from" of "take * from *"
	usage       string          // without a chat game's prefix
	yielded     map[string]bool // the first words that it has given up
	translation *syntax         // takes its place in help and hints
	bindings    []binding       // by the parser's depth
	slots       []SyntaxArg     // once it has been described

	reserved, quits                                 bool
	takesText, takesSecret, takesThis, namesObjects bool
	byName                                          bool // the line is just the name of the verb's object
	fitsOneWay                                      bool // its only wildcard, if any, is its end
}

func (f *syntax) beginsWithWord() bool { return f.parts[0].Kind == match.Words }

const maxArgs = 6

// compileVerb checks a verb, and returns a syntax for each of its templates and their translations.
func compileVerb(v *Verb, w *world.Wording) ([]*syntax, error) {
	info := &Info{Name: v.name(), Help: w.Text(v.help), Group: w.Text(v.group), Role: v.role, Tags: v.tags}
	var syntaxes []*syntax
	for _, english := range v.templates {
		from := len(syntaxes)
		var sources []string
		if !v.scripted { // whose template is its builder's own
			sources = translations(w, templateKey+english)
		}
		for _, source := range append(sources, english) {
			if source != english {
				source = withoutAccents(source)
			}
			f, err := compileSyntax(v, source)
			if err != nil {
				return nil, fmt.Errorf("verb %q: %w", source, err)
			}
			f.info, f.usage, f.quits = info, f.spell(w), v.quits || info.Name == releasedQuit
			for _, word := range f.firstWords() {
				if !slices.Contains(info.Words, word) {
					info.Words = append(info.Words, word)
				}
			}
			syntaxes = append(syntaxes, f)
		}
		if own, original := syntaxes[from:len(syntaxes)-1], syntaxes[len(syntaxes)-1]; len(own) > 0 && own[0].beginsWithWord() && original.beginsWithWord() {
			original.translation = own[0]
			for _, f := range own {
				f.reserved = original.reserved
			}
		}
	}
	return syntaxes, nil
}

func compileSyntax(v *Verb, source string) (*syntax, error) {
	template, err := match.Compile(source)
	if err != nil {
		return nil, err
	}
	f := &syntax{verb: v, template: template, parts: template.Parts()}
	f.reserved = slices.ContainsFunc(f.parts[0].Words, func(w match.Word) bool { return v.reserved || isReserved(w.Text) })
	for _, a := range v.args {
		f.takesText, f.takesSecret, f.takesThis = f.takesText || a.verbatim, f.takesSecret || a.secret, f.takesThis || a.this
		f.namesObjects = f.namesObjects || a.this || a.scope != nil
	}
	f.byName = f.takesThis && len(f.parts) == 1 && len(v.args) == 1
	switch {
	case f.takesThis && !v.attached() && !v.scripted:
		return nil, errors.New("its argument is This, so it needs On or OnEvery")
	case strings.TrimSpace(v.help) == "":
		return nil, errors.New("it has no help: add .Help(\"...\")")
	case f.reserved && v.attached():
		return nil, errors.New("its name is reserved, so it cannot be attached to an object")
	case slices.ContainsFunc(v.args, func(a argSpec) bool { return a.noParse }):
		return nil, errors.New("one of its arguments has no Parse function")
	}
	err = f.placeArgs()
	f.fitsOneWay = f.literals == len(f.parts) || f.literals == len(f.parts)-1 && f.parts[f.literals].Kind == match.Wildcard
	return f, err
}

// placeArgs gives each argument its field.
func (f *syntax) placeArgs() error {
	var wild []int
	field := 0
	for _, part := range f.parts {
		if part.Kind == match.Words {
			if f.separator == nil && len(wild) > 0 {
				f.separator = part.Words
			}
			f.literals++
			field++
			continue
		}
		for range fieldCount(part) {
			wild = append(wild, field)
			field++
		}
	}
	used := 0
	for i, a := range f.verb.args {
		if used < len(wild) {
			f.fieldOf = append(f.fieldOf, wild[used])
		}
		if !a.leading {
			used++
		} else if i == len(f.verb.args)-1 {
			return errors.New("its last argument is Leading, but no argument follows")
		}
	}
	if used != len(wild) || len(f.verb.args) > maxArgs {
		return fmt.Errorf("it has %d wildcard fields, but its handler's arguments take %d", len(wild), used)
	}
	return nil
}

func fieldCount(part match.Part) int {
	if part.Kind == match.Coupled {
		return 2
	}
	return 1
}

// firstWords lists every spelling of the first word, longest first.
func (f *syntax) firstWords() []string {
	var words []string
	for _, w := range f.parts[0].Words {
		words = append(words, spellings(w)...)
	}
	return slices.DeleteFunc(words, func(word string) bool { return f.yielded[word] })
}

// cost is the steps that matching a line may take.
func (f *syntax) cost(line string) int { return 4 + (len(f.parts)-1)*len(line)/8 }

// lowerCase is the bit that makes an ASCII letter lower case.
const lowerCase = 'a' - 'A'

// mayFit returns false only if no word of the line begins as the syntax's separator does.
func (f *syntax) mayFit(line string) bool {
	inWord := false
	for i := 0; i < len(line) && f.separator != nil; i++ {
		c := line[i] | lowerCase
		if c >= utf8.RuneSelf || !inWord && slices.ContainsFunc(f.separator, func(w match.Word) bool { return w.Text[0]|lowerCase == c }) {
			return true
		}
		inWord = c-'a' < 26
	}
	return f.separator == nil
}

func spellings(w match.Word) []string {
	all := []string{w.Text}
	for end := range w.Text {
		if end >= w.Min {
			all = slices.Insert(all, 1, w.Text[:end])
		}
	}
	return all
}

// spell returns the usage line.
func (f *syntax) spell(w *world.Wording) string {
	var words []string
	field := 0
	for _, part := range f.parts {
		switch part.Kind {
		case match.Words:
			words = append(words, part.Words[0].Text)
		case match.Wildcard:
			words = append(words, f.argNames(w, field)...)
		case match.Coupled:
			words = slices.Concat(words, f.argNames(w, field), []string{"="}, f.argNames(w, field+1))
		}
		field += fieldCount(part)
	}
	return strings.Join(words, " ")
}

func (f *syntax) argNames(w *world.Wording, field int) []string {
	var names []string
	for i, a := range f.verb.args {
		words := strings.Split(a.name, "|")
		for i := range words {
			words[i] = w.Text(words[i])
		}
		if name := strings.ToUpper(strings.Join(words, "|")); f.fieldOf[i] == field && a.optional {
			names = append(names, "["+name+"]")
		} else if f.fieldOf[i] == field {
			names = append(names, name)
		}
	}
	return names
}

// abbreviations counts the literal words of a match that were not typed in full.
func (f *syntax) abbreviations(fields []match.Field) int {
	count, field := 0, 0
	for _, part := range f.parts {
		if part.Kind == match.Words && !isWhole(part, fields[field].Text) {
			count++
		}
		field += fieldCount(part)
	}
	return count
}

func isWhole(part match.Part, typed string) bool {
	return slices.ContainsFunc(part.Words, func(w match.Word) bool { return strings.EqualFold(w.Text, typed) })
}

// clash returns a line that fits both syntaxes with nothing to choose between them.
func (f *syntax) clash(g *syntax) (line string, clashes bool) {
	sameKind := (f.verb.onKind == nil) == (g.verb.onKind == nil) && (f.verb.onKind == nil || *f.verb.onKind == *g.verb.onKind)
	if f.verb == g.verb || !f.beginsWithWord() && (f.verb.yields || g.verb.yields) || f.verb.onKey != g.verb.onKey || !sameKind || len(f.parts) != len(g.parts) {
		return "", false
	}
	var words []string
	for i, a := range f.parts {
		word, ok := common(a, g.parts[i])
		if !ok {
			return "", false
		}
		words = append(words, word)
	}
	return strings.Join(words, " "), true
}

// common returns something that two parts both accept, and equally well.
func common(a, b match.Part) (string, bool) {
	switch {
	case a.Kind != b.Kind:
		return "", false
	case a.Kind == match.Wildcard:
		return "...", true
	case a.Kind == match.Coupled:
		return "...=...", true
	}
	for _, w := range a.Words {
		for _, typed := range spellings(w) {
			if accepts(b, typed) && isWhole(a, typed) == isWhole(b, typed) {
				return typed, true
			}
		}
	}
	return "", false
}

// accepts reports whether a part of kind Words takes a folded word.
func accepts(part match.Part, typed string) bool {
	return slices.ContainsFunc(part.Words, func(w match.Word) bool {
		return len(typed) >= w.Min && strings.HasPrefix(w.Text, typed)
	})
}
