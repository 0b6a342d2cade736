package ssh_test

import (
	"fmt"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// bracketed finds the replies to "echo" with a number.
var bracketed = regexp.MustCompile(`\[\d+\]`)

var _ = Describe("Without a terminal", func() {
	It("is plain, unwrapped lines, run to the end of the input", func() {
		long := strings.Repeat("word ", 40) + "end"
		out, status := pipe(dial(serve(), ""), "create Ada\r\n"+harness.Password+"\r\nshow <red>"+long+"\recho a\necho last")
		Expect(status).To(BeZero())
		Expect(out).To(ContainSubstring("\nChoose a password:\n"))
		Expect(out).To(HaveSuffix(".\n" + long + "\n[a]\n[last]\n"))
		Expect(out).NotTo(MatchRegexp("[\x1b\r>]|horse"))
	})

	It("runs a script far longer than the command queue, losing no line", func() {
		var script strings.Builder
		var want []string
		for i := range 2000 {
			fmt.Fprintf(&script, "echo %d\n", i)
			want = append(want, fmt.Sprintf("[%d]", i))
		}
		s := serve("command-queue=100", "command-burst=10", "command-rate=20000")
		out, _ := pipe(dial(s, ""), "create Ada "+harness.Password+"\n"+script.String())
		Expect(bracketed.FindAllString(out, -1)).To(Equal(want))
	})

	It("keeps pace with replies that together would overflow its queue", func() {
		sh := guest(dial(serve("output-queue=2000"), ""))
		sh.press(strings.Repeat("help\n", 100) + "echo end\n").sees("[end]")
		Expect(strings.Count(string(sh.out.Contents()), "screenreader")).To(Equal(100))
	})

	It("stops at quit", func() {
		out, status := pipe(dial(serve(), ""), "connect guest\nquit\n"+strings.Repeat("echo 1\n", 200))
		Expect(out).To(HaveSuffix("Goodbye, Guest1.\n"))
		Expect(status).To(BeZero())
	})

	It("refuses a long line without waiting for its end, and goes on", func() {
		sh := guest(dial(serve(), ""))
		sh.press(strings.Repeat("x", 20_000)).sees("too long").press("tail\necho next\n").sees("[next]")
		Expect(string(sh.out.Contents())).To(HaveSuffix("8192 bytes.\n[next]\n"))
	})

	It("takes a line of exactly the limit, and not one byte more", func() {
		out, _ := pipe(dial(serve("line-length=16"), ""), "connect guest\necho 12345678901\necho 123456789012\n")
		Expect(out).To(MatchRegexp(`\[12345678901\]\nThat line is too long.*\n$`))
	})

	It("does not run half a line from a connection that drops", func() {
		s := serve()
		other, client := listener(s), dial(s, "")
		guest(client).press("say whole\nsay hal").sees("whole")
		Expect(client.Close()).To(Succeed())
		other.Sees("whole").Sees("Guest2 has disconnected")
		Expect(string(other.Screen.Contents())).NotTo(ContainSubstring(`"hal"`))
	})
})

var _ = Describe("ssh host COMMAND", func() {
	DescribeTable("prints only the reply, and says by its status whether the command worked",
		func(command, reply string, want int) {
			out, status := run(dial(serve(), ""), command)
			Expect(out).To(MatchRegexp("^" + reply + "\n$"))
			Expect(status).To(Equal(want))
		},
		Entry("a command", `echo it's "so"`, `\[it's "so"\]`, 0),
		Entry("quit", "quit", "Goodbye.*", 0),
		Entry("an unknown command", "xyzzy", ".*xyzzy.*", 1),
		Entry("a refusal", "take moon", ".*moon.*", 1),
		Entry("a command that is too long", "echo "+strings.Repeat("x", 20_000), "That line is too long.*", 1),
	)

	It("wraps to the terminal, if it has one", func() {
		session := newSession(dial(serve(), ""))
		Expect(session.RequestPty("xterm", 24, 10, nil)).To(Succeed())
		Expect(session.Output("echo one two three")).To(BeEquivalentTo("[one two\r\nthree]\r\n"))
	})
})
