package listparse_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
)

var meta = listparse.Meta{
	Matchers:  map[string]listparse.Matcher{"word": {Find: func(any) bool { return true }}},
	Modifiers: map[string]func(string) string{"upper": strings.ToUpper},
}

func Example() {
	rule, err := listparse.Compile("(<count>) <noun> = {:plural}", listparse.Meta{
		Matchers: map[string]listparse.Matcher{
			"count": {Find: func(e any) bool { n, ok := e.(int); return ok && n != 1 }},
			"noun":  {Find: func(e any) bool { return e == "coin" || e == "gem" }},
		},
		Modifiers: map[string]func(string) string{"plural": func(s string) string { return s + "s" }},
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(rule.Sub([]any{1, "gem", "and", 3, "coin"}))
	// Output: [1 gem and 3 coins] [{4 5}]
}

func ExampleParser_SubWithin() {
	rule, err := listparse.Compile("<word> <word> = {0}{0}{0}{0}", meta)
	if err != nil {
		panic(err)
	}
	_, _, ok := rule.SubWithin(slices.Repeat([]any{"ha"}, 40), 4096, nil)
	fmt.Println(ok)
	// Output: false
}
