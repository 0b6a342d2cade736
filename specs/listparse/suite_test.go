package listparse_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

func TestListparse(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "templates/listparse")
}
