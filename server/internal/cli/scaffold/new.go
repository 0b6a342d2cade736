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
	From string `placeholder:"CHECKOUT" help:"The clone of Verbena to build against (the one that you are in, or that this program was built from)."`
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
	fmt.Printf(`Made the game %s, on the Verbena in %s. Next:

  cd %s
  go run . serve    # play it
  go test ./...     # test it

README.md there says what each file is for.
`, name, from.dir, forShell(c.Dir))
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
	for d := dir; d != filepath.Dir(d); d = filepath.Dir(d) {
		if _, err := os.Lstat(d); err == nil {
			break
		}
		made = append(made, d)
	}
	defer func() {
		if err != nil {
			for _, path := range made {
				_ = os.Remove(path) // it may never have been made
			}
		}
	}()
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for name, content := range files {
		file, err := os.OpenFile(filepath.Join(dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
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
