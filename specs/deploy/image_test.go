package deploy_test

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("a new game's Containerfile", func() {
	It("makes an image that serves as no root, keeps its world in a volume, and checks its own health", func() {
		onlyIfLong()
		buildah, work := harness.Need("buildah"), GinkgoT().TempDir()
		game := newGame("verbena new mygame && cd mygame && go mod vendor && go mod edit -replace github.com/verbena-mud/verbena=/nowhere && " +
			`sed -i "s|=> /.*|=> /nowhere|" vendor/modules.txt`)

		By("running the first stage's command here, since its base image would have to be pulled")
		stage, recipe := filepath.Join(work, "stage"), read(game, "Containerfile")
		run(game, nil, "bash", "-ec", strings.ReplaceAll(regexp.MustCompile(`(?m)^RUN (.*)`).FindStringSubmatch(recipe)[1], "/out/", stage+"/out/"))
		write(filepath.Join(stage, "etc/ssl/certs/ca-certificates.crt"), "")
		_, last, _ := strings.Cut(recipe, "FROM scratch")
		write(filepath.Join(stage, "Containerfile"), "FROM scratch AS build\nCOPY . /\nFROM scratch"+last)

		with := func(args ...string) []string {
			return append([]string{"--root", work + "/root", "--runroot", work + "/run", "--storage-driver", "vfs"}, args...)
		}
		run(stage, nil, buildah, with("build", "--isolation", "chroot", "--format", "docker", "--pull-never", "-t", "mygame", ".")...)
		var image struct {
			Docker struct {
				Config struct {
					User            string
					Entrypoint, Cmd []string
					Volumes         map[string]struct{}
					Healthcheck     struct{ Test []string }
				}
			}
		}
		Expect(json.Unmarshal([]byte(run("", nil, buildah, with("inspect", "--type", "image", "mygame")...)), &image)).To(Succeed())
		config := image.Docker.Config
		Expect(config.Volumes).To(HaveKey("/data"))
		Expect(config.Healthcheck.Test[0]).To(Equal("CMD"), "and not CMD-SHELL")

		container := strings.TrimSpace(run("", nil, buildah, with("from", "--pull-never", "mygame")...))
		inside := func(command ...string) process {
			return start(nil, buildah, with(append([]string{"run", "--isolation", "chroot", "--env", "VERBENA_SSH=off", "--env", "VERBENA_TELNET=off",
				"--env", "VERBENA_HTTP=127.0.37.1:4080", container, "--"}, command...)...)...)
		}
		healthy := func() bool { return inside(config.Healthcheck.Test[1:]...).Wait(harness.Patience).ExitCode() == 0 }
		Expect(healthy()).To(BeFalse())
		for _, login := range []func(harness.Addresses, string) *harness.Client{harness.Addresses.Create, harness.Addresses.Connect} {
			server := inside(append(config.Entrypoint, config.Cmd...)...)
			harness.Announced(server.Session, "with its data in /data")
			Expect(healthy()).To(BeTrue())
			login(harness.Addresses{HTTP: "127.0.37.1:4080"}, "Ada")
			server.Terminate().Wait(harness.Patience)
			Eventually(healthy).Should(BeFalse())
		}
		Expect(run(work, nil, "find", "root", "-name", "world.db", "-printf", "%U")).To(Equal("65532"))
	})
})
