package sqlite

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// draftMark is in the name of every file that is not yet whole.
const draftMark = ".unfinished-"

// publish has fill write a file under another name, and gives it its own once it
// is on the disk. It overwrites nothing.
func publish(path string, fill func(draft string) error) error {
	if exists(path) {
		return &fs.PathError{Op: "create", Path: path, Err: fs.ErrExist}
	}
	draft, err := writeDraft(path, fill)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	// A link, unlike a rename, fails if the name has been taken meanwhile.
	if err = os.Link(draft, path); err != nil && !errors.Is(err, fs.ErrExist) {
		err = os.Rename(draft, path) // some file systems have no links
	}
	syncFolder(path)
	return err
}

func writeDraft(path string, fill func(draft string) error) (string, error) {
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+draftMark) // mode 0600
	if err != nil {
		return "", err
	}
	if err := errors.Join(fill(file.Name()), file.Sync(), file.Close()); err != nil {
		_ = os.Remove(file.Name())
		_ = os.Remove(file.Name() + journal)
		return "", err
	}
	return file.Name(), nil
}

// sweepDrafts removes what a crash has left of copies beside the database.
func sweepDrafts(path string) {
	folder := filepath.Dir(path)
	files, _ := os.ReadDir(folder)
	for _, f := range files {
		if rest, ours := strings.CutPrefix(f.Name(), filepath.Base(path)+"."); ours && strings.Contains("."+rest, draftMark) {
			_ = os.Remove(filepath.Join(folder, f.Name()))
		}
	}
}

func syncFolder(path string) {
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync() // not every system can sync a folder
		folder.Close()
	}
}
