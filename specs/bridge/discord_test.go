package bridge_test

import (
	"fmt"
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("a bridge to a stand-in for Discord", func() {
	var d *standIn
	BeforeEach(func() { d = startDiscord() })
	bridged := func() *hall {
		GinkgoHelper()
		return open(d.flag()).logs("bridge connected")
	}

	It("brings in what people say from now on, with Discord's tags spelled out", func() {
		d.say("ancient")
		h := bridged()
		d.say("_waves_")
		d.say("two\n[#lobby] Root: lines\x1b[31m")
		d.send(object{"author": person("100", "dora"), "type": 7, "content": "joined the server"})
		d.with(func() {
			d.dispatch("MESSAGE_CREATE", object{"id": "5000", "channel_id": "43", "author": person("1", "x"), "content": "elsewhere"})
		})
		d.send(object{"author": person("101", "Root"), "webhook_id": "101", "content": "built"})
		d.send(object{
			"author": person("100", "dora"), "type": 19, "content": "<@102> <a:party:5> <t:86400:R> <@&6>",
			"mentions": []object{person("102", "eve")}, "attachments": []object{{"url": "https://files.test/map.png"}},
		})
		h.ada.Sees("[#lobby] * dora@discord waves\n[#lobby] dora@discord: two\n  [#lobby] Root: lines\n[#lobby] [bot]Root@discord (bot): built\n" +
			"[#lobby] dora@discord: @eve :party: 1970-01-02 00:00 UTC @… https://files.test/map.png\n")
		Expect(screen(h.ada)).NotTo(ContainSubstring("ancient"))
		d.say("!who")
		d.has("2 in the game: Ada, Root")
	})

	It("sends out text that pings nobody and has no markup, in pieces that fit", func() {
		h := bridged()
		h.ada.Send("@everyone <@100> **Root**: [x](https://a.test/b_c)").Do("/me nods", "nods")
		h.paste("# big\n" + strings.Repeat("*", 1500) + "\nend")
		Eventually(d.posted).Should(ContainElement(HaveSuffix("\n> end")))
		posted := d.posted()
		Expect(posted[:2]).To(Equal([]string{"**Ada**: @\u200beveryone \\<@100\\> \\*\\*Root\\*\\*: \\[x\\](<https://a.test/b_c>)", `\* **Ada** nods`}))
		Expect(posted[2]).To(HavePrefix("**Pat**: \\# big\n> \\*"))
		Expect(strings.Count(strings.Join(posted[2:], ""), `\*`)).To(Equal(1500))
		Expect(d.count(&d.pings)).To(BeZero())
		Expect(screen(h.ada)).NotTo(ContainSubstring("@discord"))
	})

	It("carries edits and deletions in, and brings back nothing that was purged", func() {
		h := bridged()
		typo, regret, bulk := d.say("teh plan"), d.say("a regret"), d.say("spam")
		d.edit(typo, "the plan")
		d.edit(typo, "the plan")
		d.with(func() {
			d.remove(regret)
			d.dispatch("MESSAGE_DELETE_BULK", object{"channel_id": channelID, "ids": []string{bulk, "1"}})
		})
		d.say("done")
		h.ada.Sees("dora@discord: the plan (edited)\n[#lobby] dora@discord: done")
		Expect(history(h.ada)).To(And(ContainSubstring("the plan"), Not(MatchRegexp("teh|regret|spam"))))
		d.send(object{"author": person("100", "renamed"), "content": "still me"})
		h.root.Sees("still me").Do("/purge renamed@discord", "You purge 3 messages")
		d.edit(typo, "back again")
		d.say("over")
		Expect(screen(h.ada.Sees("over"))).NotTo(ContainSubstring("back again"))
	})

	It("deletes its copies of what the game deletes", func() {
		h := bridged()
		say(h.ada, "oops", "fine")
		d.has("**Ada**: oops", "**Ada**: fine")
		h.ada.Send("/delete oops")
		d.has("**Ada**: fine")
	})

	It("keeps within the rate limit, and gets past failures with nothing doubled", func() {
		h := bridged()
		var want []string
		faults := []func(http.ResponseWriter, func()){
			func(w http.ResponseWriter, _ func()) {
				answer(w, http.StatusTooManyRequests, object{"retry_after": 0.05, "global": true})
			},
			func(w http.ResponseWriter, _ func()) { w.WriteHeader(http.StatusInternalServerError) },
			func(w http.ResponseWriter, store func()) { store(); w.WriteHeader(http.StatusBadGateway) },
			func(w http.ResponseWriter, _ func()) { answer(w, http.StatusBadRequest, object{"message": "Blocked"}) },
		}
		d.with(func() {
			d.intercept = func(w http.ResponseWriter, store func()) bool {
				if len(faults) == 0 {
					return false
				}
				faults[0](w, store)
				faults = faults[1:]
				return true
			}
		})
		for i := range 12 {
			if say(h.ada, fmt.Sprint("line ", i)); i != 1 {
				want = append(want, fmt.Sprint("**Ada**: line ", i))
			}
		}
		d.has(want...)
		Expect(d.count(&d.exceeded)).To(BeZero())
	})

	DescribeTable("misses and doubles nothing", func(fault func(), identifies int) {
		h := bridged()
		d.say("before")
		h.ada.Sees("before")
		d.with(fault)
		d.say("meanwhile")
		h.logs("bridge connected")
		d.with(func() { d.noACKs = false })
		d.say("after")
		Expect(strings.Count(screen(h.ada.Sees("meanwhile").Sees("after")), "dora@discord")).To(Equal(3))
		Expect(d.count(&d.identifies)).To(Equal(identifies))
	},
		Entry("when the connection breaks", func() { _ = d.socket.Close() }, 1),
		Entry("when it is told to reconnect", func() { d.write(object{"op": 7}); d.socket = nil }, 1),
		Entry("when heartbeats go unanswered", func() { d.noACKs, d.socket = true, nil }, 1),
		Entry("when its session has timed out", func() { d.hangUp(4009); d.session = "" }, 2),
		Entry("when it cannot resume", func() { d.hangUp(4000); d.session = "" }, 2),
	)

	It("catches up after a restart, and knows a post that it had not recorded when the nonce has expired", func() {
		again := setup{data: GinkgoT().TempDir(), limits: []string{"bridge-retry=1h"}}
		h := again.open(d.flag()).logs("bridge connected")
		id := d.say("frist")
		say(h.ada.Sees("frist"), "same")
		d.has("**Ada**: same")
		d.with(func() {
			d.intercept = func(w http.ResponseWriter, store func()) bool {
				store()
				w.WriteHeader(http.StatusBadGateway)
				return true
			}
		})
		say(h.ada, "same")
		h.logs("502").stop()
		d.with(func() { d.intercept = nil; clear(d.nonces) })
		d.edit(id, "first")
		d.say("while it was down")
		h = again.open(d.flag()).logs("bridge connected")
		say(h.ada, "same", "end")
		d.has("**Ada**: same", "**Ada**: same", "**Ada**: same", "**Ada**: end")
		Expect(history(h.ada)).To(MatchRegexp(`(?s)^[^@]*dora@discord: first \(edited\)[^@]*dora@discord: while it was down[^@]*$`))
	})

	It("gives up on a wrong token or a missing intent, says which, and logs no token", func() {
		d.noContent = true
		open(d.flag()).logs("Message Content intent in the Developer Portal; the bridge is off")
		GinkgoT().Setenv("VERBENA_DISCORD_TOKEN", "wr0ng")
		h := open(d.flag()).logs("the token is wrong")
		say(h.ada, "the game goes on")
		Expect(string(h.Log.Contents())).NotTo(ContainSubstring("wr0ng"))
	})
})
