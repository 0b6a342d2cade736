package inputparse_test

import (
	"fmt"
	"log"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/templates/inputparse"
)

func Example() {
	format, err := inputparse.Compile(`
		<int n>
		$n{
			<str name> <bool lit>
			>>> {'name': $name.title(), 'lit': $lit}
		}
		>>> list(%n)`,
		inputparse.Options{Globals: map[string]any{"bool": strconv.ParseBool}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := format.Parse(strings.NewReader("2\nhall true\ncellar false\n"))
	if err != nil {
		log.Fatal(err)
	}
	var rooms []struct {
		Name string
		Lit  bool
	}
	if err := inputparse.Fill(result, &rooms); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", rooms)
	// Output: [{Name:Hall Lit:true} {Name:Cellar Lit:false}]
}

func ExampleFormat_Start() {
	format, err := inputparse.Compile("<int n>\n$n{\n<str option>\n>>> $option\n}\n>>> list(%n)", inputparse.Options{})
	if err != nil {
		log.Fatal(err)
	}
	session, err := format.Start()
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range []string{"two", "2", "tea", "coffee"} {
		fmt.Println(session.Prompt(), line)
		if err := session.Feed(line); err != nil {
			fmt.Println(err)
		}
	}
	fmt.Println(session.Done(), session.Result())
	// Output:
	// <int n> two
	// input line 1, format line 1: "two" is not a whole number; expected <int n>
	// <int n> 2
	// <str option> (1 of 2) tea
	// <str option> (2 of 2) coffee
	// true [tea coffee]
}
