package promises_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/bank"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/conduct"
	"github.com/verbena-mud/verbena/verbs/crafting"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/crossing"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/groups"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/pets"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/spells"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/triggers"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
)

// propertiesBySet returns what each set's Install declares, in a game that has the sets before it.
func propertiesBySet() map[string][]world.Declaration {
	game, bySet := dispatch.NewGame("sets"), map[string][]world.Declaration{}
	for _, set := range []struct {
		name    string
		install func(*dispatch.Game)
	}{
		{"basics", basics.Install}, {"habits", habits.Install}, {"vitals", vitals.Install}, {"gear", gear.Install},
		{"food", food.Install}, {"clock", clock.Install}, {"light", light.Install}, {"trade", trade.Install},
		{"combat", combat.Install}, {"creatures", creatures.Install}, {"dialogue", dialogue.Install},
		{"presence", presence.Install}, {"areas", areas.Install}, {"newcomer", newcomer.Install}, {"diku", diku.Install},
		{"abilities", abilities.Install}, {"classes", classes.Install}, {"senses", senses.Install}, {"crossing", crossing.Install},
		{"alignment", alignment.Install}, {"spells", spells.Install}, {"quests", quests.Install},
		{"vehicles", vehicles.Install}, {"wilderness", func(game *dispatch.Game) { wilderness.Install(game) }},
		{"conduct", conduct.Install},
		{"triggers", triggers.Install},
		{"groups", groups.Install},
		{"pets", pets.Install},
		{"bank", bank.Install},
		{"crafting", crafting.Install},
	} {
		before := game.Rules().Declarations()
		set.install(game)
		for _, d := range game.Rules().Declarations() {
			if !slices.ContainsFunc(before, func(old world.Declaration) bool { return old.Name == d.Name && old.Help == d.Help }) {
				bySet[set.name] = append(bySet[set.name], d)
			}
		}
	}
	return bySet
}

func propertyTable(declared []world.Declaration) string {
	table := "| Property | For | Takes | Meaning |\n|---|---|---|---|\n"
	for _, d := range declared {
		name, takes := d.Name, d.Takes
		if strings.HasSuffix(name, ".") {
			name += "NAME"
		}
		if d.OneOf != nil {
			takes = "`" + strings.Join(d.OneOf, "`, `") + "`"
		}
		if d.Default.Kind() != world.NoValue {
			takes += fmt.Sprintf("; `%s` unless set", d.Default)
		}
		table += fmt.Sprintf("| `%s` | %s | %s | %s |\n", name, d.Kinds(), takes, strings.ReplaceAll(d.Help, "|", `\|`))
	}
	return table
}

// A line such as <!-- properties: basics habits --> stands above the table of those sets' properties.
var tableOfSets = regexp.MustCompile(`(?m)^<!-- properties: ([a-z ]+) -->\n(?:\n?(?:\|.*\n)+)?`)

var _ = It("The manual has every set's properties as they are declared", func() {
	bySet := propertiesBySet()
	for _, path := range []string{"docs/authors/sets.md", "docs/authors/abilities.md", "docs/authors/quests.md", "docs/builders/triggers.md"} {
		checkTables(path, bySet)
	}
	for set := range bySet {
		Fail(fmt.Sprintf("the manual needs the line <!-- properties: %s --> where that table belongs", set))
	}
})

// checkTables compares a page's tables with the declarations, and takes their sets out of the map.
func checkTables(path string, bySet map[string][]world.Declaration) {
	page := tableOfSets.ReplaceAllStringFunc(read(path), func(old string) string {
		sets := tableOfSets.FindStringSubmatch(old)[1]
		var declared []world.Declaration
		for set := range strings.FieldsSeq(sets) {
			Expect(bySet[set]).NotTo(BeEmpty(), "%s declares no property, or has a table already", set)
			declared = append(declared, bySet[set]...)
			delete(bySet, set)
		}
		return "<!-- properties: " + sets + " -->\n\n" + propertyTable(declared)
	})
	if *update {
		rewrite(path, page)
	}
	Expect(read(path)).To(Equal(page), "go test ./specs/promises -update rewrites the tables")
}
