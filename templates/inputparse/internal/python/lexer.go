package python

import (
	"fmt"
	"strings"
	"unicode"
)

// Starlark has no $ or % in names, so two rare letters stand in for them. One
// letter for one sign keeps the columns in error messages right.
const (
	normalMark   = "ǂ"
	iterableMark = "ǁ"
)

// SyntaxError is a fault in an expression. Line and Column count from 1 within it.
type SyntaxError struct {
	Line, Column int
	Cause        string
	Unfinished   bool // a bracket is still open, so another line may complete it
}

func (e *SyntaxError) Error() string { return e.Cause }

type bracket struct {
	at           int
	call         bool // follows an operand: a call or a subscript
	colon, items bool
}

// lexer marks the variables in an expression, and explains the Python syntax that
// Starlark lacks before Starlark can complain about it in its own terms.
type lexer struct {
	src          []rune
	at           int
	out          strings.Builder
	open         []bracket
	afterOperand bool
	afterString  bool
	inParameters bool // between lambda and its colon
}

var keywords = map[string]bool{
	"and": true, "or": true, "not": true, "in": true, "if": true, "else": true, "for": true, "lambda": true,
}

func toStarlark(src string) (string, error) {
	l := &lexer{src: []rune(src)}
	for l.at < len(l.src) {
		if err := l.token(); err != nil {
			return "", err
		}
	}
	if top := l.top(); top != nil {
		err := l.errorAt(top.at, "this %c is never closed", l.src[top.at])
		err.Unfinished = true
		return "", err
	}
	return l.out.String(), nil
}

func (l *lexer) token() *SyntaxError {
	r := l.src[l.at]
	switch {
	case unicode.IsSpace(r):
		l.copy(1)
		return nil
	case r == '#':
		l.at += l.run(0, func(r rune) bool { return r != '\n' })
		return nil
	case strings.ContainsRune(")]}", r):
		return l.closing()
	}
	if top := l.top(); top != nil {
		top.items = true
	}
	if r == '\'' || r == '"' {
		return l.literal()
	}
	l.afterString = false
	switch {
	case r == '$', r == '%' && !l.afterOperand:
		return l.variable()
	case isWordRune(r):
		return l.word()
	}
	return l.punctuation()
}

func (l *lexer) variable() *SyntaxError {
	size := l.run(1, isWordRune)
	if !IsName(string(l.src[l.at+1 : l.at+1+size])) {
		return l.errorAt(l.at, "expected a variable's name, made of letters only, after %c", l.src[l.at])
	}
	if l.at > 0 && isWordRune(l.src[l.at-1]) {
		l.out.WriteByte(' ')
	}
	if l.src[l.at] == '$' {
		l.out.WriteString(normalMark)
	} else {
		l.out.WriteString(iterableMark)
	}
	l.at++
	l.copy(size)
	l.afterOperand = true
	return nil
}

func (l *lexer) word() *SyntaxError {
	size := l.run(0, isWordRune)
	word := string(l.src[l.at : l.at+size])
	quoted := l.peek(size) == '\'' || l.peek(size) == '"'
	top := l.top()
	switch lower := strings.ToLower(word); {
	case word == "is":
		return l.lacks("the operator is", "== or !=, as in x == None")
	case quoted && (lower == "f" || lower == "rf" || lower == "fr"):
		return l.lacks("an f-string", "'{}'.format(x) or '%s' % x")
	case word == "for" && (top == nil || l.src[top.at] == '('):
		return l.lacks("a generator expression", "a list comprehension in square brackets, as in sum([x for x in xs])")
	case word == "lambda":
		l.inParameters = true
	case unicode.IsDigit(l.src[l.at]):
		word = strings.ReplaceAll(word, "_", "")
	}
	l.out.WriteString(word)
	l.at += size
	l.afterOperand = !keywords[word]
	return nil
}

func (l *lexer) literal() *SyntaxError {
	if l.afterString {
		return l.lacks("joining strings by putting them side by side", "'a' + 'b'")
	}
	quote, width := l.src[l.at], 1
	triple := func(at int) bool { return l.peek(at+1) == quote && l.peek(at+2) == quote }
	if triple(0) {
		width = 3
	}
	for size := width; l.at+size < len(l.src); size++ {
		if r := l.peek(size); r == '\\' {
			size++
		} else if r == quote && (width == 1 || triple(size)) {
			l.copy(size + width)
			l.afterOperand, l.afterString = true, true
			return nil
		}
	}
	return l.errorAt(l.at, "this string is never closed")
}

func (l *lexer) punctuation() *SyntaxError {
	r, top := l.src[l.at], l.top()
	switch {
	case r == '*' && l.peek(1) == '*' && l.afterOperand:
		return l.lacks("the operator **", "pow(x, y)")
	case r == '*' && !l.afterOperand && (top == nil || !top.call) && !l.inParameters:
		return l.lacks("unpacking outside a call", "list(a) + list(b) for lists, or a | b for dicts")
	case r == ':' && l.peek(1) == '=':
		return l.lacks("the operator :=", "(lambda x: ...)(value)")
	case r == ':' && l.inParameters:
		l.inParameters = false
	case r == ':' && top != nil:
		top.colon = true
	case strings.ContainsRune("([{", r):
		l.open = append(l.open, bracket{at: l.at, call: l.afterOperand})
	}
	// The point of a number such as 2. ends an operand.
	l.afterOperand = r == '.' && l.afterOperand
	l.copy(1)
	return nil
}

func (l *lexer) closing() *SyntaxError {
	top := l.top()
	if top == nil {
		return l.errorAt(l.at, "this %c closes nothing", l.src[l.at])
	}
	switch string(l.src[top.at]) + string(l.src[l.at]) {
	case "()", "[]":
	case "{}":
		if top.items && !top.colon {
			l.at = top.at
			return l.lacks("a set in braces", "set([1, 2]) or set([x for x in xs])")
		}
	default:
		return l.errorAt(top.at, "this %c is never closed: a %c comes first", l.src[top.at], l.src[l.at])
	}
	l.open = l.open[:len(l.open)-1]
	l.afterOperand, l.afterString = true, false
	l.copy(1)
	return nil
}

func (l *lexer) top() *bracket {
	if len(l.open) == 0 {
		return nil
	}
	return &l.open[len(l.open)-1]
}

func (l *lexer) peek(ahead int) rune {
	if l.at+ahead >= len(l.src) {
		return 0
	}
	return l.src[l.at+ahead]
}

// run counts the characters that fit, starting skip characters ahead.
func (l *lexer) run(skip int, fits func(rune) bool) int {
	size := 0
	for l.at+skip+size < len(l.src) && fits(l.peek(skip+size)) {
		size++
	}
	return size
}

func (l *lexer) copy(size int) {
	l.out.WriteString(string(l.src[l.at : l.at+size]))
	l.at += size
}

func (l *lexer) lacks(what, instead string) *SyntaxError {
	return l.errorAt(l.at, "%s is not supported; write %s", what, instead)
}

func (l *lexer) errorAt(at int, format string, args ...any) *SyntaxError {
	err := &SyntaxError{Line: 1, Column: 1, Cause: fmt.Sprintf(format, args...)}
	for _, r := range l.src[:at] {
		err.Column++
		if r == '\n' {
			err.Line, err.Column = err.Line+1, 1
		}
	}
	return err
}

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// IsName reports whether a variable may have this name: ASCII letters only.
func IsName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) })
}
