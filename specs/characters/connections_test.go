package characters_test

import (
	"io"
	"strings"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// watchedKey notes that the server has asked for its signature.
type watchedKey struct {
	ssh.Signer
	asked bool
}

func (k *watchedKey) Sign(random io.Reader, data []byte) (*ssh.Signature, error) {
	k.asked = true
	return k.Signer.Sign(random, data)
}

var _ = It("lets in an SSH client with several keys under a later name, and says which is bound only once it has signed", func() {
	s := harness.Open(newGame(), server.Config{})
	s.Create("Ada").Do("character create Zed", "new character")
	other, bound := &watchedKey{Signer: harness.NewKey()}, harness.NewKey()
	Expect(s.Server.Do(func(tx *world.Tx) error {
		return account.AddKey(tx, tx.Player("Ada"), strings.TrimSpace(string(ssh.MarshalAuthorizedKey(bound.PublicKey()))))
	})).To(Succeed())
	client, err := ssh.Dial("tcp", s.SSH, &ssh.ClientConfig{
		User: "zed", Auth: []ssh.AuthMethod{ssh.PublicKeys(other, bound)},
		HostKeyCallback: ssh.InsecureIgnoreHostKey(), Timeout: harness.Patience,
	})
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(client.Close)
	session, err := client.NewSession()
	Expect(err).NotTo(HaveOccurred())
	Expect(session.Output("characters")).To(has("Ada (playing now)"))
	Expect(other.asked).To(BeTrue())
})

var _ = Describe("a change of character", func() {
	It("is told to a telnet client by GMCP", func() {
		s := harness.Open(newGame(), server.Config{})
		player := harness.NewTelnet(harness.Socket(s.ServeTelnet())).Send("«DO 201»")
		player.Do("create Ada "+harness.Password, `Char.Name {"fullname":"Ada"`).Do("north", "Yard").Do("character create Zed", "new character")
		player.Do("play Zed", `Char.Name {"fullname":"Zed"`).Sees(`Room.Info {"num"`).Sees(`"name":"Hall"`)
	})

	DescribeTable("decides whom each browser's token resumes", func(plays func(*dispatch.Game), resumed ...string) {
		s := harness.Open(newGame(plays), server.Config{})
		s.Create("Ada").Do("character create Zed", "new character")
		var tokens []string
		for _, line := range []string{"look", "play Zed"} {
			token, _ := visit(s, map[string]string{"type": "line", "text": "connect Ada " + harness.Password}, map[string]string{"type": "line", "text": line})
			tokens = append(tokens, token)
		}
		for i, token := range tokens {
			_, name := visit(s, map[string]string{"type": "resume", "token": token})
			Expect(name).To(Equal(resumed[i]))
		}
	}, Entry("the last played", func(*dispatch.Game) {}, "Zed", "Zed"), Entry("its own, where two may play at once", together, "Ada", "Zed"))
})

// visit sends requests as a browser does, and returns what the last login message said.
func visit(s *harness.Server, requests ...map[string]string) (token, name string) {
	GinkgoHelper()
	socket, response, err := (&websocket.Dialer{Subprotocols: []string{"verbena.v1"}}).Dial("ws://"+s.HTTP+"/ws", nil)
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(socket.Close)
	Expect(response.Body.Close()).To(Succeed())
	Expect(socket.SetReadDeadline(time.Now().Add(harness.Patience))).To(Succeed())
	for _, request := range requests {
		Expect(socket.WriteJSON(request)).To(Succeed())
	}
	for left := len(requests); left > 0; {
		var messages []struct{ Type, Name, Token string }
		Expect(socket.ReadJSON(&messages)).To(Succeed())
		for _, m := range messages {
			switch m.Type {
			case "login":
				token, name = m.Token, m.Name
			case "done":
				left--
			}
		}
	}
	return token, name
}
