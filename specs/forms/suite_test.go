package forms_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
)

func TestForms(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Forms and polls")
}

// answer types the lines, and returns the reply to the last.
func answer(p *gametest.Player, lines ...string) (reply string) {
	for _, line := range lines {
		reply = p.Send(line)
	}
	return reply
}
