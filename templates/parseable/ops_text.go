package parseable

import (
	"strings"
	"unicode/utf8"
)

const joinKeyword = "delim"

var namedJoiners = map[string]string{"_null_": "", "_space_": " ", "_nl_": "\n", "_tab_": "\t"}

func textOps() map[string]opFunc {
	return map[string]opFunc{
		"join":    join,
		"append":  attach(func(text, extra string) string { return text + extra }),
		"prepend": attach(func(text, extra string) string { return extra + text }),
		"pad":     pad(func(*reader) string { return " " }),
		"padchar": pad(func(r *reader) string { return r.next("a single character", isCharacter).String() }),
	}
}

func isCharacter(v Value) bool { return isScalar(v) && utf8.RuneCountInString(v.String()) == 1 }

func join(e *evaluator, args []Value) error {
	r := e.read(args)
	joiner := " "
	if r.more() && args[0].isWord(joinKeyword) && (e.call.wordFirst || !e.dialect.writtenOnly) {
		r.value()
		given := r.scalar()
		joiner = given.String()
		if named, ok := namedJoiners[joiner]; ok && given.kind == KindText {
			joiner = named
		}
	}
	items, err := r.scalars()
	if err != nil {
		return err
	}
	parts := texts(items)
	size := product(max(0, len(parts)-1), len(joiner))
	for _, part := range parts {
		size += len(part)
	}
	if err := e.env.Budget.afford(0, size); err != nil {
		return err
	}
	return e.emit(Text(strings.Join(parts, joiner)))
}

func attach(combine func(text, extra string) string) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		extra := r.scalar().String()
		return rewriteEach(&r, len(extra), func(text string) string { return combine(text, extra) })
	}
}

func pad(readCharacter func(*reader) string) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		signed, character := r.integer(), readCharacter(&r)
		width := max(signed, -signed)
		return rewriteEach(&r, product(width, len(character)), func(text string) string {
			padding := strings.Repeat(character, max(0, width-utf8.RuneCountInString(text)))
			if signed < 0 {
				return padding + text
			}
			return text + padding
		})
	}
}

// rewriteEach emits the remaining arguments, each made at most growth bytes longer by rewrite.
func rewriteEach(r *reader, growth int, rewrite func(string) string) error {
	items, err := r.scalars()
	if err != nil {
		return err
	}
	if err := r.e.env.Budget.afford(0, product(len(items), growth)); err != nil {
		return err
	}
	for _, item := range items {
		if err := r.e.emit(Text(rewrite(item.String()))); err != nil {
			return err
		}
	}
	return nil
}
