package inputparse_test

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

func mustRead(path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		panic(err)
	}
	return string(data)
}

func rows(path string) []TableEntry {
	var entries []TableEntry
	for line := range strings.Lines(mustRead(path)) {
		entries = append(entries, Entry(fmt.Sprint("row ", len(entries)+1), line))
	}
	return entries
}

func checkRow(line string) {
	var row struct {
		Format, Input string
		Want          json.RawMessage
	}
	Expect(json.Unmarshal([]byte(line), &row)).To(Succeed())
	Expect(parse(row.Format, row.Input)).To(asJSON(string(row.Want)))

	session := start(row.Format, defaults)
	for line := range strings.Lines(row.Input) {
		Expect(session.Feed(line)).To(Succeed())
	}
	Expect(session.Result()).To(asJSON(string(row.Want)))
}

var _ = DescribeTable("Formats give python-parser's answers, whole or a line at a time",
	checkRow, rows("../testdata/inputparse.jsonl"))

// The answers in this file are those of CPython 3.11.
var _ = DescribeTable("Expressions give Python's answers", checkRow, rows("../testdata/inputparse-python.jsonl"))

var _ = Describe("The examples", func() {
	It("of python-parser: test cases, each with its own number of lines", func() {
		format := "\n<int t>\n$t{\n<int n>\n$n{\n<int a> <str b>\n>>> {'A' : $a, 'B': $b}\n}\n>>> list(%n)\n}\n>>> list(%t)\n"
		Expect(parse(format, "2\n3\n1 q\n5 w\n7 e\n2\n1 r\n2 t\n")).To(asJSON(
			`[[{"A":1,"B":"q"},{"A":5,"B":"w"},{"A":7,"B":"e"}],[{"A":1,"B":"r"},{"A":2,"B":"t"}]]`))
	})

	It("name the line, the round and what was expected when a line does not fit", func() {
		Expect(parse("<int n>\n$n{\n<str item> <float weight>\n>>> $weight\n}\n>>> sum(%n)\n", "2\nlamp 1.5\nanvil heavy\n")).Error().To(MatchError(
			`input line 3, format line 3: "heavy" is not a number; expected <str item> <float weight> (2 of 2)`))
	})

	It("in docs/languages/inputparse.md give what the page says", func() {
		page := mustRead("../../docs/languages/inputparse.md")
		examples := regexp.MustCompile("```format\n([^`]*)```\\s*```input\n([^`]*)```\\s*```(json|error)\n([^`]*)\n```").
			FindAllStringSubmatch(page, -1)
		Expect(examples).To(And(Not(BeEmpty()), HaveLen(strings.Count(page, "```format"))))
		for _, example := range examples {
			if example[3] == "json" {
				Expect(parse(example[1], example[2])).To(asJSON(example[4]))
			} else {
				Expect(parse(example[1], example[2])).Error().To(MatchError(example[4]))
			}
		}
	})
})
