package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"iter"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"
)

//go:embed page
var page embed.FS

const securityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
	"img-src 'self'; font-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'; " +
	"require-trusted-types-for 'script'"

// Stated here because the system's table of types can be wrong, and a browser
// will not run a module that comes with the wrong one.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}

type file struct {
	body             []byte
	contentType, tag string
}

func newFile(name string, body []byte) file {
	sum := sha256.Sum256(body)
	return file{body, contentTypes[path.Ext(name)], fmt.Sprintf(`"%x"`, sum[:12])}
}

// sources yields the browser client's files, by their paths under page/.
func sources() iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		_ = fs.WalkDir(page, "page", func(name string, _ fs.DirEntry, _ error) error {
			body, err := page.ReadFile(name) // embedded, so only a folder fails
			if err == nil && !yield(strings.TrimPrefix(name, "page/"), body) {
				return fs.SkipAll
			}
			return nil
		})
	}
}

// pageFiles returns the browser client's files by URL; the page itself is at "".
func pageFiles(opts Options) map[string]file {
	files := map[string]file{"theme.css": newFile("theme.css", []byte(opts.CSS))}
	for name, body := range sources() {
		if name == "index.html" {
			files[""] = newFile(name, word(body, opts))
		} else {
			files[name] = newFile(name, body)
		}
	}
	return files
}

func (h *Handler) serveFile(w http.ResponseWriter, r *http.Request, name string) {
	f, ok := h.files[name]
	if !ok {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	// From /game, the page's relative URLs would miss the prefix: it has to be /game/.
	if asked, err := url.ParseRequestURI(r.RequestURI); name == "" && err == nil &&
		asked.Path != "" && !strings.HasSuffix(asked.Path, "/") {
		header.Set("Location", "./"+path.Base(asked.EscapedPath())+"/")
		w.WriteHeader(http.StatusTemporaryRedirect)
		return
	}
	header.Set("Content-Type", f.contentType)
	header.Set("Content-Security-Policy", securityPolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-cache")
	header.Set("ETag", f.tag)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(f.body))
}
