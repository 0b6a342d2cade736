package playtest_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/playtest/faulty"
)

func TestPlaytest(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "the playtester")
}

func game(name string) func() *dispatch.Game {
	return func() *dispatch.Game { return faulty.New(name) }
}

// failure is a test that has failed, with these words.
type failure string

type failing struct{ gametest.T }

func (failing) Fatalf(format string, args ...any) { panic(failure(fmt.Sprintf(format, args...))) }

// failureOf returns the words with which a test fails, or "".
func failureOf(test func(gametest.T)) (words string) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			words = string(r)
		default:
			panic(r)
		}
	}()
	test(failing{GinkgoT()})
	return ""
}

var transcriptLine = regexp.MustCompile(`(?m)^(\w+>|\(|  \|).*$`)

func transcriptIn(report string) string {
	return strings.Join(transcriptLine.FindAllString(report, -1), "\n")
}

// stepsIn returns the transcript without the game's replies.
func stepsIn(report string) (steps []string) {
	for _, line := range transcriptLine.FindAllString(report, -1) {
		if line[0] != ' ' {
			steps = append(steps, line)
		}
	}
	return steps
}
