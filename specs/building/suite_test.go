package building_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/workshop"
)

func TestBuilding(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "verbs/building")
}

var w *workshop.Workshop

var _ = BeforeEach(func() { w = workshop.Open(GinkgoT(), nil) })
