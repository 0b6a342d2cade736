// Package scaffold is the new command. The game that it writes builds without a
// network wherever the checkout does, and a failure leaves nothing behind.
package scaffold

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// New writes a small game, ready to run and to change.
type New struct {
	Dir  string `arg:"" help:"A new or empty folder. The game is named after it."`
	Game string `default:"plain" env:"-" enum:"plain,classic" placeholder:"KIND" help:"What to start from: plain (rooms, things and talk), or classic (with fights, shops and areas)."`
	From string `placeholder:"CHECKOUT" help:"The clone of Verbena to build against (the one that you are in, or else the version or clone that this program was built from)."`
}

// Run runs the command.
func (c *New) Run() error {
	if c.Dir == "" {
		return errors.New("name a folder for the game, as in: new mygame")
	}
	dir, err := filepath.Abs(c.Dir)
	if err != nil {
		return err
	}
	if err := checkEmpty(c.Dir); err != nil {
		return err
	}
	from, err := findCheckout(c.From)
	if err != nil {
		return err
	}
	name := gameName(filepath.Base(dir))
	files, err := render(name, c.Game, from)
	if err != nil {
		return err
	}
	if err := write(dir, files); err != nil {
		return fmt.Errorf("cannot make the game in %s: %w", c.Dir, err)
	}
	on := "the Verbena in " + from.dir
	if from.version != "" {
		on = "Verbena " + from.version
	}
	fmt.Printf(`Made the game %s, on %s. Next:

  cd %s
  go run . serve    # play it
  go test ./...     # test it

README.md there says what each file is for.
`, name, on, forShell(c.Dir))
	return nil
}

func checkEmpty(dir string) error {
	if info, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file; name a new or empty folder", dir)
	}
	entries, err := os.ReadDir(dir)
	if len(entries) > 0 {
		return fmt.Errorf("%s is not empty, and new overwrites nothing; name a new or empty folder", dir)
	}
	return err
}

// write makes the folder, its missing parents and all the files, or none of them.
func write(dir string, files map[string][]byte) (err error) {
	var made []string // each before the folder that holds it
	defer func() {
		if err != nil {
			for _, path := range made {
				_ = os.Remove(path) // it may never have been made
			}
		}
	}()
	for name, content := range files {
		path := filepath.Join(dir, name)
		made = append(missingFolders(filepath.Dir(path)), made...)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
		if err != nil {
			return err
		}
		made = append([]string{file.Name()}, made...)
		_, err = file.Write(content)
		if err := errors.Join(err, file.Close()); err != nil {
			return err
		}
	}
	return nil
}

// missingFolders returns a folder and its parents, as far as they do not exist.
func missingFolders(dir string) (missing []string) {
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); err == nil {
			break
		}
		missing = append(missing, dir)
	}
	return missing
}

// forShell spells a folder so that it can be pasted after cd.
func forShell(dir string) string {
	if strings.HasPrefix(dir, "-") {
		dir = "./" + dir
	}
	switch {
	case !regexp.MustCompile(`[^\pL\pN_./:-]`).MatchString(dir):
		return dir
	case filepath.Separator == '\\':
		return `"` + dir + `"`
	}
	return "'" + strings.ReplaceAll(dir, "'", `'\''`) + "'"
}
