package cookbook_test

import (
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func TestCookbook(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Cookbook")
}

func read(path string) string {
	GinkgoHelper()
	content, err := os.ReadFile(path)
	Expect(err).NotTo(HaveOccurred())
	return string(content)
}

// block is blockOf for the cookbook.
func block(heading, language string) string {
	GinkgoHelper()
	return blockOf("cookbook", heading, language)
}

// blockOf returns a recipe's block of a language. Its code is on the manual's page, and so may its
// world be. Its whole session is in testdata, and the page may show a part of that.
func blockOf(page, heading, language string) string {
	GinkgoHelper()
	shown, whole := fenced("../../docs/authors/"+page+".md", heading, language), fenced("testdata/"+page+".md", heading, language)
	found := cmp.Or(whole, shown)
	Expect(found).NotTo(BeEmpty(), "%s has no %s block", heading, language)
	Expect(found).To(ContainSubstring(shown))
	return found
}

// fenced returns the first fenced block of a language under a heading of a file, or "".
func fenced(path, heading, language string) string {
	GinkgoHelper()
	_, section, _ := strings.Cut(read(path), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	_, code, _ := strings.Cut(section, "```"+language+"\n")
	code, _, _ = strings.Cut(code, "```")
	return code
}

// play acts a transcript out, and returns it as it went.
func play(g *gametest.Game, transcript string) string {
	players := map[string]*gametest.Player{"Ada": g.Join("Ada"), "Bo": g.Join("Bo")}
	var played strings.Builder
	for line := range strings.Lines(transcript) {
		name, typed, types := strings.Cut(strings.TrimSpace(line), "> ")
		aside := strings.Trim(strings.TrimSpace(line), "()")
		words := strings.Fields(aside)
		var shown string
		switch {
		case types && players[name] != nil:
			shown = players[name].Send(typed)
		case !strings.HasPrefix(line, "("):
			continue
		case strings.HasSuffix(aside, " reads"):
			shown = players[words[0]].Read()
		case strings.HasSuffix(aside, " logs in"):
			shown = players[words[0]].Reconnect()
		case strings.HasSuffix(aside, "'s status"):
			status := players[strings.TrimSuffix(words[0], "'s")].Status()
			shown = fmt.Sprintf("%s: %s %d/%d", status.Prompt, status.Gauges[0].Label, status.Gauges[0].Value, status.Gauges[0].Max)
		case aside == "the server restarts":
			g.Restart()
		default:
			d, err := time.ParseDuration(words[0])
			Expect(err).NotTo(HaveOccurred())
			g.Advance(d)
			shown = players["Ada"].Read()
		}
		if played.WriteString(line); shown != "" {
			played.WriteString(shown + "\n")
		}
	}
	return played.String()
}

var _ = Describe("the cookbook", func() {
	for heading, recipe := range recipes {
		It("has a recipe of at most 20 lines that plays as it says: "+heading, func() {
			code := block(heading, "go")
			Expect(read("recipes_test.go")).To(ContainSubstring(code))
			Expect(strings.Count(code, "\n")).To(BeNumerically("<=", 20))

			game := dispatch.NewGame("cookbook")
			basics.Install(game)
			game.On(world.Startup, worldfile.Seed("world.yaml", []byte(block("The world of these recipes", "yaml"))))
			recipe(game)
			g, transcript := gametest.Start(GinkgoT(), game), block(heading, "text")
			played := play(g, transcript)
			Expect(played).To(Equal(transcript))
			Expect(g.Log()).NotTo(MatchRegexp(`level=ERROR|level=WARN msg="[^w]`)) // the world file warns of the rooms that are only copied
		})
	}
	for heading, recipe := range placeRecipes {
		It("has a recipe of at most 30 lines that plays as it says in its own world: "+heading, func() {
			code := block(heading, "go")
			Expect(read("placerecipes_test.go")).To(ContainSubstring(code))
			Expect(strings.Count(code, "\n")).To(BeNumerically("<=", 30))

			service := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				fmt.Fprintf(w, "All is well in %s.", r.FormValue("from"))
			}))
			DeferCleanup(service.Close)
			GinkgoT().Setenv("NEWS_URL", service.URL)
			game := dispatch.NewGame("cookbook")
			basics.Install(game)
			game.On(world.Startup, worldfile.Seed("world.yaml", []byte(block(heading, "yaml"))))
			recipe(game)
			g, transcript := gametest.Start(GinkgoT(), game), block(heading, "text")
			played := play(g, transcript)
			Expect(played).To(Equal(transcript))
			Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)"))
		})
	}
})

var _ = It("An instance gives up the real things and creatures in it, however deep", func() {
	game := dispatch.NewGame("cookbook")
	basics.Install(game)
	game.On(world.Startup, worldfile.Seed("world.yaml", []byte(block("The world of these recipes", "yaml")+"  urn: {in: dream-gate, kind: container}\n")))
	instances(game)
	orders(game)
	g := gametest.Start(GinkgoT(), game)
	ada := g.Join("Ada")
	for _, line := range []string{"order dog to dream", "take lamp", "dream"} {
		ada.Send(line)
	}
	Expect(ada.Send("put lamp in urn")).To(Equal("You put the lamp in the urn."))
	g.Advance(10 * time.Minute)
	Expect(ada.Send("look")).To(And(ContainSubstring("a lamp"), ContainSubstring("a dog"), Not(MatchRegexp("urn|pearl"))))
})

var _ = It("A sleeper is stopped by the tags of a verb, and stays behind a leader", func() {
	game := dispatch.NewGame("cookbook")
	basics.Install(game)
	habits.Install(game)
	game.On(world.Startup, worldfile.Seed("world.yaml", []byte(block("The world of these recipes", "yaml"))))
	sleep(game)
	g := gametest.Start(GinkgoT(), game)
	ada, bo := g.Join("Ada"), g.Join("Bo")
	ada.Send("follow bo")
	ada.Send("sleep")
	for _, line := range []string{"look", "go back", "push lamp", "say hi", "smile", "sit", "stand", "listen", "smell", "use lamp", "jump", "follow bo"} {
		Expect(ada.Send(line)).To(Equal("You are asleep."), line)
	}
	for _, line := range []string{"inventory", "who", "help"} {
		Expect(ada.Send(line)).NotTo(Equal("You are asleep."), line)
	}
	bo.Send("down")
	Expect(ada.Read()).To(HaveSuffix("You can't follow Bo. You are asleep."))
})
