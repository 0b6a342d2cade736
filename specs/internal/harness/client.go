package harness

import (
	"regexp"

	"github.com/gorilla/websocket"
	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
)

// Password is the password of every account that Create makes.
const Password = "correct horse battery"

// Client is a player on the plain WebSocket. Its buffer holds all that it has
// been sent, and is closed when the connection ends.
type Client struct {
	Socket *websocket.Conn
	Screen *gbytes.Buffer
}

// Dial connects, and is then at the login screen.
func (a Addresses) Dial() *Client {
	ginkgo.GinkgoHelper()
	socket, response, err := websocket.DefaultDialer.Dial("ws://"+a.HTTP+"/ws", nil)
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	gomega.Expect(response.Body.Close()).To(gomega.Succeed())
	c := &Client{socket, gbytes.NewBuffer()}
	T().Cleanup(func() { _ = socket.Close() })
	go func() {
		defer c.Screen.Close()
		for {
			_, frame, err := socket.ReadMessage()
			if err != nil {
				return
			}
			if n := len(frame); n == 0 || frame[n-1] != '\n' {
				frame = append(frame, '\n')
			}
			_, _ = c.Screen.Write(frame) // fails only once closed
		}
	}()
	return c
}

// Create connects and makes an account.
func (a Addresses) Create(name string) *Client {
	ginkgo.GinkgoHelper()
	return a.Dial().Do("create "+name+" "+Password, "Welcome, "+name)
}

// Connect logs in to an account that Create made.
func (a Addresses) Connect(name string) *Client {
	ginkgo.GinkgoHelper()
	return a.Dial().Do("connect "+name+" "+Password, "Welcome, "+name)
}

// Send sends one frame.
func (c *Client) Send(lines string) *Client {
	ginkgo.GinkgoHelper()
	gomega.Expect(c.Socket.WriteMessage(websocket.TextMessage, []byte(lines))).To(gomega.Succeed())
	return c
}

// Sees waits for the text, and passes over all that came up to its end.
func (c *Client) Sees(text string) *Client {
	ginkgo.GinkgoHelper()
	gomega.Eventually(c.Screen, Patience, "2ms").Should(gbytes.Say("%s", regexp.QuoteMeta(text)))
	return c
}

// Do sends a line and waits for the text.
func (c *Client) Do(line, text string) *Client {
	ginkgo.GinkgoHelper()
	return c.Send(line).Sees(text)
}
