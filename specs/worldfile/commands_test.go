package worldfile_test

import (
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var postgres = database.Shared()

var _ = Describe("The command line", func() {
	mazeFormat, maze := filepath.Join(harness.Root(), "docs/examples/maze.format"), filepath.Join(harness.Root(), "docs/examples/maze.txt")
	mill := filepath.Join(harness.Root(), "specs/testdata/mill.wld")
	var data string
	BeforeEach(func() { data = filepath.Join(GinkgoT().TempDir(), "data") })
	file := func(text string) string {
		path := filepath.Join(GinkgoT().TempDir(), "w.yaml")
		Expect(os.WriteFile(path, []byte(text), 0o600)).To(Succeed())
		return path
	}
	failing := func(message string) OmegaMatcher {
		return And(HaveField("Code", 1), HaveField("Out", ""), HaveField("Err", ContainSubstring(message)))
	}

	It("checks files, failing on a problem but not on a warning", func() {
		bad := file(edit(keep, "north: yard", "north: moon"))
		Expect(harness.Run("", "check", bad)).To(And(failing(bad+":3:69: hall: exit north"), failing("1 problem;")))
		Expect(harness.Run(edit(keep, "north: yard", ""), "check", "-")).To(And(
			HaveField("Code", 0), HaveField("Err", ContainSubstring("warning: yard")),
			HaveField("Out", HaveSuffix("Checked 2 rooms, 1 exit and 1 thing: ready to import.\n"))))
	})

	It("names the properties of a set that the game lacks, which is no warning", func() {
		const den = "start: den\nrooms: {den: {}}\nthings: {wolf: {kind: creature, in: den, locks: {take: false}, props: {aggressive: true, maxhp: 3, fail.take: No.}}}"
		Expect(harness.Run(den, "check", "--strict", "-")).To(And(HaveField("Code", 0),
			HaveField("Out", HavePrefix("The game does not declare these properties: aggressive, maxhp.\n"))))
		Expect(harness.Run(den, "check", "--strict", "--game", "classic", "-").Out).To(HavePrefix("Checked"))
		Expect(harness.Run(den, "check", "-").Out).To(Equal("Checked 1 room, 0 exits and 1 thing: ready to import.\n"))
	})

	It("fails on a warning too, with --strict", func() {
		Expect(harness.Run(keep, "check", "--strict", "-").Code).To(BeZero())
		Expect(harness.Run(edit(keep, "north: yard", ""), "check", "--strict", "-")).To(And(failing("cannot be reached"), failing("allows no warning")))
	})

	It("checks a file against a stored world, without changing it", func() {
		harness.Run(keep, "import", "--data", data, "-")
		const addition = "things: {cup: {in: hall}}"
		Expect(harness.Run(addition, "check", "-")).To(failing(`"hall"`))
		Expect(harness.Run(addition, "check", "--data", data, "-").Code).To(BeZero())
		Expect(harness.Run("", "export", "--data", data).Out).To(Equal(with(keep).export()))
	})

	It("imports in the village's place; export works while that is served", func() {
		Expect(harness.Run("", "import", "--data", data, file(keep)).Out).To(
			Equal("Imported 2 rooms, 2 exits and 1 thing into " + data + " (5 new). New players start in Great Hall.\n"))
		harness.Serve("--data", data).Create("Ada").Do("take lamp", "You take the brass lamp.")
		Expect(harness.Run("", "export", "--data", data).Out).To(Equal(with(keep).export()))
		Expect(harness.Run("", "export", "--data", data, "--map").Out).To(ContainSubstring(`"hall" -> "yard"`))
	})

	DescribeTable("imports into a running server, all or nothing, after a dry run", func(place func() []string) {
		flags := place()
		run := func(args ...string) harness.Result { return harness.Run("", append(args, flags...)...) }
		run("import", file(keep))
		server := harness.Serve(flags...)
		ada := server.Create("Ada")
		cave := file("rooms:\n  hall: {exits: {down: cave}}\n  cave: {name: Deep Cave}")
		Expect(run("import", "--dry-run", cave).Out).To(And(HavePrefix("+ hall, exit down: to cave\n+ cave: room Deep Cave\n"), HaveSuffix("2 changes. Nothing was imported.\n")))
		Expect(run("import", cave, file("things: {cup: {in: moon}}"))).To(failing(`nothing has the key "moon"`))
		ada.Do("down", "You can't go down")
		Expect(run("import", cave).Out).To(ContainSubstring("(2 new)"))
		ada.Do("down", "Deep Cave")
		server.Crash()
		Expect(run("export").Out).To(ContainSubstring("Deep Cave"))
	},
		Entry("on a folder", func() []string { return []string{"--data", data} }),
		Entry("on PostgreSQL", func() []string { return []string{"--store", postgres().World()} }),
	)

	It("keeps from a running server whatever is too large, or would be refused", func() {
		list := func(n int) string { return "things: {grid: {props: {cells: [" + strings.Repeat("1,", n) + "1]}}}\n" }
		run := func(args ...string) harness.Result {
			return harness.Run("", append([]string{"import", "--data", data}, args...)...)
		}
		Expect(run("--limit", "live-import-values=5", file(keep)).Code).To(BeZero(), "no game is running")
		server := harness.Serve("--data", data, "--limit", "property-size=100000", "--metrics", "127.0.0.1:0")
		metrics := harness.Announced(server.Session, `http://\S+/metrics`)[0]
		allocated := func() float64 {
			response, err := http.Get(metrics)
			Expect(err).NotTo(HaveOccurred())
			defer response.Body.Close()
			body, err := io.ReadAll(response.Body)
			Expect(err).NotTo(HaveOccurred())
			bytes, err := strconv.ParseFloat(regexp.MustCompile(`(?m)^go_memstats_alloc_bytes_total (.*)`).FindStringSubmatch(string(body))[1], 64)
			Expect(err).NotTo(HaveOccurred())
			return bytes
		}
		before := allocated()
		Expect(run(file(list(5_000_000)))).To(failing("live-import-values"))
		Expect(run(file(list(200_000)))).To(failing("cells"))
		Expect(run(file(laughs()))).To(failing("world-file-aliases"))
		Expect(run(file("rooms: " + strings.Repeat("[", 9000)))).To(failing("nothing was imported"))
		Expect(run("--limit", "live-import-size=200", file(keep), file(keep))).To(failing("live-import-size"))
		var crowded strings.Builder
		for i := range 900 {
			crowded.WriteString("p" + strconv.Itoa(i) + ": 1, ")
		}
		Expect(run("--limit", "live-import-memory=8000000", file("things: {a: {props: &p {"+crowded.String()+"}}, b: {props: *p}}"))).To(failing("live-import-memory"))
		Expect(allocated() - before).To(BeNumerically("<", 8<<20))
		Expect(run(file(list(40_000))).Out).To(ContainSubstring("(1 new)"), "the server's own limits allow it")
	})

	It("counts what aliases add over all files and documents", func() {
		part := "anchors: [&a [1, 2, 3, 4, 5], *a]\n"
		check := func(files ...string) harness.Result {
			return harness.Run("", append([]string{"check", "--limit", "world-file-aliases=10"}, files...)...)
		}
		Expect(check(file(part)).Code).To(BeZero())
		Expect(check(file(part), file(part))).To(failing("world-file-aliases"))
		Expect(check(file(part + "---\n" + part))).To(failing("world-file-aliases"))
	})

	It("sums up a whole MUD in a folder", func() {
		Expect(harness.Run("", "import", "--data", data, filepath.Join(harness.Root(), "specs/testdata/quay"))).To(And(HaveField("Err", ""),
			HaveField("Out", MatchRegexp(`^Read: 1 area, 3 rooms, .*\nLeft out: 2 resets of something missing, .*\nImported .* start in The Quay.\n$`))))
	})

	It("names its guess at an encoding, and takes the right one", func() {
		Expect(harness.Run("rooms: {a: {name: \xbf\xcd\xd5\xbb}}", "check", "-")).To(failing("--encoding"))
		gbk := file("rooms: {inn: {name: \xd6\xd0\xce\xc4 Inn}}")
		Expect(harness.Run("", "check", gbk).Err).To(And(ContainSubstring("w.yaml:1: warning: this is not UTF-8, so it is read as Windows-1252"), ContainSubstring("--encoding")))
		Expect(harness.Run("", "import", "--data", data, "--encoding", "gbk", gbk)).To(And(HaveField("Err", ""), HaveField("Out", HaveSuffix("start in 中文 Inn.\n"))))
		Expect(harness.Run("", "check", "--format", mazeFormat, file("\xbf\xcd\n1\ne w\n0\n")).Err).To(ContainSubstring("read as Windows-1252"))
	})

	It("lists, on request, the words in bold that nothing answers to", func() {
		hall := file(edit(keep, "desc: Banners hang here.", "desc: <bold>Banners</> hang by <bold>the lamp</> and a <bold>bell rope</>. <bold>Hush!</>, scenery: {bell rope: Frayed.}"))
		Expect(harness.Run("", "check", hall).Err).To(BeEmpty())
		Expect(harness.Run("", "check", "--words", hall).Err).To(MatchRegexp(`^\S+ warning: hall: nothing here answers to "Banners";.*\n$`))
	})

	It("leaves the folder to the village after a failed import", func() {
		Expect(harness.Run("rooms: {a: {exits: {up: b}}}", "import", "--data", data, "-")).To(failing("nothing was imported"))
		harness.Serve("--data", data).Create("Ada").Do("look", "Exits:")
	})

	It("says so when there is nothing to export", func() {
		Expect(harness.Run("", "export", "--data", data)).To(failing("there is no world in " + data))
		Expect(data).NotTo(BeADirectory())
	})

	It("imports a zone with a chosen start, where a builder can go by room number", func() {
		Expect(harness.Run("", "import", "--data", data, "--start", "101", mill).Out).To(HaveSuffix("start in Mill ~~~ Floor.\n"))
		harness.Serve("--data", data).Create("Ada").Send("@claim "+harness.ClaimCode).Do("@teleport 100", "The Mill Yard")
	})

	It("imports the manual's maze through its format", func() {
		Expect(harness.Run("", "import", "--data", data, "--format", mazeFormat, maze).Out).To(HavePrefix("Imported 12 rooms, 22 exits and 2 things"))
		ada := with(harness.Run("", "export", "--data", data).Out).Join("Ada")
		for _, way := range []string{"e", "e", "s", "e"} {
			ada.Send(way)
		}
		Expect(ada.Send("s")).To(Equal("The Yew Maze\nA dead end.\nYou see a silver sundial.\nExits: north."))
	})

	DescribeTable("refuses line-based data",
		func(input, message string) {
			Expect(harness.Run("", "check", "--format", mazeFormat, file(input))).To(failing(message))
		},
		Entry("with a bad line", "Maze\nthree\n", "input line 2"),
		Entry("with more lines than its count", "Maze\n1\ne w\n0\n1 1\nlamp\n", "input line 5"),
		Entry("that describes a faulty world", "Maze\n1\ne we\n0\n", `maze-1-2: exit east: nothing has the key "maze-1-3"`),
	)
})
