package scaffold

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/mod/modfile"
)

const verbena = "github.com/verbena-mud/verbena"

// checkout is a copy of Verbena's source: a version, which a game requires, or
// else a clone, which a game reaches through a replace directive.
type checkout struct {
	version string
	dir     string
	mod     *modfile.File
	sum     []byte
}

// findCheckout opens the named checkout, or else the one around the current
// folder, or else the version or the clone that this program was compiled from.
func findCheckout(named string) (*checkout, error) {
	if named != "" {
		c, err := openCheckout(named)
		if err != nil {
			return nil, fmt.Errorf("--from needs the top folder of a clone of Verbena, and %s is not one: %w", named, err)
		}
		return c, nil
	}
	here, _ := os.Getwd()
	_, source, _, _ := runtime.Caller(0) // not a path on disk after -trimpath
	if c := checkoutAround(here); c != nil {
		return c, nil
	}
	c := checkoutAround(filepath.Dir(source))
	if installed := installedVersion(); installed != nil {
		return openVersion(installed, c)
	} else if c != nil {
		return c, nil
	}
	return nil, errors.New("this program was built from a clone of Verbena, which was not found; " +
		"run this inside your clone, or name it with --from CHECKOUT")
}

func checkoutAround(dir string) *checkout {
	for ; filepath.IsAbs(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if c, err := openCheckout(dir); err == nil {
			return c
		}
	}
	return nil
}

func openCheckout(dir string) (*checkout, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	if err != nil {
		return nil, err
	}
	mod, err := modfile.Parse("go.mod", text, nil)
	if err != nil {
		return nil, err
	}
	if mod.Module == nil || mod.Module.Mod.Path != verbena || mod.Go == nil {
		return nil, errors.New("its go.mod is another module's")
	}
	sum, err := os.ReadFile(filepath.Join(dir, "go.sum"))
	return &checkout{dir: dir, mod: mod, sum: sum}, err
}

// goMod returns a game's go.mod. It has all the checkout's requirements, so that
// nothing needs resolving, whichever of Verbena's packages the game comes to use.
func (c *checkout) goMod(module string) ([]byte, error) {
	imported := []string{"github.com/onsi/ginkgo/v2", "github.com/onsi/gomega"}
	mod := &modfile.File{}
	err := errors.Join(mod.AddModuleStmt(module), mod.AddGoStmt(c.mod.Go.Version))
	requirements := []*modfile.Require{{}}
	requirements[0].Mod.Path, requirements[0].Mod.Version = verbena, cmp.Or(c.version, "v0.0.0")
	for _, r := range c.mod.Require {
		requirements = append(requirements, &modfile.Require{Mod: r.Mod, Indirect: !slices.Contains(imported, r.Mod.Path)})
	}
	mod.SetRequireSeparateIndirect(requirements)
	if c.version == "" {
		err = errors.Join(err, mod.AddReplace(verbena, "", filepath.ToSlash(c.dir), ""))
	}
	if err != nil {
		return nil, err
	}
	mod.Cleanup()
	text := modfile.Format(mod.Syntax)
	if _, err := modfile.Parse("go.mod", text, nil); err != nil {
		return nil, fmt.Errorf("Go cannot use a checkout at %s, so move it: %w", c.dir, err)
	}
	return text, nil
}
