package dispatch

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// command is a line, or a part of one, on its way to a verb.
type command struct {
	line      string
	queued    bool       // it is left from an earlier line, so it answers no question
	expanded  bool       // the player's aliases have been applied
	single    bool       // it is not to be split
	rewritten *rewritten // if splitting has had to work that out already
}

// split returns the first command of a line, and the rest as one more.
func (p *parser) split(cmd command) (first command, rest []command) {
	cmd.line = strings.TrimSpace(cmd.line)
	if !p.d.game.chains || cmd.single || p.secret || p.d.game.prefix != "" {
		return cmd, nil
	}
	p.privacy = privacy{text: cmd.line}
	head, mark, tail := p.cutAtBreak(cmd.line)
	if mark == "" {
		return cmd, nil
	}
	first = command{line: head, expanded: cmd.expanded}
	if mark != ";" || strings.Contains(head, " ") || cmd.line[len(head)] == ' ' { // "say;look" is two commands, and "say a;b" one
		line, err := p.rewriteText(head, cmd.expanded)
		if err != nil || p.takesText(line) {
			return cmd, nil
		}
		if !p.privacy.known { // or else it may come out otherwise without the tail
			first.rewritten = &line
		}
	}
	if p.privacy = (privacy{text: head}); tail == "" {
		return first, nil
	}
	p.hideIf(p.containsSecret(tail))
	return first, []command{{line: tail, expanded: cmd.expanded}}
}

// cutAtBreak cuts a line at the first ";" outside quotes, or at the first other
// separator that has a command after it. The mark is empty if there is none.
func (p *parser) cutAtBreak(line string) (head, mark, tail string) {
	for at := 0; at < len(line) && p.spend(4); {
		if line[at] == '"' && (at == 0 || line[at-1] == ' ') {
			p.spend(len(line) / 16)
			at = wordEnd(line, at)
			continue
		}
		if mark = p.d.breakAt(line[at:]); mark != "" {
			head, tail = strings.TrimSpace(line[:at]), strings.TrimSpace(line[at+len(mark):])
			if mark == ";" || head != "" && p.beginsCommand(tail) && !p.continuesList(head, mark, tail) {
				return head, mark, tail
			}
		}
		for at++; at < len(line) && strings.IndexByte(breakStarts+`"`, line[at]) < 0; {
			at++
		}
	}
	return line, "", ""
}

// breakStarts are the bytes with which a separator can begin.
const breakStarts = ";., "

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

// breakAt returns the separator that a text begins with, or "".
func (d *Dispatcher) breakAt(text string) string {
	for _, mark := range d.breaks {
		if len(mark) <= len(text) && strings.EqualFold(text[:len(mark)], mark) {
			return mark
		}
	}
	return ""
}

// isAnd reports whether a separator is the bare word "and".
func (d *Dispatcher) isAnd(mark string) bool { return strings.TrimSpace(mark) == d.words.And[0] }

// continuesList reports whether a separator is part of a list of names, although a verb follows it.
// A comma is, except after one word as in "n, e". So is the "and" of "take rope and light".
func (p *parser) continuesList(head, mark, tail string) bool {
	if !p.d.isAnd(mark) {
		return mark == ", " && strings.Contains(head, " ")
	}
	hasAnd := func(s *syntax) bool { // as "rock and roll" has
		return slices.ContainsFunc(s.parts, func(part match.Part) bool { return accepts(part, p.d.words.And[0]) })
	}
	if set := p.d.syntaxesFor(head); slices.ContainsFunc(set.game, hasAnd) || slices.ContainsFunc(set.attached, hasAnd) {
		return true
	}
	if !strings.Contains(head, " ") {
		return !p.beginsCommand(head)
	}
	return slices.ContainsFunc(p.nearCalled(firstWord(tail)), func(o *world.Object) bool { return o.Kind() != world.Exit }) ||
		p.mayBeName(tail)
}

// mayBeName reports whether a text is better read as a name than as the reserved, protected
// or staff's verb that it begins with. Such a verb must be plainly meant: "key" and "mail
// shirt" are names, while "tell bob hello" is a command, and so are the way out and any @ verb.
func (p *parser) mayBeName(text string) bool {
	end := 0
	for end < len(text) && (strings.IndexByte(breakStarts, text[end]) < 0 || p.spend(4) && p.d.breakAt(text[end:]) == "") {
		end++
	}
	line := strings.TrimRight(text[:end], ". ")
	set := p.d.syntaxesFor(line)
	if strings.HasPrefix(line, "@") || !set.reserved && !set.protected && !set.forStaff {
		return false
	}
	if !strings.Contains(line, " ") {
		return set.quit == nil
	}
	return !slices.ContainsFunc(p.match(line), func(at candidate) bool {
		// A password must not be repeated as a name that is missing, whatever else is wrong.
		return at.beginsWithWord() && (at.takesSecret || p.permitted(at.syntax) == nil && p.probe(&at, line).handler != nil)
	})
}

// beginsCommand reports whether a text's first word is a verb, an exit, or the start of a rule or an alias.
func (p *parser) beginsCommand(text string) bool {
	if end := strings.IndexAny(text, breakStarts+aliasBreak); end >= 0 {
		text = text[:end]
	}
	if text == "" || len(text) > 200 {
		return false
	}
	leads := func(r rule) bool { return r.first != "" && grammar.OneOf(text, r.first) }
	p.spend(len(p.d.rules))
	return slices.ContainsFunc(p.aliasesAndRules(), leads) || p.isCommand(text)
}

// isCommand reports whether a verb begins as the line does, or an object here would take it.
func (p *parser) isCommand(typed string) bool {
	line, err := p.rewriteText(typed, false)
	if err != nil || line.text == "" {
		return false
	}
	text, _, _ := strings.Cut(line.text, aliasBreak)
	return p.d.isVerb(text) || slices.ContainsFunc(p.match(text), func(at candidate) bool {
		return at.this != nil || !at.verb.args[0].verbatim && p.probe(&at, text).handler != nil
	})
}

// takesText reports whether a line ends in a verb that takes whatever follows it as it is.
func (p *parser) takesText(line rewritten) bool {
	var err error
	if i := strings.LastIndex(line.text, aliasBreak); i >= 0 {
		line, err = p.rewriteText(line.text[i+1:], true)
	}
	return err != nil || line.spoken || p.d.startsReserved(line.text) || p.hasFreeText(line.text+" x")
}

// aliasBreak stands for a ";" that an alias has brought. Nobody can type it.
const aliasBreak = "\x01"

// splitAlias returns the commands that aliases have expanded a line to. In free
// text, a ";" that no command follows is only punctuation.
func (p *parser) splitAlias(text string) (commands []command) {
	for piece := range strings.SplitSeq(text, aliasBreak) {
		if n := len(commands); n > 0 && !p.beginsCommand(strings.TrimSpace(piece)) {
			if last, err := p.rewriteText(commands[n-1].line, true); err != nil || p.takesText(last) {
				commands[n-1].line += ";" + piece
				continue
			}
		}
		commands = append(commands, command{line: piece, expanded: true, single: true})
	}
	return commands
}
