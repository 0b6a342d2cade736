package authors_test

import (
	"regexp"
	"strings"

	"github.com/alecthomas/kong"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var (
	// A row of a help page is a command, an argument or a flag. Its text goes on
	// in lines that are indented further.
	helpRow     = regexp.MustCompile(`(?m)^  (?:-\w, |    )?(\S+)(.*(?:\n {7,}.*)*)`)
	variable    = regexp.MustCompile(`\(\$\w+\)`)
	twoWords    = regexp.MustCompile(`\pL\S*\s+\S*\pL`)
	commandName = regexp.MustCompile(`^[a-z]+$`)
)

// readHelp returns the commands that a page lists, and the rows that explain nothing.
func readHelp(page string) (commands, unexplained []string) {
	for _, row := range helpRow.FindAllStringSubmatch(page, -1) {
		if commandName.MatchString(row[1]) {
			commands = append(commands, row[1])
		}
		if !twoWords.MatchString(variable.ReplaceAllString(row[2], "")) {
			unexplained = append(unexplained, row[1])
		}
	}
	return commands, unexplained
}

var _ = Describe("the command line", func() {
	help := func(args ...string) string {
		GinkgoHelper()
		result := harness.Run("", args...)
		Expect(result.Code).To(BeZero(), result.Err)
		return result.Out
	}

	It("explains every command, argument and flag", func() {
		commands, unexplained := readHelp(help("--help"))
		Expect(unexplained).To(BeEmpty())
		Expect(commands).To(ContainElements("serve", "gateway", "import", "export", "check", "backup", "new", "dev", "match", "rewrite", "eval", "scan"))
		for _, command := range commands {
			page := help(command, "--help")
			Expect(page).To(HavePrefix("Usage: verbena " + command))
			Expect(page).NotTo(ContainSubstring("${"))
			_, unexplained = readHelp(page)
			Expect(unexplained).To(BeEmpty(), page)
		}
	})

	It("would be caught leaving one unexplained", func() {
		var grammar struct {
			Told   string `placeholder:"A-VERY-LONG-PLACEHOLDER-INDEED-YES" help:"This one has help."`
			Untold string `placeholder:"DIR"`
			Mute   struct {
				File string `arg:""`
			} `cmd:""`
		}
		var pages strings.Builder
		parser := kong.Must(&grammar, kong.Writers(&pages, &pages), kong.Exit(func(int) {}),
			kong.DefaultEnvars("X"), kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
		_, _ = parser.Parse([]string{"--help"}) // since Exit returns, it goes on to miss a command
		_, _ = parser.Parse([]string{"mute", "--help"})
		_, unexplained := readHelp(pages.String())
		Expect(unexplained).To(ConsistOf("--untold=DIR", "mute", "<file>", "--untold=DIR"))
	})

	It("shows the help when given nothing", func() { Expect(help()).To(Equal(help("--help"))) })

	It("names its version and its compiler's", func() {
		Expect(help("--version")).To(MatchRegexp(`^verbena \S+, built with go1\.\d+.*\n$`))
	})

	It("points to the help after a mistake", func() {
		result := harness.Run("", "serv")
		Expect(result.Code).NotTo(BeZero())
		Expect(result.Err).To(And(MatchRegexp(`did you mean.* "serve"`), ContainSubstring("verbena --help")))
	})
})
