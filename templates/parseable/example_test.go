package parseable_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"regexp"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
)

func Example() {
	script, err := parseable.Parse("(if ( > (getvar fuel) 0 ) lit dark)")
	if err != nil {
		log.Fatal(err)
	}
	for _, fuel := range []int{3, 0} {
		fmt.Println(script.Eval(parseable.Env{Vars: parseable.Map{"fuel": parseable.Int(fuel)}}))
	}
	// Output:
	// [lit] <nil>
	// [dark] <nil>
}

// In this configuration file, = gives a plain value and : a computed one.
func Example_configurationFile() {
	const file = `
		ValA = 7
		ValB = 9
		Ave  : ( / ( + (getvar ValA) (getvar ValB) ) 2 )
		ValA : (default ValA defaultA)
		ValC : (default ValC defaultC)`
	setting := regexp.MustCompile(`(?m)^\s*(\w+)\s*([=:])\s*(.*)$`)

	config, lists := parseable.Map{}, parseable.Lists{}
	for _, line := range setting.FindAllStringSubmatch(file, -1) {
		name, sign, text := line[1], line[2], line[3]
		if sign == "=" {
			config[name] = parseable.Text(text)
			continue
		}
		if err := lists.Parse(name, text); err != nil {
			log.Fatal(err)
		}
		result, err := lists.Eval(name, parseable.Env{Vars: config})
		if err != nil || len(result) != 1 {
			log.Fatalf("%s needs one value, but got %v, %v", name, result, err)
		}
		config[name] = result[0]
	}
	fmt.Println(config)
	// Output: map[Ave:8 ValA:7 ValB:9 ValC:defaultC]
}

func ExampleFromList() {
	text := parseable.Text
	script := parseable.FromList(text("list"), text("any (text)"), parseable.List(text("+"), parseable.Int(1), parseable.Int(2)))
	result, err := script.Eval(parseable.Env{})
	if err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(result); err != nil {
		log.Fatal(err)
	}
	// Output: [["any (text)","3"]]
}

func ExampleParseEntered() {
	_, err := parseable.ParseEntered("(count (+ 1 2))")
	if mistake, ok := errors.AsType[*parseable.Error](err); ok {
		fmt.Println(mistake.Mark())
		fmt.Println(mistake.Err)
	}
	// Output:
	// (count (+ 1 2))
	//         ^
	// add a space after the bracket, as in "( +"; without one, "+" is the delimiter between elements
}

func ExampleBudget() {
	script, err := parseable.Parse("(pad 999999999999 a)")
	if err != nil {
		log.Fatal(err)
	}
	_, err = script.Eval(parseable.Env{Budget: &parseable.Budget{Size: 4096}})
	fmt.Println(errors.Is(err, parseable.ErrBudget), err)
	// Output: true line 1, column 2: the script is over its budget: it needs more than 4096 bytes
}

func ExampleNewLanguage() {
	type door struct{ open bool }

	open := func(d *door, _ parseable.Env, _ []parseable.Value) ([]parseable.Value, error) {
		d.open = true
		return []parseable.Value{parseable.Text("Click.")}, nil
	}
	when := func(_ *door, _ parseable.Env, args []parseable.Arg) ([]parseable.Value, error) {
		if len(args) != 2 {
			return nil, errors.New("when needs a test and an action")
		}
		test, err := args[0].Eval()
		if err != nil || len(test) != 1 || !test[0].IsTrue() {
			return nil, err
		}
		return args[1].Eval()
	}
	language, err := parseable.NewLanguage(parseable.Config[*door]{
		Ops:         map[string]parseable.Op[*door]{"open": open},
		LazyOps:     map[string]parseable.LazyOp[*door]{"when": when},
		WrittenOnly: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	script, err := language.Parse("(when (eq (getvar said) friend) (open))")
	if err != nil {
		log.Fatal(err)
	}

	for said := range strings.FieldsSeq("open friend") {
		gate := &door{}
		result, err := language.Eval(script, gate, parseable.Env{Vars: parseable.Map{"said": parseable.Text(said)}})
		fmt.Println(said, gate.open, result, err)
	}
	// Output:
	// open false [] <nil>
	// friend true [Click.] <nil>
}
