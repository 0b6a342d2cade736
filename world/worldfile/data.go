package worldfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"
)

// Add adds data that has a world file's shape, such as the result of an input
// format: anything that encoding/json can write. Problems are reported under the
// given name. Since maps have no order, keys are taken as r1, r2, r10.
func (c *Content) Add(name string, data any) {
	c.files = append(c.files, name)
	encoded, err := json.Marshal(data)
	var plain any
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(encoded))
		decoder.UseNumber()
		err = decoder.Decode(&plain)
	}
	if err != nil {
		c.giveUp(Problem{File: name, Message: err.Error()})
		return
	}
	c.readTree(name, treeOf(plain))
}

// treeOf converts what encoding/json has decoded.
func treeOf(data any) *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode}
	switch data := data.(type) {
	case map[string]any:
		n.Kind = yaml.MappingNode
		for _, key := range slices.SortedFunc(maps.Keys(data), byCounting) {
			n.Content = append(n.Content, treeOf(key), treeOf(data[key]))
		}
	case []any:
		n.Kind = yaml.SequenceNode
		for _, item := range data {
			n.Content = append(n.Content, treeOf(item))
		}
	case string:
		n.Value, n.Style = data, yaml.DoubleQuotedStyle
	case json.Number:
		n.Value = data.String()
	case bool:
		n.Value = valueOf(data).String()
	}
	return n
}

// byCounting orders keys by their stems, and then by the numbers that end them.
func byCounting(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
