package basics

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world/styled"
)

func installAliases(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("@alias *", arg.Text.Named("rule").Optional(), alias).Group("You").Help(
			"Add a shorthand of your own, or list those you have.\n"+
				"A rule is PATTERN = REPLACEMENT. ^ is the start of the line and $ its end; <word>, <number> "+
				"and <direction> stand for one word each, and {} puts it back.\n"+
				"  @alias ^ gl $ = take lamp\n"+
				"  @alias ^ greet <word> = say Good day, {}!"),
		dispatch.Verb1("@unalias *", arg.Text.Named("number"), unalias).Group("You").
			Help("Remove one of your aliases, by its number or its pattern."),
		dispatch.Verb1("@trace *", arg.Text.Named("line"), func(c *dispatch.Call, line string) error {
			c.Reply("{0}", c.Trace(line))
			return nil
		}).Group("You").Help("See how a line would be understood, without running it."),
	)
}

// patternOf returns a rule's pattern with single spaces.
func patternOf(rule string) string {
	pattern, _, _ := strings.Cut(rule, "=")
	return strings.ToLower(strings.Join(strings.Fields(pattern), " "))
}

func alias(c *dispatch.Call, rule string) error {
	rules := c.Aliases()
	if rule == "" {
		return listAliases(c, rules)
	}
	rule = fromWildcards(rule)
	i := slices.IndexFunc(rules, func(old string) bool { return patternOf(old) == patternOf(rule) })
	if i < 0 {
		i, rules = len(rules), append(rules, rule)
	}
	if pattern, _, _ := strings.Cut(rule, "="); slices.Contains(strings.Fields(pattern), "*") {
		return c.Refuse("An alias has no * in the middle. Write <lt>word> for one word, and {{}} where it goes: {0}", "@alias ^ hug <word> = emote hugs {}")
	}
	rules[i] = rule
	if err := c.SetAliases(rules); err != nil {
		return err
	}
	c.Reply("Alias {0} is now: {1}", i+1, rule)
	return nil
}

var (
	lastArgument = regexp.MustCompile(`\s*[$%][1*0]\s*$`)
	anyArgument  = regexp.MustCompile(`[$%][1-9*]`)
)

// fromWildcards rewrites "hug * = emote hugs $1", as other games spell an alias, as a rule.
func fromWildcards(rule string) string {
	pattern, body, ok := strings.Cut(rule, "=")
	words := strings.Fields(strings.TrimPrefix(strings.TrimSpace(pattern), "^"))
	stars := strings.Count(" "+strings.Join(words, "  ")+" ", " * ")
	if !ok || len(words) == 0 || words[0] == "*" || stars == 0 && (len(words) > 1 || !anyArgument.MatchString(body) || strings.Contains(pattern, "^")) {
		return rule
	}
	if stars == 0 {
		words, stars = append(words, "*"), 1
	}
	// Whatever follows the pattern is kept anyway, however many words it is.
	if bare := lastArgument.ReplaceAllString(body, ""); stars == 1 && words[len(words)-1] == "*" && !anyArgument.MatchString(bare) {
		return "^ " + strings.Join(words[:len(words)-1], " ") + " = " + strings.TrimSpace(bare)
	}
	for i := range words {
		if words[i] == "*" {
			words[i] = "<word>"
		}
	}
	body = anyArgument.ReplaceAllStringFunc(body, func(mark string) string { return "{" + string(rune(max(mark[1], '1')-1)) + "}" })
	return "^ " + strings.Join(words, " ") + " = " + strings.TrimSpace(body)
}

func listAliases(c *dispatch.Call, rules []string) error {
	if len(rules) == 0 {
		c.Reply("You have no aliases. {0} shows how to make one.", c.Hint("help @alias"))
		return nil
	}
	lines := []styled.Text{c.Format("Your aliases, which {0} NUMBER removes:", c.Command("@unalias"))}
	for i, rule := range rules {
		lines = append(lines, c.Format("  {0}. {1}", i+1, rule))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func unalias(c *dispatch.Call, which string) error {
	rules := c.Aliases()
	bare := func(rule string) string { return strings.Trim(patternOf(rule), "^$ ") }
	i := slices.IndexFunc(rules, func(rule string) bool { return bare(rule) == bare(which) })
	if n, err := strconv.Atoi(which); err == nil && 1 <= n && n <= len(rules) {
		i = n - 1
	}
	if i < 0 {
		return c.Refuse(`You have no alias "{0}". {1} lists them.`, which, c.Hint("@alias"))
	}
	c.Reply("Removed: {0}", rules[i])
	return c.SetAliases(slices.Delete(rules, i, i+1))
}
