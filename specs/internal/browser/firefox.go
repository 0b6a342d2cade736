package browser

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// firefoxPrefs keep Firefox from the network, apart from the addresses that it is given.
var firefoxPrefs = object{
	"network.dns.disabled": true, "network.proxy.type": 0, "network.trr.mode": 5,
	"network.captive-portal-service.enabled": false, "network.connectivity-service.enabled": false,
	"app.update.enabled": false, "app.normandy.enabled": false, "extensions.update.enabled": false, "media.gmp-manager.updateEnabled": false,
	"toolkit.telemetry.enabled": false, "datareporting.policy.dataSubmissionEnabled": false, "datareporting.healthreport.uploadEnabled": false,
	"browser.safebrowsing.malware.enabled": false, "browser.safebrowsing.phishing.enabled": false, "browser.region.update.enabled": false,
	"services.settings.server": "data:,", "dom.push.connection.enabled": false,
	// These only save time.
	"browser.newtabpage.enabled": false, "browser.newtab.preload": false, "dom.ipc.processPrelaunch.enabled": false, "fission.autostart": false,
}

// launch runs a program until the end of the spec, with a home of its own, and returns its output.
func launch(program string, args ...string) *gbytes.Buffer {
	GinkgoHelper()
	home, output := GinkgoT().TempDir(), gbytes.NewBuffer()
	cmd := exec.Command(program, args...)
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + home, "TMPDIR=" + home, "LANG=C.UTF-8", "MOZ_CRASHREPORTER_DISABLE=1", "NO_AT_BRIDGE=1", "DBUS_SESSION_BUS_ADDRESS=disabled:"}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = output, output, time.Second
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // so that its children end with it
	Expect(cmd.Start()).To(Succeed())
	DeferCleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
		stop := time.AfterFunc(harness.Patience, func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) })
		defer stop.Stop()
		_ = cmd.Wait() // it was killed
	})
	return output
}

// Firefox shows a URL in a Firefox of its own, which ends with the spec. Without one on the PATH, the spec is skipped.
func Firefox(url string) *Page {
	GinkgoHelper()
	program, profile := harness.Need("firefox-esr", "firefox"), GinkgoT().TempDir()
	var prefs strings.Builder
	for name, value := range firefoxPrefs {
		fmt.Fprintf(&prefs, "user_pref(%q, %#v);\n", name, value)
	}
	Expect(os.WriteFile(filepath.Join(profile, "user.js"), []byte(prefs.String()), 0o600)).To(Succeed())
	output := launch(program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0", "about:blank")
	listening := regexp.MustCompile(`ws://127\.0\.0\.1:\d+`)
	Eventually(output.Contents, startTime, interval).Should(MatchRegexp(listening.String()))
	socket, response, err := websocket.DefaultDialer.Dial(string(listening.Find(output.Contents()))+"/session", nil)
	Expect(err).NotTo(HaveOccurred())
	Expect(response.Body.Close()).To(Succeed())
	DeferCleanup(socket.Close)

	f := &firefox{socket: socket}
	f.call("session.new", object{"capabilities": object{}})
	f.context = f.call("browsingContext.getTree", object{}).Contexts[0].Context
	f.call("browsingContext.setViewport", object{"context": f.context, "viewport": object{"width": 1200, "height": 760}})
	f.Go(url)
	return &Page{tab: drivenTab{f}}
}

// startTime is how long a browser may take to start on a busy machine.
const startTime = 4 * harness.Patience

// firefox speaks WebDriver BiDi, which Firefox has built in.
type firefox struct {
	socket  *websocket.Conn
	context string
	last    int
}

// bidiResult has the fields of all the results that are used.
type bidiResult struct {
	Contexts []struct{ Context string }
	Result   struct{ Value string }
	Data     []byte
}

func (f *firefox) call(method string, params object) bidiResult {
	GinkgoHelper()
	f.last++
	Expect(f.socket.SetReadDeadline(time.Now().Add(startTime))).To(Succeed())
	Expect(f.socket.WriteJSON(object{"id": f.last, "method": method, "params": params})).To(Succeed())
	var answer struct {
		Result  bidiResult
		Message json.RawMessage
	}
	Expect(f.socket.ReadJSON(&answer)).To(Succeed(), method)
	Expect(string(answer.Message)).To(BeEmpty(), method)
	return answer.Result
}

func (f *firefox) run(expression string) string {
	GinkgoHelper()
	return f.call("script.evaluate", object{"expression": expression, "target": object{"context": f.context}, "awaitPromise": true}).Result.Value
}

func (f *firefox) perform(source object) {
	GinkgoHelper()
	f.call("input.performActions", object{"context": f.context, "actions": []object{source}})
}

func (f *firefox) Go(url string) {
	GinkgoHelper()
	f.call("browsingContext.navigate", object{"context": f.context, "url": url, "wait": "complete"})
}

func (f *firefox) Reload() {
	GinkgoHelper()
	f.call("browsingContext.reload", object{"context": f.context, "wait": "complete"})
}

func (f *firefox) Screenshot() []byte {
	GinkgoHelper()
	return f.call("browsingContext.captureScreenshot", object{"context": f.context}).Data
}
