package worldfile_test

import (
	"errors"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// convert imports files, given as names and texts, into an empty world, and exports that.
func convert(tb testing.TB, nameText ...string) (string, error) {
	w, err := world.Open(world.Config{})
	if err != nil {
		tb.Fatal(err)
	}
	defer w.Close()
	var content worldfile.Content
	var out strings.Builder
	for i := 0; i < len(nameText); i += 2 {
		content.Read(nameText[i], strings.NewReader(nameText[i+1]))
	}
	err = w.Do(func(tx *world.Tx) error {
		if _, err := content.Import(tx); err != nil {
			return err
		}
		return worldfile.Export(tx, &out)
	})
	return out.String(), err
}

func fuzz(f *testing.F, name string) {
	f.Fuzz(func(t *testing.T, text string) { check(t, name, text) })
}

// check checks that any files give problems, or a world whose export gives the same world.
func check(t *testing.T, nameText ...string) {
	first, err := convert(t, nameText...)
	if _, refused := errors.AsType[worldfile.Problems](err); refused && !strings.Contains(err.Error(), world.ErrPanic.Error()) {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	if second, err := convert(t, "export.yaml", first); err != nil || second != first {
		t.Fatalf("the export\n%s\ncame back as\n%s\nwith the error %v", first, second, err)
	}
}

func FuzzYAML(f *testing.F) {
	f.Add("start: a\nrooms:\n  a: {name: A, desc: <red>x</>, exits: {n: b, s: {to: a, door: gate, key: g, closed: yes}}}\n  b:\n")
	f.Add("things:\n  a: &a {props: {n: 007, l: [1, {x: y}], d: 1e3}, texts: {t: <dim>}, owner: Ada}\n  b: {<<: *a, in: a, parent: a, refs: {r: a, p: {player: Bo}}}\n")
	f.Add("rooms:\n  a:\n    aliases: [x, \"y, z\"]\n    locks: {enter: no}\n    desc: |\n      one\n\n       two\n")
	f.Add("rooms:\n  a:\n    scenery: {\"x, y z\": w}\n    exits: {south-west: {to: a, door: true, locked: true, key: k}}\nthings: {k: {locked: no, key: k}}\nhelp: {t: u}\n")
	fuzz(f, "world.yaml")
}

func FuzzZone(f *testing.F) {
	f.Add("#1\n@RHall@n~\n   Some prose that is long enough to have been wrapped by\nhand.\n  +--+\n\t|  |\n~\n0 0 0\nD0\nA gate.\n~\ngates iron~\n1 5 2\nD1\nSky.~\n~\n0 -1 -1\n" +
		"E\nsign post~\na@@b\n~\nS\nT 7\n#2\nYard~\n~\n0 ad 0 0 0 0\nS\n$~\n")
	fuzz(f, "zone.wld")
}

func sample(f *testing.F, name string) string {
	text, err := os.ReadFile("../../specs/testdata/" + name)
	if err != nil {
		f.Fatal(err)
	}
	return string(text)
}

func FuzzArea(f *testing.F) {
	for _, name := range []string{"fen.are", "heath.are", "tor.are"} {
		f.Add(sample(f, "areas/"+name))
	}
	fuzz(f, "area.are")
}

// FuzzCircle changes one file of a small world at a time, so that the rest is there to be referred to.
func FuzzCircle(f *testing.F) {
	var names, texts []string
	for i, kind := range []string{"wld", "mob", "obj", "zon", "shp", "trg"} {
		names, texts = append(names, "30."+kind), append(texts, sample(f, path.Join("quay", kind, "30."+kind)))
		f.Add(uint8(i), texts[i])
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		var files []string
		for i, name := range names {
			if files = append(files, name, texts[i]); i == int(which)%len(names) {
				files[len(files)-1] = text
			}
		}
		check(t, files...)
	})
}
