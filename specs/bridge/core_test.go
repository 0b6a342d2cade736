package bridge_test

import (
	"context"
	"errors"
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/bridge"
	"github.com/verbena-mud/verbena/verbs/bridge/discord"
	"github.com/verbena-mud/verbena/verbs/bridge/irc"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

// pipe is a link that hands the game's end to a spec, which thus plays the far side step by step.
type pipe struct {
	host string
	ends chan<- *bridge.Channel
}

func (p pipe) String() string { return "pipe://" + p.host }

func (p pipe) Serve(ctx context.Context, c *bridge.Channel) error {
	p.ends <- c
	<-ctx.Done()
	return nil
}

type broken struct{ pipe }

func (broken) Serve(_ context.Context, c *bridge.Channel) error {
	c.Connected()
	panic("a bug")
}

type end struct{ *bridge.Channel }

func (s setup) piped(flags ...string) (*hall, []end) {
	GinkgoHelper()
	var waiting []chan *bridge.Channel
	s.extra = []bridge.Network{{Schemes: []string{"pipe"}, Open: func(a *bridge.Address) (bridge.Link, error) {
		waiting = append(waiting, make(chan *bridge.Channel, 1))
		return pipe{a.URL.Host, waiting[len(waiting)-1]}, nil
	}}}
	h, ends := s.open(flags...), make([]end, len(flags))
	for i := range ends {
		Eventually(waiting[i]).Should(Receive(&ends[i].Channel))
	}
	return h, ends
}

func (e end) hear(name, text string) {
	GinkgoHelper()
	Expect(e.Hear(bridge.Incoming{Incoming: chat.Incoming{Name: name, Text: text}})).To(Succeed())
}

// upTo takes all that is to be sent, up to a text.
func (e end) upTo(last string) (sent []string) {
	GinkgoHelper()
	ctx, stop := context.WithTimeout(context.Background(), harness.Patience)
	defer stop()
	for {
		out, err := e.Next(ctx)
		Expect(err).NotTo(HaveOccurred(), "after %q", sent)
		Expect(e.Take(out, len(out.Text), "")).To(BeTrue())
		if out.Text == last {
			return sent
		}
		sent = append(sent, out.From+out.To+": "+out.Text)
	}
}

var _ = Describe("any bridge", func() {
	var (
		h   *hall
		far end
	)
	start := func(s setup, flag string) {
		GinkgoHelper()
		var ends []end
		h, ends = s.piped(flag)
		far = ends[0]
	}

	Context("of the lobby", func() {
		BeforeEach(func() { start(setup{}, "Lobby=pipe://far") })

		It("is shown to members", func() {
			h.ada.Do("/channels", "bridged to pipe://far").Do("/topic", "Bridged to pipe://far").Do("/members", "Bridged to pipe://far")
			h.Dial().Do("connect guest", "Bridged to pipe://far")
		})

		DescribeTable("names a speaker so that they pass for nobody", func(name, shown string) {
			far.hear(name, "hello")
			h.ada.Sees("\n[#lobby] " + shown + "@pipe: hello\n")
		},
			Entry(nil, "Root", "Root"), Entry(nil, "Root: hi\n\u202e", "Root__hi_"), Entry(nil, "", "_"),
			Entry(nil, "Root\u3164\u3164", "Root__"), Entry(nil, "a@irc", "a_irc"), Entry(nil, strings.Repeat("é", 99), strings.Repeat("é", 32)),
		)

		It("cuts a message to the size of a post", func() {
			far.hear("bo", strings.Repeat("é\n", 5000))
			stored := screen(h.ada.Sees("…"))
			Expect(strings.Count(stored, "\n  é")).To(Equal(99))
			Expect(strings.Count(stored, "é")).To(BeNumerically("~", 4096/3, 2))
		})

		It("lets a player ignore an outsider, live and in history", func() {
			far.hear("Bo", "one")
			h.ada.Do("/ignore bo@pipe", "You are ignoring Bo@pipe").Do("/ignore", "You are ignoring bo@pipe.")
			far.hear("BO", "two")
			far.hear("Cy", "three")
			h.root.Sees("two")
			Expect(screen(h.ada.Sees("three"))).NotTo(ContainSubstring("two"))
			Expect(history(h.ada)).NotTo(ContainSubstring(": one"))
			h.ada.Do("/unignore bo", "You hear").Do("/ignore", "nobody").Do("/ignore al@pipe", "al@pipe").Do("/ignore", "nobody")
			Expect(history(h.ada)).To(ContainSubstring("two"))
		})

		It("keeps an outsider and a player of one name apart in mutes and purges", func() {
			far.hear("Ada", "from outside")
			say(h.ada, "from inside")
			h.ada.Do("/report Ada@pipe not me", "Your report of Ada@pipe")
			h.root.Do("/reports 1", "Ada reported Ada@pipe").Sees("from outside")
			h.root.Do("/mute Ada@pipe 1h rude", "muted Ada@pipe for 1h").Do("/bans", "Ada@pipe is muted for")
			far.hear("Ada", "silenced")
			far.hear("Ada", "!who")
			Expect(history(h.ada)).To(And(ContainSubstring("from inside"), Not(ContainSubstring("from outside"))))
			h.root.Do("/unmute ada@pipe", "unmuted").Do("/unmute ada@pipe", "is not muted").Do("/purge Ada", "You purge 1 message")
			Expect(history(h.ada)).To(And(ContainSubstring("from outside"), Not(MatchRegexp("from inside|silenced"))))
			h.root.Do("/purge Ada@pipe", "You purge 1 message")
			say(h.ada, "end")
			Expect(far.upTo("end")).To(HaveEach(HavePrefix("Ada: An admin of the game has muted you")))
		})

		It("says what an outsider is, to commands that need a player", func() {
			far.hear("Bo", "hello")
			for _, line := range []string{"/whois bo@pipe", "/tell bo@pipe hi", "/invite bo@pipe", "/query @bo@pipe"} {
				h.ada.Do(line, "Bo@pipe is not a player, but speaks from outside the game. You can reach")
			}
			for _, line := range []string{"/whois bo@pipe", "/@whois bo", "/ban bo@pipe 1h", "/unban bo@pipe", "/kick bo@pipe"} {
				h.root.Do(line, "mute Bo@pipe silences them here")
			}
			far.hear("bo.peep", "hello")
			h.root.Do("/ban bo.peep@pipe", "is not a player")
		})

		It("keeps apart IDs that differ only in case, in punctuation or at their end", func() {
			h.root.Do("/slow 1h", "slow mode on")
			for i, id := range []string{"a:b", "a/b", "A:b", strings.Repeat("x", 40) + "1", strings.Repeat("x", 40) + "2"} {
				Expect(far.Hear(bridge.Incoming{Incoming: chat.Incoming{Name: fmt.Sprint("n", i), ID: id, Text: "hello"}})).To(Succeed())
				h.ada.Sees(fmt.Sprint("n", i, "@pipe: hello"))
			}
		})

		It("makes each outsider wait in slow mode", func() {
			h.root.Do("/slow 1h", "slow mode on")
			far.hear("Bo", "one")
			far.hear("bo", "two")
			far.hear("Cy", "three")
			say(h.ada.Sees("one\n[#lobby] Cy@pipe: three"), "end")
			Expect(far.upTo("end")).To(ConsistOf(HavePrefix("bo: #lobby is in slow mode")))
		})

		It("sends nothing that was deleted, purged or muted while it waited", func() {
			say(guest(h.Addresses, "Bo"), "purged")
			say(guest(h.Addresses, "Cy"), "muted")
			say(h.ada, "kept", "deleted")
			out, err := far.Next(context.Background())
			Expect(out.Text, err).To(Equal("purged"))
			h.root.Do("/delete deleted", "You delete").Do("/purge Bo", "You purge").Do("/mute Cy", "muted Cy")
			Expect(far.Take(out, 1, "")).To(BeFalse())
			say(h.ada, "end")
			Expect(far.upTo("end")).To(Equal([]string{"Ada: kept"}))
		})

		It("answers only so many who keep asking who", func() {
			for range 20 {
				far.hear("bo", "!who")
			}
			say(h.ada, "end")
			Expect(far.upTo("end")).To(HaveLen(5))
		})
	})

	It("goes on in the middle of a message after a restart, but never with what was said while it was not there", func() {
		again := setup{data: GinkgoT().TempDir()}
		start(again, "lobby=pipe://far")
		say(h.ada, "first half", "end")
		out, _ := far.Next(context.Background())
		Expect(far.Take(out, len("first "), "")).To(BeTrue())
		h.stop()
		start(again, "lobby=pipe://far")
		Expect(far.upTo("end")).To(Equal([]string{"Ada: half"}))
		h.stop()
		h = again.open()
		say(h.ada, "unbridged")
		h.stop()
		start(again, "lobby=pipe://far")
		say(h.ada, "end")
		Expect(far.upTo("end")).To(BeEmpty())
	})

	DescribeTable("leaves out what has waited too long, and says so", func(limit string, kept ...string) {
		start(setup{limits: []string{limit}}, "lobby=pipe://far")
		say(h.ada, "1", "2", "3", "4")
		Expect(far.upTo("Some messages from the game waited too long, and are left out.")).To(BeEmpty())
		if len(kept) > 0 {
			Expect(far.upTo("4")).To(Equal(kept))
		}
	}, Entry(nil, "bridge-backlog=2", "Ada: 3"), Entry(nil, "bridge-backlog-time=1ns"))

	It("carries a private channel only if its URL says so", func() {
		h, ends := setup{}.piped("staff=pipe://open", "staff=pipe://trusted?private=yes")
		h.root.Do("/join staff", "You join").Do("/channel private", "Now bridged to pipe://trusted")
		say(h.root, "secret")
		ends[0].hear("bo", "intrusion")
		h.root.Do("/channel public", "Now bridged to pipe://open, pipe://trusted")
		say(h.root, "end")
		Expect(ends[0].upTo("end")).To(BeEmpty())
		Expect(ends[1].upTo("end")).To(Equal([]string{"Root: secret"}))
		Expect(screen(h.root)).NotTo(ContainSubstring("intrusion"))
	})

	It("makes a private channel for a private bridge, and keeps its name from players once it is deleted", func() {
		start(setup{}, "staff=pipe://far?private=yes")
		Expect(h.Do(func(tx *world.Tx) error { tx.Player("Ada").SetRole(world.RolePlayer); return nil })).To(Succeed())
		h.ada.Do("/join staff", "by invitation only")
		h.root.Do("/join staff", "Bridged to").Do("/channel delete staff", "deleted")
		h.logs("channel is deleted").ada.Do("/channel create #Staff", "kept for a bridge")
	})

	It("outlives a link that panics, and tries it again", func() {
		h := setup{extra: []bridge.Network{{Schemes: []string{"pipe"}, Open: func(*bridge.Address) (bridge.Link, error) { return broken{}, nil }}}}.open("lobby=pipe://far")
		say(h.logs("panicked: a bug").logs("bridge connected").ada, "still here")
	})

	It("starts over in a new channel of the same name", func() {
		start(setup{}, "dev=pipe://far")
		say(h.root.Do("/join dev", "You join"), "1", "2")
		far.upTo("2")
		h.root.Do("/channel delete dev", "deleted")
		far.hear("bo", "nobody is there")
		say(h.root.Do("/channel create dev", "Bridged to"), "new", "end")
		Expect(far.upTo("end")).To(Equal([]string{"Root: new"}))
	})

	It("passes a message on to the channel's other bridges, but not one that has been passed on before", func() {
		h, ends := setup{}.piped("lobby=pipe://east", "lobby=pipe://west")
		ends[0].hear("bo", "hello")
		ends[1].hear("relay", "<verbena> <bo@pipe> hello")
		ends[1].hear("cy", "write to <cy@example.com>")
		say(h.ada.Sees("relay@pipe2: <verbena>"), "end")
		Expect(ends[0].upTo("end")).To(Equal([]string{"cy@pipe2: write to <cy@example.com>"}))
		Expect(ends[1].upTo("end")).To(Equal([]string{"bo@pipe: hello"}))
	})

	It("obeys the game's disguises, its rules of sight and its hooks", func() {
		start(setup{rules: func(game *dispatch.Game) {
			game.Naming(func(viewer, o *world.Object) (string, bool) {
				return "a masked figure", o.Name() == "Ada" && viewer != o
			})
			game.Sight(func(_, o *world.Object) bool { return o.Name() != "Root" })
			game.On(chat.Posted, func(tx *world.Tx, t world.Trigger) error {
				switch t.Args[2] {
				case "darn":
					return tx.Refuse("Mind your language.")
				case "break":
					return errors.New("a detail of the game")
				}
				return nil
			})
		}}, "lobby=pipe://far")
		for _, text := range []string{"!who", "darn", "break"} {
			far.hear("bo", text)
		}
		say(h.ada, "guess", "end")
		Expect(far.upTo("end")).To(Equal([]string{": 1 in the game: a masked figure", "bo: Mind your language.", "bo: The game did not take your message.", "a masked figure: guess"}))
	})

	It("drops one person's flood, and nobody else's words", func() {
		start(setup{limits: []string{"bridge-rate=1"}}, "lobby=pipe://far")
		for range 300 {
			far.hear("bo", "spam")
		}
		far.hear("cy", "hello")
		Expect(strings.Count(screen(h.logs("flooding").ada.Sees("hello")), "spam")).To(And(BeNumerically(">=", 200), BeNumerically("<", 300)))
	})

	It("remembers only so many outsiders, and forgets no mute", func() {
		start(setup{limits: []string{"outsiders-remembered=4"}}, "lobby=pipe://far")
		far.hear("bo", "hello")
		h.root.Do("/mute bo", "muted bo@pipe")
		for i := range 9 {
			far.hear(fmt.Sprint("n", i), "hello")
		}
		far.hear("bo", "again")
		h.root.Do("/mute n0", "There is no player").Do("/mute n8", "muted n8@pipe")
		Expect(screen(h.root)).NotTo(ContainSubstring("again"))
		h.root.Do("/unmute bo@pipe", "unmuted")
	})
})

var _ = DescribeTable("--bridge is refused, without a secret in the complaint", func(complaint string, flags ...string) {
	GinkgoT().Setenv("VERBENA_SECURE_PASSWORD", "s3cret")
	GinkgoT().Setenv("VERBENA_LOST_TOKEN_FILE", "s3cret")
	err := bridge.New(irc.Network(), discord.Network()).Configure(bridge.Flags{Bridge: flags}) // which connects to nothing
	Expect(err).To(MatchError(And(ContainSubstring(complaint), Not(ContainSubstring("s3cret")))))
},
	Entry(nil, "write CHANNEL=URL", "irc://irc.test/x?key=s3cret"),
	Entry(nil, "irc:// or ircs:// or discord://", "lobby=xmpp://s3cret"),
	Entry(nil, "may not hold a user or a password", "lobby=irc://me:s3cret@irc.test/x"),
	Entry(nil, `no option "key"`, "lobby=irc://irc.test/x?key=s3cret"),
	Entry(nil, "HOST:PORT/NAME", "lobby=irc://irc.test"),
	Entry(nil, "HOST:PORT/NAME", "lobby=irc://irc.test/x%0D%0AQUIT"),
	Entry(nil, "HOST:PORT/NAME", "lobby=irc://irc.test:99999/x"),
	Entry(nil, "a nick is", "lobby=irc://irc.test/x?nick=a+b"),
	Entry(nil, "value 2 of 2: write CHANNEL=URL", "a=irc://irc.test/x", "s3cret"),
	Entry(nil, "options once", "lobby=irc://irc.test/x?private=no&private=yes"),
	Entry(nil, "yes or no", "lobby=irc://irc.test/x?private=maybe"),
	Entry(nil, "use ircs://", "lobby=irc://irc.test/x?name=secure"),
	Entry(nil, "either of two hosts", "a=ircs://one.test/x?name=secure", "b=ircs://two.test/x?name=secure"),
	Entry(nil, "discord://CHANNEL_ID", "lobby=discord://s3cret"),
	Entry(nil, "token in VERBENA_DISCORD_TOKEN", "lobby=discord://1"),
	Entry(nil, "VERBENA_LOST_TOKEN_FILE", "lobby=discord://1?name=lost"),
	Entry(nil, "the option api", "lobby=discord://1?api=http://plain.test"),
)

var _ = DescribeTable("Cut", func(text string, size int, part string, used int) {
	got, n := bridge.Cut(text, size)
	Expect([]any{got, n}).To(Equal([]any{part, used}))
},
	Entry("leaves what fits", "one two", 7, "one two", 7),
	Entry("ends at a word", "one two three", 7, "one two", 8),
	Entry("prefers a line", "alpha\nb c d", 8, "alpha", 6),
	Entry("keeps an accent with its letter", "abe\u0301", 4, "ab", 2),
	Entry("parts a heap of accents", "e\u0301\u0301\u0301", 4, "e\u0301", 3),
)
