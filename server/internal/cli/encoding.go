package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// encodingFlag says how files are encoded, where that cannot be seen.
type encodingFlag struct {
	Encoding string `placeholder:"NAME" help:"The encoding of files that are not UTF-8, such as gbk, big5, koi8-r or cp437."`
}

// mostToDecode is far beyond the limit of any reader.
const mostToDecode = 1 << 30

// open opens a file, or standard input for "-" or "", as UTF-8 if the flag names its encoding.
func (f encodingFlag) open(path string) (name string, r io.ReadCloser, err error) {
	if name, r = path, io.NopCloser(os.Stdin); path == "" || path == "-" {
		name = "standard input"
	} else if r, err = os.Open(path); err != nil {
		return name, nil, err
	}
	if f.Encoding == "" {
		return name, r, nil
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, mostToDecode))
	if err == nil {
		data, err = f.decode(name, data)
	}
	return name, io.NopCloser(bytes.NewReader(data)), err
}

// decode leaves alone a file that says what it is, so that a folder may mix them.
func (f encodingFlag) decode(name string, data []byte) ([]byte, error) {
	encoding, _ := htmlindex.Get(f.Encoding)
	if encoding == nil {
		encoding, _ = ianaindex.IANA.Encoding(f.Encoding)
	}
	switch {
	case encoding == nil:
		return nil, fmt.Errorf("there is no encoding named %q; some are gbk, big5, shift_jis, euc-kr, koi8-r, windows-1251 and cp437", f.Encoding)
	case utf8.Valid(data) && !strings.Contains(f.Encoding, "16") || bytes.HasPrefix(data, []byte("\xFF\xFE")) || bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return data, nil
	}
	text, err := encoding.NewDecoder().Bytes(data)
	if at := bytes.IndexRune(text, utf8.RuneError); at >= 0 {
		err = fmt.Errorf("%s:%d: this is not text in %s; choose another --encoding", name, 1+bytes.Count(text[:at], []byte("\n")), f.Encoding)
	}
	return text, err
}
