package match_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/templates/match"
)

func Example() {
	give, err := match.Compile("g?ive|hand * to *")
	if err != nil {
		panic(err)
	}
	fields, ok := give.Match(`gi "key to the city" to Ada`)
	fmt.Printf("%q %v\n", fields, ok)
	// Output: ["gi" "key to the city" "to" "Ada"] true
}

func ExampleCompile_malformed() {
	_, err := match.Compile("give * *")
	fmt.Println(err)
	// Output: template "give * *", position 8: two wildcards in a row; put a word between them
}

func ExampleTemplate_Splits() {
	put, err := match.Compile("put * in *")
	if err != nil {
		panic(err)
	}
	put.Splits("put ship in bottle in chest", nil, func(fields []match.Field) bool {
		fmt.Printf("%q into %q?\n", fields[1].Text, fields[3].Text)
		return fields[3].Text == "chest"
	})
	// Output:
	// "ship" into "bottle in chest"?
	// "ship in bottle" into "chest"?
}
