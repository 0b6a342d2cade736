package operations_test

import (
	"os"
	"path/filepath"
	"regexp"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("an operator", func() {
	fails := func(cause string) OmegaMatcher {
		return And(HaveField("Code", 1), HaveField("Err", MatchRegexp(cause)))
	}

	It("restores a moment while the server runs, and is told what is in reach", func() {
		p := harness.Serve()
		ada := admin(p).Do("@create teapot", "teapot")
		moment := time.Now().Format(time.RFC3339Nano)
		ada.Do("@destroy teapot", "You destroy").Do("@create kettle", "kettle")
		home := GinkgoT().TempDir()
		dest := filepath.Join(home, "then")
		restore := func(at string) harness.Result { return harness.Run("", "restore", "--data", p.Data, "--at", at, dest) }

		Expect(restore("10m")).To(fails(`out of reach. History reaches every moment from 2\d\d\d-`))
		Expect(restore("2999-01-01T00:00:00Z")).To(fails("in the future. History reaches"))
		Expect(restore("soon")).To(fails("is not a time"))
		Expect(os.ReadDir(home)).To(BeEmpty())
		Expect(restore(moment)).To(HaveField("Code", 0))
		Expect(restore(moment)).To(fails("already exists"))

		harness.Serve("--data", dest).Connect("Ada").Do("inventory", "carrying a teapot.")
		ada.Do("inventory", "carrying a kettle.")
		key, err := os.ReadFile(filepath.Join(p.Data, "ssh_host_key"))
		Expect(err).NotTo(HaveOccurred())
		Expect(os.ReadFile(filepath.Join(dest, "ssh_host_key"))).To(Equal(key))
	})

	It("makes an admin, and purges history, once the server has stopped", func() {
		p := harness.Serve()
		p.Create("Bob")
		moment := time.Now().Format(time.RFC3339Nano)
		Expect(harness.Run("", "admin", "--data", p.Data, "bob")).To(fails("stop the server"))
		Expect(harness.Run("", "history", "--data", p.Data, "--purge")).To(fails("@purgehistory"))
		Eventually(p.Terminate(), harness.Patience).Should(gexec.Exit(0))

		Expect(harness.Run("", "admin", "--data", p.Data, "Eve")).To(fails(`no account named "Eve"`))
		printed := regexp.MustCompile(`^Bob is an admin of the world in ` + regexp.QuoteMeta(p.Data) + `.*: (\w+)\n$`).FindStringSubmatch(harness.Run("", "admin", "--data", p.Data, "bob").Out)
		Expect(printed).To(HaveLen(2))
		Expect(harness.Run("", "history", "--data", p.Data, "--until", "3d")).To(fails("needs --purge"))
		Expect(harness.Run("", "history", "--data", p.Data, "--purge", "--until", "2999-01-01")).To(fails("in the future"))
		Expect(harness.Run("", "history", "--data", p.Data, "--purge", "--until", "3d").Out).To(ContainSubstring("nothing was purged"))
		Expect(harness.Run("", "history", "--data", p.Data, "--purge").Out).To(HavePrefix("Purged the history of the world in " + p.Data))
		Expect(harness.Run("", "history", "--data", p.Data, "--purge").Out).To(ContainSubstring("nothing was purged"))
		Expect(harness.Run("", "restore", "--data", p.Data, "--at", moment, "then")).To(fails("out of reach"))
		p.Start()
		p.Dial().Do("connect Bob "+printed[1], "Bob").Do("@bans", "ban")
	})

	It("is asked which world is meant", func() {
		const store = "postgres://ada@127.0.0.1:0/mud"
		data := GinkgoT().TempDir()
		file := filepath.Join(data, "world.db")
		Expect(os.WriteFile(file, nil, 0o600)).To(Succeed())
		Expect(harness.Run("", "history", "--data", file)).To(fails("takes a folder, and .* is a file"))
		Expect(harness.Run("", "history", "--data", data, "--store", store)).To(fails("give only one"))
		GinkgoT().Setenv("VERBENA_STORE", store)
		for _, args := range [][]string{{"history", "--purge"}, {"admin", "Bob"}, {"backup", "copy"}, {"export"}, {"serve"}} {
			Expect(harness.Run("", append(args, "--data", data)...)).To(fails("but VERBENA_STORE names one"))
		}
		GinkgoT().Setenv("VERBENA_STORE", "nonsense")
		Expect(harness.Run("", "serve", "--data", "only-for-a-key")).To(fails("URL begins with postgres://"))
	})

	DescribeTable("is not shown the password in a mistyped URL", func(url string) {
		for _, args := range [][]string{{"backup", url}, {"restore", "--at", "1m", url}, {"salvage", url}, {"serve", "--data", url}} {
			Expect(harness.Run("", args...)).To(And(fails("mistyped database"), Not(fails("sekr3t"))))
		}
		Expect(harness.Run("", "history", url)).To(And(fails("unexpected argument"), Not(fails("sekr3t"))))
	},
		Entry(nil, "postgres:/ada:sekr3t@127.0.0.1:0/mud"), Entry(nil, "ada:sekr3t@127.0.0.1:0/mud"), Entry(nil, "host=127.0.0.1 password = sekr3t"),
	)

	It("is sent from a damaged world to salvage", func() {
		data := GinkgoT().TempDir()
		file, err := os.ReadFile("../testdata/format-1.db")
		Expect(err).NotTo(HaveOccurred())
		file = regexp.MustCompile(`"name":"teapot"`).ReplaceAll(file, []byte(`"name"!"teapot"`))
		Expect(os.WriteFile(filepath.Join(data, "world.db"), file, 0o600)).To(Succeed())
		Expect(harness.Run("", "export", "--data", data)).To(fails(`damaged: object #\d+.*"verbena salvage"`))
		dest := filepath.Join(data, "saved")
		Expect(harness.Run("", "salvage", "--data", data, dest).Out).To(MatchRegexp(`^Object #\d+ is lost.\nSalvaged`))
		Expect(harness.Run("", "export", "--data", dest).Out).To(And(ContainSubstring("brass lamp"), Not(ContainSubstring("teapot"))))
	})
})
