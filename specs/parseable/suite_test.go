package parseable_test

import (
	"encoding/json"
	"errors"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/parseable"
)

func TestParseable(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "templates/parseable")
}

var modes = []parseable.Mode{parseable.Ignore, parseable.Return, parseable.Exit}

func must[T any](value T, err error) T {
	GinkgoHelper()
	Expect(err).NotTo(HaveOccurred())
	return value
}

func eval(source string, env parseable.Env) ([]parseable.Value, error) {
	GinkgoHelper()
	return must(parseable.Parse(source)).Eval(env)
}

func asJSON(result []parseable.Value, err error) []byte {
	GinkgoHelper()
	return must(json.Marshal(must(result, err)))
}

// gives expects a result from a script that has no invalid element.
func gives(source, want string) {
	GinkgoHelper()
	Expect(asJSON(eval(source, parseable.Env{Errors: parseable.Exit}))).To(MatchJSON(want))
}

func located(err error) *parseable.Error {
	GinkgoHelper()
	mistake, ok := errors.AsType[*parseable.Error](err)
	Expect(ok).To(BeTrue(), "got %v", err)
	return mistake
}

func words(texts ...string) []parseable.Value {
	values := make([]parseable.Value, len(texts))
	for i, text := range texts {
		values[i] = parseable.Text(text)
	}
	return values
}

func modeNamed(name string) (mode parseable.Mode) {
	GinkgoHelper()
	Expect(mode.UnmarshalText([]byte(name))).To(Succeed())
	return mode
}

var byScript = EntryDescription("%[1]s")
