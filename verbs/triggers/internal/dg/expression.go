package dg

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// operators each have a rank of their own, the loosest first.
var operators = []string{"||", "&&", "==", "!=", "<=", ">=", "<", ">", "/=", "-", "+", "/", "*", "!"}

// Evaluate works out an expression. It is cut at the first of its loosest operators, so
// that 10 - 3 - 2 is 9, and both sides always run. Variables are put in afterwards.
func Evaluate(text string, env Env) string {
	if text = strings.TrimSpace(text); !env.Spend(len(text)) {
		return ""
	}
	if operator, at := loosest(text); operator != "" {
		left := Evaluate(text[:at], env)
		return apply(operator, left, Evaluate(text[at+len(operator):], env))
	}
	if strings.HasPrefix(text, "(") {
		return Evaluate(text[1:closing(text)], env)
	}
	return Substitute(text, env)
}

func loosest(text string) (operator string, at int) {
	looser := operators
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '(', '"':
			i += closing(text[i:])
		case '|', '&', '=', '!', '<', '>', '/', '-', '+', '*':
			if rank := slices.IndexFunc(looser, func(o string) bool { return strings.HasPrefix(text[i:], o) }); rank >= 0 {
				operator, at, looser = looser[rank], i, looser[:rank]
			}
		}
	}
	return operator, at
}

func apply(operator, left, right string) string {
	left, right = strings.TrimSpace(left), strings.TrimSpace(right)
	a, b := int64(Number(left)), int64(Number(right))
	number := func(n int64) string { return strconv.Itoa(int(int32(n))) } //nolint:gosec // it is meant to wrap round
	order, numeric := compare(left, right)
	switch operator {
	case "||":
		return Bool(IsTrue(left) || IsTrue(right))
	case "&&":
		return Bool(IsTrue(left) && IsTrue(right))
	case "==":
		return Bool(order == 0)
	case "!=":
		return Bool(order != 0)
	case "<":
		return Bool(order < 0)
	case ">":
		return Bool(order > 0)
	case "<=":
		return Bool(order <= 0)
	case ">=": // on text it is the same as <=
		return Bool(numeric && order >= 0 || !numeric && order <= 0)
	case "/=":
		return Bool(Contains(left, right))
	case "-":
		return number(a - b)
	case "+":
		return number(a + b)
	case "*":
		return number(a * b)
	case "/":
		if b == 0 {
			return "0"
		}
		return number(a / b)
	}
	return Bool(right == "" || IsNumber(right) && b == 0)
}

// compare goes by number if both are numbers, and otherwise by text in any case.
func compare(a, b string) (order int, numeric bool) {
	if IsNumber(a) && IsNumber(b) {
		return cmp.Compare(Number(a), Number(b)), true
	}
	return strings.Compare(Fold(strings.TrimSpace(a)), Fold(strings.TrimSpace(b))), false
}
