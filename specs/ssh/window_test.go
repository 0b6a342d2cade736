package ssh_test

import (
	"slices"
	"strings"
	"sync"

	"github.com/charmbracelet/x/vt"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const (
	up, down, right, left = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
	home, end, del        = "\x1b[H", "\x1b[F", "\x1b[3~"
	wordLeft, wordRight   = "\x1b[1;5D", "\x1b[1;5C"
	backspace, enter      = "\x7f", "\r"
	family                = "👩\u200d👩\u200d👧"
)

func ctrl(letter byte) string { return string(rune(letter & 0x1f)) }

func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

// window is a shell in a terminal emulator.
type window struct {
	*shell
	mu     sync.Mutex
	screen *vt.Emulator
}

func openWindow(session *gossh.Session, term string, width, height int) *window {
	GinkgoHelper()
	w := &window{screen: vt.NewEmulator(width, height)}
	Expect(session.RequestPty(term, height, width, nil)).To(Succeed())
	w.shell = startShell(session, w)
	return w
}

// play is a guest in the hall, with nothing on the screen but the prompt.
func play(s *harness.Server, width, height int) *window {
	GinkgoHelper()
	return openWindow(newSession(dial(s, "")), "xterm-256color", width, height).logIn()
}

func (w *window) logIn() *window {
	GinkgoHelper()
	w.press("connect guest\r").sees("teapot").sees("> ").press(ctrl('L'))
	Eventually(w.rows).Should(Equal([]string{">"}))
	return w
}

func (w *window) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.screen.Write(p)
}

func (w *window) resize(width, height int) {
	GinkgoHelper()
	w.mu.Lock()
	w.screen.Resize(width, height)
	w.mu.Unlock()
	// Waiting for the answer keeps the resize ahead of the next keys.
	size := struct{ Columns, Rows, Width, Height uint32 }{Columns: uint32(width), Rows: uint32(height)}
	Expect(w.SendRequest("window-change", true, gossh.Marshal(size))).To(BeTrue())
}

// rows returns the screen, less the blanks at its right and bottom.
func (w *window) rows() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	rows := strings.Split(strings.TrimRight(w.screen.String(), " \n"), "\n")
	for i := range rows {
		rows[i] = strings.TrimRight(rows[i], " ")
	}
	return rows
}

// shows waits for the screen to be exactly these rows.
func (w *window) shows(rows ...string) {
	GinkgoHelper()
	Eventually(w.rows).Should(Equal(rows))
}

// endsWith waits for these to be the screen's last rows.
func (w *window) endsWith(want ...string) {
	GinkgoHelper()
	Eventually(func() []string {
		rows := w.rows()
		return rows[max(len(rows)-len(want), 0):]
	}).Should(Equal(want))
}

func (w *window) cursor() [2]int {
	w.mu.Lock()
	defer w.mu.Unlock()
	at := w.screen.CursorPosition()
	return [2]int{at.X, at.Y}
}

func (w *window) hasCursorAt(column, row int) {
	GinkgoHelper()
	Eventually(w.cursor).Should(Equal([2]int{column, row}))
}

// look returns whether a row's cell is coloured, and whether it has any other style.
func (w *window) look(row string, column int) (colored, styled bool) {
	GinkgoHelper()
	y := slices.Index(w.rows(), row)
	Expect(y).NotTo(Equal(-1))
	w.mu.Lock()
	defer w.mu.Unlock()
	style := w.screen.CellAt(column, y).Style
	return style.Fg != nil, style.Attrs != 0
}
