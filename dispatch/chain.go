package dispatch

import (
	"context"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxChain = limit.New("chain-length", 100, "Commands that one line may lead to, as a speedwalk does")

// Chain lets a line, or an alias, hold several commands with ";", "then", "and" or a
// full stop between them. They run one by one, and stop at the first refusal. Free text
// and reserved verbs are never split.
func (g *Game) Chain() { g.chains = true }

// command is a line that waits its turn.
type command struct {
	line string
	// expanded says that the player's aliases have had their go, and alone that it is not to be split.
	expanded, alone bool
}

// queue is the commands that a line has still to run.
type queue struct {
	commands []command
	done     int
}

// Then has the actor run further commands once this one has succeeded, before any
// others of the same line. Each is a transaction of its own and counts against the
// rate of commands, and the first refusal ends them all.
func (c *Call) Then(lines ...string) {
	for _, line := range lines {
		c.next = append(c.next, command{line: c.Command(line), expanded: true, alone: true})
	}
}

// goOn sees to what is left of a line after one step of it.
func (s *Session) goOn(c *Call, r *Result) {
	if r.Failed && c.question == nil || s.conn.Player() == nil {
		s.queue = queue{}
		return
	}
	if len(c.next)+len(c.rest) > 0 {
		s.queue.commands = slices.Concat(c.next, c.rest, s.queue.commands)
	}
	switch {
	case c.slow != nil:
		r.Work = c.slow.start(s)
	case len(s.queue.commands) > 0 && !r.Asking:
		r.Work = func(context.Context) func(*world.Tx) Result { return s.runNext }
	}
}

func (s *Session) runNext(tx *world.Tx) Result {
	return s.step(tx, func(c *Call, r *Result) error {
		next := s.queue.commands[0]
		s.queue.commands = s.queue.commands[1:]
		s.queue.done++
		c.secret = c.looksSecret(next.line)
		switch most := maxChain.In(c.Limits()); {
		case s.queue.done > most:
			return c.Refuse("One line may lead to {0} commands, so the rest were dropped.", most)
		case c.mode() != nil:
			return c.Refuse("The rest of that line was dropped.")
		}
		return c.dispatch(r, next)
	})
}

// aliasBreak stands for a ";" that an alias has brought. Nobody can type it.
const aliasBreak = "\x01"

// cutCommand returns the first command of a line, and keeps the rest for later.
func (c *Call) cutCommand(cmd command) string {
	line := cmd.line
	if !c.d.game.chains || cmd.alone || c.secret || c.d.game.prefix != "" {
		return line
	}
	c.privacy = privacy{text: line}
	for at := 0; at < len(line) && c.spend(4); {
		if line[at] == '"' && (at == 0 || line[at-1] == ' ') {
			c.spend(len(line) / 16)
			at = wordEnd(line, at)
			continue
		}
		size := c.d.breakAt(line[at:])
		head, tail := strings.TrimSpace(line[:at]), strings.TrimSpace(line[at+size:])
		if size == 0 || line[at] != ';' && (head == "" || !c.beginsCommand(tail) || c.lists(head, line[at:at+size], tail)) {
			for at++; at < len(line) && strings.IndexByte(`;., "`, line[at]) < 0; {
				at++
			}
			continue
		}
		if (line[at] != ';' || strings.Contains(line[:at], " ")) && c.takesText(head, cmd.expanded) {
			break
		}
		if tail != "" {
			c.rest, c.hides = []command{{line: tail, expanded: cmd.expanded}}, c.hasSecret(tail)
		}
		c.privacy = privacy{text: head}
		return head
	}
	return line
}

// breaksOf lists what may stand between two commands, the longest first.
func breaksOf(w *grammar.Words) (breaks []string) {
	for _, then := range w.Then {
		for _, and := range w.And {
			breaks = append(breaks, ", "+and+" "+then+" ", " "+and+" "+then+" ")
		}
		breaks = append(breaks, ", "+then+" ", ". "+then+" ", " "+then+" ")
	}
	return append(breaks, ";", ". ", ", ", " "+w.And[0]+" ")
}

// isAnd reports whether a break is the bare word "and".
func (d *Dispatcher) isAnd(mark string) bool {
	return strings.EqualFold(strings.TrimSpace(mark), d.words.And[0])
}

// lists reports whether a break only goes on with a list of names, although a verb follows it.
// A comma does, except after one word as in "n, e". So does the "and" of "take rope and light".
func (c *Call) lists(head, mark, tail string) bool {
	if !c.d.isAnd(mark) {
		return mark == ", " && strings.Contains(head, " ")
	}
	hasAnd := func(s *syntax) bool { // as "rock and roll" has
		return slices.ContainsFunc(s.parts, func(p match.Part) bool { return accepts(p, c.d.words.And[0]) })
	}
	if set := c.d.syntaxesFor(head); slices.ContainsFunc(set.game, hasAnd) || slices.ContainsFunc(set.attached, hasAnd) {
		return true
	}
	if !strings.Contains(head, " ") {
		return !c.beginsCommand(head)
	}
	return slices.ContainsFunc(c.nearCalled(firstWord(tail)), func(o *world.Object) bool { return o.Kind() != world.Exit }) ||
		c.mayBeName(tail)
}

// mayBeName reports whether a text is better read as a name than as the reserved, protected
// or staff's verb that it begins with. Such a verb must be plainly meant: "key" and "mail
// shirt" are names, while "tell bob hello" is a command, and so are "quit" and any @ verb.
func (c *Call) mayBeName(text string) bool {
	end := 0
	for end < len(text) && (strings.IndexByte(";., ", text[end]) < 0 || c.spend(4) && c.d.breakAt(text[end:]) == 0) {
		end++
	}
	line := strings.TrimRight(text[:end], ". ")
	set := c.d.syntaxesFor(line)
	forStaff := func(s *syntax) bool { return s.verb.role > world.RolePlayer }
	isQuit := func(s *syntax) bool { return s.info.Name == "quit" }
	if strings.HasPrefix(line, "@") || !set.reserved && !set.protected && !slices.ContainsFunc(set.game, forStaff) {
		return false
	}
	if !strings.Contains(line, " ") {
		return !slices.ContainsFunc(set.game, isQuit)
	}
	syntax, this, misread := c.syntax, c.this, c.misread
	defer func() { c.syntax, c.this, c.misread = syntax, this, misread }()
	return !slices.ContainsFunc(c.gather(line), func(at candidate) bool {
		c.syntax, c.this = at.syntax, at.this
		// A password must not be repeated as a name that is missing, whatever else is wrong.
		return at.parts[0].Words != nil && (at.secret() || c.permitted(at.syntax) == nil && c.fit(at, line).handler != nil)
	})
}

// breakAt returns the length of the separator that a text begins with, or 0.
func (d *Dispatcher) breakAt(text string) int {
	for _, mark := range d.breaks {
		if len(mark) <= len(text) && strings.EqualFold(text[:len(mark)], mark) {
			return len(mark)
		}
	}
	return 0
}

// beginsCommand reports whether a text's first word is a verb, an exit, or the start of a rule.
func (c *Call) beginsCommand(text string) bool {
	word := text
	if end := strings.IndexAny(text, " ;,."+aliasBreak); end >= 0 {
		word = text[:end]
	}
	if word == "" || len(word) > 200 {
		return false
	}
	leads := func(r rule) bool { return r.first != "" && grammar.OneOf(word, r.first) }
	c.spend(len(c.d.rules))
	return slices.ContainsFunc(c.d.rules, leads) || slices.ContainsFunc(c.compiledAliases(), leads) || c.isCommand(word)
}

// takesText reports whether a line is for a verb that takes whatever follows it as it is.
func (c *Call) takesText(head string, expanded bool) bool {
	line, verbatim, err := c.rewrite(head, expanded, nil)
	if i := strings.LastIndex(line, aliasBreak); i >= 0 {
		line, verbatim, err = c.rewrite(line[i+1:], true, nil)
	}
	return err != nil || verbatim || c.d.startsReserved(line) || c.freeText(line+" x") < len(line)+2
}

// cutAlias returns the first command of a line that aliases have expanded, and keeps
// the others for later. In free text, a ";" that no command follows is only a mark.
func (c *Call) cutAlias(line string) string {
	pieces := strings.Split(line, aliasBreak)
	commands := []command{{line: pieces[0], expanded: true, alone: true}}
	for _, piece := range pieces[1:] {
		if last := &commands[len(commands)-1]; !c.beginsCommand(strings.TrimSpace(piece)) && c.takesText(last.line, true) {
			last.line += ";" + piece
		} else {
			commands = append(commands, command{line: piece, expanded: true, alone: true})
		}
	}
	c.rest = append(commands[1:], c.rest...)
	return commands[0].line
}
