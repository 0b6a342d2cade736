package inputparse_test

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/verbena-mud/verbena/templates/textfile"
)

var _ = Describe("A text file", func() {
	DescribeTable("reads the same however it was saved",
		func(saved encoding.Encoding) {
			const text = "2\ncafé — 5 €\n  “naïve”\n"
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				save := func(text string) string {
					data, err := saved.NewEncoder().String(strings.ReplaceAll(text, "\n", lineEnd))
					Expect(err).NotTo(HaveOccurred())
					return data
				}
				Expect(textfile.Decode([]byte(save(text)))).To(Equal(text))
				Expect(textfile.Decode([]byte(save(strings.TrimSuffix(text, "\n"))))).To(Equal(text))
				untidy := strings.ReplaceAll(text+"\n\n", "\n", " \t\n")
				Expect(parse(words, save(untidy))).To(Equal([]any{"café — 5 €", "  “naïve”"}))
			}
		},
		Entry("UTF-8", unicode.UTF8),
		Entry("UTF-8 with a mark", unicode.UTF8BOM),
		Entry("UTF-16LE with a mark", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		Entry("UTF-16BE with a mark", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		Entry("UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		Entry("UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		Entry("Windows-1252", charmap.Windows1252),
	)

	DescribeTable("keeps what is text",
		func(data, want string) { Expect(textfile.Decode([]byte(data))).To(Equal(want)) },
		Entry("nothing", "", ""),
		Entry("one character in UTF-16", "7\x00", "7\n"),
		Entry("a surrogate pair", "\xff\xfe\x3d\xd8\x00\xde", "😀\n"),
		Entry("colour codes and blanks", "\x1b[1ma \n\n", "\x1b[1ma \n\n"),
		Entry("all but a DOS end mark", "a\r\n\x1a", "a\n"),
	)

	DescribeTable("is refused with the line and the cause",
		func(data, want string) { Expect(textfile.Decode([]byte(data))).Error().To(saying(want)) },
		Entry(nil, "a\r\n\xe9\r\né", "line 2: the byte 0xE9 is not UTF-8, but line 3 has UTF-8 text"),
		Entry(nil, "\xef\xbb\xbfa\n\xe9", "line 2: the byte 0xE9 is not UTF-8"),
		Entry(nil, "a\n\xd1\xf2\xe0\xf0\xe0\xff \xe1\xe0\xf8\xed\xff", "line 2: this is not UTF-8, and looks more like a code page"),
		Entry(nil, "\xb9\xe3\xc0\xfa\xb0\xfc\xb4\xaf", "line 1: this is not UTF-8, and looks more like a code page"),
		Entry(nil, "a\r\x81", "line 2: the byte 0x81 is neither UTF-8 nor Windows-1252"),
		Entry(nil, "one\ntwo\x00\n", "line 2: the control byte 0x00 means binary data"),
		Entry(nil, "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary data"),
		Entry(nil, "\xff\xfea\x00\n\x00b", "line 2: the file is in UTF-16 but has half a character"),
		Entry(nil, "\xfe\xff\xd8\x3d\x00a", "half a character"),
		Entry(nil, "\xff\xfe\x00\x00a\x00\x00\x00", "UTF-32"),
	)

	It("may be as large as the limit, and is not read far beyond it", func() {
		Expect(textfile.Read(strings.NewReader("abc"), 3)).To(Equal("abc\n"))
		Expect(textfile.Read(rand.Reader, 3)).Error().To(MatchError(textfile.ErrTooLarge))
	})

	It("is named in its errors", func() {
		path := filepath.Join(GinkgoT().TempDir(), "maze.txt")
		Expect(os.WriteFile(path, []byte("abcd"), 0o600)).To(Succeed())
		Expect(textfile.ReadFile(path, 3)).Error().To(MatchError(path + ": the file is too large: the limit is 3 bytes"))
	})
})
