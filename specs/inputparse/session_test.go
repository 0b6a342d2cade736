package inputparse_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/inputparse"
)

var _ = Describe("A session", func() {
	It("says what it wants before each line, and when it is done", func() {
		session := start(words, defaults)
		Expect(session.Prompt()).To(Equal(inputparse.Prompt{Fields: []inputparse.Field{{Type: "int", Name: "n"}}}))
		Expect(session.Feed("2")).To(Succeed())
		Expect(session.Feed("tea")).To(Succeed())
		Expect(session.Prompt()).To(Equal(inputparse.Prompt{Fields: []inputparse.Field{{Type: "str", Name: "word"}}, Round: 2, Rounds: 2}))
		Expect(session.Done()).To(BeFalse())
		Expect(session.Feed("a\nb")).To(saying("more than one line"))
		Expect(session.Feed("\xff")).To(saying("not valid UTF-8"))
		Expect(session.Feed("coffee\r\n")).To(Succeed())
		Expect(session.Done()).To(BeTrue())
		Expect(session.Prompt()).To(BeZero())
		Expect(session.Feed("milk")).To(saying("expected the end of the input"))
		Expect(session.Result()).To(Equal([]any{"tea", "coffee"}))
	})

	It("undoes all that a refused line did, even in blocks that it ended", func() {
		session := start(`
			<mapint seen>
			<dice tally>
			<int n>
			$n{
				<int a>
				>>> $seen.append($a) or $tally.update({$a: 1}) or $a
			}
			>>> [%n.reverse(), 6 // $a, %n, $seen, $tally]`,
			inputparse.Options{Globals: map[string]any{"dice": func(string) map[int]int { return nil }}})
		for _, line := range []string{"9", "", "2", "1"} {
			Expect(session.Feed(line)).To(Succeed())
		}
		before := session.Prompt()
		Expect(session.Feed("0")).To(saying("input line 5, format line 9: division by zero"))
		Expect(session.Prompt()).To(Equal(before))
		Expect(session.Feed("3")).To(Succeed())
		Expect(session.Result()).To(asJSON(`[null, 2, [3, 1], [9, 1, 3], {"1": 1, "3": 1}]`))
	})

	It("refuses a huge count on the line that gives it", func() {
		session := start("<int n>\n<str title>\n$n{\n<str s>\n>>> $s\n}\n>>> %n", inputparse.Options{MaxCount: 10})
		Expect(session.Feed("11")).To(saying("the count 11 passes the limit of 10"))
		Expect(session.Feed("10")).To(Succeed())
	})

	It("carries on after a line that used up the work allowed", func() {
		session := start("<int n>\n>>> len([i for i in range($n)])", inputparse.Options{MaxSteps: 1000})
		Expect(session.Feed("900")).To(saying("steps"))
		Expect(session.Feed("50")).To(Succeed())
		Expect(session.Result()).To(Equal(50))
	})
})
