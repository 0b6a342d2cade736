package authors_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/gofrs/flock"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const module = "github.com/verbena-mud/verbena"

var cross = flag.Bool("cross", false, "also build for other systems, which takes minutes with a cold cache")

// expectPage loads the browser client, and the scripts and styles that it names.
func expectPage(address string) {
	GinkgoHelper()
	parts := regexp.MustCompile(`(?:src|href)="([^":]+\.(?:js|css))[^"]*"`).FindAllStringSubmatch(fetch("http://"+address+"/"), -1)
	Expect(parts).NotTo(BeEmpty())
	for _, part := range parts {
		fetch("http://" + address + "/" + part[1])
	}
}

func expectVillage(program string) {
	GinkgoHelper()
	GinkgoT().Chdir(filepath.Dir(program))
	server := harness.ServeProgram(program)
	expectPage(server.HTTP)
	server.Create("Ada").Do("look", "Exits:").Do("say hello", `You say, "hello"`)
}

// publish commits the working tree to a new repository. It returns a shell in
// which that stands for the module's home, and the version. The version depends
// only on the files, so a second run finds its build in the cache.
func publish() (shell, string) {
	repo := GinkgoT().TempDir()
	apart := []string{"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_CONFIG_NOSYSTEM=1"}
	git := offline(harness.Root(), append(apart, "GIT_DIR="+repo, "GIT_INDEX_FILE="+filepath.Join(repo, "index"))...)
	git.run("git", "init", "--bare")
	git.run("git", "--work-tree=.", "add", "--all")
	git.run("git", "--work-tree=.", "-c", "user.name=spec", "-c", "user.email=spec@example.com", "commit", "-m", "Publish")
	version := "v0.0.1-tree" + git.run("git", "rev-parse", "HEAD^{tree}")[:12]
	git.run("git", "tag", version)
	return offline(GinkgoT().TempDir(), append(apart, "GOPRIVATE="+module, "GOSUMDB=off", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+filepath.ToSlash(repo)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)...), version
}

// borrowModuleCache returns a function that takes out whatever has been added to
// the cache for Verbena. A cache of the spec's own would mean compiling every
// dependency again.
func borrowModuleCache() (restore func()) {
	cache := strings.TrimSpace(offline("").run("go", "env", "GOMODCACHE"))
	lock := flock.New(filepath.Join(os.TempDir(), "verbena-install-spec.lock"))
	Expect(lock.Lock()).To(Succeed())
	DeferCleanup(lock.Close)
	glob := func(pattern string) []string {
		paths, err := filepath.Glob(filepath.Join(cache, pattern))
		Expect(err).NotTo(HaveOccurred())
		return paths
	}
	entries := func() []string {
		paths := slices.Concat(glob(module+"@*"), glob("cache/download/"+module+"/@v/*"))
		for _, info := range glob("cache/vcs/*.info") {
			if strings.HasSuffix(read(info), module) {
				paths = append(paths, info, strings.TrimSuffix(info, ".info"))
			}
		}
		return paths
	}
	before := entries()
	restore = func() {
		for _, path := range entries() {
			if !slices.Contains(before, path) {
				Expect(os.RemoveAll(path)).To(Succeed())
			}
		}
	}
	DeferCleanup(restore)
	return restore
}

var _ = Describe("the verbena program", func() {
	It("installs from a git URL, and writes games that require that version", func() {
		harness.Need("git")
		user, version := publish()
		removeSource := borrowModuleCache()
		user.env = append(user.env, "GOBIN="+user.dir)
		// Verbena's own packages are compiled afresh, so they go unoptimised.
		user.run("go", "install", "-modcacherw", "-gcflags="+module+"/...=-N -l -dwarf=false", "-ldflags=-s -w", module+"/cmd/verbena@"+version)
		program := filepath.Join(user.dir, "verbena")
		Expect(user.run(program, "--version")).To(HavePrefix("verbena " + version + ", built with go"))
		Expect(user.run(program, "new", "first")).To(ContainSubstring("on Verbena " + version))
		Expect(read(user.dir, "first", "go.mod")).To(And(ContainSubstring(module+" "+version+"\n"), Not(ContainSubstring("replace"))))
		Expect(user.fails("grep", "-r", "-e", user.dir, "-e", "pkg/mod", "first")).To(BeEmpty(), "it names no folder of this machine")

		By("needing its source only for that, and fetching it again")
		removeSource()
		expectVillage(program)
		Expect(offline(user.dir, "GOSUMDB=off").fails(program, "new", "second")).To(And(ContainSubstring("cannot fetch Verbena"), ContainSubstring("--from")))
		Expect(filepath.Join(user.dir, "second")).NotTo(BeAnExistingFile())
		user.env = append(user.env, "GOFLAGS=-modcacherw")
		user.run(program, "new", "second")
		Expect(read(user.dir, "second", "go.sum")).To(Equal(read(user.dir, "first", "go.sum")))

		By("leaving a friend nothing to resolve")
		removeSource()
		friend := shell{filepath.Join(user.dir, "first"), user.env}
		Expect(friend.run("go", "list", "-deps", "-test")).To(ContainSubstring(module + "/server/acme"))
	})

	It("serves when copied to an empty folder", func() {
		program := filepath.Join(GinkgoT().TempDir(), "verbena")
		Expect(os.WriteFile(program, []byte(read(harness.Verbena())), 0o755)).To(Succeed())
		expectVillage(program)
	})

	DescribeTable("builds without cgo", Label("cross"), func(system, processor string) {
		if !*cross {
			Skip("run with: go test ./specs/authors -timeout 30m -cross")
		}
		// Not offline: another system may need a module that this one does not.
		build := shell{harness.Root(), []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}}
		program := filepath.Join(GinkgoT().TempDir(), "verbena")
		build.run("go", "build", "-o", program, "./cmd/verbena")
		Expect(build.run("go", "version", "-m", program)).To(And(ContainSubstring("GOOS="+system), ContainSubstring("CGO_ENABLED=0")))
		if system == runtime.GOOS && processor == runtime.GOARCH {
			expectVillage(program)
		}
	},
		Entry(nil, "linux", "amd64"),
		Entry(nil, "darwin", "arm64"),
		Entry(nil, "windows", "amd64"),
	)
})
