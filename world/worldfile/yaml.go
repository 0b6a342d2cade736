package worldfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf16"

	"go.yaml.in/yaml/v4"

	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxDepth   = limit.New("world-file-depth", 64, "Depth of lists and maps in a world file")
	maxAliased = limit.New("world-file-aliases", 1_000_000, "Values that YAML aliases may add to the files of an import; 64 bytes of text count as one")
)

var (
	// The parser refuses any version but 1.1, though texts are read as they are spelled under both.
	versionHeader = regexp.MustCompile(`(?m)^%YAML[ \t]+1\.[2-9]`)
	// JSON spells a character beyond U+FFFF in two halves, which the parser refuses.
	escapedPair = regexp.MustCompile(`\\\\|\\u[dD][89abAB][[:xdigit:]]{2}\\u[dD][c-fC-F][[:xdigit:]]{2}`)
)

func (c *Content) readYAML(file, text string) {
	documents, err := parseYAML(text)
	if err != nil {
		documents, err = parseYAML(escapedPair.ReplaceAllStringFunc(versionHeader.ReplaceAllString(text, "%YAML 1.1"), joinPair))
	}
	if len(documents) > 0 && documents[0].Kind != yaml.MappingNode && foreignFormat(text) != "" {
		c.giveUp(Problem{File: file, Message: foreignFormat(text)})
		return
	}
	for _, document := range documents {
		c.readTree(file, document)
	}
	switch {
	case err != nil:
		p := syntaxProblem(file, text, err)
		p.Message = cmp.Or(foreignFormat(text), p.Message)
		c.giveUp(p)
	case len(documents) == 0:
		c.fail(position{file: file, line: 1, column: 1}, "the file is empty; a world file has start, rooms and things")
	default:
		c.warnOfCuts(file, documents)
	}
}

// parseYAML returns the documents before the first mistake.
func parseYAML(text string) (documents []*yaml.Node, err error) {
	loader, err := yaml.NewLoader(strings.NewReader(text))
	for err == nil {
		var document yaml.Node
		if err = loader.Load(&document); err == nil {
			documents = append(documents, document.Content[0])
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return documents, err
}

func joinPair(escapes string) string {
	var high, low rune
	if n, _ := fmt.Sscanf(escapes, `\u%4x\u%4x`, &high, &low); n < 2 {
		return escapes
	}
	return fmt.Sprintf(`\U%08X`, utf16.DecodeRune(high, low))
}

func (c *Content) readTree(file string, root *yaml.Node) {
	r := &reader{Content: c, file: file}
	g := gauge{depth: maxDepth.In(c.Limits), aliased: maxAliased.In(c.Limits), left: maxAliased.In(c.Limits) - c.aliased}
	n, why := g.measure(root, nil, 0)
	if c.aliased = g.aliased - max(g.left, 0); n != nil {
		c.giveUp(r.at(n).problem(why))
		return
	}
	r.world(root)
}

// gauge walks a tree as its aliases would expand it, within the limits, so that
// no later walk needs to count. An alias of itself runs into the depth.
type gauge struct{ depth, aliased, left int }

// measure returns the node at which a limit is passed, and why; or nil.
func (g *gauge) measure(n, alias *yaml.Node, depth int) (*yaml.Node, string) {
	if n.Kind == yaml.AliasNode {
		alias, n = cmp.Or(alias, n), n.Alias
	}
	if alias != nil {
		g.left -= 1 + len(n.Value)/64
	}
	switch blamed := cmp.Or(alias, n); {
	case depth > g.depth:
		return blamed, fmt.Sprintf("values are nested more than %d deep (the limit world-file-depth)", g.depth)
	case g.left < 0:
		return blamed, fmt.Sprintf("aliases add more than %d values (the limit world-file-aliases)", g.aliased)
	}
	for _, child := range n.Content {
		if bad, why := g.measure(child, alias, depth+1); bad != nil {
			return bad, why
		}
	}
	return nil, ""
}

// reader turns one file's tree into entries.
type reader struct {
	*Content
	file   string
	key    string  // of the entry being read
	places []place // in the value being read
}

func (r *reader) at(n *yaml.Node) position { return position{r.file, n.Line, n.Column, r.key} }

func expand(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// isBare reports whether n is a scalar without quotes, whose type is in its spelling.
func isBare(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Style == 0 }

func isNull(n *yaml.Node) bool {
	return isBare(n) && (n.Value == "" || n.Value == "~" || n.Value == "null")
}

// pair is one line of a map.
type pair struct {
	name       string
	key, value *yaml.Node
}

// pairs returns a map's lines in order, and then those that << merges in.
func (r *reader) pairs(n *yaml.Node, what string) []pair {
	if n = expand(n); n.Kind != yaml.MappingNode {
		if !isNull(n) {
			r.fail(r.at(n), "%s must be a map of NAME: VALUE, not %s", what, describe(n))
		}
		return nil
	}
	var own, merged []pair
	seen := make(map[string]*yaml.Node, len(n.Content)/2)
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, value := expand(n.Content[i]), expand(n.Content[i+1])
		switch first := seen[key.Value]; {
		case key.Kind != yaml.ScalarNode:
			r.fail(r.at(key), "a name must be text, not %s", describe(key))
		case isBare(key) && key.Value == "<<":
			merged = append(merged, r.merge(value)...)
		case first != nil:
			r.fail(r.at(key), "%q is given twice; the first is on line %d", key.Value, first.Line)
		default:
			seen[key.Value], own = key, append(own, pair{key.Value, key, value})
		}
	}
	for _, p := range merged {
		if seen[p.name] == nil {
			seen[p.name], own = p.key, append(own, p)
		}
	}
	return own
}

// synonyms are other words for some fields.
var synonyms = map[string]string{"description": "desc", "alias": "aliases", "properties": "props"}

// fieldPairs is pairs for a map of fields, whose names may be in any case.
func (r *reader) fieldPairs(n *yaml.Node, what string) []pair {
	pairs := r.pairs(n, what)
	for i := range pairs {
		name := strings.ToLower(pairs[i].name)
		pairs[i].name = cmp.Or(synonyms[name], name)
	}
	return pairs
}

func (r *reader) merge(n *yaml.Node) (all []pair) {
	if n.Kind != yaml.SequenceNode {
		return r.pairs(n, "what << merges")
	}
	for _, item := range n.Content {
		all = append(all, r.pairs(item, "what << merges")...)
	}
	return all
}

// text returns a scalar as it is spelled, so that no and 007 stay text.
func (r *reader) text(n *yaml.Node, what string) (string, bool) {
	switch n = expand(n); {
	case n.Kind != yaml.ScalarNode:
		r.fail(r.at(n), "%s must be text, not %s; put quotes around text that begins with [ or {", what, describe(n))
		return "", false
	case n.Style&yaml.TaggedStyle != 0 && n.Tag != "!!str":
		r.fail(r.at(n), "%s has the YAML tag %s; put quotes around text that begins with !", what, n.Tag)
		return "", false
	case n.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		return strings.TrimRight(n.Value, "\n"), true
	}
	return n.Value, true
}

func describe(n *yaml.Node) string {
	switch n.Kind {
	case yaml.MappingNode:
		return "a map"
	case yaml.SequenceNode:
		return "a list"
	default:
		return fmt.Sprintf("%.40q", n.Value)
	}
}
