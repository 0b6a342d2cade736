package worldfile

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// A script may name an object by its number, which differs from world to world. So
// an export's section numbers says which object each one means, and an import
// rewrites the scripts.

var (
	scriptWord = regexp.MustCompile(`[()\[\]]|[^\s()\[\]]+`)
	// sentences has the operations whose words are only words, and the first of them that is.
	sentences = map[string]int{"text": 1, "announce": 1, "act": 1, "others": 1, "refuse": 1, `\`: 1, "tell": 2, "object.perform": 2}
)

// renumber returns a script with each #number that stands for an object replaced.
func renumber(source string, replace func(world.ID) world.ID) string {
	if !strings.Contains(source, "#") {
		return source
	}
	type list struct {
		operation string
		length    int
	}
	open := []list{{}}
	return scriptWord.ReplaceAllStringFunc(source, func(word string) string {
		if word == ")" || word == "]" {
			open = open[:max(len(open)-1, 1)]
			return word
		}
		in := &open[len(open)-1]
		place := in.length
		if in.length++; place == 0 {
			in.operation = strings.ToLower(word)
		}
		from, isSentence := sentences[in.operation]
		if word == "(" || word == "[" {
			open = append(open, list{})
		} else if id, ok := parseNumber(word); ok && word[0] == '#' && (!isSentence || place < from) {
			return replace(id).String()
		}
		return word
	})
}

func parseNumber(word string) (world.ID, bool) {
	n, err := strconv.ParseUint(strings.TrimPrefix(word, "#"), 10, 63)
	return world.ID(n), err == nil && n > 0
}

func (r *reader) numbers(section pair) {
	if r.numbered == nil {
		r.numbered = map[fileNumber]field{}
	}
	for _, p := range r.pairs(section.value, section.name) {
		id, ok := parseNumber(p.name)
		switch {
		case !ok:
			r.fail(r.at(p.key), "%q is not the number of an object", p.name)
		case p.value.Value == "" && len(p.value.Content) == 0:
			r.numbered[fileNumber{r.file, id}] = field{}
		default:
			r.numbered[fileNumber{r.file, id}] = r.reference(p)
		}
	}
}

// fileNumber is a number as one file uses it.
type fileNumber struct {
	file string
	id   world.ID
}

// renumbered returns a field's script with this world's numbers.
func (im *importer) renumbered(f *field) (v world.Value, err error) {
	return world.Script(renumber(f.value.String(), func(id world.ID) world.ID {
		meant, listed := im.numbered[fileNumber{f.at.file, id}]
		if !listed {
			im.note(f.at, "%s is whichever object has that number in this world; write a key, or add %d: KEY under numbers", id, id)
			return id
		}
		o, missing := im.resolve(&meant)
		if missing != nil {
			err = missing
		}
		return o.ID()
	})), err
}

// numbersIn yields the numbers in an object's scripts.
func numbersIn(o *world.Object, yield func(world.ID)) {
	for _, v := range o.Props("") {
		if v.Kind() == world.ScriptValue {
			renumber(v.String(), func(id world.ID) world.ID { yield(id); return id })
		}
	}
}

func (ex *exporter) numbers() {
	if len(ex.numbered) == 0 {
		return
	}
	ex.under("numbers", func() {
		for _, id := range slices.Sorted(maps.Keys(ex.numbered)) {
			name := strconv.FormatInt(int64(id), 10)
			if o := ex.tx.Object(id); o != nil && (ex.exported(o) || isPerson(o)) {
				ex.reference(name, o)
			} else {
				ex.text(name, "")
			}
		}
	})
}
