// Package catalogue finds the texts that a game's players can be shown, and writes them as a gettext PO file.
package catalogue

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

const framework = "github.com/verbena-mud/verbena/"

// speaking matches the framework's packages that address players. Those for builders are among them, so that they can be reworded too.
var speaking = regexp.MustCompile(`^` + regexp.QuoteMeta(framework) + `(dispatch|verbs|world$|world/account|server/internal/(engine|wire))`)

// plainArgs gives the functions that take a text which is no format, and which argument that is.
var plainArgs = map[string]int{"Ask": 0, "AskSecret": 0, "Choose": 0, "Reworded": 0, "Topic": 1, "askFor": 0}

// listed is what "go list" says of a package.
type listed struct {
	ImportPath, Dir, Export string
	GoFiles                 []string
	Module                  *struct{ Main bool }
}

// FromSource adds the constant texts of a main package, and of the packages of its
// module and of the framework that it uses. It needs the go command.
func (c *Catalogue) FromSource(pattern string) error {
	var complaint bytes.Buffer
	list := exec.Command("go", "list", "-export", "-deps", "-json=ImportPath,Dir,Export,GoFiles,Module", pattern)
	list.Stderr = &complaint
	output, err := list.Output()
	if err != nil {
		return fmt.Errorf("the texts are read from the game's source, so run this in its folder or name its package: %w\n%s", err, complaint.Bytes())
	}
	var packages []listed
	exports := map[string]string{}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			return err
		}
		packages, exports[p.ImportPath] = append(packages, p), p.Export
	}
	files := token.NewFileSet()
	config := types.Config{Importer: importer.ForCompiler(files, "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })}
	for i, p := range packages {
		ours := strings.HasPrefix(p.ImportPath, framework)
		if speaking.MatchString(p.ImportPath) || i == len(packages)-1 || !ours && p.Module != nil && p.Module.Main {
			err = errors.Join(err, c.fromPackage(files, &config, p))
		}
	}
	return err
}

func (c *Catalogue) fromPackage(files *token.FileSet, config *types.Config, p listed) error {
	var trees []*ast.File
	for _, name := range p.GoFiles {
		tree, err := parser.ParseFile(files, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		trees = append(trees, tree)
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if _, err := config.Check(p.ImportPath, files, trees, info); err != nil {
		return err
	}
	source := "game/" + filepath.Base(p.ImportPath)
	if speaking.MatchString(p.ImportPath) {
		source = "verbena/" + strings.TrimPrefix(p.ImportPath, framework)
	}
	for _, tree := range trees {
		ast.Inspect(tree, func(node ast.Node) bool {
			text, whole := textOf(info, node)
			c.Add(source, text)
			return !whole
		})
	}
	return nil
}

// textOf returns the text that a node has for players, if any. Whole says that its parts need no look.
func textOf(info *types.Info, node ast.Node) (text string, whole bool) {
	constantOf := func(e ast.Expr) string {
		if v := info.Types[e].Value; v != nil && v.Kind() == constant.String {
			return constant.StringVal(v)
		}
		return ""
	}
	e, ok := node.(ast.Expr)
	if !ok {
		return "", false
	}
	if text := constantOf(e); text != "" {
		if strings.HasSuffix(info.Types[e].Type.String(), "styled.Markup") {
			return text, true
		}
		return "", true
	}
	call, ok := e.(*ast.CallExpr)
	if !ok || len(call.Args) == 0 {
		return "", false
	}
	name := types.ExprString(call.Fun)
	if at, ok := plainArgs[name[strings.LastIndexByte(name, '.')+1:]]; ok && at < len(call.Args) {
		return constantOf(call.Args[at]), false
	}
	if text := constantOf(call.Args[0]); name == "errors.New" && isSentence(text) {
		return text, false
	}
	return "", false
}

// isSentence tells a refusal, which a player reads, from an error for the log.
func isSentence(text string) bool {
	return text != "" && unicode.IsUpper([]rune(text)[0]) && slices.Contains([]byte(".!?"), text[len(text)-1])
}
