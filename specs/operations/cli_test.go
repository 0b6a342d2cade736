package operations_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func write(name, content string) string {
	GinkgoHelper()
	path := filepath.Join(GinkgoT().TempDir(), name)
	Expect(os.WriteFile(path, []byte(content), 0o600)).To(Succeed())
	return path
}

var _ = Describe("the command line", func() {
	DescribeTable("tries the small languages", func(input, output string, args ...string) {
		Expect(harness.Run(input, args...)).To(Equal(harness.Result{Out: output}))
	},
		Entry("match", "", `["g","a <b>","to","bob"]`+"\n", "match", "g?ive * to *", "g a <b> to bob"),
		Entry("match, with an empty line", "ignored\n", `[""]`+"\n", "match", "*", ""),
		Entry("match, with a line that looks like a flag", "", `["-n x"]`+"\n", "match", "--", "*", "-n x"),
		Entry("match, a line at a time", "\uFEFFlook up\r\n\nl", "[\"look\",\"up\"]\nnull\n[\"l\",\"\"]\n", "match", "l?ook *"),
		Entry("rewrite", "N\nsay n\n\n", "[\"go north\"]\n[\"say\",\"n\"]\n[]\n", "rewrite", "^ <direction> $ = go {}"),
		Entry("eval", "", `["3",["a"],null]`+"\n", "eval", "( ( + 1 2) (list a) (getvar x))"),
		Entry("eval, keeping variables", "(setvar x 2)\n(clear)\n( * (getvar x) 4)\n", "[\"2\"]\n[]\n[\"8\"]\n", "eval"),
	)

	It("goes on after a faulty script on standard input", func() {
		lines := strings.Split(harness.Run("(+ 1 2)\n( / 1 0)\n(count a)\n", "eval", "--errors", "exit").Out, "\n")
		Expect(lines).To(HaveExactElements(And(HavePrefix(`{"error":`), ContainSubstring("space")), HavePrefix(`{"error":`), `["1"]`, ""))
	})

	It("evaluates every case in one run as the package does", func() {
		type row struct {
			Scripts []string
			Errors  string
			Want    []json.RawMessage
		}
		var input, want []string
		for _, c := range examples.Lines[row]("../testdata/parseable.jsonl") {
			if len(c.Scripts) == 1 && c.Errors == "return" && !strings.Contains(c.Scripts[0], "var") && !strings.Contains(c.Scripts[0], "default") {
				input, want = append(input, c.Scripts[0]), append(want, string(c.Want[0]))
			}
		}
		Expect(input).NotTo(BeEmpty())
		out := strings.TrimSpace(harness.Run(strings.Join(input, "\n"), "eval", "--errors", "return").Out)
		Expect("[" + strings.ReplaceAll(out, "\n", ",") + "]").To(MatchJSON("[" + strings.Join(want, ",") + "]"))
	})

	It("scans a file or standard input", func() {
		format := write("format", "<int n>\n$n{\n<mapint row>\n>>> sum($row)\n}\n>>> list(%n)\n")
		Expect(harness.Run("2\n1 2\n3 4\n", "scan", format).Out).To(Equal("[3,7]\n"))
		Expect(harness.Run("", "scan", format, write("data", "1\n5 5")).Out).To(Equal("[10]\n"))
		Expect(harness.Run("1\nfive\n", "scan", format)).To(And(HaveField("Code", 1), HaveField("Err", ContainSubstring("line 2"))))
	})

	DescribeTable("names the cause on standard error, and fails", func(cause string, args ...string) {
		Expect(harness.Run("", args...)).To(And(HaveField("Code", 1), HaveField("Err", ContainSubstring(cause))))
	},
		Entry(nil, "wildcard", "match", "a * *", "a"),
		Entry(nil, "nope", "rewrite", "<nope> = x", "a"),
		Entry(nil, "^", "eval", "(a (b)"),
		Entry(nil, "missing.txt", "scan", "missing.txt"),
		Entry(nil, `did you mean`, "serv"),
		Entry(nil, "choose from village, chat", "serve", "--game", "chess"),
		Entry(nil, `no limit named "speed"`, "serve", "--limit", "speed=9"),
		Entry(nil, "above zero", "serve", "--limit", "login-time=soon"),
		Entry(nil, "there is no world", "backup", "copy"),
		Entry(nil, "needs a name", "backup", "--data", "keep", "postgres://127.0.0.1:0/mud"),
		Entry(nil, "needs a name", "restore", "--at", "1m", "--store", "postgres://127.0.0.1:0/old?world=keep", "postgres://127.0.0.1:0/mud"),
		Entry(nil, "there is no world", "backup", "--data", "keep", "--game", "chat", "postgres://127.0.0.1:0/mud"),
		Entry(nil, "there is no world", "backup", "--data", "keep", "postgres://127.0.0.1:0/mud?world=keep"),
	)

	It("refuses a database that was cut to nothing, or is missing, and starts anew when told to", func() {
		server := harness.Serve()
		server.Crash()
		database := filepath.Join(server.Data, "world.db")
		Expect(os.Truncate(database, 0)).To(Succeed())
		result := harness.Run("", "serve", "--data", server.Data, "--ssh", "off", "--http", "127.0.0.1:0")
		Expect(result.Code).To(Equal(1))
		Expect(result.Err).To(ContainSubstring("the database is empty"))
		Expect(os.ReadFile(database)).To(BeEmpty())
		for _, ending := range []string{"", "-wal", "-shm"} {
			Expect(os.Remove(database + ending)).To(Succeed())
		}
		result = harness.Run("", "serve", "--data", server.Data, "--ssh", "off", "--http", "127.0.0.1:0")
		Expect(result).To(And(HaveField("Code", 1), HaveField("Err", MatchRegexp("the database is missing.*no-world-yet"))))
		Expect(database).NotTo(BeAnExistingFile())
		Expect(os.WriteFile(filepath.Join(server.Data, "no-world-yet"), nil, 0o600)).To(Succeed())
		server.Start()
		server.Create("Ada").Do("inventory", "carrying")
	})

	It("takes an empty variable as not set", func() {
		GinkgoT().Setenv("VERBENA_NO_LIMITS", "")
		GinkgoT().Setenv("VERBENA_LIMIT", "")
		Expect(harness.Run("", "limits").Out).To(MatchRegexp(`\nguests +200 `))
	})

	It("takes every flag from the environment too", func() {
		GinkgoT().Setenv("VERBENA_LIMIT", "aliases=7,login-time=1m")
		GinkgoT().Setenv("VERBENA_NO_LIMITS", "true")
		Expect(harness.Run("", "limits").Out).To(And(MatchRegexp(`\naliases +7 `), MatchRegexp(`\nlogin-time +1m0s `), MatchRegexp(`\nguests +2147483647 `)))
	})
})
