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
// while builders' changes and the places of things are kept. Where the two meet,
// the log says what was done. Only a fault in the file itself stops the start.
func Seed(name string, content []byte) world.Hook {
	digest := fmt.Sprintf("%x", sha256.Sum256(content))
	return func(tx *world.Tx, _ world.Trigger) error {
		last, sown := seeds.Get(tx, seedRow)
		if last.Digest == digest || (!sown || last.Name != name) && tx.Start() != nil {
			return nil
		}
		c := Content{Limits: tx.Limits()}
		c.Read(name, bytes.NewReader(content))
		im, err := c.importInto(tx, seeded, false)
		if err != nil && sown && c.isSound(tx) {
			im, err = c.importInto(tx, seeded, true)
		}
		if err != nil {
			return err
		}
		tx.Label("seed")
		for _, warning := range im.report.Warnings {
			tx.Log().Warn(warning.String())
		}
		im.weed()
		seeds.Put(tx, seedRow, sowing{name, digest, c.start.text})
		return nil
	}
}

// isSound reports whether the content could be imported into an empty world.
func (c *Content) isSound(tx *world.Tx) bool {
	empty, err := world.Open(world.Config{Rules: world.Rules{Scripts: tx.Scripts(), Templates: tx.CheckTemplate}, Limits: tx.Limits()})
	if err != nil {
		return false
	}
	defer empty.Close()
	return empty.Do(func(tx *world.Tx) error {
		_, err := c.Import(tx)
		return err
	}) == nil
}

// weed removes the objects whose entries the seed no longer has, unless
// someone would lose by it.
func (im *importer) weed() {
	tx, records := im.tx, map[*world.Object]record{}
	var doomed []*world.Object
	for key, r := range seeded.All(tx) {
		switch o := tx.ByKey(key); {
		case im.byKey[key] != nil:
		case o == nil || r.ID != 0 && r.ID != o.ID():
			seeded.Delete(tx, key)
		case !r.Left:
			doomed, records[o] = append(doomed, o), r
		}
	}
	if len(doomed) == 0 {
		return
	}
	slices.SortStableFunc(doomed, func(a, b *world.Object) int { return cmp.Compare(depth(b), depth(a)) })
	needed, works := builtOn(tx), map[*world.Object]work{}
	for _, exit := range im.spared {
		needed[exit.Destination()] = true
	}
	for _, o := range doomed {
		if works[o] = workOn(o, records[o]); works[o] != untouched {
			needed[o.Parent()] = true
		}
	}
	for _, o := range doomed {
		key, fate := o.Key(), ""
		switch {
		case works[o] == written || works[o] == played && o.Kind() == world.Room:
			fate = "stays since it has been changed in the game"
		case len(slices.Collect(o.Contents())) > 0 || needed[o] || carried(o):
			fate = "stays since it is in use"
		case works[o] == played && tx.Place(o, nil) == nil:
			fate = "is kept, out of play, since it has been changed in the game"
		case tx.Destroy(o) != nil:
			fate = "stays since it is in use"
		default:
			seeded.Delete(tx, key)
			continue
		}
		r := records[o]
		r.Left = true
		seeded.Put(tx, key, r)
		tx.Log().Warn("an object has left the world file, but "+fate, "key", key)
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
