package styled_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/world/styled"
)

func ExampleMarkup_Text() {
	for _, span := range styled.Markup("A <red>hot <bold>iron</></>.").Text() {
		fmt.Printf("%q %v\n", span.Text, span.Style.Names())
	}
	// Output:
	// "A " []
	// "hot " [red]
	// "iron" [red bold]
	// "." []
}

func ExampleList() {
	fmt.Println(styled.List([]styled.Text{styled.Plain("tea"), styled.Plain("cake"), styled.Link("ale", "order ale")}, "or"))
	// Output: tea, cake or ale
}
