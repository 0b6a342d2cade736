package habits_test

import (
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

const keep = `
start: hall
rooms:
  hall:
    name: Hall
    desc: A <bold>banner</> hangs by the <bold>void</>, over a <bold>lamp</>.
    scenery: {"banner, flag": Red and gold.}
    exits: {north: yard, east: {to: vault, door: iron door, locked: true, key: key}}
  yard: {name: Yard, exits: {south: hall, north: lane}}
  lane: {name: Long Lane, exits: {south: yard, east: field}}
  field: {name: Field, exits: {west: lane}}
  vault: {name: Vault, exits: {west: {to: hall, door: iron door, locked: true, key: key}}}
things:
  lamp: {in: hall}
  key: {name: brass key, in: hall}
  board: {name: cork board, in: hall, fixed: true, props: {board: true}}
`

func inKeep(limits ...string) *stage { return start(gameOf([]byte(keep)), limits...) }

var _ = Describe("the village", func() {
	It("answers over 200 lines that players type by habit", func() {
		s := village()
		lines := strings.Split(strings.TrimSpace(string(read("testdata", "lines.txt"))), "\n")
		Expect(len(lines)).To(BeNumerically(">=", 200))
		for _, row := range lines {
			line, want, _ := strings.Cut(row, " => ")
			reply := s.ada.Send(line)
			Expect(reply).To(ContainSubstring(want), line)
			Expect(reply).NotTo(MatchRegexp(`^$|There is no command|Did you mean|Usage:|no player named|channel|You don't see "[^g]`), line)
		}
	})

	It("lets a game's own verb have any word that a habit has", func() {
		for _, v := range village().Verbs() {
			if v.Group == "Gestures" && v.Name != "smile" || !slices.Contains(strings.Fields("smile exits map home follow use sit eat lock mail shout again time talk"), v.Name) {
				continue
			}
			own := dispatch.Verb1(v.Name+" *", arg.Text.Optional(), func(c *dispatch.Call, _ string) error { c.Reply("own"); return nil }).Help("Own.")
			says(start(gameOf([]byte(keep), own)).ada, v.Name, "own", v.Name+" to bo with lamp", "own")
		}
	})
})

var _ = Describe("several commands on a line", func() {
	It("run in turn, and stop at the first refusal", func() {
		s := inKeep()
		says(s.ada,
			"take lamp;drop lamp then take key. drop it", "You take the lamp.\nYou drop the lamp.\nYou take the brass key.\nYou drop the brass key.",
			"take unicorn;take lamp", `You don't see "unicorn" here.`,
			"take lamp and key, then i", "You take the lamp.\nYou take the brass key.\nYou are carrying a lamp and a brass key.")
	})

	It("never split free text, quotes or a reserved verb", func() {
		s := inKeep()
		says(s.ada,
			"say wait;n then look. look", `You say, "wait;n then look. look"`,
			"smile;say ;) then go", "You smile.\nYou say, \";) then go\"",
			`take "lamp;key"`, `You don't see "lamp;key" here.`,
			"take St. Anne", `You don't see "St. Anne" here.`,
			"@alias ^ hi2 $ = say Hello ;) ; smile;nod", "Alias 1 is now: ^ hi2 $ = say Hello ;) ; smile;nod",
			"hi2;bow", "You say, \"Hello ;)\"\nYou smile.\nYou nod.\nYou bow.")
	})

	It("go on after the answer to a question, and are dropped for another command", func() {
		s := inKeep()
		says(s.ada, "take;smile", "Take what?", "lamp", "You take the lamp.\nYou smile.",
			"give lamp;smile", "Give lamp to whom?", "nod", "You nod.",
			"drop", "(the lamp)\nYou drop the lamp.")
	})

	It("end after a stated number, however an alias loops", func() {
		s := inKeep("chain-length=3")
		s.ada.Send("@alias ^ loop $ = nod;loop")
		Expect(s.ada.Send("loop")).To(HavePrefix("You nod.\nThere is no command"))
		Expect(s.ada.Send("nod;nod;nod;nod;nod;nod")).To(Equal(strings.Repeat("You nod.\n", 4) + "One line may lead to 3 commands, so the rest were dropped."))
	})

	It("are repeated and mended", func() {
		says(inKeep().ada, "again", "There is nothing to repeat.", "nod", "You nod.", "again", "You nod.", "!", "You nod.",
			"take brsas key", `You don't see "brsas key" here.`, "oops brass", "You take the brass key.",
			"dorp key", `There is no command "dorp". Did you mean drop?`, "oops drop", "You drop the brass key.")
	})
})

var _ = Describe("getting about", func() {
	It("takes speedwalks, and walks to places that have been visited", func() {
		s := inKeep()
		Expect(s.ada.Send("go to field")).To(HavePrefix("You don't know the way"))
		Expect(s.ada.Send("2n1e")).To(MatchRegexp("(?s)^Yard.*Long Lane.*Field"))
		says(s.ada, "map", "  [1]-[*]\n   |\n  [2]\n   |\n  [3]+[?]\n* Field      1 Long Lane  2 Yard       3 Hall\n* is where you are, and ? is where you have not been.")
		s.Restart()
		s.ada.Send("brief")
		Expect(s.ada.Send("go to hall")).To(And(MatchRegexp("(?s)^Long Lane.*Yard.*Hall"), Not(ContainSubstring("banner"))))
		Expect(s.ada.Send("5n")).To(HaveSuffix("You can't go north from here."))
		Expect(s.ada.Send("home")).To(HavePrefix("You go home.\nHall"))
	})

	It("goes back the way that it came, unless an exit has that name", func() {
		s := inKeep()
		says(s.ada, "go back", "You see no way back from here. exits lists the ways on.")
		s.ada.Send("2n")
		Expect(s.ada.Send("go back")).To(HavePrefix("Yard"))
		Expect(s.ada.Send("go back")).To(HavePrefix("Long Lane"))
		s.ada.Send("home")
		Expect(s.ada.Send("go back")).To(HavePrefix("You see no way back"))
		s.JoinAs("Root", world.RoleAdmin).Send("@link back = field")
		Expect(s.ada.Send("go back")).To(HavePrefix("Field"))
	})

	It("brings followers along, unless the leader will not have them", func() {
		s := inKeep()
		s.bo.Send("follow ada")
		s.ada.Send("follow bo")
		Expect(s.ada.Send("n")).To(HaveSuffix("Bo arrives from the south."))
		Expect(s.bo.Read()).To(ContainSubstring("You follow Ada.\nYard"))
		s.ada.Send("nofollow;n")
		Expect(s.bo.Read()).To(HaveSuffix("You lose track of Ada."))
	})

	It("tells one who is ignored nothing that others are not told", func() {
		s := inKeep()
		s.bo.Send("take lamp")
		s.ada.Send("nogive")
		says(s.bo, "give lamp to ada", "Ada is not taking gifts just now.")
		says(s.ada, "nogive", "Others may give you things again.")
		s.ada.Send("ignore bo")
		says(s.bo, "give lamp to ada", "Ada is not taking gifts just now.", "follow ada", "You start to follow Ada.")
		Expect(s.ada.Read()).To(BeEmpty())
		s.ada.Send("n")
		Expect(s.bo.Read()).To(HaveSuffix("You lose track of Ada."))
		s.ada.Send("s;unignore bo")
		says(s.bo, "give lamp to ada", "You give the lamp to Ada.")
	})

	It("goes on with the thing that was chosen, though doors are looked among first", func() {
		s := inKeep()
		s.Do(func(tx *world.Tx) error {
			tx.Spawn(tx.Spawn(tx.ByKey("lamp"), tx.Player("Ada")), tx.Player("Ada").Room()).SetName("spare lamp")
			return nil
		})
		Expect(s.ada.Send("unlock lam")).To(HavePrefix("Which"))
		Expect(s.ada.Send("1")).To(Equal("The lamp has no lock."))
	})

	It("locks and unlocks both sides of a door with its key", func() {
		s := inKeep()
		says(s.ada, "open door", "The iron door is locked.", "unlock door", "You have no key that fits the iron door.",
			"take lamp and key", "You take the lamp.\nYou take the brass key.", "unlock door with lamp", "The lamp doesn't fit the iron door.",
			"unlock east;open it", "You unlock the iron door with the brass key.\nYou open the iron door.")
		s.ada.Send("e")
		says(s.ada, "lock door", "Close the iron door first.", "close door;lock door", "You close the iron door.\nYou lock the iron door with the brass key.")
		says(s.bo, "open door", "The iron door is locked.", "knock", "You knock on the iron door.")
		Expect(s.ada.Read()).To(Equal("Someone knocks on the iron door."))
	})
})

var _ = Describe("gestures", func() {
	It("are worded for each reader, with the pronouns that a player chose", func() {
		s := inKeep()
		cy := s.Join("Cy")
		s.ada.Send("pronouns she")
		for line, heard := range map[string][2]string{
			"hug bo":                 {"Ada hugs you.", "Ada hugs Bo."},
			"clap":                   {"Ada claps her hands.", "Ada claps her hands."},
			"hug me":                 {"Ada hugs herself.", "Ada hugs herself."},
			":pats /bo on /bo's arm": {"Ada pats you on your arm", "Ada pats Bo on Bo's arm"},
		} {
			s.ada.Send(line)
			Expect([2]string{s.bo.Read(), cy.Read()}).To(Equal(heard))
		}
	})

	It("can be added by a builder to their own room, and stop with that builder", func() {
		s := inKeep()
		mal, root := s.JoinAs("Mal", world.RoleBuilder), s.JoinAs("Root", world.RoleAdmin)
		s.Do(func(tx *world.Tx) error { tx.Start().SetOwner(tx.Player("Mal")); return nil })
		says(mal, "@social doff = {actor} {doff} a cap.", "Everyone can now type doff in this room.")
		mal.Send("@set here.social.fake = Bo has left.")
		says(s.ada, "doff", "You doff a cap.")
		Expect(s.ada.Send("fake")).To(HavePrefix("There is no command"))
		s.bo.Send("n")
		Expect(s.bo.Send("doff")).To(HavePrefix("There is no command"))
		for _, stop := range []string{"mute", "halt"} {
			root.Send("@" + stop + " Mal")
			s.ada.Read()
			Expect(s.ada.Send("doff")).To(HavePrefix("There is no command"), stop)
			root.Send("@un" + stop + " Mal")
		}
	})

	It("cannot be worded by a builder for other people's rooms", func() {
		s := inKeep()
		mal := s.JoinAs("Mal", world.RoleBuilder)
		Expect(mal.Send(`@social tower = {actor} {say}, "I am a thief."`)).To(HavePrefix("A builder's gesture belongs to a room"))
		mal.Send("@create box")
		Expect(mal.Send("@key box = socials")).To(ContainSubstring("the whole game shares"))
		s.JoinAs("Root", world.RoleAdmin).Send("@social doff = {actor} {doff} a cap.")
		mal.Send(`@set socials.social.tower = {actor} {say}, "I am a thief."`)
		Expect(s.bo.Send("tower")).To(HavePrefix("There is no command"))
	})

	It("can be added by an admin, and replace no verb or exit", func() {
		s := inKeep()
		root := s.JoinAs("Root", world.RoleAdmin)
		says(root, "@social west = {actor} {scowl}.", "A gesture cannot be named for a direction.",
			"@social tower = {actor} {loom}.", "Everyone can now type tower.")
		root.Send("@link tower = yard")
		Expect(s.Join("Cy").Send("tower")).To(HavePrefix("Yard"))
		says(root, "@social doff = {actor} {doff} {their actor} cap. | {actor} {doff} {their actor} cap to {0}.", "Everyone can now type doff.",
			"@social smile = {actor} {scowl}.", "There is already a verb named smile.",
			"@social fake = Bo has left.", "Begin each half with {actor}, so that it is plain who makes the gesture.")
		Expect(root.Send("@social bad = {actor} {7}")).To(ContainSubstring("uses {7}"))
		says(s.ada, "doff to bo", "You doff your cap to Bo.")
		Expect(s.bo.Read()).To(HaveSuffix("Ada doffs their cap to you."))
	})

	It("include shouts, at a bounded rate", func() {
		s := inKeep()
		s.bo.Send("n")
		says(s.ada, "shout hey", `You shout, "hey"`, "shout ho", "You need 10 more seconds to get your breath back.")
		Expect(s.bo.Read()).To(Equal(`Ada shouts, "hey"`))
		s.Advance(10 * time.Second)
		says(s.ada, "shout ho", `You shout, "ho"`)
	})
})

var _ = It("links the highlighted words that something answers to", func() {
	s := inKeep()
	s.ada.Type("look")
	links := map[string]string{}
	for _, span := range s.ada.ReadStyled() {
		links[span.Text] = span.Command
	}
	Expect(links).To(And(HaveKeyWithValue("banner", "look at banner"), HaveKeyWithValue("lamp", "look at lamp"), HaveKeyWithValue("void", "")))
	says(s.ada, "x the flags", "Red and gold.")
})

var _ = Describe("mail and boards", func() {
	It("keeps a draft across a restart, and counts unread letters at login", func() {
		s := inKeep()
		s.bo.Disconnect()
		s.ada.Send("mail bo About the key")
		s.ada.Send("look behind you;n")
		s.Restart()
		Expect(s.ada.Reconnect()).To(ContainSubstring("You were writing \"About the key\":\n  look behind you;n"))
		says(s.ada, "", "", "Yours, Ada", "", ".", "Your letter to Bo is sent.")
		Expect(s.bo.Reconnect()).To(ContainSubstring("You have 1 unread letter."))
		Expect(s.bo.Send("mail")).To(MatchRegexp(`1 +About the key +Ada +2030-06-01 +new`))
		says(s.bo, "mail 1", "About the key\nFrom Ada, 2030-06-01 12:00 UTC\n  look behind you;n\n  \n  Yours, Ada")
		Expect(s.bo.Reconnect()).NotTo(ContainSubstring("unread"))
		says(s.bo, "mail delete 2", "Choose a number from 1 to 1.", "mail delete 1", "You throw away the letter from Ada.")
	})

	It("lets no one sender fill a box, and keeps the text that is refused", func() {
		s := inKeep("letters-each=1")
		for _, line := range []string{"mail bo one", "a", ".", "mail bo two", "b"} {
			s.ada.Send(line)
		}
		Expect(s.ada.Send(".")).To(HavePrefix("Bo has too many letters waiting. Your text is kept"))
		s.bo.Send("mail read")
		says(s.ada, ".", "Your letter to Bo is sent.")
	})

	It("has boards that count unread notes, and let only a note's writer take it down", func() {
		s := inKeep()
		for _, line := range []string{"pin Lost: one lamp", "Reward offered.", "."} {
			s.ada.Send(line)
		}
		Expect(s.bo.Reconnect()).To(ContainSubstring("The cork board in Hall has 1 unread note."))
		Expect(s.bo.Send("x board")).To(ContainSubstring("Lost: one lamp"))
		Expect(s.bo.Send("read 1")).To(HaveSuffix("Reward offered."))
		Expect(s.bo.Reconnect()).NotTo(ContainSubstring("unread"))
		says(s.bo, "board remove 1", "That note is someone else's.")
		says(s.ada, "board remove 1", "You take a note down from the cork board.")
	})
})
