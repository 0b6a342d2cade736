package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// builtIn are the families of properties that the framework reads with no declaration.
var builtIn = []string{"lock", "fail", "valid", "on", "verb", "template", "help", "topic", "default"}

// undeclared is a line that names the properties which an import has set and the game does not declare, or nothing.
// It is no warning, since any name is a builder's to use. But a set that is not installed shows in no other way.
func undeclared(tx *world.Tx) string {
	const most = 12
	seen, uses := map[*world.Object]bool{}, map[string]bool{}
	for o := range tx.Touched() {
		if seen[o] || !o.Exists() {
			continue
		}
		seen[o] = true
		for name := range o.Props("") {
			family, _, dotted := strings.Cut(name, ".")
			if _, declared := tx.Declaration(name); !declared && (!dotted || !slices.Contains(builtIn, family)) {
				uses[name] = true
			}
		}
	}
	names := slices.Sorted(maps.Keys(uses))
	if len(names) == 0 {
		return ""
	} else if len(names) > most {
		names = append(names[:most], fmt.Sprintf("and %d more", len(names)-most))
	}
	return "The game does not declare these properties: " + strings.Join(names, ", ") + ".\nIf one is not your own, mend its name or install its set.\n"
}
