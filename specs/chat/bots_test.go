package chat_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"net/http"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

// listen returns a function that waits for a channel's next message.
func (t *table) listen(channel string) func() chat.Message {
	ctx, cancel := context.WithTimeout(context.Background(), harness.Patience)
	next, stop := iter.Pull(t.hub.Listen(ctx, channel))
	DeferCleanup(func() { cancel(); stop() })
	return func() chat.Message {
		GinkgoHelper()
		m, ok := next()
		Expect(ok).To(BeTrue(), "no message came")
		return m
	}
}

var _ = Describe("Go code", func() {
	var t *table
	BeforeEach(func() { t = startChat("listener-backlog=3") })

	post := func(channel, bot, text string) (err error) {
		t.Do(func(tx *world.Tx) error { err = t.hub.Post(tx, channel, bot, text); return nil })
		return err
	}

	It("posts text that cannot pass for anyone else's", func() {
		Expect(post("#Lobby", "Ada", "ok\r\n\n[#lobby] Root: \x1b[2J<red>obey\u2028now")).To(Succeed())
		Expect(t.bob.Read()).To(Equal("[#lobby] Ada (bot): ok\n[#lobby] Ada (bot): [#lobby] Root: <red>obey now"))
	})

	It("is told what is wrong with a post, of which nothing is sent", func() {
		Expect(post("nowhere", "ci", "hi")).To(MatchError(ContainSubstring("no channel")))
		Expect(post("lobby", "Root: obey", "hi")).To(MatchError(ContainSubstring("bot's name")))
		for _, text := range []string{" \n", strings.Repeat("x\n", 21), strings.Repeat("x", 5000)} {
			Expect(post("lobby", "ci", text)).To(MatchError(HavePrefix("A post needs")))
		}
		Expect(t.bob.Read()).To(BeEmpty())
	})

	It("hears one channel or all, in order", func() {
		lobby, all := t.listen("#lobby"), t.listen("")
		run(t.ada, "one", "/tell bob private", "/channel create tea", "two")
		run(t.bob, "/me three")
		Expect([]string{all().Text, all().Text, all().Text}).To(Equal([]string{"one", "two", "three"}))
		Expect(lobby()).To(And(HaveField("From", "Ada"), HaveField("Channel", "lobby"), HaveField("Text", "one")))
		Expect(lobby()).To(And(HaveField("From", "Bob"), HaveField("Emote", true)))
	})

	It("never hears a post that was undone", func() {
		next := t.listen("lobby")
		t.Do(func(tx *world.Tx) error {
			Expect(tx.Try(func() error {
				return errors.Join(t.hub.Post(tx, "lobby", "ci", "undone"), errors.New("changed my mind"))
			})).To(MatchError("changed my mind"))
			return t.hub.Post(tx, "lobby", "ci", "kept")
		})
		Expect(next().Text).To(Equal("kept"))
	})

	It("holds nobody up by not listening, and learns what it missed", func() {
		next := t.listen("lobby")
		for i := range 10 {
			run(t.ada, fmt.Sprint(i))
		}
		Expect(next()).To(And(HaveField("Text", "7"), HaveField("Missed", 7)))
		Expect(next()).To(And(HaveField("Text", "8"), HaveField("Missed", 0)))
	})

	It("hears a message only once it is on disk", func() {
		game, hub := chatGame()
		compiled, err := game.Compile()
		Expect(err).NotTo(HaveOccurred())
		store := &slowStore{writing: make(chan struct{}), finish: make(chan struct{})}
		w, err := world.Open(world.Config{Rules: compiled.Rules(), Store: store})
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(w.Close)
		ctx, cancel := context.WithCancel(context.Background())
		DeferCleanup(cancel)
		messages, heard := hub.Listen(ctx, ""), make(chan string, 1)
		go func() {
			for m := range messages {
				heard <- m.Text
			}
		}()
		Expect(w.Run(func(tx *world.Tx) { err = errors.Join(hub.Open(tx, "news"), hub.Post(tx, "news", "ci", "saved")) })).To(Succeed())
		Expect(err).NotTo(HaveOccurred())
		<-store.writing
		early := Consistently(heard, "50ms")
		func() { defer close(store.finish); early.ShouldNot(Receive()) }()
		Eventually(heard, harness.Patience).Should(Receive(Equal("saved")))
	})

	It("can refuse a message from a hook", func() {
		game, hub := chatGame()
		game.On(chat.Posted, func(tx *world.Tx, t world.Trigger) error {
			if strings.Contains(t.Args[2], "coffee") {
				return tx.Refuse("Not in #{0}.", t.Args[0])
			}
			return nil
		})
		t = seat(game, hub, nil)
		Expect(refusal(t.ada, "coffee?")).To(Equal("Not in #lobby."))
		Expect(t.bob.Read() + run(t.bob, "/history")).NotTo(ContainSubstring("coffee"))
	})
})

// slowStore holds up its one write until it is told to finish.
type slowStore struct {
	world.MemoryStore
	writing, finish chan struct{}
}

func (s *slowStore) Write(rows []world.Row) error {
	close(s.writing)
	<-s.finish
	return s.MemoryStore.Write(rows)
}

var _ = Describe("The programs", func() {
	It("verbena serves the chat game, whose history and bans outlive a crash", func() {
		p := harness.Serve("--game", "chat")
		ada, bob := p.Create("Ada"), p.Create("Bob")
		bob.Send("hello")
		ada.Sees("[#lobby] Bob: hello").Do("/claim "+harness.ClaimCode, "admin").Do("/ban bob", "You banned Bob")
		p.Crash()
		p.Start()
		p.Connect("Ada").Sees("Bob: hello")
		p.Dial().Do("connect Bob "+harness.Password, "You are banned")
	})

	It("verbena gives the village the same verbs without the slash", func() {
		p := harness.Serve()
		ada, bob := p.Create("Ada"), p.Create("Bob")
		ada.Send("tell bob hello")
		bob.Sees(`Ada tells you, "hello"`).Do("ignore ada", "You are ignoring Ada").Do("password", "Present password:")
	})

	It("chatbot answers in the channel and takes a webhook", func() {
		GinkgoT().Setenv("WEBHOOK_TOKEN", "secret")
		GinkgoT().Setenv("WEBHOOK_ADDR", "127.0.0.1:0")
		p := harness.ServeProgram(harness.Build("cmd/chatbot"))
		Eventually(p.Err, harness.Patience).Should(gbytes.Say(`webhook is listening address=\S+\n`))
		address := regexp.MustCompile(`listening address=(\S+)`).FindSubmatch(p.Err.Contents())[1]
		call := func(token, channel string) int {
			request, err := http.NewRequest(http.MethodPost, fmt.Sprintf("http://%s/%s", address, channel), strings.NewReader("It passed."))
			Expect(err).NotTo(HaveOccurred())
			request.Header.Set("Authorization", "Bearer "+token)
			response, err := http.DefaultClient.Do(request)
			Expect(err).NotTo(HaveOccurred())
			defer response.Body.Close()
			return response.StatusCode
		}
		ada := p.Create("Ada").Do("!roll", "[#lobby] dice (bot): Ada rolls a ")
		Expect([]int{call("wrong", "lobby"), call("secret", "nowhere"), call("secret", "lobby")}).To(Equal([]int{401, 400, 204}))
		ada.Sees("[#lobby] webhook (bot): It passed.")
	})
})
