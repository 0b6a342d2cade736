package worldfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/textfile"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

// Files returns the files that some paths stand for, each once, for [Content.Read].
// A folder stands for every world file in it, at any depth, and for any list in it
// that leaves one out. A list named area.lst
// stands for the areas that it names. One of CircleMUD's, such as wld/index, does
// so too, with the lists of that name in mob, obj and the other folders beside its
// own. Any other path stands for itself.
func Files(paths ...string) ([]string, error) {
	var all []string
	seen := map[string]bool{}
	for _, path := range paths {
		files, err := filesAt(path)
		if err != nil {
			return nil, err
		}
		if len(files) == 0 {
			return nil, fmt.Errorf("%s names no files", path)
		}
		for _, file := range files {
			if clean := filepath.Clean(file); !seen[clean] {
				seen[clean], all = true, append(all, file)
			}
		}
	}
	return all, nil
}

func filesAt(path string) ([]string, error) {
	name := strings.ToLower(filepath.Base(path))
	switch info, err := os.Stat(path); {
	case err == nil && info.IsDir():
		return filesIn(path)
	case kindOfFile(name) == "lst":
		return listedIn(path)
	case isIndex(name) || name == "index.mini":
		return indexedBy(path)
	}
	return []string{path}, nil
}

// isIndex reports whether a name in lower case is that of one of CircleMUD's lists: index, or index.wld and so on.
func isIndex(name string) bool {
	kind, ok := strings.CutPrefix(name, "index.")
	return name == "index" || ok && slices.Contains(diku.CircleKinds, kind)
}

func isList(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	return name == "area.lst" || isIndex(name)
}

// filesIn puts first what the folder's lists name, since of two records with one
// number the first is kept, and a file that no list names is often an old copy. If there
// is such a file, the lists themselves come before all, so that it can be told from the rest.
func filesIn(folder string) ([]string, error) {
	var lists, listed, others []string
	err := fs.WalkDir(os.DirFS(folder), ".", func(inside string, d fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("%s: %w", folder, err)
		}
		path, name := filepath.Join(folder, inside), strings.ToLower(d.Name())
		switch kind := kindOfFile(name); {
		case inside != "." && name[0] == '.' && d.IsDir():
			return fs.SkipDir
		case name[0] == '.' || d.IsDir():
		case isList(name):
			files, _ := listedIn(path) // only an order; the folder says what there is
			if name != "area.lst" {    // derivatives list their guilds, vehicles and more in the same way
				files = slices.DeleteFunc(files, func(file string) bool { return !isDikuKind(kindOfFile(file)) })
			}
			if listed = append(listed, files...); len(files) > 0 {
				lists = append(lists, path)
			}
		case isDikuKind(kind) || kind == "yaml" || kind == "yml":
			others = append(others, path)
		}
		return nil
	})
	if err == nil && len(listed)+len(others) == 0 {
		err = fmt.Errorf("%s has no world files: none ends in .yaml, .are, .wld, .mob, .obj, .zon or .shp", folder)
	}
	slices.SortStableFunc(others, func(a, b string) int {
		return byCounting(strings.TrimSuffix(a, filepath.Ext(a)), strings.TrimSuffix(b, filepath.Ext(b)))
	})
	named := map[string]bool{}
	for _, path := range listed {
		named[path] = true
	}
	lists = slices.DeleteFunc(lists, func(list string) bool {
		return !slices.ContainsFunc(others, func(path string) bool {
			return !named[path] && isDikuKind(kindOfFile(path)) && filepath.Dir(path) == filepath.Dir(list)
		})
	})
	return slices.Concat(lists, listed, others), err
}

func indexedBy(index string) ([]string, error) {
	all, err := listedIn(index)
	folder, _ := filepath.Abs(filepath.Dir(index))
	if err != nil {
		return all, err
	}
	for _, kind := range diku.CircleKinds {
		place, name := filepath.Dir(index), filepath.Base(index)
		if slices.Contains(diku.CircleKinds, strings.ToLower(filepath.Base(folder))) {
			place = inAnyCase(filepath.Join(place, ".."), kind)
		}
		if isDikuKind(kindOfFile(name)) {
			name = "index." + kind
		}
		sibling := inAnyCase(place, name)
		if _, err := os.Stat(sibling); err != nil {
			continue
		}
		files, err := listedIn(sibling)
		if err != nil {
			return nil, err
		}
		all = append(all, files...)
	}
	return all, nil
}

// listedIn reads names up to a $. Beside an error, it returns those that are there.
func listedIn(list string) (files []string, err error) {
	const longest = 1 << 20
	text, err := textfile.ReadFile(list, longest)
	for i, line := range strings.Split(text, "\n") {
		if strings.HasPrefix(strings.TrimSpace(line), "*") {
			continue
		}
		for name := range strings.FieldsSeq(line) {
			if name[0] == '$' {
				return files, err
			}
			path := inAnyCase(filepath.Dir(list), name)
			if info, missing := os.Stat(path); missing == nil && info.Mode().IsRegular() {
				files = append(files, path)
			} else if err == nil {
				err = fmt.Errorf("%s:%d: there is no file %.60q beside this list; delete its line, or import the folder", list, i+1, name)
			}
		}
	}
	return files, err
}

// inAnyCase joins a folder and a name, as the folder spells it.
func inAnyCase(folder, name string) string {
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err == nil {
		return path
	}
	entries, _ := os.ReadDir(folder) // the caller finds that the path is missing
	for _, entry := range entries {
		if strings.EqualFold(entry.Name(), name) {
			return filepath.Join(folder, entry.Name())
		}
	}
	return path
}
