package terminal

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// complete fills in as much as all the options agree on, and lists them if
// there are several. An answer about text that has since changed is ignored.
func (e *Editor) complete(dst []byte, asked string, answer *wire.Output) []byte {
	if e.secret || asked != string(e.line.text[:e.line.cursor]) || answer.From < 0 || answer.From > len(asked) {
		return dst
	}
	if len(answer.Options) == 0 {
		return append(dst, ansi.BEL)
	}
	options := make([]string, len(answer.Options))
	for i, option := range answer.Options {
		options[i] = styled.CleanLine(option)
	}
	typed, fill := asked[answer.From:], sharedStart(options)
	if len(options) > 1 {
		dst = e.print(e.view.stepAside(dst), e.listing(options))
		if len(fill) <= len(typed) {
			return dst
		}
	} else if after := e.line.text[e.line.cursor:]; !strings.HasSuffix(fill, " ") && (len(after) == 0 || after[0] != ' ') {
		fill += " "
	}
	if len(e.line.text)-len(typed)+len(fill) <= e.lineLength {
		e.line.replace(answer.From, fill)
	}
	return dst
}

// sharedStart returns what every option starts with, ignoring case.
func sharedStart(options []string) string {
	shared := options[0]
	for _, option := range options[1:] {
		for at, r := range shared {
			other, size := utf8.DecodeRuneInString(option)
			if size == 0 || !strings.EqualFold(string(r), string(other)) {
				shared = shared[:at]
				break
			}
			option = option[size:]
		}
	}
	return shared
}

// listing sets the options out in columns, read downwards, in at most half the window.
func (e *Editor) listing(options []string) styled.Text {
	const gap = 2
	if e.spoken {
		return styled.Plain(strings.Join(options, ", "))
	}
	widest := 0
	for _, option := range options {
		widest = max(widest, columns([]byte(option)))
	}
	across := max((e.device.Width+gap)/(widest+gap), 1)
	down := min((len(options)+across-1)/across, e.device.Height/2)
	listed := min(len(options), across*down)
	rows := make([]string, down)
	for i, option := range options[:listed] {
		if i+down < listed {
			option += strings.Repeat(" ", widest+gap-columns([]byte(option)))
		}
		rows[i%down] += option
	}
	if more := len(options) - listed; more > 0 {
		rows = append(rows, fmt.Sprintf("And %d more. Type more letters to narrow them down.", more))
	}
	return styled.Plain(strings.Join(rows, "\n")).In(styled.Dim)
}
