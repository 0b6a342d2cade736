package scripts_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/workshop"
)

func TestScripts(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "world/script")
}

var w *workshop.Workshop

var _ = BeforeEach(func() { w = workshop.Open(GinkgoT(), nil) })
