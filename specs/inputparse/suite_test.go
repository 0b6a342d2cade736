package inputparse_test

import (
	"encoding/json"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/inputparse"
)

func TestInputParse(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Input formats")
}

// words reads a count and then that many lines.
const words = "<int n>\n$n{\n<str word>\n>>> $word\n}\n>>> list(%n)\n"

var defaults inputparse.Options

func compile(source string, options inputparse.Options) *inputparse.Format {
	GinkgoHelper()
	format, err := inputparse.Compile(source, options)
	Expect(err).NotTo(HaveOccurred())
	return format
}

func parseWith(options inputparse.Options, source, input string) (any, error) {
	GinkgoHelper()
	return compile(source, options).Parse(strings.NewReader(input))
}

func parse(source, input string) (any, error) {
	GinkgoHelper()
	return parseWith(defaults, source, input)
}

func start(source string, options inputparse.Options) *inputparse.Session {
	GinkgoHelper()
	session, err := compile(source, options).Start()
	Expect(err).NotTo(HaveOccurred())
	return session
}

func asJSON(want string) OmegaMatcher { return WithTransform(json.Marshal, MatchJSON(want)) }

func saying(text string) OmegaMatcher { return MatchError(ContainSubstring(text)) }
