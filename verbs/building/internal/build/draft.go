package build

import "github.com/verbena-mud/verbena/world"

// Draft is a builder's unsaved text for one property. It is stored, so it
// outlasts a refusal, a dropped connection and a restart.
type Draft struct {
	Text string
	// Base is the version of the property that the builder started from.
	Base string
	// Changed says that the text is the builder's own work.
	Changed bool
}

// Drafts has every builder's, and DraftIDs lists the properties of one builder's, as "#12.desc".
const (
	Drafts   world.Table[Draft]   = "verbena.drafts"
	DraftIDs world.Prop[[]string] = "_verbena.drafts"
)

// DraftKey returns where a draft is in [Drafts].
func DraftKey(builder *world.Object, id string) string { return builder.ID().String() + " " + id }
