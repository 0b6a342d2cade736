package chat_test

import (
	"regexp"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("Accounts", func() {
	var (
		t   *table
		key testKey
	)
	BeforeEach(func() { t, key = startChat(), newKey(1) })

	Describe("password", func() {
		It("asks for the old one and the new one twice, and logs other connections out", func() {
			cy, other := t.door(), t.door()
			run(cy, "create Cy old secret")
			run(other, "connect Cy old secret")
			Expect(run(cy, "/password")).To(Equal("Present password:"))
			Expect(refusal(cy, "a guess")).To(HavePrefix("That is not your password"))
			run(cy, "/password", "old secret")
			Expect(refusal(cy, "tiny")).To(ContainSubstring("too short"))
			Expect(run(cy, "new secret", "new secert")).To(HavePrefix("Those two differ."))
			Expect(run(cy, "new secret", "new secret")).To(Equal("Your password is changed."))
			Expect(cy.Secret()).To(BeTrue())
			Expect(other.Connected()).To(BeFalse())
			Expect(t.ada.Read() + t.Log()).NotTo(ContainSubstring("secret"))
			t.Restart()
			refusal(t.door(), "connect Cy old secret")
			run(t.door(), "connect Cy new secret")
		})

		It("stops guesses at the old one for ten minutes, on all of the account's connections", func() {
			t = startChat("password-guesses=2")
			cy, other := t.door(), t.door()
			run(cy, "create Cy herons")
			run(other, "connect Cy herons")
			Expect(refusal(cy, "/password storks egrets")).To(HavePrefix("That is not your password"))
			run(other, "/password")
			Expect(refusal(other, "cranes")).To(HavePrefix("That is not your password"))
			Expect(refusal(cy, "/password herons egrets")).To(ContainSubstring("too many wrong guesses"))
			run(other, "/password")
			Expect(refusal(other, "herons")).To(ContainSubstring("too many wrong guesses"))
			t.Advance(10 * time.Minute)
			for _, line := range []string{"/password herons egrets", "/password egrets storks", "/password storks cranes"} {
				Expect(run(cy, line)).To(ContainSubstring("Your password is changed."), "right ones do not count")
			}
		})

		It("can be set on a key-only account, and changed in one line", func() {
			cy := t.cy(key)
			Expect(run(cy, "/password herons")).To(ContainSubstring("browser"))
			Expect(cy.Secret()).To(BeTrue())
			refusal(cy, "/password egrets")
			refusal(cy, "/password storks egrets")
			run(cy, "/password herons egrets")
			run(t.door(), "connect cy egrets")
			Expect(run(cy, "/password")).To(Equal("New password:"), "the key vouches for a forgotten password")
		})

		It("can be reset by an admin, without reaching the log", func() {
			words := strings.Fields(run(t.root, "/resetpassword bob"))
			password := words[len(words)-1]
			Expect(t.bob.Connected()).To(BeFalse())
			run(t.door(), "connect bob "+password)
			Expect(t.Log() + run(t.root, "/log")).To(And(ContainSubstring("reset the password of Bob"), Not(ContainSubstring(password))))
		})
	})

	Describe("keys", func() {
		It("are added, listed and removed, but never the last way in", func() {
			cy, second := t.cy(key), newKey(2)
			Expect(refusal(cy, "/key remove 1")).To(ContainSubstring("only way"))
			run(cy, "/key add "+second.line+" cy@laptop")
			Expect(refusal(cy, "/key add "+second.line)).To(ContainSubstring("already"))
			Expect(run(cy, "/keys")).To(HaveSuffix("1. " + key.fingerprint + " (ssh-ed25519, in use)\n  2. " + second.fingerprint + " (ssh-ed25519)"))
			laptop := t.Connect(gametest.Visit{User: "cy", Key: second.line})
			Expect(laptop.Read()).To(HavePrefix("Welcome, Cy."))
			run(cy, "/key remove "+second.fingerprint)
			Expect(laptop.Connected()).To(BeFalse())
			Expect(t.returns("cy", second)).NotTo(ContainSubstring("Welcome, Cy"))
		})

		It("change only for someone who gives the password, however they came in", func() {
			cy, second := t.cy(key), newKey(2)
			run(cy, "/password herons")
			for _, line := range []string{"/key add " + second.line, "/key remove 1"} {
				Expect(run(cy, line)).To(Equal("Present password:"))
				Expect(refusal(cy, "a guess")).To(HavePrefix("That is not your password"))
				Expect(run(cy, "/keys")).To(HaveSuffix("1. " + key.fingerprint + " (ssh-ed25519, in use)"))
			}
			Expect(run(cy, "/key add "+second.line, "herons")).To(ContainSubstring("now logs in"))
			Expect(cy.Secret()).To(BeTrue())
			Expect(run(cy, "/key remove 1", "herons")).To(ContainSubstring("no longer logs in"))
			Expect(t.Log()).To(ContainSubstring(`msg="key added" player=Cy key=` + strings.Trim(second.fingerprint, "=")))
		})

		It("vouch for a change only just after the login", func() {
			cy, second := t.cy(key), newKey(2)
			run(cy, "/key add "+newKey(3).line)
			t.Advance(5 * time.Minute)
			for _, line := range []string{"/key add " + second.line, "/key remove 2", "/password", "/password herons"} {
				Expect(refusal(cy, line)).To(HavePrefix("Your SSH key must be proven afresh"))
			}
			again := t.Connect(gametest.Visit{User: "Cy", Key: key.line})
			run(again, "/key add "+second.line, "/password herons")
			Expect(run(cy, "/password")).To(Equal("Present password:"))
		})

		It("are offered for removal at a reset, which undoes what one did meanwhile", func() {
			t.cy(key)
			Expect(run(t.root, "/resetpassword cy")).To(And(ContainSubstring(key.fingerprint), ContainSubstring("Remove the keys?")))
			run(t.root, "no")
			Expect(t.returns("Cy", key)).To(HavePrefix("Welcome, Cy."))

			password := regexp.MustCompile(`change it: (\w+)`).FindStringSubmatch(run(t.root, "/resetpassword cy"))[1]
			thief := t.Connect(gametest.Visit{User: "Cy", Key: key.line})
			run(thief, "/password", "stolen!", "stolen!")
			run(t.root, "yes")
			Expect(thief.Connected()).To(BeFalse())
			Expect(t.returns("Cy", key)).NotTo(ContainSubstring("Welcome, Cy"))
			refusal(t.door(), "connect Cy stolen!")
			run(t.door(), "connect Cy "+password)
		})

		It("refuse what is not a plain public key", func() {
			Expect(refusal(t.ada, "/key add ssh-ed25519 AAAA")).To(HavePrefix("That is not an SSH public key."))
			Expect(refusal(t.ada, `/key add from="192.0.2.1" `+key.line)).To(ContainSubstring("not honoured"))
			Expect(refusal(t.ada, "/key add")).To(HavePrefix("You did not come with"))
		})

		It("keep a pasted private key out of the channel", func() {
			Expect(seenBy(t.bob, t.ada, "/key add -----BEGIN OPENSSH PRIVATE KEY-----", "b3BlbnNzaA", "AAAA",
				"-----END OPENSSH PRIVATE KEY-----", "oops")).To(Equal("[#lobby] Ada: oops"))
		})
	})

	Describe("register", func() {
		It("turns a guest into an account with all that they have", func() {
			t = startRooms()
			guest := t.guest()
			Expect(seenBy(t.ada, guest, "take lamp", "register Cy", "my secret", "my secret")).To(HaveSuffix("Guest1 is now known as Cy."))
			run(guest, "quit")
			t.Restart()
			Expect(run(t.door(), "connect cy my secret", "inventory")).To(ContainSubstring("lamp"))
		})

		It("uses the guest's SSH key", func() {
			guest := t.Connect(gametest.Visit{User: "whoever", Key: key.line})
			Expect(seenBy(t.ada, guest, "connect guest", "/register Cy")).To(HaveSuffix("-- Guest1 is now known as Cy."))
			Expect(t.returns("Cy", key)).To(HavePrefix("Welcome, Cy."))
		})

		It("refuses a name that is taken while the password is typed", func() {
			guest := t.guest()
			run(guest, "/register Cy", "my secret")
			t.Join("Cy")
			Expect(refusal(guest, "my secret")).To(ContainSubstring("taken"))
			Expect(refusal(guest, "/keys")).To(HavePrefix("You need an account"))
		})

		It("counts towards the limit on new accounts", func() {
			t = startChat("new-accounts=1")
			run(t.guest(), "/register Cy my secret")
			Expect(refusal(t.guest(), "/register Di my secret")).To(HavePrefix("Too many accounts"))
		})
	})

	It("let a guest choose a name, stay a guest, and then keep it", func() {
		guest := t.guest()
		for _, name := range []string{"Ada", "Guest7", "everyone"} {
			refusal(guest, "/nick "+name)
		}
		Expect(refusal(guest, "/register Guest1 my secret")).To(ContainSubstring("kept for guests"))
		Expect(run(guest, "/nick Cy", "hi")).To(HaveSuffix("Cy: hi"))
		Expect(refusal(guest, "/keys")).To(HavePrefix("You need an account"))
		Expect(refusal(t.door(), "connect Cy anything")).To(HavePrefix("There is no account"))
		run(guest, "/register Cy my secret")
		run(t.door(), "connect Cy my secret")
	})

	It("leave a guest's belongings in the world", func() {
		t = startRooms()
		run(t.guest(), "take lamp", "quit")
		run(t.ada, "take lamp")
	})

	Describe("names", func() {
		for _, row := range examples.Table("../../docs/operators/moderation.md", "Name", "Refused because") {
			It("cannot be "+row[0]+": "+row[1], func() {
				Expect(refusal(t.root, "/nick "+row[0])).To(ContainSubstring("name"))
				Expect(refusal(t.door(), "create "+row[0]+" my secret")).To(ContainSubstring("name"))
			})
		}

		DescribeTable("cannot imitate another", func(taken, imitation string) {
			t.Join(taken)
			t.Do(func(tx *world.Tx) error {
				Expect(tx.CheckName(imitation)).NotTo(Succeed())
				return nil
			})
		},
			Entry("by case beyond ASCII", "Émile", "éMILE"),
			Entry("by a decomposed accent", "Émile", "E\u0301mile"),
			Entry("by sharp s", "Strauß", "STRAUSS"),
			Entry("by capital I for l", "Alice", "AIice"),
			Entry("by rn for m", "Sam", "Sarn"),
			Entry("by Greek capitals", "Tom", "ΤΟΜ"),
			Entry("by mathematical letters", "Eve", "𝐄ve"),
			Entry("by a zero-width joiner", "Eve", "E\u200dve"),
			Entry("by a Hangul filler", "Eve", "Eve\u3164"),
			Entry("by a variation selector", "Eve", "Eve\ufe0f"),
			Entry("by a grapheme joiner", "Eve", "E\u034fve"),
			Entry("by a dot that does not show", "Lisa", "Li\u0307sa"),
			Entry("by a guest's name in other letters", "Eve", "Gu\u0435st7"),
		)

		It("may be in any script, and are freed by a change", func() {
			for _, name := range []string{"Zoë", "Мария", "美咲", "مريم", "अनिता", "ada", "Guesthouse", "Ada_2"} {
				Expect(run(t.ada, "/nick "+name, "hi")).To(Equal("[#lobby] " + name + ": hi"))
			}
			run(t.bob, "/nick Ada")
		})
	})
})
