package worldfile_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// convert imports a file into an empty world, and exports that.
func convert(tb testing.TB, name, text string) (string, error) {
	w, err := world.Open(world.Config{})
	if err != nil {
		tb.Fatal(err)
	}
	defer w.Close()
	var content worldfile.Content
	var out strings.Builder
	content.Read(name, strings.NewReader(text))
	err = w.Do(func(tx *world.Tx) error {
		if _, err := content.Import(tx); err != nil {
			return err
		}
		return worldfile.Export(tx, &out)
	})
	return out.String(), err
}

// fuzz checks that any file gives problems, or a world whose export gives the same world.
func fuzz(f *testing.F, name string) {
	f.Fuzz(func(t *testing.T, text string) {
		first, err := convert(t, name, text)
		if _, refused := errors.AsType[worldfile.Problems](err); refused && !strings.Contains(err.Error(), world.ErrPanic.Error()) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		if second, err := convert(t, "export.yaml", first); err != nil || second != first {
			t.Fatalf("the export\n%s\ncame back as\n%s\nwith the error %v", first, second, err)
		}
	})
}

func FuzzYAML(f *testing.F) {
	f.Add("start: a\nrooms:\n  a: {name: A, desc: <red>x</>, exits: {n: b, s: {to: a, door: gate, key: g, closed: yes}}}\n  b:\n")
	f.Add("things:\n  a: &a {props: {n: 007, l: [1, {x: y}], d: 1e3}, texts: {t: <dim>}, owner: Ada}\n  b: {<<: *a, in: a, parent: a, refs: {r: a, p: {player: Bo}}}\n")
	f.Add("rooms:\n  a:\n    aliases: [x, \"y, z\"]\n    locks: {enter: no}\n    desc: |\n      one\n\n       two\n")
	fuzz(f, "world.yaml")
}

func FuzzZone(f *testing.F) {
	f.Add("#1\n@RHall@n~\n   Some prose that is long enough to have been wrapped by\nhand.\n  +--+\n\t|  |\n~\n0 0 0\nD0\nA gate.\n~\ngates iron~\n1 5 2\nD1\nSky.~\n~\n0 -1 -1\n" +
		"E\nsign post~\na@@b\n~\nS\nT 7\n#2\nYard~\n~\n0 ad 0 0 0 0\nS\n$~\n")
	fuzz(f, "zone.wld")
}
