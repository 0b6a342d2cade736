package building_test

import (
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/world"
)

// lastLine keeps what a connection was last sent.
type lastLine struct{ message *world.Message }

func (l *lastLine) Deliver(m *world.Message) { l.message = m }

// benchmark repeats a command in a room that setUp has furnished, and checks its last reply.
func benchmark(b *testing.B, line, want string, setUp func(tx *world.Tx, room *world.Object) error) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	game := dispatch.NewGame("benchmark")
	basics.Install(game)
	building.Install(game)
	d, err := game.Compile()
	must(err)
	w, err := world.Open(world.Config{Rules: d.Rules()})
	must(err)
	last := &lastLine{}
	link := world.NewLink(world.Peer{}, last)
	must(w.Do(func(tx *world.Tx) error {
		tx.SetStart(tx.Create(world.Room, "Hall", nil))
		player, err := tx.CreatePlayer("Ada", world.RolePlayer)
		must(err)
		link.Attach(tx, player)
		return setUp(tx, tx.Start())
	}))
	session := d.NewSession(link.Conn())
	b.ReportAllocs()
	for b.Loop() {
		must(w.Run(func(tx *world.Tx) { session.Run(tx, line) }))
	}
	must(w.Close())
	if got := last.message.Text.String(); !strings.Contains(got, want) {
		b.Fatalf("the reply was %q", got)
	}
}

func BenchmarkLook(b *testing.B) {
	plain, _ := world.ValueOf("bright")
	for _, desc := range []struct {
		name  string
		value world.Value
	}{
		{"plain", plain},
		{"scripted", world.Script("(if ( > (getvar fuel) 0 ) bright dark)")},
		{"sentence", world.Script("(text It is <yellow>bright</>, with (getvar fuel) hours left.)")},
	} {
		b.Run(desc.name, func(b *testing.B) {
			benchmark(b, "look", "bright", func(_ *world.Tx, room *world.Object) error {
				world.Prop[int]("fuel").Set(room, 3)
				room.SetValue("desc", desc.value)
				return nil
			})
		})
	}
}

// BenchmarkRunaway is a command in which four builders' scripts use up the whole budget.
func BenchmarkRunaway(b *testing.B) {
	for _, body := range []string{
		"1", "(setvar n (random 99999))", "(create pin)", "(text {actor} {see} <red>{this}</>)",
		"(getvar deep)", "(sort_by_method date (list 5-Jan-2020 x 2020-03-01))", "(destroy (spawn this))",
	} {
		b.Run(body, func(b *testing.B) {
			source := strings.Repeat("(each i (fill (list) 0 50 x) ", 3) + body + ")))"
			benchmark(b, "say hi", "hi", func(tx *world.Tx, room *world.Object) error {
				for _, name := range []string{"Bo", "Cy", "Di", "Ed"} {
					owner, err := tx.CreatePlayer(name, world.RoleBuilder)
					if err != nil {
						return err
					}
					hog := tx.Create(world.Thing, "hog", room)
					hog.SetOwner(owner)
					hog.SetValue("deep", world.Script("(1)"))
					hog.SetValue("on.hear", world.Script(source))
				}
				return nil
			})
		})
	}
}
