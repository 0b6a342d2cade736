package browser_test

import (
	"flag"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/world"
)

var workshopShots = flag.String("workshop-shots", "", "a folder for screenshots of the workshop")

// buildingSite serves a game in which Cy is a builder, and Meg an admin, from their first login.
func buildingSite(startup world.Hook) *harness.Server {
	game := workshop.Game()
	workshop.Declare(game)
	world.Prop[string]("verse").Declare(game, world.About[string]{Code: true, Help: "A script in another language."})
	game.On(world.Join, func(_ *world.Tx, t world.Trigger) error {
		if role, ok := map[string]world.Role{"Cy": world.RoleBuilder, "Meg": world.RoleAdmin}[t.Object.Name()]; ok {
			t.Object.SetRole(role)
		}
		return nil
	})
	if startup != nil {
		game.On(world.Startup, startup)
	}
	return harness.Open(game, server.Config{})
}

// playMill has a player solve the mill that the guide's commands should have built.
func playMill(s *harness.Server) {
	GinkgoHelper()
	s.Create("Meg").Do("@link north, south = Mill Yard", "now leads")
	s.Create("Bob").Do("north", "without hurry.\n\nFlour").Sees("June.\n\nThe mill").Do("look wheel", "Green weed").
		Do("west", "bean rows").Do("east", "Mill Yard").Do("north", "Come about the loft").Do("open trapdoor", "locked").
		Do("say The loft?", "hands you a coin").Do("east", "Shop").Do("put coin in slot", "drops a key").
		Do("west", "Grinding Floor").Do("unlock trapdoor with key", "You unlock").
		Do("open trapdoor", "You open").Do("up", "Loft").Do("close trapdoor", "You close")
}

// bench is a builder's page with the workshop open.
type bench struct{ *browser.Page }

func openBench(s *harness.Server) bench {
	GinkgoHelper()
	return openBenchAt(s.HTTP)
}

func openBenchAt(address string) bench {
	GinkgoHelper()
	b := bench{chromium.Open("http://" + address)}
	b.Do(chromedp.EmulateViewport(1360, 860))
	b.Create("Cy", harness.Password)
	b.Click("#ws-toggle", "")
	b.Sees("#ws-sheet h3", "Village Green")
	return b
}

// fill replaces what a field holds.
func (b bench) fill(selector, text string) {
	GinkgoHelper()
	b.Click(selector, "")
	browser.Eval[bool](b.Page, `!document.activeElement.select()`)
	b.Type(text)
}

func (b bench) hold(modifier chromedp.Modifier, key string) {
	GinkgoHelper()
	b.Do(chromedp.KeyEvent(key, chromedp.KeyModifiers(modifier)))
}

func (b bench) focusMap() {
	browser.Eval[bool](b.Page, `!document.querySelector("#workshop canvas").focus()`)
}

// clickMap clicks so many pixels from the middle of the map.
func (b bench) clickMap(dx, dy float64) {
	GinkgoHelper()
	at := browser.Eval[[]float64](b.Page, `(({x, y, width, height}) => [x + width / 2, y + height / 2])(document.querySelector("#workshop canvas").getBoundingClientRect())`)
	b.Do(chromedp.MouseClickXY(at[0]+dx, at[1]+dy))
}

func (b bench) command(line string) {
	GinkgoHelper()
	b.Click("#command", "")
	const messages = `document.getElementById("log").childElementCount`
	before := browser.Eval[float64](b.Page, messages)
	b.Send(line)
	b.Watch(messages).Should(BeNumerically(">", before))
}

func (b bench) shoot(name string) {
	if *workshopShots == "" {
		return
	}
	for _, scheme := range []string{"dark", "light"} {
		b.Prefer(scheme)
		browser.Eval[bool](b.Page, `new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`)
		Expect(os.WriteFile(filepath.Join(*workshopShots, name+"-"+scheme+".png"), b.Screenshot(), 0o644)).To(Succeed())
	}
}

// follow does one step of the guide in the named room, with the map, the form or the editor where they serve.
func (b bench) follow(step workshop.Step, in string) {
	GinkgoHelper()
	arrows := map[string][2]string{"west": {kb.ArrowLeft, kb.ArrowRight}, "east": {kb.ArrowRight, kb.ArrowLeft}, "north": {kb.ArrowUp, kb.ArrowDown}}
	words := strings.Fields(step.Line)
	_, value, _ := strings.Cut(step.Line, " = ")
	switch {
	case words[0] == "@dig" && arrows[words[1]][0] != "":
		b.Sees("#ws-sheet h3", in)
		b.focusMap()
		b.hold(chromedp.ModifierShift, arrows[words[1]][0])
		b.Send(value)
		b.Sees("#ws-sheet h3", value)
		b.Press(arrows[words[1]][1])
		b.Sees("#ws-sheet h3", in)
	case words[0] == "@dig" && value != "":
		b.fill(`[name="way"]`, words[1])
		b.fill(`[name="target"]`, value)
		b.Click("#ws-sheet button", "Dig")
		b.Sees("#ws-sheet li", value)
	case words[0] == "@door":
		name, key, _ := strings.Cut(value, " locked with ")
		b.Click(`[aria-label="Door up"]`, "")
		b.Type(name)
		b.Press(kb.Tab)
		b.Send(key)
		b.Sees("#ws-sheet .ws-tag", name+", locked")
	case words[0] == "@edit" && step.Text[0] != '(':
		b.Sees("#ws-sheet h3", in)
		b.fill(`[name="desc"]`, step.Text)
		b.Click("#ws-sheet button", "Save")
		b.Sees("#log", "You describe Mill Yard")
	case words[0] == "@edit":
		b.command(step.Line)
		b.fill("#editor textarea", step.Text)
		b.Click("#editor button", "Save")
		b.Watch(`document.getElementById("editor").open`).Should(BeFalse())
	default:
		b.command(step.Line)
	}
}

var _ = Describe("The mill of the builder's guide", func() {
	It("is built over OpenSSH, in the terminal's editor", func() {
		s := buildingSite(nil)
		host, port, err := net.SplitHostPort(s.SSH)
		Expect(err).NotTo(HaveOccurred())
		cmd := exec.Command(harness.Need("ssh"), "-tt", "-F", os.DevNull, "-p", port, "-o", "PubkeyAuthentication=no", "-o", "IdentityAgent=none",
			"-o", "StrictHostKeyChecking=no", "-o", "UserKnownHostsFile="+os.DevNull, "visitor@"+host)
		cmd.Env = []string{"TERM=xterm-256color"}
		keyboard, err := cmd.StdinPipe()
		Expect(err).NotTo(HaveOccurred())
		session, err := gexec.Start(cmd, GinkgoWriter, GinkgoWriter)
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(func() { session.Kill().Wait(harness.Patience) })
		press := func(keys, until string) {
			GinkgoHelper()
			Expect(fmt.Fprint(keyboard, keys)).Error().NotTo(HaveOccurred())
			Eventually(session).Should(gbytes.Say("%s", regexp.QuoteMeta(until)))
		}
		const enterScreen, leaveScreen, paste, pasted, save = "\x1b[?1049h", "\x1b[?1049l", "\x1b[200~", "\x1b[201~", "\x13"
		press("create Cy "+harness.Password+"\r", "Welcome, Cy")
		for i, step := range workshop.Mill() {
			if step.Text == "" {
				press(fmt.Sprintf("%s\r@eval ( + 9000 %d )\r", step.Line, i), strconv.Itoa(9000+i))
				continue
			}
			press(step.Line+"\r", enterScreen)
			press(paste+step.Text+pasted+save, leaveScreen)
		}
		playMill(s)
	})

	It("is built in Chromium, with the map, the form and the text area", func() {
		s := buildingSite(nil)
		b := openBench(s)
		b.Do(chromedp.EmulateViewport(1360, 975)) // for the manual's picture
		in := ""
		for _, step := range workshop.Mill() {
			b.follow(step, in)
			if room, goes := strings.CutPrefix(step.Line, "@teleport "); goes {
				in = room
			}
		}
		b.command("@teleport Grinding Floor")
		b.Sees("#ws-sheet .ws-chips", "miller")
		b.command("@describe here as The stones rumble under a haze of flour.")
		b.Click("#workshop button", "Fit")
		b.shoot("workshop")
		playMill(s)
	})
})

var _ = Describe("The workshop", func() {
	It("chooses a dug room that it hears of only after the answer", func() {
		b := openBench(buildingSite(nil))
		browser.Eval[bool](b.Page, `(() => { // from the next request on, each message comes in a frame of its own
			const {send} = WebSocket.prototype;
			WebSocket.prototype.send = function (frame) {
				const receive = this.onmessage;
				this.onmessage = ({data}) => JSON.parse(data).forEach(one => setTimeout(receive, 0, {data: JSON.stringify([one])}));
				(WebSocket.prototype.send = send).call(this, frame);
			};
			return true;
		})()`)
		b.command("@dig Hall")
		b.command("@teleport Hall")
		b.follow(workshop.Step{Line: "@dig east = Study"}, "Hall")
	})

	It("digs, unlinks and links by clicks, shows others' changes around what is typed, and is not sent to a player", func() {
		s := buildingSite(nil)
		b := openBench(s)
		b.command("@dig Hall")
		b.command("@teleport Hall")
		b.Sees("#ws-sheet h3", "Hall")
		b.command("@area Manor")
		b.Watch(`document.getElementById("ws-count").textContent`).Should(Equal("1 room"))
		b.Click("#workshop button", "Fit")
		b.clickMap(66, 0)
		b.Send("Study")
		b.Sees("#ws-sheet h3", "Study")
		b.clickMap(0, 0)
		b.Sees("#ws-sheet li", "east to Study")
		b.clickMap(66, 0)
		b.Sees("#log", "You remove the exit west")
		b.hold(chromedp.ModifierCtrl, "z")
		b.Sees("#ws-sheet li", "east to Study")
		b.command("@destroy east")
		b.command("@dig south = Porch")
		b.Sees("#log", "Porch (#")
		b.command("@link #" + regexp.MustCompile(`Porch \(#(\d+)`).FindStringSubmatch(b.Text("#log"))[1] + " northeast = Study")
		b.command("@dig north = Attic") // once the map counts this room, it has the link too
		b.Sees("#ws-count", "4 rooms")
		b.focusMap()
		b.hold(chromedp.ModifierShift, kb.ArrowRight)
		b.Sees("#ws-sheet li", "east to Study")

		By("another builder's change")
		b.fill(`[name="desc"]`, "Half a thou")
		meg := s.Create("Meg").Do("@create lamp", "You create").Do("@set lamp.fuel = 3", "Set").Do("@parent Hall = lamp", "inherits")
		b.Sees("#ws-sheet .ws-inherited", "fuel 3 from lamp")
		b.Type("ght.")
		meg.Do("@describe Hall as Meg's words.", "You describe")
		b.Click("#ws-sheet button", "Save")
		b.Sees("#editor", "Someone has changed this")
		b.Click("#editor button", "Save")
		meg.Do("@teleport Hall", "Hall")
		b.Sees("#log", "You describe Hall")
		meg.Do("look", "Half a thought.")

		By("a script in the property row")
		b.fill(`[name="prop"]`, "on.look")
		b.fill(`[name="value"]`, "(announce It creaks.)")
		b.Press(kb.Enter)
		b.Sees("#ws-sheet li code", "(announce It creaks.)")

		By("exits with no bearing, which must not read as a chain")
		Expect(browser.Eval[[][2]int](b.Page, `(async () => {
			const { Grid } = await import(performance.getEntriesByType("resource").find(r => r.name.endsWith("/grid.js")).name);
			const exits = ["up", "out", "down", "in", "gate", "porch"].map((name, i) => ({ id: 10 + i, name, to: 2 + i }));
			const { places } = new Grid([{ id: 1, name: "Hub", exits }, ...exits.map(({ to }) => ({ id: to, name: "Spoke" }))]);
			return exits.map(({ to }) => [places.get(to).x - places.get(1).x, places.get(to).y - places.get(1).y]);
		})()`)).To(Equal([][2]int{{1, -1}, {-1, -1}, {-1, 1}, {1, 1}, {-2, 1}, {2, 1}}))

		By("searching")
		b.fill(`#workshop [type="search"]`, "has=fuel kind=thing")
		b.Press(kb.Enter)
		b.Click(".ws-results button", "lamp")
		b.Sees("#ws-sheet", "read only")

		By("refreshing")
		b.Do(chromedp.Reload())
		b.Sees("#ws-sheet h3", "Hall")

		player := chromium.Open("http://" + s.HTTP)
		player.Guest()
		player.Sees("#log", "Village Green")
		Expect(browser.Eval[string](player, `performance.getEntriesByType("resource").map(r => r.name).join()`)).To(
			And(ContainSubstring("main.js"), Not(ContainSubstring("workshop"))))
	})

	It("shows another language's script as code, without the help that is for Parseable", func() {
		b := openBench(buildingSite(nil))
		b.command("@dig Den")
		b.command("@teleport Den")
		b.command("@edit here.verse")
		b.Sees("#editor h3", "Den")
		b.Type("(do <red>")
		b.Watch(`document.querySelector("#editor .ws-field").className`).Should(Equal("ws-field ws-code"))
		b.hold(chromedp.ModifierCtrl, kb.Enter)
		b.Watch(`document.getElementById("editor").open`).Should(BeFalse())
		b.command("@workshop")
		b.Click("#workshop button", "Here")
		b.Sees("#workshop code", "(do <red>")
	})

	It("matches brackets, completes operations, marks a fault, and keeps the draft through a refresh", func() {
		b := openBench(buildingSite(nil))
		const marked = `[...document.querySelectorAll("#editor mark")].map(m => m.className + " " + m.textContent).join()`
		b.command("@create lamp")
		b.command("@edit lamp.on.take")
		b.Sees("#editor h3", "lamp")
		b.Type("(do\n  (anno")
		b.Sees("#editor .ws-hint", "(announce SENTENCE)")
		b.Press(kb.Tab)
		b.Type("It glows.)")
		b.Watch(marked).Should(Equal("ws-lone (,ws-pair (,ws-pair )"))
		b.Type("]")
		b.hold(chromedp.ModifierCtrl, kb.Enter)
		b.Sees("#editor", "Line 2, column 23: this ] cannot close")
		b.Watch(marked).Should(ContainSubstring("ws-fault ]"))
		b.shoot("editor")
		b.Do(chromedp.Reload())
		b.Watch(`document.querySelector("#editor textarea")?.value ?? ""`).Should(Equal("(do\n  (announce It glows.)]"))
	})

	It("maps 12,700 rooms", func() {
		const side, rooms = 100, 12_700
		b := openBench(buildingSite(func(tx *world.Tx, _ world.Trigger) error {
			all := []*world.Object{tx.Start()}
			join := func(from *world.Object, name string, to *world.Object) {
				tx.Create(world.Exit, name, from).SetDestination(to)
			}
			for i := 1; i < rooms; i++ {
				all = append(all, tx.Create(world.Room, fmt.Sprintf("Field %d", i), nil))
				if i%side > 0 {
					join(all[i-1], "east", all[i])
					join(all[i], "west", all[i-1])
				}
				if i >= side && i%5 == 0 {
					join(all[i-side], "south", all[i])
					join(all[i], "north", all[i-side])
				}
			}
			return nil
		}))
		b.Sees("#ws-count", "12,700 rooms")
		b.focusMap()
		b.Press(kb.ArrowDown)
		b.Sees("#ws-sheet h3", "Field 100")
		b.Press("0")
		b.shoot("large")
		AddReportEntry("milliseconds a frame, zooming in from the whole map", browser.Eval[float64](b.Page, `(async () => {
			const canvas = document.querySelector("#workshop canvas"), began = performance.now(), frames = 15;
			for (let i = 0; i < frames; i++) {
				canvas.dispatchEvent(new KeyboardEvent("keydown", {key: "+"}));
				await new Promise(requestAnimationFrame);
			}
			return (performance.now() - began) / frames;
		})()`), ReportEntryVisibilityFailureOrVerbose)
	})
})
