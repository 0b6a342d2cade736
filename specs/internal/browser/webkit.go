package browser

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"image"
	"image/png"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// WebKit shows a URL in WebKitGTK's small browser, which ends with the spec, and by itself
// connects to nothing. Without its driver and xvfb-run on the PATH, the spec is skipped.
func WebKit(url string) *Page {
	GinkgoHelper()
	program, xvfb := harness.Need("WebKitWebDriver"), harness.Need("xvfb-run")
	free, err := net.Listen("tcp", "127.0.0.1:0") // the driver cannot choose a port
	Expect(err).NotTo(HaveOccurred())
	_, port, _ := net.SplitHostPort(free.Addr().String())
	Expect(free.Close()).To(Succeed())
	w := &webKit{"http://127.0.0.1:" + port, GinkgoT().TempDir()}
	output := launch(xvfb, "--auto-servernum", "--server-args=-screen 0 1200x800x24 -nolisten tcp -fbdir "+w.screen,
		"env", "WEBKIT_DISABLE_COMPOSITING_MODE=1", program, "--host=127.0.0.1", "--port="+port)
	Eventually(func() error {
		conn, err := net.Dial("tcp", "127.0.0.1:"+port)
		if err == nil {
			err = conn.Close()
		}
		return err
	}, startTime, interval).Should(Succeed(), func() string { return string(output.Contents()) })

	var session struct{ SessionID string }
	w.call(http.MethodPost, "/session", object{"capabilities": object{}}, &session)
	w.base += "/session/" + session.SessionID
	DeferCleanup(func() { w.call(http.MethodDelete, "", nil, nil) })
	w.call(http.MethodPost, "/window/rect", object{"width": 1200, "height": 800}, nil)
	w.Go(url)
	return &Page{tab: drivenTab{w}}
}

// webKit speaks classic WebDriver.
type webKit struct {
	base   string
	screen string // the folder in which Xvfb keeps its pixels
}

// call decodes the answer's value into result, unless that is nil.
func (w *webKit) call(method, path string, params object, result any) {
	GinkgoHelper()
	var body []byte
	if params != nil {
		body, _ = json.Marshal(params) // plain values always encode
	}
	request, err := http.NewRequest(method, w.base+path, bytes.NewReader(body))
	Expect(err).NotTo(HaveOccurred())
	response, err := (&http.Client{Timeout: startTime}).Do(request)
	Expect(err).NotTo(HaveOccurred())
	defer response.Body.Close()
	body, err = io.ReadAll(response.Body)
	Expect(err).NotTo(HaveOccurred())
	Expect(response.StatusCode).To(Equal(http.StatusOK), "%s: %s", path, body)
	Expect(json.Unmarshal(body, &struct{ Value any }{result})).To(Succeed())
}

func (w *webKit) run(expression string) (value string) {
	GinkgoHelper()
	w.call(http.MethodPost, "/execute/sync", object{"script": "return " + expression, "args": []string{}}, &value)
	return value
}

func (w *webKit) perform(source object) {
	GinkgoHelper()
	w.call(http.MethodPost, "/actions", object{"actions": []object{source}}, nil)
}

func (w *webKit) Go(url string) {
	GinkgoHelper()
	w.call(http.MethodPost, "/url", object{"url": url}, nil)
}

func (w *webKit) Reload() {
	GinkgoHelper()
	w.call(http.MethodPost, "/refresh", object{}, nil)
}

// Screenshot reads the X server's screen, since the driver's own never comes without a GPU.
func (w *webKit) Screenshot() []byte {
	GinkgoHelper()
	w.run(`new Promise(done => setTimeout(done, 1000, ""))`) // nothing says when GTK has painted
	xwd, err := os.ReadFile(filepath.Join(w.screen, "Xvfb_screen0"))
	Expect(err).NotTo(HaveOccurred())
	field := func(n int) int { return int(binary.BigEndian.Uint32(xwd[4*n:])) }
	header, width, height, stride, colors := field(0), field(4), field(5), field(12), field(19)
	picture := &image.RGBA{Pix: xwd[header+12*colors:], Stride: stride, Rect: image.Rect(0, 0, width, height)}
	for pixel := range slices.Chunk(picture.Pix, 4) {
		pixel[0], pixel[2], pixel[3] = pixel[2], pixel[0], 0xff
	}
	var encoded bytes.Buffer
	Expect(png.Encode(&encoded, picture)).To(Succeed())
	return encoded.Bytes()
}
