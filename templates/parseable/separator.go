package parseable

import (
	"regexp"
	"regexp/syntax"
	"strings"
)

const (
	longestPattern = 256
	// What it takes to compile a pattern, for each byte of it and each instruction that results.
	stepsPerPatternByte, stepsPerInstruction, instructionSize = 50, 4, 256
	// With a flag such as (?i), the compiler folds the case of every character in a range.
	stepsPerFoldedRange = 100_000
	// A class such as \pL is a table of hundreds of ranges.
	stepsPerUnicodeClass = 5_000
)

// A separator splits text into fields, paying as it goes. It gives up when r fails.
type separator func(r *reader, text string) []string

func spaceSeparator(r *reader, text string) []string {
	fields := 0
	for range strings.FieldsSeq(text) {
		fields++
	}
	if !r.spendOnFields(fields) {
		return nil
	}
	return strings.Fields(text)
}

func literalSeparator(literal string) separator {
	return func(r *reader, text string) []string {
		if !r.spendOnFields(strings.Count(text, literal) + 1) {
			return nil
		}
		return strings.Split(text, literal)
	}
}

// patternSeparator pays for the worst case, in which finding each field reads all of the text. It
// asks for a few fields at first, so that long text with few of them stays cheap.
func patternSeparator(pattern *regexp.Regexp, instructions int) separator {
	return func(r *reader, text string) []string {
		perField := 1 + product(len(text), instructions)/8
		for most := 4; r.spendOnFields(most) && r.spend(product(most, perField), 0); most *= 4 {
			if fields := pattern.Split(text, most); len(fields) < most {
				return fields
			}
		}
		return nil
	}
}

func (r *reader) spendOnFields(count int) bool { return r.spend(count, product(count, elementSize)) }

// splitAll splits every item, and drops the empty fields at the end of each.
func (r *reader) splitAll(items []Value, split separator) [][]string {
	rows := make([][]string, len(items))
	for i := 0; i < len(items) && r.err == nil; i++ {
		row := split(r, items[i].String())
		for len(row) > 0 && row[len(row)-1] == "" {
			row = row[:len(row)-1]
		}
		rows[i] = row
	}
	return rows
}

// separator reads a regular expression, if one comes next.
func (r *reader) separator(usual separator) separator {
	if !r.more() || isList(r.rest[0]) {
		return usual
	}
	source := r.next("a separator pattern of at most 256 bytes", func(v Value) bool {
		return len(v.String()) <= longestPattern
	}).String()
	if source == regexp.QuoteMeta(source) {
		return literalSeparator(source)
	}
	return r.compileSeparator(source)
}

// compileSeparator returns nil if r fails.
func (r *reader) compileSeparator(source string) separator {
	steps := len(source)*stepsPerPatternByte + strings.Count(strings.ToLower(source), `\p`)*stepsPerUnicodeClass
	if strings.Contains(source, "(?") {
		steps += strings.Count(source, "-") * stepsPerFoldedRange
	}
	if !r.spend(steps, 0) {
		return nil
	}
	tree, err := syntax.Parse(source, syntax.Perl)
	if err == nil {
		instructions := instructionsIn(tree)
		if !r.spend(product(instructions, stepsPerInstruction), product(instructions, instructionSize)) {
			return nil
		}
		var pattern *regexp.Regexp
		if pattern, err = regexp.Compile(source); err == nil {
			return patternSeparator(pattern, instructions)
		}
	}
	r.err = r.e.reject("a regular expression as its separator", describe(Text(source))+" ("+printable(err.Error())+")")
	return nil
}

// instructionsIn estimates the length of a pattern's program, with its repeats written out.
func instructionsIn(tree *syntax.Regexp) int {
	count := 1
	if tree.Op == syntax.OpLiteral {
		count = len(tree.Rune)
	}
	for _, sub := range tree.Sub {
		count += instructionsIn(sub)
	}
	if tree.Op == syntax.OpRepeat {
		return product(count, max(1, tree.Min, tree.Max))
	}
	return count
}
