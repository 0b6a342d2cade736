package worldfile_test

import (
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func TestWorldFiles(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "World files")
}

const keep = `start: hall
rooms:
  hall: {name: Great Hall, desc: Banners hang here., exits: {north: yard}}
  yard: {name: Yard, exits: {south: hall}}
things:
  lamp: {name: brass lamp, in: hall, props: {fuel: 3}}
`

// edit returns the text with each old part, which must be there, replaced by its new one.
func edit(text string, oldNew ...string) string {
	GinkgoHelper()
	for i := 0; i < len(oldNew); i += 2 {
		Expect(text).To(ContainSubstring(oldNew[i]))
	}
	return strings.NewReplacer(oldNew...).Replace(text)
}

func newGame() *dispatch.Game {
	game := dispatch.NewGame("spec")
	basics.Install(game)
	game.Scripts(script.New())
	return game
}

// realm is a running game that files can be imported into.
type realm struct{ *gametest.Game }

func empty(limits ...string) realm { return realm{gametest.Start(GinkgoT(), newGame(), limits...)} }

func with(yaml string) realm {
	GinkgoHelper()
	r := empty()
	r.load(yaml)
	return r
}

// try imports files, given as names and texts.
func (r realm) try(nameText ...string) (report worldfile.Report, err error) {
	r.Do(func(tx *world.Tx) error {
		content := worldfile.Content{Limits: tx.Limits()}
		for i := 0; i < len(nameText); i += 2 {
			content.Read(nameText[i], strings.NewReader(nameText[i+1]))
		}
		report, err = content.Import(tx)
		return nil
	})
	return report, err
}

func (r realm) load(yaml string) worldfile.Report {
	GinkgoHelper()
	report, err := r.try("w.yaml", yaml)
	Expect(err).NotTo(HaveOccurred())
	return report
}

func (r realm) change(fn func(*world.Tx)) {
	GinkgoHelper()
	r.Do(func(tx *world.Tx) error { fn(tx); return nil })
}

func (r realm) export() string {
	var out strings.Builder
	r.Do(func(tx *world.Tx) error { return worldfile.Export(tx, &out) })
	return out.String()
}

// prop returns an object's stored property as "KIND: TEXT", or "".
func (r realm) prop(key, name string) (described string) {
	r.change(func(tx *world.Tx) {
		if v, holder := tx.ByKey(key).Stored(name); holder != nil {
			described = v.Kind().String() + ": " + v.String()
		}
	})
	return described
}

// where returns the name of an object's place, "nowhere" or "gone".
func (r realm) where(key string) (place string) {
	r.change(func(tx *world.Tx) {
		switch o := tx.ByKey(key); {
		case o == nil:
			place = "gone"
		case o.Location() == nil:
			place = "nowhere"
		default:
			place = o.Location().Name()
		}
	})
	return place
}

func warnings(report worldfile.Report) string { return worldfile.Problems(report.Warnings).Error() }
