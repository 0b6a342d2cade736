package telnet_test

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
)

const withGMCP = `«DO 201»«SB 201 Core.Hello {"client":"Mudlet","version":"4"}»`

// latest returns the body of the last message that starts so.
func latest(t *harness.Telnet, name, start string) func() string {
	pattern := regexp.MustCompile("«SB 201 " + regexp.QuoteMeta(name) + " (" + regexp.QuoteMeta(start) + "[^»]*)»")
	return func() string {
		if found := pattern.FindAllStringSubmatch(t.All(), -1); found != nil {
			return found[len(found)-1][1]
		}
		return ""
	}
}

type roomInfo struct {
	Num   int
	Name  string
	Exits map[string]int
}

func roomOf(t *harness.Telnet, name string) (room roomInfo) {
	GinkgoHelper()
	Eventually(latest(t, "Room.Info", "")).Should(ContainSubstring(name))
	Expect(json.Unmarshal([]byte(latest(t, "Room.Info", "")()), &room)).To(Succeed())
	return room
}

var _ = Describe("GMCP", func() {
	var h host
	BeforeEach(func() { h = open() })

	It("is not sent to a client that has not agreed, or has changed its mind", func() {
		Expect(h.guest("").Do("north", "Yard").Do("stumble", "9hp>").All()).NotTo(ContainSubstring("«SB 201"))
		Expect(exchange(h.guest(withGMCP), "«DONT 201»north\r\n")).NotTo(ContainSubstring("«SB 201"))
	})

	It("gives a mapper each room, with numbers that join up", func() {
		t := h.guest(withGMCP)
		taproom := roomOf(t, "Taproom")
		yard := roomOf(t.Send("north\r\n"), "Yard")
		Expect(taproom.Exits).To(And(HaveKeyWithValue("n", yard.Num), HaveKey("d"), HaveLen(2)))
		Expect(yard.Exits).To(Equal(map[string]int{"s": taproom.Num}))
		Expect(latest(t, "Room.Info", "")()).To(And(ContainSubstring(`"area":"The Inn","environment":""`), HaveSuffix(`"coords":"","details":[]}`)))
	})

	It("catches up a client that agrees after logging in", func() {
		t := h.guest("").Do("stumble", "9hp>").Send(withGMCP).Sees(`Char.Name {"fullname":"Guest1","name":"Guest1"}`).Sees(`Char.Vitals {"hp":9,"maxhp":10}`)
		roomOf(t, "Taproom")
	})

	It("sends vitals from the status", func() {
		h.guest(withGMCP).Do("stumble", `«SB 201 Char.Vitals {"hp":9,"maxhp":10}»`).Do("stumble", `{"hp":8,`)
	})

	It("follows things, and lists them when asked", func() {
		t := h.guest(withGMCP)
		here, carried := latest(t, "Char.Items.List", `{"location":"room"`), latest(t, "Char.Items.List", `{"location":"inv"`)
		Eventually(here).Should(MatchRegexp(`\{"id":\d+,"name":"[a ]*lantern","icon":"thing"\}`))
		t.Send("take lantern\r\n")
		Eventually(carried).Should(ContainSubstring("lantern"))
		Eventually(here).ShouldNot(ContainSubstring("lantern"))
		Expect(latest(t, "Char.Items.Add", `{"location":"inv"`)()).To(ContainSubstring("lantern"))
		Expect(latest(t, "Char.Items.Remove", `{"location":"room"`)()).To(ContainSubstring("lantern"))
		Expect(t.All()).NotTo(ContainSubstring("«SB 201 panel"))
		t.Do("echo now", "[now]").Send("«SB 201 char.items.inv»").Sees(`Char.Items.List {"location":"inv"`)
	})

	It("lists what is in a container that the player could look into, and in no other", func() {
		var chest *world.Object
		change := func(how func(*world.Tx)) {
			Expect(h.Do(func(tx *world.Tx) error { how(tx); return nil })).To(Succeed())
		}
		change(func(tx *world.Tx) {
			chest = tx.Create(world.Container, "chest", tx.Start())
			tx.Create(world.Thing, "ruby", chest)
			unseen.Set(tx.Create(world.Thing, "cloak", chest), true)
		})
		t, id := h.guest(withGMCP), strconv.Itoa(int(chest.ID()))
		lists := func(items string) {
			GinkgoHelper()
			Expect(exchange(t, "«SB 201 Char.Items.Contents "+id+"»")).To(MatchRegexp(`Char.Items.List \{"location":"rep` + id + `","items":\[` + items + `\]\}`))
		}
		lists(`\{"id":\d+,"name":"ruby","icon":"thing"\}`)
		change(func(*world.Tx) { world.Closed.Set(chest, true) })
		lists("")
		change(func(*world.Tx) { world.Closed.Set(chest, false) })
		t.Do("north", "Yard")
		lists("")
	})

	It("names nothing that the player cannot see", func() {
		t, ghost := h.guest(withGMCP), h.guest("")
		Eventually(latest(t, "Room.Players", "")).Should(ContainSubstring("Guest2"))
		ghost.Do("vanish", "Gone.")
		Eventually(latest(t, "Room.Players", "")).ShouldNot(ContainSubstring("Guest2"))
		ghost.Do("say boo", "boo")
		t.Sees("boo").Do("north", "Yard").Do("south", "Taproom").Send("«SB 201 Char.Items.Room»").Do("echo done", "[done]")
		Expect(t.All()).NotTo(ContainSubstring("cloak"))
		Expect(t.All()[strings.LastIndex(t.All(), "Guest2"):]).To(ContainSubstring("boo"))
	})

	It("sends a channel's lines, listed or not, until the client removes the module", func() {
		t := h.guest(withGMCP + `«SB 201 Core.Supports.Set ["Char 1","Room 1"]»`)
		t.Do("gossip hi", `«SB 201 Comm.Channel.Text {"channel":"gossip","talker":"Guest1","text":"Gossip: hi"}»`)
		Expect(exchange(t, `«SB 201 Core.Supports.Remove ["Comm.Channel"]»gossip ho`+"\r\n")).NotTo(ContainSubstring("Comm.Channel"))
	})

	It("sends an author's event, and brings the author a client's message", func() {
		t := h.guest(withGMCP).Do(`emit Inn.Bill {"owed":3}`, `«SB 201 Inn.Bill {"owed":3}»`)
		t.Send(`«SB 201 Inn.Order {"drink":"ale"}»`).Sees("One ale, coming up.")
		t.Send(`«SB 201 inn.order {"drink":"mead"}»`).Sees("One mead, coming up.")
	})

	It("answers a ping, and shows nothing for what it does not understand", func() {
		Expect(exchange(h.guest(withGMCP), `«SB 201 Core.Ping 20»«SB 201 No.Such {»«SB 201 Core.Supports.Set 7»«SB 201 »«SB 201 External.Discord.Hello»`)).
			To(Equal("«SB 201 Core.Ping»"))
	})

	It("leaves a password prompt standing through a client's messages", func() {
		t := h.dial().Do("create Ada", "Choose a password:").Send(withGMCP + `«SB 201 No.Such {}»«SB 201 Char.Login.Credentials {"account":"Bo","password":"not for Ada"}»`)
		t.Sees(`Char.Login.Result {"success":false`).Do(harness.Password, "Welcome, Ada")
		h.Connect("Ada")
	})

	It("says goodbye, with the reason", func() {
		t := h.guest(withGMCP)
		Expect(h.Close()).To(Succeed())
		t.Sees(`«SB 201 Core.Goodbye "`).Sees(`shutting down`).Ends()
	})

	Describe("logging in", func() {
		offered := func() *harness.Telnet {
			return h.dial().Send(withGMCP + `«SB 201 Core.Supports.Set ["Char 1","Char.Login 1"]»`).Sees(`Char.Login.Default {"type":["password-credentials"]}`)
		}
		credentials := func(password string) string {
			return `«SB 201 Char.Login.Credentials {"account":"Ada","password":"` + password + `"}»`
		}

		It("says whether it worked, and neither logs the password nor takes it for speech", func() {
			witness := h.Create("Ada")
			t := offered().Send(credentials("not this one")).Sees(`Char.Login.Result {"success":false,"message":"That is the wrong password. Try again."}`)
			t.Send(credentials(harness.Password)).Sees("Welcome, Ada").Sees(`Char.Login.Result {"success":true}`)
			t.Send(credentials(harness.Password)).Sees(`{"success":false`).Do("gossip done", "done")
			Expect(t.All() + string(witness.Sees("done").Screen.Contents()) + string(h.Log.Contents())).NotTo(Or(ContainSubstring("horse"), ContainSubstring("not this one")))
		})

		It("leaves a client with nothing saved at the login screen", func() {
			t := offered().Send("«SB 201 Char.Login.Credentials {}»").Do("connect guest", "Taproom")
			Expect(t.All()).NotTo(ContainSubstring("Char.Login.Result"))
		})
	})
})
