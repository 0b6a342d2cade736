package abilities_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/world"
)

// ladder is a camp with a teacher, and a den for each level. Its creatures have only what follows
// from their level, so that it measures the rules and no area's numbers.
func ladder() []byte {
	var exits, rooms, things strings.Builder
	for level := 1; level < 10; level++ {
		fmt.Fprintf(&exits, "den%d: den%[1]d, ", level)
		fmt.Fprintf(&rooms, "  den%d: {name: Den, exits: {out: camp}, props: {reset.minutes: 1, resets: [{spawn: beast%[1]d}, {spawn: beast%[1]d}, {spawn: beast%[1]d}, {spawn: beast%[1]d}]}}\n", level)
		fmt.Fprintf(&things, "  beast%d: {name: beast, kind: creature, props: {level: %[1]d, damage: 1d4+%[1]d, armor: %d}}\n", level, 5*level)
	}
	return fmt.Appendf(nil, "start: camp\nrooms:\n  camp: {name: Camp, exits: {%s}}\n%sthings:\n%s"+
		"  tutor: {kind: creature, in: camp, props: {peaceful: true, class.teaches: [all]}}\n  well: {in: camp, fixed: true, props: {liquid: water, sips: -1}}\n",
		strings.TrimSuffix(exits.String(), ", "), &rooms, &things)
}

// style is how a bot plays a class: its newcomer's answer, and its commands, best first.
type style struct {
	answer                 string
	learns, opens, attacks []string
	heals                  []string
}

var styles = map[string]style{
	"warrior": {answer: "1", learns: []string{"kick", "bash"}, opens: []string{"kick beast"}, attacks: []string{"kick", "bash"}},
	"thief":   {answer: "2", learns: []string{"backstab", "kick"}, opens: []string{"backstab beast"}, attacks: []string{"kick"}},
	"mage": {answer: "4", learns: []string{"magic missile", "burning hands", "lightning bolt"}, opens: []string{"cast 'magic missile' beast"},
		attacks: []string{"cast 'lightning bolt'", "cast 'burning hands'", "cast 'magic missile'"}},
	"cleric": {answer: "5", learns: []string{"cause light", "cure light", "cause serious", "cure serious"}, opens: []string{"cast 'cause light' beast"},
		attacks: []string{"cast 'cause serious'", "cast 'cause light'"}, heals: []string{"cast 'cure serious'", "cast 'cure light'"}},
}

// bot plays by typing, and knows only what its gauges and replies show.
type bot struct {
	style
	game          *gametest.Game
	player        *gametest.Player
	played        time.Duration
	kills, deaths int
}

func (b *bot) wait(d time.Duration) {
	b.game.Advance(d)
	b.played += d
	b.note(b.player.Read())
}

// try types lines until one is not refused.
func (b *bot) try(lines ...string) bool {
	return slices.ContainsFunc(lines, func(line string) bool {
		b.note(b.player.Send(line))
		return !b.player.Refused()
	})
}

func (b *bot) note(text string) {
	b.kills += strings.Count(text, "The beast dies.")
	b.deaths += strings.Count(text, "You die.")
}

func (b *bot) share(name string) int {
	g := gauge(b.player, name)
	return 100 * g.Value / g.Max
}

func (b *bot) level() (n int) {
	_, err := fmt.Sscanf(gauge(b.player, "xp").Label, "Level %d", &n)
	Expect(err).NotTo(HaveOccurred())
	return n
}

func (b *bot) recuperate() {
	b.try("out")
	b.try("drink")
	for _, name := range b.learns {
		b.try("practice " + name)
	}
	for b.share("hp") < 60 && b.try(b.heals...) {
		b.wait(round)
	}
	for b.try("sleep"); min(b.share("hp"), b.share("mana"), b.share("stamina")) < 90; {
		b.wait(5 * time.Second)
	}
	b.try("stand")
}

func (b *bot) hunt() {
	level := b.level()
	b.try(fmt.Sprintf("den%d", level))
	for b.level() == level && b.share("hp") >= 60 && min(b.share("mana"), b.share("stamina")) >= 20 {
		if b.wait(round); !b.try(append(b.opens, "kill beast")...) {
			return
		}
		for b.wait(round); gauge(b.player, "foe").Max > 0; b.wait(round) {
			if b.share("hp") >= 25 || !b.try(append(b.heals, "flee")...) {
				b.try(b.attacks...)
			}
		}
	}
}

var seeds = flag.Int("seeds", 2, "how many times each class is played to level 10, each with other luck")

// climb returns the game time that a class takes to reach level 10.
func climb(class string, seed int) time.Duration {
	const most = 5 * time.Hour
	g := gametest.Start(GinkgoT(), newGame(ladder(), newcomer.Install, classes.AskNewcomers))
	g.Do(func(tx *world.Tx) error { // the test kit has one sequence of chance, so each seed starts far along it
		for range seed * 100_000 {
			tx.Rand().Uint64()
		}
		return nil
	})
	b := &bot{style: styles[class], game: g, player: g.Join("Bot")}
	Expect(do(b.player, b.answer, "1", "score")).To(ContainSubstring("Class: " + class))
	for b.level() < 10 {
		Expect(b.played).To(BeNumerically("<", most), "the %s is still of level %d", class, b.level())
		b.recuperate()
		b.hunt()
	}
	GinkgoWriter.Printf("seed %d: %-8s %v, %d kills, %d deaths\n", seed, class, b.played, b.kills, b.deaths)
	return b.played
}

var _ = It("takes each class to level 10, and none over twice as long as another", func() {
	var all []time.Duration
	for _, class := range slices.Sorted(maps.Keys(styles)) {
		var times []time.Duration
		for seed := range *seeds {
			times = append(times, climb(class, seed))
		}
		slices.Sort(times)
		GinkgoWriter.Printf("%-8s median %v, from %v to %v\n", class, times[len(times)/2], times[0], times[len(times)-1])
		all = append(all, times[len(times)/2])
	}
	Expect(slices.Max(all)).To(BeNumerically("<=", 2*slices.Min(all)), "%v", all)
})
