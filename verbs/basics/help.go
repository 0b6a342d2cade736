package basics

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world/styled"
)

func installHelp(game *dispatch.Game) {
	topic := arg.Text.Named("command").Optional()
	topic.Complete = func(c *dispatch.Call) (names []string) {
		for _, v := range c.Verbs() {
			names = append(names, v.Name)
		}
		return names
	}
	game.Add(dispatch.Verb1("help *", topic, help).Group("You").
		Help("List what you can do here, or explain a command or a group of them."))
	game.Rewrite("^ ? = help", "^ commands $ = help")
}

func help(c *dispatch.Call, topic string) error {
	verbs := c.Verbs()
	if topic == "" {
		c.Reply("{0}\nType {1} COMMAND for more, as in {2}.", overview(c, verbs), c.Command("help"), c.Hint("help quit"))
		return nil
	}
	word := strings.ToLower(strings.TrimPrefix(topic, c.Command("")))
	var pages []styled.Text
	for _, v := range verbs {
		if slices.Contains(v.Words, word) {
			pages = append(pages, page(c, v))
		}
	}
	for _, v := range verbs {
		if len(pages) == 0 && slices.Contains(v.Words, "@"+word) {
			return help(c, "@"+word)
		}
	}
	if len(pages) > 0 {
		c.Reply("{0}", styled.Join(pages, "\n"))
		return nil
	}
	return search(c, verbs, word)
}

func groupOf(v dispatch.Info) string { return cmp.Or(v.Group, "This game") }

func overview(c *dispatch.Call, verbs []dispatch.Info) styled.Text {
	groups := map[string][]string{}
	for _, v := range verbs {
		groups[groupOf(v)] = append(groups[groupOf(v)], v.Name)
	}
	var lines []styled.Text
	for _, group := range slices.Sorted(maps.Keys(groups)) {
		var links []styled.Text
		for _, name := range slices.Compact(slices.Sorted(slices.Values(groups[group]))) {
			links = append(links, styled.Link(c.Command(name), c.Command("help "+name)).In(styled.Cyan))
		}
		lines = append(lines, c.Format("<bold>{0}:</> {1}", group, styled.Join(links, ", ")))
	}
	return styled.Join(lines, "\n")
}

func page(c *dispatch.Call, v dispatch.Info) styled.Text {
	text := v.Help
	if others := synonyms(c, v); len(others) > 0 {
		text += "\nAlso: " + strings.Join(others, ", ") + "."
	}
	return c.Format("<cyan>{0}</>\n  {1}", strings.Join(v.Usage, "\n"), strings.ReplaceAll(text, "\n", "\n  "))
}

// synonyms returns the verb's other first words, in full, that its usage does not show.
func synonyms(c *dispatch.Call, v dispatch.Info) (others []string) {
	for _, word := range v.Words {
		short := slices.ContainsFunc(v.Words, func(w string) bool { return w != word && strings.HasPrefix(w, word) })
		shown := slices.ContainsFunc(v.Usage, func(u string) bool { return strings.HasPrefix(u+" ", c.Command(word)+" ") })
		if !short && !shown && !slices.Contains(others, c.Command(word)) {
			others = append(others, c.Command(word))
		}
	}
	return others
}

// search lists the verbs of a group, or else those whose help has the word.
func search(c *dispatch.Call, verbs []dispatch.Info, word string) error {
	found := slices.DeleteFunc(slices.Clone(verbs), func(v dispatch.Info) bool { return !strings.EqualFold(groupOf(v), word) })
	if len(found) == 0 {
		found = slices.DeleteFunc(verbs, func(v dispatch.Info) bool {
			return !strings.Contains(strings.ToLower(v.Name+" "+v.Help), word)
		})
	}
	if len(found) == 0 {
		return c.Refuse(`There is no help on "{0}". Type {1} for a list.`, word, c.Hint("help"))
	}
	var lines []styled.Text
	for _, v := range found {
		summary, _, _ := strings.Cut(v.Help, "\n")
		lines = append(lines, c.Format("<cyan>{0}</>\n  {1}", v.Usage[0], summary))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}
