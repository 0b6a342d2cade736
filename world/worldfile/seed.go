package worldfile

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// sowing is the seed that a world came from, as it was at the last start.
type sowing struct {
	Name   string `json:"name"`
	Digest string `json:"digest"`
	Start  string `json:"start,omitempty"`
}

const seeds world.Table[sowing] = "worldfile"

const seedRow = "seed"

// Seed returns a hook for [world.Startup] that builds a world from a file's
// content, if there is no starting room yet. A world that came from anywhere else,
// a seed of another name included, is left alone.
//
// When the file has changed, the next start applies only the fields that were
// edited, and removes the objects that were deleted. So an author's edits appear,
// while builders' changes and the places of things are kept. A fault in the file
// stops the start.
func Seed(name string, content []byte) world.Hook {
	digest := fmt.Sprintf("%x", sha256.Sum256(content))
	return func(tx *world.Tx, _ world.Trigger) error {
		last, sown := seeds.Get(tx, seedRow)
		if last.Digest == digest || (!sown || last.Name != name) && tx.Start() != nil {
			return nil
		}
		c := Content{Limits: tx.Limits()}
		c.Read(name, bytes.NewReader(content))
		report, err := c.importInto(tx, seeded)
		if err != nil {
			return err
		}
		for _, warning := range report.Warnings {
			tx.Log().Warn(warning.String())
		}
		c.weed(tx)
		seeds.Put(tx, seedRow, sowing{name, digest, c.start.text})
		return nil
	}
}

// weed removes the objects whose entries the seed no longer has, unless
// someone would lose by it.
func (c *Content) weed(tx *world.Tx) {
	var doomed []*world.Object
	for key := range seeded.All(tx) {
		if c.byKey[key] != nil {
			continue
		}
		seeded.Delete(tx, key)
		if o := tx.ByKey(key); o != nil {
			doomed = append(doomed, o)
		}
	}
	if len(doomed) == 0 {
		return
	}
	slices.SortStableFunc(doomed, func(a, b *world.Object) int { return cmp.Compare(depth(b), depth(a)) })
	needed := builtOn(tx)
	for _, o := range doomed {
		empty := len(slices.Collect(o.Contents())) == 0
		if !empty || needed[o] || carried(o) || tx.Destroy(o) != nil {
			tx.Log().Warn("an object has left the world file, but stays since it is in use", "key", o.Key())
		}
	}
}

// builtOn returns the objects that builders' own inherit from, leave or lead to.
func builtOn(tx *world.Tx) map[*world.Object]bool {
	needed := map[*world.Object]bool{}
	for _, o := range tx.Objects() {
		if o.Owner() != nil {
			needed[o.Parent()], needed[o.Location()], needed[o.Destination()] = true, true, true
		}
	}
	return needed
}

func depth(o *world.Object) (n int) {
	for at := o.Location(); at != nil; at = at.Location() {
		n++
	}
	return n
}
