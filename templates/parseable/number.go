package parseable

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// numberForm says how a Value's bits hold a number that has not been rounded to text.
type numberForm uint8

const (
	notComputed numberForm = iota
	wholeForm
	floatForm
)

// number is exact while it fits an int64, and floating point beyond that.
type number struct {
	float float64
	whole int64
	exact bool
}

func exactly(n int64) number { return number{float: float64(n), whole: n, exact: true} }

func roughly(f float64) number {
	if f == math.Trunc(f) && math.Abs(f) <= 1<<53 {
		return exactly(int64(f)) // which also turns -0 into 0
	}
	return number{float: f}
}

// Int returns n as a Value.
func Int(n int) Value { return exactly(int64(n)).value() }

// Number returns f as a Value, which keeps its full precision for arithmetic. An infinity or a NaN
// gives undefined.
func Number(f float64) Value { return roughly(f).value() }

// Number returns the number that v reads as, if it is one.
func (v Value) Number() (float64, bool) {
	n, ok := v.number()
	return n.float, ok
}

// Int returns the integer that v reads as, if it is one and fits an int.
func (v Value) Int() (int, bool) {
	if v.kind != KindText {
		return 0, false
	}
	n, err := strconv.Atoi(v.String())
	if err != nil {
		return 0, false
	}
	return n, true
}

// clampedInt is Int for counts and places, where an integer too large to hold is simply vast.
func (v Value) clampedInt() (int, bool) {
	if v.kind != KindText {
		return 0, false
	}
	text := v.String()
	digits := text[signLength(text):]
	if digits == "" || digitsLength(digits) < len(digits) {
		return 0, false
	}
	n, _ := strconv.Atoi(text) // out of range, it gives the nearest int
	return max(-vast, min(n, vast)), true
}

func (n number) value() Value {
	switch {
	case n.exact:
		return Value{kind: KindText, form: wholeForm, bits: uint64(n.whole)}
	case math.IsInf(n.float, 0) || math.IsNaN(n.float):
		return Value{}
	}
	return Value{kind: KindText, form: floatForm, bits: math.Float64bits(n.float)}
}

func (v Value) computed() number {
	if v.form == wholeForm {
		return exactly(int64(v.bits))
	}
	return number{float: math.Float64frombits(v.bits)}
}

func (v Value) number() (number, bool) {
	if v.form != notComputed {
		return v.computed(), true
	}
	if v.kind != KindText {
		return number{}, false
	}
	n, length := leadingNumber(v.text)
	return n, length > 0 && length == len(v.text)
}

// leadingNumber reads the decimal number that text starts with, and says how many bytes it took.
// strconv alone would also take "inf", "nan" and hexadecimal.
func leadingNumber(text string) (n number, length int) {
	end := signLength(text)
	digits := digitsLength(text[end:])
	end += digits
	if digits > 0 && (end == len(text) || !strings.ContainsRune(".eE", rune(text[end]))) {
		if whole, err := strconv.ParseInt(text[:end], 10, 64); err == nil {
			return exactly(whole), end
		}
	}
	if strings.HasPrefix(text[end:], ".") {
		fraction := digitsLength(text[end+1:])
		digits, end = digits+fraction, end+1+fraction
	}
	if digits == 0 {
		return exactly(0), 0
	}
	end += exponentLength(text[end:])
	f, err := strconv.ParseFloat(text[:end], 64)
	if err != nil {
		return exactly(0), 0
	}
	return roughly(f), end
}

func signLength(text string) int {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return 1
	}
	return 0
}

func digitsLength(text string) int {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return n
}

func exponentLength(text string) int {
	if text == "" || (text[0] != 'e' && text[0] != 'E') {
		return 0
	}
	start := 1 + signLength(text[1:])
	if digits := digitsLength(text[start:]); digits > 0 {
		return start + digits
	}
	return 0
}

func (n number) String() string {
	switch {
	case n.exact:
		return strconv.FormatInt(n.whole, 10)
	case n.float == math.Trunc(n.float):
		return strconv.FormatFloat(n.float, 'f', -1, 64)
	}
	return strconv.FormatFloat(n.float, 'g', 15, 64)
}

// wholeDigits is about the length of n before its point, which prints in full and can pass 300.
func (n number) wholeDigits() int {
	_, bits := math.Frexp(n.float)
	return max(0, bits/3)
}

func (n number) compare(m number) int {
	if n.exact && m.exact {
		return cmp.Compare(n.whole, m.whole)
	}
	return cmp.Compare(n.float, m.float)
}

func (n number) plus(m number) number {
	if sum := n.whole + m.whole; n.exact && m.exact && (sum > n.whole) == (m.whole > 0) {
		return exactly(sum)
	}
	return roughly(n.float + m.float)
}

func (n number) minus(m number) number {
	if rest := n.whole - m.whole; n.exact && m.exact && (rest < n.whole) == (m.whole > 0) {
		return exactly(rest)
	}
	return roughly(n.float - m.float)
}

func (n number) times(m number) number {
	rough := n.float * m.float
	// A product that overflowed is at least 2^64 away from the true one.
	if p := n.whole * m.whole; n.exact && m.exact && math.Abs(float64(p)-rough) < 1<<62 {
		return exactly(p)
	}
	return roughly(rough)
}

// over divides n by m, which is not zero.
func (n number) over(m number) number {
	if n.exact && m.exact && n.whole != math.MinInt64 && n.whole%m.whole == 0 {
		return exactly(n.whole / m.whole)
	}
	return roughly(n.float / m.float)
}
