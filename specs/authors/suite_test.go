package authors_test

import (
	"context"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func TestAuthors(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "getting Verbena and making a game")
}

// shell runs programs in a folder, with more environment.
type shell struct {
	dir string
	env []string
}

// offline is a shell in which the go command can fetch nothing.
func offline(dir string, env ...string) shell {
	return shell{dir, append([]string{"GOPROXY=off", "GOWORK=off", "GIT_ALLOW_PROTOCOL=file"}, env...)}
}

// try returns all that the program printed. It allows for a build with a cold cache.
func (s shell) try(program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), 9*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = s.dir
	cmd.Env = append(cmd.Environ(), s.env...)
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func (s shell) run(program string, args ...string) string {
	GinkgoHelper()
	output, err := s.try(program, args...)
	Expect(err).NotTo(HaveOccurred(), "%s %v: %s", program, args, output)
	return output
}

func (s shell) fails(program string, args ...string) string {
	GinkgoHelper()
	output, err := s.try(program, args...)
	Expect(err).To(HaveOccurred(), "%s %v: %s", program, args, output)
	return output
}

func read(path ...string) string {
	GinkgoHelper()
	content, err := os.ReadFile(filepath.Join(path...))
	Expect(err).NotTo(HaveOccurred())
	return string(content)
}

func fetch(url string) string {
	GinkgoHelper()
	response, err := (&http.Client{Timeout: harness.Patience}).Get(url)
	Expect(err).NotTo(HaveOccurred())
	defer response.Body.Close()
	Expect(response.StatusCode).To(Equal(http.StatusOK), url)
	body, err := io.ReadAll(response.Body)
	Expect(err).NotTo(HaveOccurred())
	return string(body)
}
