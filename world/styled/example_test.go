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

func ExampleTable() {
	p := styled.Plain
	fmt.Println(styled.Table(
		[]styled.Text{p("Item"), p("Price"), p("Note")},
		[]styled.Text{p("loaf"), p("3")},
		[]styled.Text{p("long sword"), p("1,200"), p("a little rusty")},
	))
	// Output:
	// Item        Price  Note
	// loaf            3
	// long sword  1,200  a little rusty
}

func ExampleColumns() {
	fmt.Println(styled.Columns([]styled.Text{styled.Plain("bow"), styled.Plain("giggle"), styled.Plain("nod")}))
	// Output: bow     giggle  nod
}

func ExampleText_Linked() {
	for _, span := range styled.Plain("See (https://example.org/a_(b)), or not.").Linked() {
		fmt.Printf("%q %q\n", span.Text, span.URL())
	}
	// Output:
	// "See (" ""
	// "https://example.org/a_(b)" "https://example.org/a_(b)"
	// "), or not." ""
}
