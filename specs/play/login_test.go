package play_test

import (
	"net/netip"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("logging in", func() {
	var s *stage
	BeforeEach(func() { s = start(newGame(), "failed-logins=2", "new-accounts=2", "guests=1") })
	dial := func() *gametest.Player { return s.Connect(gametest.Visit{}) }

	It("makes an account that works after a restart, and never logs its password", func() {
		cat := dial()
		Expect(cat.Read()).To(ContainSubstring("create NAME PASSWORD"))
		Expect(cat.Send("create Cat open  the dóor")).To(ContainSubstring("Welcome, Cat."))
		Expect(cat.Secret()).To(BeTrue())
		Expect(s.ada.Read()).To(Equal("Cat has connected."))
		s.Restart()
		cat = dial()
		Expect(cat.Send("connect cat open the door")).To(HavePrefix("That is the wrong password"))
		Expect(cat.Send("connect CAT")).To(Equal("Password:"))
		Expect(cat.Send("open  the do\u0301or")).To(ContainSubstring("Welcome, Cat."))
		Expect(s.Log()).To(And(ContainSubstring("wrong password"), Not(ContainSubstring("the d"))))
	})

	DescribeTable("says what is wrong, without repeating what was typed", func(line, reply string) {
		visitor := dial()
		Expect(visitor.Send(line)).To(And(HavePrefix(reply), Not(ContainSubstring("sesame"))))
		Expect(visitor.Refused()).To(BeTrue())
	},
		Entry(nil, "sesame", "Log in first"),
		Entry(nil, "create ADA sesame", "The name Ada is taken"),
		Entry(nil, "create Guest7 sesame", "That name is kept for guests"),
		Entry(nil, "create 7up sesame", "A name begins with a letter"),
		Entry(nil, "create Cat abc", "That password is too short"),
		Entry(nil, "connect sesame sesame", "There is no account"),
		Entry(nil, "connect Ada sesame", "That account has no password"),
	)

	It("offers a free name to a proven key, which then logs straight in, and no other key does", func() {
		visit := gametest.Visit{User: "cat", Key: "ssh-ed25519 AAAA"}
		cat := s.Connect(visit)
		Expect(cat.Read()).To(ContainSubstring("The name cat is free"))
		Expect(cat.Send("yes")).To(ContainSubstring("Welcome, cat."))
		Expect(s.Connect(visit).Read()).To(ContainSubstring("Welcome, cat."))
		thief := s.Connect(gametest.Visit{User: "cat", Key: "ssh-ed25519 BBBB"})
		Expect(thief.Send("yes")).To(HavePrefix("Log in first"))
	})

	It("sends a reply to the connection that asked, and events to all of the account's", func() {
		again := s.Join("Ada")
		s.ada.Send("i")
		Expect(again.Read()).To(BeEmpty())
		s.bob.Send("say hi")
		Expect([]string{s.ada.Read(), again.Read()}).To(HaveEach(`Bob says, "hi"`))
		s.ada.Disconnect()
		Expect(s.bob.Read()).To(BeEmpty())
		Expect(s.bob.Send("who")).To(ContainSubstring("Ada"))
	})

	It("leaves a guest's belongings in the world, and the guest nowhere", func() {
		s.add(world.Thing, "lamp")
		for _, leave := range []func(*gametest.Player){(*gametest.Player).Disconnect, func(*gametest.Player) { s.Restart() }} {
			guest := dial()
			guest.Send("connect guest")
			Expect(guest.Send("take lamp")).To(Equal("You take the lamp."))
			Expect(dial().Send("connect guest")).To(HavePrefix("There is no room for more guests"))
			leave(guest)
			Expect(s.ada.Send("look")).To(ContainSubstring("a lamp"))
			s.edit(func(tx *world.Tx) { Expect(tx.Players()).To(HaveLen(2)) })
		}
	})

	It("limits wrong passwords and new accounts by address, for a time", func() {
		Expect(dial().Send("create Cat sesame1") + dial().Send("create Dan sesame2")).To(ContainSubstring("Welcome, Dan"))
		Expect(dial().Send("create Eve sesame3")).To(HavePrefix("Too many accounts"))
		guesser := dial()
		guesser.Send("connect Cat guess1")
		guesser.Send("connect Cat guess2")
		Expect(guesser.Send("connect Cat sesame1")).To(ContainSubstring("too many failed attempts"))
		Expect(s.Connect(gametest.Visit{Address: netip.MustParseAddr("127.0.0.2")}).Send("connect Cat sesame1")).To(ContainSubstring("Welcome"))
		s.Advance(10 * time.Minute)
		Expect(guesser.Send("connect Cat sesame1")).To(ContainSubstring("Welcome"))
	})

	It("lets the claim code make one admin", func() {
		Expect(s.bob.Send("@claim guess")).To(HavePrefix("That is not the code"))
		Expect(s.ada.Send("@claim " + gametest.ClaimCode)).To(Equal("You are now this game's admin."))
		Expect(s.ada.Secret()).To(BeTrue())
		s.Restart()
		Expect(s.bob.Send("@claim " + gametest.ClaimCode)).To(Equal("This game already has an admin."))
	})

	It("refuses a line of 20,000 characters, and keeps the player", func() {
		Expect(s.ada.Send("say " + strings.Repeat("x", 20000))).To(ContainSubstring("the limit is 8192 bytes"))
		Expect(s.bob.Read()).To(BeEmpty())
		Expect(s.ada.Send("i")).To(Equal("You are carrying nothing."))
	})
})
