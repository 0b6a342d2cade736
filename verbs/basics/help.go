package basics

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world/styled"
)

func installHelp(game *dispatch.Game) {
	subject := arg.Text.Named("command").Optional()
	subject.Complete = func(c *dispatch.Call) (names []string) {
		for _, v := range c.Verbs() {
			names = append(names, v.Name)
		}
		for _, t := range topics(c.Tx) {
			names = append(names, t.names[0])
		}
		return names
	}
	game.Add(dispatch.Verb1("help *", subject, help).Helps().Group("You").
		Help("List what you can do here, or explain a command, a group of them or a topic."))
	game.Rewrite("^ ? = help", "^ commands $ = help")
}

var explainers = dispatch.NewSetting[[]func(*dispatch.Call, string) styled.Text](nil)

// AddHelp answers help on a subject such as a spell, after any verb or topic of that name. Explain returns nil for one that it does not know.
func AddHelp(game *dispatch.Game, explain func(c *dispatch.Call, subject string) styled.Text) {
	explainers.Set(game, append(slices.Clip(explainers.Of(game)), explain))
}

func help(c *dispatch.Call, subject string) error {
	verbs, pages := c.Verbs(), topics(c.Tx)
	if subject == "" {
		c.Reply("{0}\nType {1} COMMAND for more, as in {2}.", overview(c, verbs, pages), c.Command("help"), c.Hint("help "+strings.TrimPrefix(c.Command("quit"), c.Command(""))))
		return nil
	}
	word := strings.ToLower(strings.TrimPrefix(subject, c.Command("")))
	found := verbPages(c, verbs, word)
	if t := topicNamed(pages, word); t != nil {
		found = append(found, t.page(c.Tx))
	}
	if len(found) == 0 {
		found = verbPages(c, verbs, "@"+word)
	}
	if len(found) == 0 && (word == "topics" || word == c.Format("topics").String()) && len(pages) > 0 {
		found = append(found, styled.Columns(topicLinks(c, pages)))
	}
	for _, explain := range explainers.In(c.Tx) {
		if text := explain(c, word); text != nil {
			found = append(found, text)
		}
	}
	if len(found) == 0 {
		return search(c, verbs, pages, word)
	}
	c.Reply("{0}", styled.Join(found, "\n"))
	return nil
}

func verbPages(c *dispatch.Call, verbs []dispatch.Info, word string) (pages []styled.Text) {
	for _, v := range verbs {
		if slices.Contains(v.Words, word) {
			pages = append(pages, page(c, v))
		}
	}
	return pages
}

func helpLink(c *dispatch.Call, label, subject string) styled.Text {
	return styled.Link(label, c.Command("help "+subject)).In(styled.Cyan)
}

func topicLinks(c *dispatch.Call, pages []topic) (links []styled.Text) {
	var names []string
	for _, t := range pages {
		names = append(names, t.names[0])
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		links = append(links, helpLink(c, name, name))
	}
	return links
}

func groupOf(c *dispatch.Call, v dispatch.Info) string {
	return cmp.Or(v.Group, c.Format("This game").String())
}

func overview(c *dispatch.Call, verbs []dispatch.Info, pages []topic) styled.Text {
	const fewTopics = 20
	groups := map[string][]string{}
	for _, v := range verbs {
		groups[groupOf(c, v)] = append(groups[groupOf(c, v)], c.Command(v.Name))
	}
	var lines []styled.Text
	for _, group := range slices.Sorted(maps.Keys(groups)) {
		var links []styled.Text
		for _, name := range slices.Compact(slices.Sorted(slices.Values(groups[group]))) {
			links = append(links, helpLink(c, name, strings.TrimPrefix(name, c.Command(""))))
		}
		lines = append(lines, c.Format("<bold>{0}:</> {1}", group, styled.Join(links, ", ")))
	}
	if len(pages) > fewTopics {
		lines = append(lines, c.Format("<bold>Topics:</> {0} lists them.", c.Hint("help "+c.Format("topics").String())))
	} else if len(pages) > 0 {
		lines = append(lines, c.Format("<bold>Topics:</> {0}", styled.Join(topicLinks(c, pages), ", ")))
	}
	return styled.Join(lines, "\n")
}

func page(c *dispatch.Call, v dispatch.Info) styled.Text {
	text := v.Help
	if others := synonyms(c, v); len(others) > 0 {
		text = c.Format("{0}\nAlso: {1}.", text, strings.Join(others, ", ")).String()
	}
	return c.Format("<cyan>{0}</>\n  {1}", strings.Join(v.Usage, "\n"), strings.ReplaceAll(text, "\n", "\n  "))
}

// synonyms returns the verb's other first words, in full, that its usage does not show.
func synonyms(c *dispatch.Call, v dispatch.Info) (others []string) {
	for _, word := range v.Words {
		short := slices.ContainsFunc(v.Words, func(w string) bool { return w != word && strings.HasPrefix(w, word) })
		shown := slices.ContainsFunc(v.Usage, func(u string) bool { return strings.HasPrefix(u+" ", c.Command(word)+" ") })
		if !short && !shown && !slices.Contains(others, c.Command(word)) && len(others) < 8 {
			others = append(others, c.Command(word))
		}
	}
	return others
}

// search lists the verbs of a group, or else the verbs and topics whose help has the word.
func search(c *dispatch.Call, verbs []dispatch.Info, pages []topic, word string) error {
	const longest = 100
	found := slices.DeleteFunc(slices.Clone(verbs), func(v dispatch.Info) bool { return !strings.EqualFold(groupOf(c, v), word) })
	if len(found) > 0 || len(word) > longest {
		pages = nil
	} else {
		found = slices.DeleteFunc(verbs, func(v dispatch.Info) bool { return !hasWord(strings.TrimPrefix(v.Name, "@")+" "+v.Help, word) })
	}
	var lines []styled.Text
	for _, v := range found {
		summary, _, _ := strings.Cut(v.Help, "\n")
		lines = append(lines, c.Format("<cyan>{0}</>\n  {1}", v.Usage[0], summary))
	}
	unread := 1 << 18 // bytes of topics that one search reads; of the rest, only the names count
	pages = slices.DeleteFunc(pages, func(t topic) bool {
		text := strings.Join(t.names, " ")
		if unread > 0 {
			text += " " + t.page(c.Tx).String()
			unread -= len(text)
		}
		return !hasWord(text, word)
	})
	if len(pages) > 0 {
		lines = append(lines, c.Format("<bold>Topics:</> {0}", styled.Join(topicLinks(c, pages), ", ")))
	}
	if len(lines) == 0 {
		return c.Refuse(`There is no help on "{0}". Type {1} for a list.`, word, c.Hint("help"))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

// hasWord reports whether a word of the text is the given one, or begins with a long one.
func hasWord(text, word string) bool {
	const stem = 4
	text = strings.ToLower(text)
	for at := 0; ; at++ {
		i := strings.Index(text[at:], word)
		if i < 0 {
			return false
		}
		at += i
		before, _ := utf8.DecodeLastRuneInString(text[:at])
		after, _ := utf8.DecodeRuneInString(strings.TrimPrefix(text[at+len(word):], "s"))
		if !unicode.IsLetter(before) && (len(word) >= stem || !unicode.IsLetter(after)) {
			return true
		}
		if at == len(text) {
			return false
		}
	}
}
