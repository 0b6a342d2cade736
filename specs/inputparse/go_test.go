package inputparse_test

import (
	"errors"
	"fmt"
	"image"
	"math"
	"math/big"
	"strconv"
	"strings"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/inputparse"
)

var _ = Describe("From Go", func() {
	host := inputparse.Options{Globals: map[string]any{
		"yesno": strconv.ParseBool, "hypot": math.Hypot, "join": strings.Join, "sprint": fmt.Sprint,
		"point": image.Pt, "repeat": strings.Repeat, "ways": []string{"north", "south"},
	}}

	It("a result is made of plain values, with integers exact", func() {
		huge, _ := new(big.Int).SetString("123456789012345678901234567891", 10)
		Expect(parse("<int a>\n>>> {'k': (1, 2.0, 'c', True, None, $a + 1)}", "123456789012345678901234567890")).
			To(Equal(map[string]any{"k": []any{1, 2.0, "c", true, nil, huge}}))
	})

	It("functions serve as types and in expressions, beside constants", func() {
		Expect(parseWith(host, "<yesno lit> <int x>\n>>> [$lit, hypot($x, 4), join(ways, '/'), sprint(1, 2), point($x, 1), point($x, 1).X]", "true 3")).
			To(Equal([]any{true, 5.0, "north/south", "1 2", image.Pt(3, 1), 3}))
	})

	It("a function's error is the cause of the refusal", func() {
		_, err := parseWith(host, "<yesno lit>\n>>> $lit", "perhaps")
		Expect(err).To(MatchError(strconv.ErrSyntax))
		fault, _ := errors.AsType[*inputparse.Error](err)
		Expect(fault).To(And(HaveField("InputLine", 1), HaveField("FormatLine", 1), HaveField("Expected", "<yesno lit>")))
	})

	DescribeTable("a misused global is an error",
		func(expression, want string) { Expect(parseWith(host, ">>> "+expression, "")).Error().To(saying(want)) },
		Entry(nil, "hypot(1)", "hypot is a func(float64, float64) float64"),
		Entry(nil, "repeat('a', 1.5)", "argument 2 is 1.5, which does not fit int"),
		Entry(nil, "repeat('a', None)", "does not fit int"),
		Entry(nil, "repeat('a', -1)", "repeat panicked"),
		Entry(nil, "ways.append('up')", "frozen"),
	)

	It("a function that returns nothing is refused by Compile", func() {
		Expect(inputparse.Compile(">>> 1", inputparse.Options{Globals: map[string]any{"f": func() {}}})).
			Error().To(saying("the global f: a function must return a value"))
	})

	It("Fill fills a struct, and drops nothing", func() {
		type poll struct {
			Title string `json:"question"`
			Votes []int8
		}
		var got poll
		Expect(inputparse.Fill(map[string]any{"question": "Tea?", "votes": []any{1, 2}}, &got)).To(Succeed())
		Expect(got).To(Equal(poll{"Tea?", []int8{1, 2}}))
		Expect(inputparse.Fill(map[string]any{"vote": 1}, &got)).To(saying(`unknown field "vote"`))
		Expect(inputparse.Fill(map[string]any{"votes": []any{300}}, &got)).To(saying("300"))
	})

	It("one format serves many goroutines", func() {
		format := compile("<int n>\n$n{\n>>> [w.upper() for w in ways][$n % 2]\n}\n>>> ''.join(%n)", host)
		var group sync.WaitGroup
		for n := range 16 {
			group.Go(func() {
				defer GinkgoRecover()
				Expect(format.Parse(strings.NewReader(strconv.Itoa(n)))).To(Equal(strings.Repeat([]string{"NORTH", "SOUTH"}[n%2], n)))
			})
		}
		group.Wait()
	})
})
