package python

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const maxBits = 1 << 16 // in a computed integer

var (
	errHugeInt   = fmt.Errorf("an integer would pass the limit of %d bits", maxBits)
	errHugeFloat = errors.New("the number is too large for a float")
	errZero      = errors.New("division by zero")
)

// number counts True as 1 and False as 0, and leaves other values alone.
func number(v Value) Value {
	switch v {
	case starlark.True:
		return starlark.MakeInt(1)
	case starlark.False:
		return starlark.MakeInt(0)
	}
	return v
}

func isNumber(v Value) bool {
	switch v.(type) {
	case starlark.Int, starlark.Float:
		return true
	}
	return false
}

func toFloat(v Value) (float64, error) {
	f, ok := starlark.AsFloat(number(v))
	if !ok {
		return 0, fmt.Errorf("expected a number, got %s", v.Type())
	}
	if _, whole := v.(starlark.Int); whole && math.IsInf(f, 0) {
		return 0, errHugeFloat
	}
	return f, nil
}

func (m *Machine) arithmetic(op syntax.Token, x, y Value) (Value, error) {
	if (op == syntax.SLASH || op == syntax.SLASHSLASH || op == syntax.PERCENT) && y.Truth() == starlark.False {
		return nil, errZero
	}
	a, wholeX := x.(starlark.Int)
	b, wholeY := y.(starlark.Int)
	switch whole := wholeX && wholeY; {
	case whole && op == syntax.SLASH && max(math.Abs(float64(a.Float())), math.Abs(float64(b.Float()))) >= 1<<53:
		return ratioToFloat(new(big.Rat).SetFrac(a.BigInt(), b.BigInt()))
	case whole && op == syntax.LTLT && b.Sign() >= 0:
		shift, _ := clamp(b, maxBits+1)
		return m.bounded(a.Lsh(uint(shift)), nil)
	case whole && op == syntax.GTGT && b.Sign() >= 0:
		shift, _ := clamp(b, maxBits+1)
		return m.bounded(a.Rsh(uint(shift)), nil)
	case !whole && (op == syntax.SLASHSLASH || op == syntax.PERCENT):
		return floorDivide(op, x, y)
	}
	return m.bounded(starlark.Binary(op, x, y))
}

// bounded refuses a huge integer and pays for a large one.
func (m *Machine) bounded(v Value, err error) (Value, error) {
	n, whole := v.(starlark.Int)
	if err != nil || !whole {
		return v, err
	}
	if _, small := n.Int64(); small {
		return v, nil
	}
	bits := n.BigInt().BitLen()
	if bits > maxBits {
		return nil, errHugeInt
	}
	return v, m.Spend(bits / 32)
}

func ratioToFloat(r *big.Rat) (Value, error) {
	f, _ := r.Float64()
	if math.IsInf(f, 0) {
		return nil, errHugeFloat
	}
	return starlark.Float(f), nil
}

// floorDivide derives the quotient from the exact remainder, so 1 // 0.1 is 9.
func floorDivide(op syntax.Token, x, y Value) (Value, error) {
	a, badX := toFloat(x)
	b, badY := toFloat(y)
	rest := math.Mod(a, b)
	quotient := math.Round((a - rest) / b)
	if rest != 0 && (rest < 0) != (b < 0) {
		rest, quotient = rest+b, quotient-1
	}
	if op == syntax.PERCENT {
		return starlark.Float(math.Copysign(rest, b)), errors.Join(badX, badY)
	}
	return starlark.Float(math.Copysign(quotient, a/b)), errors.Join(badX, badY)
}

func divmod(c invocation) (Value, error) {
	var x, y Value
	if err := c.unpack("x", &x, "y", &y); err != nil {
		return nil, err
	}
	quotient, err := c.binary(syntax.SLASHSLASH, x, y)
	if err != nil {
		return nil, err
	}
	rest, err := c.binary(syntax.PERCENT, x, y)
	return starlark.Tuple{quotient, rest}, err
}

func pow(c invocation) (Value, error) {
	var x, y, modulus Value
	if err := c.unpack("base", &x, "exp", &y, "mod??", &modulus); err != nil {
		return nil, err
	}
	base, wholeX := number(x).(starlark.Int)
	exp, wholeY := number(y).(starlark.Int)
	if modulus != nil {
		mod, whole := modulus.(starlark.Int)
		if !wholeX || !wholeY || !whole || mod.Sign() == 0 {
			return nil, errors.New("pow with a modulus takes three integers, the last not zero")
		}
		return c.modularPower(base.BigInt(), exp.BigInt(), mod)
	}
	if !wholeX || !wholeY || exp.Sign() < 0 {
		return c.floatPower(x, y)
	}
	if bits := base.BigInt().BitLen(); bits > 1 && float64(bits-1)*float64(exp.Float()) > maxBits {
		return nil, errHugeInt
	}
	return c.bounded(starlark.MakeBigInt(new(big.Int).Exp(base.BigInt(), exp.BigInt(), nil)), nil)
}

func (m *Machine) modularPower(base, exp *big.Int, mod starlark.Int) (Value, error) {
	modulus := new(big.Int).Abs(mod.BigInt())
	words := len(modulus.Bits())
	if err := m.Spend(exp.BitLen() * (1 + words*words/16)); err != nil {
		return nil, err
	}
	power := new(big.Int).Exp(base.Mod(base, modulus), exp, modulus)
	if power == nil {
		return nil, errors.New("pow: the base has no inverse for this modulus")
	}
	return starlark.MakeBigInt(power).Mod(mod), nil
}

func (m *Machine) floatPower(x, y Value) (Value, error) {
	base, badX := toFloat(x)
	exp, badY := toFloat(y)
	if err := errors.Join(badX, badY); err != nil {
		return nil, err
	}
	power := math.Pow(base, exp)
	switch {
	case !isFinite(base) || !isFinite(exp):
	case base == 0 && exp < 0:
		return nil, errZero
	case math.IsNaN(power):
		return nil, errors.New("pow: the result would be a complex number")
	case math.IsInf(power, 0):
		return nil, errHugeFloat
	case power != 0 && exp != 0.5:
		return starlark.Float(math.Copysign(precisePower(math.Abs(base), exp), power)), m.Spend(200)
	}
	return starlark.Float(power), nil
}

// precisePower gets the last digits right, which math.Pow does not: it makes
// pow(100, 2.5) 100000.00000000001. Each bit of the exponent's whole part stands
// for a repeated square of the base, and each bit of its fraction for a root.
func precisePower(base, exp float64) float64 {
	const bits = 128
	wide := func(f float64) *big.Float { return new(big.Float).SetPrec(bits).SetFloat64(f) }
	power, square, root := wide(1), wide(base), wide(base)
	whole, fraction := math.Modf(math.Abs(exp))
	for ; whole >= 1; whole = math.Floor(whole / 2) {
		if math.Mod(whole, 2) == 1 {
			power.Mul(power, square)
		}
		square.Mul(square, square)
	}
	for i := 0; fraction > 0 && i < bits; i++ {
		root.Sqrt(root)
		if whole, fraction = math.Modf(fraction * 2); whole == 1 {
			power.Mul(power, root)
		}
	}
	if exp < 0 {
		power.Quo(wide(1), power)
	}
	f, _ := power.Float64()
	return f
}

func isFinite(f float64) bool { return !math.IsInf(f, 0) && !math.IsNaN(f) }

func round(c invocation) (Value, error) {
	var x, digits Value
	if err := c.unpack("number", &x, "ndigits??", &digits); err != nil {
		return nil, err
	}
	places := 0
	if digits != nil {
		var err error
		if places, err = clamp(digits, maxDigits+1); err != nil {
			return nil, err
		}
	}
	if err := c.Spend(max(places, -places)); err != nil {
		return nil, err
	}
	switch x := number(x).(type) {
	case starlark.Int:
		return starlark.MakeBigInt(roundRatio(new(big.Rat).SetInt(x.BigInt()), places).Num()), nil
	case starlark.Float:
		f := float64(x)
		if digits == nil {
			return starlark.NumberToInt(starlark.Float(math.RoundToEven(f)))
		}
		if isFinite(f) {
			rounded, _ := roundRatio(new(big.Rat).SetFloat64(f), places).Float64()
			f = math.Copysign(rounded, f)
		}
		return starlark.Float(f), nil
	}
	return nil, fmt.Errorf("round: expected a number, got %s", x.Type())
}

// roundRatio rounds exactly to decimal places, with ties going to the even digit.
func roundRatio(r *big.Rat, places int) *big.Rat {
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(places, -places))), nil))
	if places < 0 {
		scale.Inv(scale)
	}
	r.Mul(r, scale)
	floor, rest := new(big.Int).DivMod(r.Num(), r.Denom(), new(big.Int))
	if side := rest.Lsh(rest, 1).Cmp(r.Denom()); side > 0 || side == 0 && floor.Bit(0) == 1 {
		floor.Add(floor, big.NewInt(1))
	}
	return r.Quo(r.SetInt(floor), scale)
}
