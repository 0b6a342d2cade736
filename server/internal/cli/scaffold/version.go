package scaffold

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"golang.org/x/mod/sumdb/dirhash"
)

// installedVersion returns the version of Verbena that the go command fetched for this program,
// or nil. A build in a clone has a version too, but no checksum, and may have changes of its own.
func installedVersion() *debug.Module {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == verbena && m.Sum != "" && m.Replace == nil {
				return m
			}
		}
	}
	return nil
}

// openVersion reads a version's requirements from its source, which is fetched again if it is nil.
func openVersion(m *debug.Module, source *checkout) (_ *checkout, err error) {
	if source == nil {
		if source, err = download(m.Version); err != nil {
			return nil, fmt.Errorf("cannot fetch Verbena %s, which the game is to require; set Go up as you did to install it, "+
				"or name a clone with --from CHECKOUT: %w", m.Version, err)
		}
	}
	modSum, err := dirhash.Hash1([]string{"go.mod"}, func(name string) (io.ReadCloser, error) { return os.Open(filepath.Join(source.dir, name)) })
	sums := append(slices.Collect(strings.Lines(string(source.sum))),
		fmt.Sprintln(verbena, m.Version, m.Sum), fmt.Sprintln(verbena, m.Version+"/go.mod", modSum))
	slices.SortStableFunc(sums, func(a, b string) int {
		return strings.Compare(a[:strings.IndexByte(a, ' ')+1], b[:strings.IndexByte(b, ' ')+1])
	})
	source.version, source.sum = m.Version, []byte(strings.Join(sums, ""))
	return source, err
}

func download(version string) (*checkout, error) {
	cmd := exec.Command("go", "mod", "download", "-json", verbena+"@"+version)
	cmd.Dir, cmd.Stderr = os.TempDir(), os.Stderr // away from any module, whose go.sum it would change
	output, err := cmd.Output()
	var result struct{ Dir, Error string }
	if json.Unmarshal(output, &result) == nil && result.Error != "" {
		return nil, errors.New(result.Error)
	} else if err != nil {
		return nil, err
	}
	return openCheckout(result.Dir)
}
