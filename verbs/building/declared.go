package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// declaredArg is any text, and completes to the name of a declared property.
var declaredArg = dispatch.Arg[string]{Name: "what", Verbatim: true, Parse: build.Text("").Parse, Complete: func(c *dispatch.Call) (names []string) {
	for _, d := range build.Declarations(c.Tx) {
		names = append(names, d.Name)
	}
	return names
}}

// shownName has NAME where the builder chooses the rest, as in bonus.NAME.
func shownName(d world.Declaration) string {
	if strings.HasSuffix(d.Name, ".") {
		return d.Name + "NAME"
	}
	return d.Name
}

func listDeclared(c *dispatch.Call, typed string) error {
	all := build.Declarations(c.Tx)
	if typed == "" && len(all) > 0 {
		return listNames(c, all)
	}
	word := strings.ToLower(typed)
	fits := func(d world.Declaration) bool { return strings.Contains(strings.ToLower(d.Name+" "+d.Help), word) }
	var kind world.Kind
	if kind.UnmarshalText([]byte(strings.TrimSuffix(word, "s"))) == nil {
		fits = func(d world.Declaration) bool { return d.Suits(kind) || d.Name == typed }
	} else if named, ok := c.Declaration(typed); ok {
		fits = func(d world.Declaration) bool { return d.Name == named.Name || strings.HasPrefix(d.Name, typed+".") }
	}
	var lines []styled.Text
	for _, d := range all {
		if fits(d) {
			lines = append(lines, explainDeclared(c, d))
		}
	}
	if len(lines) == 0 {
		return c.Refuse("The game declares no such property. You can still set one of your own, for scripts to read.")
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func listNames(c *dispatch.Call, all []world.Declaration) error {
	var lines []styled.Text
	add := func(heading string, fits func(world.Declaration) bool) {
		var names []styled.Text
		for _, d := range all {
			if fits(d) {
				names = append(names, styled.Link(shownName(d), c.Command("@properties "+d.Name)))
			}
		}
		if names != nil {
			lines = append(lines, c.Format("<bold>For {0}:</> {1}", heading, styled.Join(names, ", ")))
		}
	}
	add("any object", func(d world.Declaration) bool { return len(d.For) == 0 })
	for kind := range world.Exit + 1 {
		add(kind.String()+"s", func(d world.Declaration) bool {
			return slices.Contains(d.For, kind) && (kind != world.Container || !slices.Contains(d.For, world.Thing))
		})
	}
	c.Reply("{0}\nFor what they mean, add a name, a kind or a word: {1}", styled.Join(lines, "\n"), c.Hint("@properties things"))
	return nil
}

func explainDeclared(c *dispatch.Call, d world.Declaration) styled.Text {
	takes := d.Takes
	if d.OneOf != nil {
		takes = strings.Join(d.OneOf, " | ")
	}
	if d.Default.Kind() != world.NoValue {
		return c.Format("<cyan>{0}</> <dim>({1}; {2} unless set; for {3})</> {4}", shownName(d), takes, d.Default, d.Kinds(), d.Help)
	}
	return c.Format("<cyan>{0}</> <dim>({1}; for {2})</> {3}", shownName(d), takes, d.Kinds(), d.Help)
}
