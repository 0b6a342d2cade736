package terminal

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/verbena-mud/verbena/world/styled"
)

// palette is how a kind of terminal shows each style. Its colours are the
// terminal's named ones, so they follow the player's own theme.
type palette struct {
	name       string
	attributes styled.Style
	colors     [styled.Gray + 1]string
}

const allAttributes = styled.Bold | styled.Dim | styled.Italic | styled.Underline

var (
	unstyled   = &palette{name: "unstyled"}
	monochrome = &palette{name: "monochrome", attributes: styled.Bold | styled.Underline}
	// With eight colours there is no gray, so it is dim.
	eightColors = &palette{"8 colors", allAttributes &^ styled.Italic,
		[...]string{"", "31", "32", "33", "34", "35", "36", "37", "2"}}
	// The bright blue is used because the other is hard to read on black.
	sixteenColors = &palette{"16 colors", allAttributes,
		[...]string{"", "31", "32", "33", "94", "35", "36", "37", "90"}}
)

var attributeCodes = [...]struct {
	style styled.Style
	code  string
}{{styled.Bold, "1"}, {styled.Dim, "2"}, {styled.Italic, "3"}, {styled.Underline, "4"}}

// dumb reports whether the terminal knows no escape sequences.
func (d *Device) dumb() bool { return d.Term == "dumb" || d.Term == "unknown" }

// reflows reports whether the terminal is sure to rewrap its rows when resized.
// Many that call themselves xterm do, but xterm itself does not.
func (d *Device) reflows() bool {
	for _, name := range []string{"tmux", "screen", "kitty", "alacritty", "foot", "wezterm", "ghostty", "vte"} {
		if strings.Contains(d.Term, name) {
			return true
		}
	}
	return false
}

// hyperlinks reports whether the terminal either follows OSC 8 links or is sure
// to pass over them. The Linux console and old hardware would print parts of one.
func (d *Device) hyperlinks() bool {
	family, _, _ := strings.Cut(d.Term, "-")
	return d.PTY && (family == "xterm" && d.Term != "xterm-color" || family != "screen" && d.reflows() || d.Term == "screen-256color")
}

func (d *Device) palette() *palette {
	family, _, _ := strings.Cut(d.Term, "-")
	switch {
	case !d.PTY || d.NoColor || d.dumb():
		return unstyled
	case family != "vte" && strings.HasPrefix(family, "vt"),
		strings.HasSuffix(d.Term, "-mono"), strings.HasSuffix(d.Term, "-m"):
		return monochrome
	case d.Term == "", d.Term == "ansi", d.Term == "linux", d.Term == "screen":
		return eightColors
	}
	return sixteenColors
}

// write appends text in a style, and leaves the terminal in none.
func (p *palette) write(dst []byte, text string, style styled.Style) []byte {
	var color string
	if style.Color() <= styled.Gray {
		color = p.colors[style.Color()]
	}
	if text == "" || color == "" && style&p.attributes == 0 {
		return append(dst, text...)
	}
	dst = append(dst, "\x1b["...)
	for _, a := range attributeCodes {
		if style&p.attributes&a.style != 0 {
			dst = append(append(dst, a.code...), ';')
		}
	}
	if color == "" {
		dst = dst[:len(dst)-1]
	}
	dst = append(append(dst, color...), 'm')
	return append(append(dst, text...), ansi.ResetStyle...)
}
