package parseable

import (
	"cmp"
	"slices"
)

// findFieldMethod finds the sort methods that split each item into fields.
func findFieldMethod(name string) sortMethod {
	switch name {
	case "split":
		return bySplit
	case "domain":
		return byHierarchy(".", true, "alphabetic")
	case "numdomain":
		return byHierarchy(".", true, "alphanum")
	case "path":
		return byHierarchy("/", false, "alphabetic")
	case "numpath":
		return byHierarchy("/", false, "alphanum")
	case "line":
		return byLine("alphabetic")
	case "numline":
		return byLine("alphanum")
	case "partial":
		return byPartial
	}
	return nil
}

func bySplit(r *reader, items []Value) order {
	fromRight := r.more() && r.rest[0].isWord("rms")
	if fromRight || (r.more() && r.rest[0].isWord("lms")) {
		r.value()
	}
	return r.byAllFields(r.splitAll(items, r.separator(spaceSeparator)), fromRight, "alphabetic")
}

func byHierarchy(separator string, fromRight bool, method string) sortMethod {
	return func(r *reader, items []Value) order {
		return r.byAllFields(r.splitAll(items, r.separator(literalSeparator(separator))), fromRight, method)
	}
}

// byAllFields compares rows field by field. A row that runs out comes first.
func (r *reader) byAllFields(rows [][]string, fromRight bool, method string) order {
	var fields []Value
	starts := make([]int, len(rows))
	for i, row := range rows {
		if fromRight {
			slices.Reverse(row)
		}
		starts[i] = len(fields)
		for _, field := range row {
			fields = append(fields, Text(field))
		}
	}
	compare := r.fieldOrder(fields, method)
	return func(i, j int) int {
		for n := range min(len(rows[i]), len(rows[j])) {
			if result := compare(starts[i]+n, starts[j]+n); result != 0 {
				return result
			}
		}
		return cmp.Compare(len(rows[i]), len(rows[j]))
	}
}

// fieldOrder orders fields by the method that comes next, as a list or as words, or else by the
// usual one.
func (r *reader) fieldOrder(fields []Value, usual string) order {
	switch {
	case !r.more():
		plain := reader{e: r.e, err: r.err}
		compare := plain.order(usual, fields)
		r.err = plain.err
		return compare
	case isList(r.rest[0]):
		return r.listedOrder(fields)
	}
	return r.order(r.sortMethodName(), fields)
}

func byLine(method string) sortMethod {
	return func(r *reader, items []Value) order {
		index := r.integer()
		return r.fieldOrder(fieldAt(r.splitAll(items, r.separator(spaceSeparator)), index), method)
	}
}

func byPartial(r *reader, items []Value) order {
	rows := r.splitAll(items, r.separator(spaceSeparator))
	var orders []order
	for len(orders) == 0 || r.more() {
		rule := r.inside("a list of a field number and a method, such as (list 1 numerical)")
		orders = append(orders, rule.fieldOrder(fieldAt(rows, rule.integer()), "alphabetic"))
		r.err = rule.end()
	}
	return inTurn(orders)
}

// fieldAt takes one field of every row, or undefined where the row is too short.
func fieldAt(rows [][]string, index int) []Value {
	fields := make([]Value, len(rows))
	for i, row := range rows {
		if place, ok := placeOf(index, len(row)); ok {
			fields[i] = Text(row[place])
		}
	}
	return fields
}
