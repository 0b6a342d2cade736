package promises_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var update = flag.Bool("update", false, "add new lines to docs/api.txt, and rewrite the manual's generated tables")

const module = "github.com/verbena-mud/verbena/"

func read(path string) string {
	GinkgoHelper()
	content, err := os.ReadFile(filepath.Join(harness.Root(), path))
	Expect(err).NotTo(HaveOccurred())
	return string(content)
}

func rewrite(path, content string) {
	GinkgoHelper()
	Expect(os.WriteFile(filepath.Join(harness.Root(), path), []byte(content), 0o644)).To(Succeed())
}

var _ = Describe("docs/api.txt", func() {
	It("is the exported API and the command line, with nothing taken away", func() {
		recorded := strings.Split(strings.TrimSpace(read("docs/api.txt")), "\n")
		present := slices.Concat(exportedAPI(), commandLine())
		missingFrom := func(all, some []string) []string {
			return slices.DeleteFunc(slices.Clone(some), func(line string) bool { return line == "" || slices.Contains(all, line) })
		}
		Expect(missingFrom(present, recorded)).To(BeEmpty(), "these are gone or changed, which breaks programs that use them")
		if *update {
			rewrite("docs/api.txt", strings.Join(slices.Compact(slices.Sorted(slices.Values(present))), "\n")+"\n")
			return
		}
		Expect(missingFrom(recorded, present)).To(BeEmpty(), "to promise these for good: go test ./specs/promises -update")
	})
})

// commandLine lists each command and flag, and each limit's name.
func commandLine() (lines []string) {
	for _, command := range regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(harness.Run("", "--help").Out, -1) {
		lines = append(lines, "command "+command[1])
		for _, flag := range regexp.MustCompile(`(?m)^ {2,6}(--[a-z-]+)`).FindAllStringSubmatch(harness.Run("", command[1], "--help").Out, -1) {
			if flag[1] != "--version" {
				lines = append(lines, "command "+command[1]+" "+flag[1])
			}
		}
	}
	for _, row := range limits() {
		lines = append(lines, "limit "+row[0])
	}
	return lines
}

// exportedAPI lists what the public packages declare, from the compiler's export data.
func exportedAPI() (lines []string) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}",
		"./templates/...", "./world/...", "./dispatch/...", "./verbs/...", "./server/...")
	list.Dir = harness.Root()
	output, err := list.Output()
	Expect(err).NotTo(HaveOccurred())
	files := map[string]string{}
	for line := range strings.Lines(string(output)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	for path := range files {
		if !strings.HasPrefix(path, module) || strings.Contains(path, "/internal") {
			continue
		}
		pkg, err := compiled.Import(path)
		Expect(err).NotTo(HaveOccurred())
		d := describer{pkg: pkg}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				d.object(object)
			}
		}
		lines = append(lines, d.lines...)
	}
	return lines
}

type describer struct {
	pkg   *types.Package
	lines []string
}

func (d *describer) add(format string, args ...any) {
	d.lines = append(d.lines, strings.TrimPrefix(d.pkg.Path(), module)+": "+fmt.Sprintf(format, args...))
}

// spell writes a type without the names of parameters, which may change freely.
func (d *describer) spell(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		return "func" + d.signature(s)
	}
	return types.TypeString(t, func(p *types.Package) string {
		if p == d.pkg {
			return ""
		}
		return p.Name()
	})
}

func (d *describer) signature(s *types.Signature) string {
	tuple := func(t *types.Tuple, variadic bool) string {
		var all []string
		for v := range t.Variables() {
			all = append(all, d.spell(v.Type()))
		}
		if variadic {
			all[len(all)-1] = "..." + strings.TrimPrefix(all[len(all)-1], "[]")
		}
		return "(" + strings.Join(all, ", ") + ")"
	}
	return d.typeParams(s.TypeParams()) + strings.TrimSuffix(tuple(s.Params(), s.Variadic())+" "+tuple(s.Results(), false), " ()")
}

func (d *describer) typeParams(list *types.TypeParamList) string {
	var all []string
	for p := range list.TypeParams() {
		all = append(all, p.Obj().Name()+" "+d.spell(p.Constraint()))
	}
	if all == nil {
		return ""
	}
	return "[" + strings.Join(all, ", ") + "]"
}

func (d *describer) object(object types.Object) {
	switch o := object.(type) {
	case *types.Const:
		d.add("const %s %s = %s", o.Name(), d.spell(o.Type()), o.Val().ExactString())
	case *types.Var:
		d.add("var %s %s", o.Name(), d.spell(o.Type()))
	case *types.Func:
		d.add("func %s%s", o.Name(), d.signature(o.Signature()))
	case *types.TypeName:
		if named, ok := o.Type().(*types.Named); ok {
			d.named(o.Name(), named)
		} else {
			d.add("type %s = %s", o.Name(), d.spell(types.Unalias(o.Type())))
		}
	}
}

func (d *describer) named(name string, t *types.Named) {
	switch under := t.Underlying().(type) {
	case *types.Struct:
		d.add("type %s%s struct", name, d.typeParams(t.TypeParams()))
		for field := range under.Fields() {
			if field.Exported() {
				d.add("field %s.%s %s", name, field.Name(), d.spell(field.Type()))
			}
		}
	case *types.Interface: // on one line, since a new method breaks those who implement it
		var methods []string
		for m := range under.Methods() {
			methods = append(methods, m.Name()+d.signature(m.Signature()))
		}
		d.add("type %s interface { %s }", name, strings.Join(methods, "; "))
	default:
		d.add("type %s%s %s", name, d.typeParams(t.TypeParams()), d.spell(under))
	}
	for m := range t.Methods() {
		if m.Exported() {
			d.add("method (%s) %s%s", d.spell(m.Signature().Recv().Type()), m.Name(), d.signature(m.Signature()))
		}
	}
}
