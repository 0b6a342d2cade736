package dg

import "strings"

// Keyword is the control word that a line begins with, or "" for a command.
type Keyword string

// A line is known by how it begins, so "endif" is an end. Those that end in a blank need it.
const (
	ifWord      Keyword = "if "
	elseIfWord  Keyword = "elseif "
	elseWord    Keyword = "else"
	endWord     Keyword = "end"
	whileWord   Keyword = "while "
	switchWord  Keyword = "switch "
	caseWord    Keyword = "case"
	defaultWord Keyword = "default"
	breakWord   Keyword = "break"
	doneWord    Keyword = "done"
)

var keywords = []Keyword{ifWord, elseIfWord, elseWord, endWord, whileWord, switchWord, caseWord, defaultWord, breakWord, doneWord}

// Line is a line of a script that is neither blank nor a comment.
type Line struct {
	// Offset is where it begins in the source.
	Offset  int
	Keyword Keyword
	// Text is what follows the keyword.
	Text string

	// These are the next such lines after it, blocks that begin later being passed over.
	end, branch, done, choice int
	// loop is, on a done, one more than the number of its while.
	loop int
}

// Program is a script, cut into lines. Blocks that do not match are no obstacle: one that is never closed ends with the script.
type Program struct{ Lines []Line }

// Parse reads any text.
func Parse(source string) *Program {
	var lines []Line
	offset := 0
	for text := range strings.Lines(source) {
		line := Line{Offset: offset + len(text) - len(strings.TrimLeft(text, " \t")), Text: strings.TrimSpace(text)}
		if offset += len(text); line.Text == "" || line.Text[0] == '*' {
			continue
		}
		for _, word := range keywords {
			if len(line.Text) >= len(word) && strings.EqualFold(line.Text[:len(word)], string(word)) {
				line.Keyword, line.Text = word, line.Text[len(word):]
				break
			}
		}
		lines = append(lines, line)
	}
	link(lines)
	return &Program{lines}
}

// link works from the last line to the first, so that each is looked at once.
func link(lines []Line) {
	last := len(lines)
	after := func(i int) Line {
		if i < last {
			return lines[i]
		}
		return Line{end: last, branch: last, done: last, choice: last}
	}
	for i := last - 1; i >= 0; i-- {
		l, next := &lines[i], after(i+1)
		l.end, l.branch, l.done, l.choice = next.end, next.branch, next.done, next.choice
		switch next.Keyword {
		case ifWord:
			l.end, l.branch = after(next.end).end, after(next.end).branch
		case whileWord, switchWord:
			l.done, l.choice = after(next.done).done, after(next.done).choice
		case endWord:
			l.end, l.branch = i+1, i+1
		case elseIfWord, elseWord:
			l.branch = i + 1
		case doneWord:
			l.done, l.choice = i+1, i+1
		case caseWord, defaultWord:
			l.choice = i + 1
		}
		if l.Keyword == whileWord && l.done < last {
			lines[l.done].loop = i + 1
		}
	}
}

// Unclosed returns the word that a line's block lacks, or "".
func (p *Program) Unclosed(l Line) string {
	switch {
	case l.Keyword == ifWord && l.end == len(p.Lines):
		return string(endWord)
	case (l.Keyword == whileWord || l.Keyword == switchWord) && l.done == len(p.Lines):
		return string(doneWord)
	}
	return ""
}

// Cursor is how far a run has come. The zero value is the beginning.
type Cursor struct {
	Next int `json:"next,omitempty"`
	// Depth counts the branches that have been entered and not ended, and Loops the turns of all loops.
	Depth int `json:"depth,omitempty"`
	Loops int `json:"loops,omitempty"`
}

// Outcome is what a step leaves to its caller.
type Outcome uint8

// The outcomes.
const (
	// Passed is a control word.
	Passed Outcome = iota
	// Obey means that the line is a command, to be carried out.
	Obey
	// Pause means that a loop has gone on for a while, and should wait a moment.
	Pause
	// Abandon means that loops have turned too often, and the script should end.
	Abandon
)

const pauseEvery, mostLoops = 30, 100

// Step moves a cursor past its next line, which there must be.
func (p *Program) Step(c *Cursor, env Env) Outcome {
	l := p.Lines[c.Next]
	c.Next++
	switch l.Keyword {
	case "":
		return Obey
	case ifWord:
		p.branch(c, l, env)
	case elseIfWord, elseWord: // an earlier branch has run; with none, the word is passed over
		if c.Depth > 0 {
			c.Next, c.Depth = l.end+1, c.Depth-1
		}
	case endWord:
		c.Depth = max(0, c.Depth-1)
	case whileWord:
		if !IsTrue(Evaluate(l.Text, env)) {
			c.Next = l.done + 1
		}
	case switchWord:
		p.choose(c, l, env)
	case breakWord:
		c.Next = l.done + 1
	case doneWord:
		if l.loop == 0 || !IsTrue(Evaluate(p.Lines[l.loop-1].Text, env)) {
			break
		}
		if c.Next, c.Loops = l.loop, c.Loops+1; c.Loops >= mostLoops {
			return Abandon
		} else if c.Loops%pauseEvery == 0 {
			return Pause
		}
	}
	return Passed
}

func (p *Program) branch(c *Cursor, l Line, env Env) {
	for l.Keyword != elseWord && !IsTrue(Evaluate(l.Text, env)) {
		if c.Next = l.branch + 1; l.branch == len(p.Lines) || p.Lines[l.branch].Keyword == endWord {
			return
		}
		l = p.Lines[l.branch]
	}
	c.Depth++
}

func (p *Program) choose(c *Cursor, l Line, env Env) {
	value := Evaluate(l.Text, env)
	for c.Next = l.choice + 1; l.choice < len(p.Lines) && env.Spend(len(value)); c.Next = l.choice + 1 {
		if l = p.Lines[l.choice]; l.Keyword != caseWord {
			return
		}
		if order, _ := compare(value, l.Text); order == 0 && strings.HasPrefix(l.Text, " ") {
			return
		}
	}
}
