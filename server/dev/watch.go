package dev

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fsnotify/fsnotify"
)

// debounce lets an editor finish a save, which may be several writes and a rename.
const debounce = 30 * time.Millisecond

// watcher says when something that goes into a build has changed. It watches
// folders, since editors replace files.
type watcher struct {
	files   *fsnotify.Watcher
	changed chan struct{}
	// outdated is set at the very first sign of a change, so that the next
	// command, however quick, waits for the new build.
	outdated atomic.Bool
	// modules holds the folders of the author's modules, by their paths.
	modules map[string]string

	mu sync.Mutex
	// endings holds, for each folder, the extensions of the files that matter.
	endings map[string]map[string]bool
	// packageDirs holds the folders of packages, there or not, and those above them in their module.
	packageDirs map[string]bool
}

func newWatcher() (*watcher, error) {
	files, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files: %w", err)
	}
	w := &watcher{files: files, changed: make(chan struct{}, 1), endings: map[string]map[string]bool{}, modules: map[string]string{}, packageDirs: map[string]bool{}}
	go w.run()
	return w, nil
}

func (w *watcher) close() { _ = w.files.Close() } // dev is ending anyway

// caughtUp lets commands run again, unless yet another build is due.
func (w *watcher) caughtUp() { w.outdated.Store(len(w.changed) > 0) }

func (w *watcher) run() {
	var settled <-chan time.Time
	for {
		select {
		case event, open := <-w.files.Events:
			if !open {
				return
			}
			if event.Op != fsnotify.Chmod && w.matters(event.Name) {
				w.outdated.Store(true)
				settled = time.After(debounce)
			}
		case err := <-w.files.Errors:
			if err != nil {
				say("changes may have been missed (%v), so the game is rebuilt", err)
			}
			settled = time.After(debounce)
		case <-settled:
			select {
			case w.changed <- struct{}{}:
			default:
			}
		}
	}
}

func (w *watcher) matters(file string) bool {
	name := filepath.Base(file)
	if strings.ContainsAny(name[:1], ".#") || strings.HasSuffix(name, "~") || strings.HasSuffix(name, "_test.go") {
		return false // an editor's own files, and tests
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	endings := w.endings[filepath.Dir(file)]
	return w.packageDirs[file] || endings[anyEnding] || endings[filepath.Ext(name)]
}

const anyEnding, noEnding = "*", "/"

// listed is what go list says of a package. One that is missing has only its ImportPath.
type listed struct {
	ImportPath, Dir           string
	EmbedFiles, EmbedPatterns []string
	Module                    *module
}

type module struct {
	Path, Dir string
	Main      bool
	Replace   *struct{ Version string }
}

// editable reports whether the module is in a folder of the author's, and not in the module cache.
func (m *module) editable() bool {
	return m != nil && m.Dir != "" && (m.Main || m.Replace != nil && m.Replace.Version == "")
}

// follow watches what the package is built from just now, as well as all that it was built from before.
func (w *watcher) follow(ctx context.Context, pkg string) error {
	output, err := goTool(ctx, "list", "-e", "-deps", "-json=ImportPath,Dir,EmbedFiles,EmbedPatterns,Module", pkg)
	var missing []string
	for packages := json.NewDecoder(bytes.NewReader(output)); err == nil && packages.More(); {
		var p listed
		switch err = packages.Decode(&p); {
		case err != nil:
		case p.Dir == "":
			missing = append(missing, p.ImportPath)
		case p.Module.editable():
			w.modules[p.Module.Path] = p.Module.Dir
			err = errors.Join(w.followFolder(p.Module.Dir, p.Dir), w.followPackage(&p))
		}
	}
	for _, importPath := range missing {
		for path, root := range w.modules {
			if below, ok := strings.CutPrefix(importPath, path+"/"); ok {
				err = errors.Join(err, w.followFolder(root, filepath.Join(root, below)))
			}
		}
	}
	return err
}

// followFolder watches a package's Go files, and each folder on the way to them being
// made, renamed or removed. A folder that is not there yet is watched for.
func (w *watcher) followFolder(root, dir string) (err error) {
	w.mu.Lock()
	for step := dir; len(step) > len(root); step = filepath.Dir(step) {
		w.packageDirs[step] = true
	}
	w.mu.Unlock()
	for step, ending := dir, ".go"; len(step) >= len(root) && step != filepath.Dir(step); step, ending = filepath.Dir(step), noEnding {
		if failure := w.add(step, ending); !errors.Is(failure, fs.ErrNotExist) {
			err = errors.Join(err, failure)
		}
	}
	return err
}

func (w *watcher) followPackage(p *listed) error {
	errs := []error{w.add(p.Module.Dir, ".mod"), w.add(p.Module.Dir, ".sum")}
	// The patterns cover a file that is missing so far.
	for _, embedded := range slices.Concat(p.EmbedFiles, p.EmbedPatterns) {
		file := filepath.Join(p.Dir, strings.TrimPrefix(embedded, "all:"))
		if filepath.Dir(file) == p.Dir { // where the data folder and much else may be too
			errs = append(errs, w.add(p.Dir, filepath.Ext(file)))
		}
		for dir := file; len(dir) > len(p.Dir); dir = filepath.Dir(dir) {
			if info, err := os.Stat(dir); err == nil && info.IsDir() {
				errs = append(errs, w.add(dir, anyEnding))
			}
		}
	}
	return errors.Join(errs...)
}

func (w *watcher) add(dir, ending string) error {
	w.mu.Lock()
	if w.endings[dir] == nil {
		w.endings[dir] = map[string]bool{}
	}
	w.endings[dir][ending] = true
	w.mu.Unlock()
	if err := w.files.Add(dir); err != nil {
		return fmt.Errorf("cannot watch %s: %w", dir, err)
	}
	return nil
}
