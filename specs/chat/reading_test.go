package chat_test

import (
	"fmt"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("Times", func() {
	var t *table
	BeforeEach(func() { t = startChat() })

	It("are on live messages for those who ask, each in their own zone", func() {
		run(t.ada, "/timestamp on")
		Expect(run(t.bob, "/timestamp on", "/timezone Asia/Tokyo")).To(Equal("Your time zone is Asia/Tokyo, where it is 21:00."))
		Expect(run(t.root, "hello Bob")).To(Equal("[#lobby] Root: hello Bob"))
		Expect(t.ada.Read()).To(Equal("12:00 [#lobby] Root: hello Bob"))
		Expect(t.bob.Read()).To(Equal("21:00 [#lobby] Root: hello Bob"))
		Expect(seenBy(t.bob, t.ada, "/tell bob hi", "/whisper bob hi", "/quit")).To(MatchRegexp(
			`^21:00 Ada tells you, "hi"\n21:00 Ada whispers to you, "hi"\n.*21:00 -- Ada has disconnected.$`))

		t.Restart()
		t.Advance(3 * time.Hour)
		Expect(run(t.bob, "/history")).To(MatchRegexp(`times in Asia/Tokyo\):\n\w+ \d+ 21:00 \[#lobby\] Root: hello Bob$`), "it is tomorrow there")
		Expect(run(t.bob, "/timestamp off", "hi")).To(Equal("[#lobby] Bob: hi"))
	})

	DescribeTable("take a zone as people write it", func(typed, zone string) {
		Expect(run(t.ada, "/timezone "+typed)).To(HavePrefix("Your time zone is " + zone + ","))
	}, Entry(nil, "asia/kolkata", "Asia/Kolkata"), Entry(nil, "new york", "America/New_York"), Entry(nil, "utc", "UTC"))

	DescribeTable("take a distance from UTC, and keep it", func(typed, reply string) {
		run(t.ada, "/timezone "+typed)
		t.Restart()
		Expect(run(t.ada, "/timezone")).To(Equal("Your time zone is " + reply))
	},
		Entry(nil, "UTC+2", "UTC+02:00, where it is 14:00."), Entry(nil, "gmt -3:30", "UTC-03:30, where it is 08:30."),
		Entry(nil, "+0545", "UTC+05:45, where it is 17:45."), Entry(nil, "-10", "UTC-10:00, where it is 02:00."))

	It("refuse what is no zone", func() {
		for _, typed := range []string{"UTC+15", "UTC+2:60", "Mars/Olympus", "Local", "../zoneinfo/UTC", "Asia"} {
			Expect(refusal(t.ada, "/timezone "+typed)).To(HavePrefix("There is no such time zone."))
		}
	})
})

var _ = Describe("Coming back", func() {
	var t *table
	BeforeEach(func() {
		t = startChat("missed-shown=3")
		run(t.ada, "/channel create dev", "/join lobby")
		run(t.bob, "/join dev", "seen in dev", "/join lobby", "seen")
	})

	It("marks what was missed in each channel, once, and across a restart", func() {
		t.ada.Disconnect()
		run(t.bob, "one", "two", "#dev the plan")
		t.Restart()
		greeting := t.ada.Reconnect()
		Expect(greeting).To(ContainSubstring("Earlier in #dev (times in UTC):\n-- 1 new since your last visit:\n12:00 [#dev] Bob: the plan\n"))
		Expect(greeting).To(HaveSuffix("Bob: seen\n-- 2 new since your last visit:\n12:00 [#lobby] Bob: one\n12:00 [#lobby] Bob: two"))
		Expect(t.ada.Reconnect()).To(And(HaveSuffix("Bob: two"), Not(ContainSubstring("new since")), Not(ContainSubstring("#dev"))))
	})

	It("does not call missed what was seen before the server stopped", func() {
		t.Restart()
		Expect(t.ada.Read() + t.ada.Reconnect()).To(And(ContainSubstring("Bob: seen"), Not(ContainSubstring("new since"))))
	})

	It("counts what is too much to show", func() {
		t.ada.Disconnect()
		run(t.bob, "m1", "m2", "m3", "m4", "m5")
		Expect(t.ada.Reconnect()).To(And(ContainSubstring("5 new since your last visit"), ContainSubstring("/history lobby 5"),
			ContainSubstring("m3"), Not(ContainSubstring("m2"))))
	})
})

var _ = Describe("Conversations", func() {
	It("have a history that only their two parties can read, and no whisper in it", func() {
		t := startChat()
		run(t.ada, "/tell bob the key is under the mat", "/whisper bob psst")
		run(t.bob, "/reply thanks")
		t.Restart()
		Expect(run(t.bob, "/history ada")).To(Equal("Earlier with Ada (times in UTC):\n" +
			"12:00 Ada tells you, \"the key is under the mat\"\n12:00 You tell Ada, \"thanks\""))
		Expect(run(t.ada, "/history @bob 1")).To(HaveSuffix("UTC):\n12:00 Bob tells you, \"thanks\""))
		Expect(run(t.root, "/history ada")).To(Equal("There are no tells between you and Ada."))
		Expect(run(t.root, "/search mat")).To(HavePrefix("No message"))
	})

	It("never show a tell that was ignored, though its speaker keeps it", func() {
		t := startChat()
		run(t.ada, "/tell bob hello", "/ignore bob")
		run(t.bob, "/tell ada rude")
		Expect(run(t.bob, "/history ada")).To(ContainSubstring("rude"))
		Expect(run(t.ada, "/unignore bob", "/history bob")).NotTo(ContainSubstring("rude"))
	})

	It("are not pushed out by strangers, and go when both parties have", func() {
		t := startChat("conversations=2")
		run(t.ada, "/tell bob dear")
		for range 4 {
			run(t.guest(), "/tell ada spam", "/quit")
		}
		Expect(run(t.ada, "/search dear")).To(ContainSubstring("You tell Bob"))
		Expect(run(t.ada, "/history guest4")).To(ContainSubstring("spam"))
		first, second := t.guest(), t.guest()
		run(first, "/tell guest6 fleeting", "/quit")
		run(second, "/quit")
		Expect(t.stored("verbena.chat.tells")).To(ConsistOf("dear", "spam"))
	})
})

var _ = Describe("Searching", func() {
	It("finds all the words in any case, within what the player may read", func() {
		t := startChat()
		run(t.bob, "/channel create den", "/channel private", "the Plan is secret", "/channel create open", "an open plan", "/tell ada my plan B")
		run(t.root, "no PLAN survives", "nothing here")
		found := run(t.ada, "/search plan")
		Expect(found).To(And(HavePrefix("3 messages found"), ContainSubstring("[#open] Bob: an open plan (no. 1)"),
			ContainSubstring(`Bob tells you, "my plan B"`), ContainSubstring("no PLAN survives")))
		Expect(run(t.ada, "/search #den plan")).NotTo(ContainSubstring("secret"))
		Expect(run(t.ada, "/search survives plan")).To(HavePrefix("1 message found"))
		Expect(run(t.bob, "/search #den plan")).To(And(HavePrefix("1 message"), ContainSubstring("secret")))
		Expect(run(t.ada, "/ignore bob", "/search plan")).To(HavePrefix("1 message"))
	})

	It("reads only so much, from the newest back", func() {
		t := startChat("search-size=2000")
		for i := range 20 {
			run(t.bob, fmt.Sprint("hay ", i))
		}
		Expect(run(t.ada, "/search needle")).To(ContainSubstring("too much to search"))
		Expect(run(t.ada, "/search hay 19")).To(ContainSubstring("hay 19"))
	})

	It("leaves the word search to the world in a game with rooms", func() {
		t := startRooms()
		run(t.ada, "tell bob find me")
		Expect(run(t.bob, "searchchat find")).To(ContainSubstring("find me"))
		Expect(t.bob.Send("search find")).NotTo(ContainSubstring("find me"))
	})
})

var _ = Describe("Deleting", func() {
	var t *table
	BeforeEach(func() { t = startChat() })

	It("takes an author's latest message, or one by number or words, out of storage", func() {
		run(t.ada, "one", "two", "three", "four", "/tell bob oops")
		run(t.bob, "mine")
		run(t.ada, "/delete", "/delete 1", "/delete #lobby THREE", "/delete @bob")
		Expect(refusal(t.ada, "/delete 5")).To(HavePrefix("That message is not yours."))
		for _, which := range []string{"mine", "1", "0", "-3", "99"} {
			Expect(refusal(t.ada, "/delete "+which)).To(HavePrefix("There is no such message"))
		}
		t.Restart()
		Expect(t.stored("chat.history")).To(ConsistOf("two", "mine"))
		Expect(t.stored("verbena.chat.tells")).To(BeEmpty())
	})

	It("lets an admin delete anyone's, or purge all of someone's, even of a guest who has left", func() {
		run(t.bob, "rude", "/parrot rude", "/tell ada rude", "/channel create den", "rude", "/nick Rob")
		run(t.ada, "kind", "slip", "/tell rob kind")
		run(t.guest(), "spam", "/tell ada spam", "/quit")
		Expect(refusal(t.ada, "/purge rob")).To(ContainSubstring("admins"))
		Expect(run(t.root, "/delete slip")).To(Equal("You delete a message of Ada in #lobby."))
		Expect(run(t.root, "/purge rob")).To(Equal("You purge 4 messages of Rob."))
		Expect(run(t.root, "/purge Guest1")).To(Equal("You purge 2 messages of Guest1."))
		Expect(refusal(t.root, "/purge nobody")).To(HavePrefix("There is no player"))
		Expect(append(t.stored("chat.history"), t.stored("verbena.chat.tells")...)).To(HaveExactElements("kind", "kind"))
	})
})

var _ = Describe("Slow mode", func() {
	It("makes members wait, even those who leave and come back, but not the owner", func() {
		t := startChat()
		run(t.ada, "/channel create dev")
		run(t.bob, "/join dev")
		Expect(refusal(t.bob, "/slow 30")).To(HavePrefix("Only Ada"))
		Expect(refusal(t.ada, "/slow soon")).To(HavePrefix("Give the wait"))
		Expect(seenBy(t.bob, t.ada, "/slow 30", "one", "two")).To(ContainSubstring("one message each in 30 seconds"))
		run(t.bob, "first", "#lobby elsewhere", "/leave", "/join dev")
		t.Advance(29 * time.Second)
		Expect(refusal(t.bob, "/me tries")).To(Equal("#dev is in slow mode. You can speak again in 1 second."))
		t.Advance(time.Second)
		run(t.bob, "second")
		run(t.ada, "/slow off dev")
		run(t.bob, "third", "fourth")
	})
})

// stored returns the text of each message in a table.
func (t *table) stored(name world.Table[chat.Message]) (texts []string) {
	t.Do(func(tx *world.Tx) error {
		for _, m := range name.All(tx) {
			texts = append(texts, m.Text)
		}
		return nil
	})
	return texts
}
