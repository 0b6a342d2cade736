package scaffold

import (
	"bytes"
	"cmp"
	"embed"
	"go/version"
	"regexp"
	"strings"
	"text/template"

	"golang.org/x/mod/module"
	"golang.org/x/text/unicode/norm"

	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed template/*
var templates embed.FS

// modulePrefix keeps a game called "time" or "maps" apart from the standard library.
const modulePrefix = "example.com/"

// render returns the game's files by name: those of every kind, and those of its own.
func render(name, kind string, from *checkout) (map[string][]byte, error) {
	set, err := template.ParseFS(templates, "template/*.tmpl", "template/"+kind+"/*.tmpl")
	if err != nil {
		return nil, err
	}
	mod, err := from.goMod(modulePrefix + name)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"go.mod": mod, "go.sum": from.sum, "world.schema.json": worldfile.Schema()}
	elsewhere := map[string]string{"game.service": name + ".service", "ci.yml": ".github/workflows/ci.yml"}
	facts := struct{ Name, Kind, Checkout, Version, Go string }{name, kind, from.dir, from.version, strings.TrimPrefix(version.Lang("go"+from.mod.Go.Version), "go")}
	for _, t := range set.Templates() {
		var text bytes.Buffer
		if err := t.Execute(&text, facts); err != nil {
			return nil, err
		}
		file := strings.TrimSuffix(t.Name(), ".tmpl")
		files[cmp.Or(elsewhere[file], file)] = text.Bytes()
	}
	return files, nil
}

// gameName turns a folder's name into one that suits a module, a program and a
// data folder on any system: "Café Noir!" becomes "cafe-noir".
func gameName(folder string) string {
	const longest = 60
	plain := regexp.MustCompile(`[\pM'’]`).ReplaceAllString(norm.NFKD.String(folder), "")
	name := strings.Join(regexp.MustCompile(`[a-z0-9]+`).FindAllString(strings.ToLower(plain), -1), "-")
	name = strings.TrimSuffix(name[:min(len(name), longest)], "-")
	// Go gives these a meaning, and a program named data could not sit beside its data.
	special := regexp.MustCompile(`^(data|internal|vendor|v\d+)$`)
	switch {
	case name == "":
		return "game"
	case special.MatchString(name) || module.CheckPath(modulePrefix+name) != nil:
		return name + "-game"
	}
	return name
}
