package worldfile_test

import (
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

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
			HaveField("Out", "Checked 2 rooms, 1 exit and 1 thing: ready to import.\n")))
	})

	It("checks a file against a stored world, without changing it", func() {
		harness.Run(keep, "import", "--data", data, "-")
		const addition = "things: {cup: {in: hall}}"
		Expect(harness.Run(addition, "check", "-")).To(failing(`"hall"`))
		Expect(harness.Run(addition, "check", "--data", data, "-").Code).To(BeZero())
		Expect(harness.Run("", "export", "--data", data).Out).To(Equal(with(keep).export()))
	})

	It("imports in the village's place; while that is served, export works and import says what to do", func() {
		Expect(harness.Run("", "import", "--data", data, file(keep)).Out).To(
			Equal("Imported 2 rooms, 2 exits and 1 thing into " + data + " (5 new). New players start in Great Hall.\n"))
		harness.Serve("--data", data).Create("Ada").Do("take lamp", "You take the brass lamp.")
		Expect(harness.Run("", "export", "--data", data).Out).To(Equal(with(keep).export()))
		Expect(harness.Run("", "export", "--data", data, "--map").Out).To(ContainSubstring(`"hall" -> "yard"`))
		Expect(harness.Run("", "import", "--data", data, file(keep))).To(failing("stop the server, import, and start it again"))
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
