package rule

import (
	"github.com/verbena-mud/verbena/world"
)

// Dropped is when a player left a thing lying, in Unix seconds. Package areas clears such things away.
const Dropped world.Prop[int] = "_dropped"

// Abandon marks all that a holder has as dropped now, for when the holder is about to go.
func Abandon(tx *world.Tx, holder *world.Object) {
	for thing := range holder.Contents() {
		Dropped.Set(thing, int(tx.Now().Unix()))
	}
}
