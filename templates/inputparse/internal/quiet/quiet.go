// Package quiet drops what Starlark logs as it is initialised: that it could not reserve
// 4 GB of addresses, as under ulimit -v. That only makes its integers slower.
//
// Go initialises the packages that are ready in the order of their import paths. This
// one's path comes before Starlark's, and it imports only what Starlark does, so it is first.
package quiet

import (
	"bytes"
	"io"
	"log"
)

type filter struct{ io.Writer }

func (f *filter) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte("Starlark failed to allocate")) {
		return len(line), nil
	}
	return f.Writer.Write(line)
}

func init() { log.SetOutput(&filter{log.Writer()}) }

// End puts the standard logger back as it was. A package that imports Starlark calls it from its init.
func End() {
	if f, ok := log.Writer().(*filter); ok {
		log.SetOutput(f.Writer)
	}
}
