package parseable

import (
	"cmp"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

func alphabetic(_ *reader, items []Value) order { return byKey(items, Value.String, strings.Compare) }

// numerical goes by the number that an item starts with, or 0 if there is none.
func numerical(_ *reader, items []Value) order {
	return byKey(items, func(v Value) number {
		n, ok := v.number()
		if !ok {
			n, _ = leadingNumber(v.text)
		}
		return n
	}, number.compare)
}

func alphanum(r *reader, items []Value) order {
	asNumbers, asText := numerical(r, items), alphabetic(r, items)
	numeric := make([]bool, len(items))
	for i, item := range items {
		numeric[i] = isNumber(item)
	}
	return func(i, j int) int {
		if numeric[i] && numeric[j] {
			return asNumbers(i, j)
		}
		return asText(i, j)
	}
}

func byLength(r *reader, items []Value) order {
	length := byKey(items, func(v Value) int { return utf8.RuneCountInString(v.String()) }, cmp.Compare)
	if r.more() {
		return length // a method for ties follows
	}
	return inTurn([]order{length, alphabetic(r, items)})
}

func atRandom(r *reader, items []Value) order {
	draw := rand.Uint64
	if source := r.e.env.Rand; source != nil {
		draw = source.Uint64
	}
	return byKey(items, func(Value) uint64 { return draw() }, cmp.Compare)
}

func byFunction(r *reader, items []Value) order {
	var compare func(a, b Value) int
	r.next("the name of a comparison that the host has registered", func(v Value) bool {
		compare = r.e.dialect.comparisons[v.text]
		return v.kind == KindText && compare != nil
	})
	return func(i, j int) int { return compare(items[i], items[j]) }
}

func byVersion(r *reader, items []Value) order {
	versions := r.splitAll(items, literalSeparator("."))
	return func(i, j int) int { return slices.CompareFunc(versions[i], versions[j], compareLevels) }
}

// compareLevels orders one level of two versions: a < 2a < 2b < 2 < 10.
func compareLevels(a, b string) int {
	digitsA, digitsB := digitsLength(a), digitsLength(b)
	if digitsA == 0 || digitsB == 0 {
		return cmp.Or(cmp.Compare(digitsA, digitsB), strings.Compare(a, b))
	}
	numberA, numberB := strings.TrimLeft(a[:digitsA], "0"), strings.TrimLeft(b[:digitsB], "0")
	if result := cmp.Or(cmp.Compare(len(numberA), len(numberB)), strings.Compare(numberA, numberB)); result != 0 {
		return result
	}
	suffixA, suffixB := a[digitsA:], b[digitsB:]
	if suffixA == "" || suffixB == "" {
		return cmp.Compare(len(suffixB), len(suffixA))
	}
	return cmp.Or(strings.Compare(suffixA, suffixB), strings.Compare(a, b))
}

type maskedAddress struct {
	address netip.Addr // the zero Addr, which sorts first, for what is not an address
	mask    int        // -1 for none
}

func byAddress(_ *reader, items []Value) order {
	return byKey(items, func(v Value) maskedAddress {
		text, bits, _ := strings.Cut(v.String(), "/")
		address, _ := netip.ParseAddr(text)
		mask, err := strconv.Atoi(bits)
		if err != nil {
			mask = -1
		}
		return maskedAddress{address, mask}
	}, func(a, b maskedAddress) int {
		return cmp.Or(a.address.Compare(b.address), cmp.Compare(a.mask, b.mask))
	})
}
