package worldfile

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world"
)

// keyOf returns an object's key, or makes one up from its name and number, such
// as brass-lamp~12.
func keyOf(tx *world.Tx, o *world.Object) string {
	if o.Key() != "" {
		return o.Key()
	}
	words := strings.FieldsFunc(strings.ToLower(o.Name()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	const longest = 40
	stem := []rune(strings.Join(words, "-"))
	key := string(stem[:min(len(stem), longest)]) + "~" + strconv.FormatInt(int64(o.ID()), 10)
	for tx.ByKey(key) != nil {
		key = "x" + key
	}
	return key
}

// find also knows an object by its made-up key, so that importing an export into
// the world that it came from makes no copies. An exit that this import has just
// made may have that name and number by chance, and does not count.
func (im *importer) find(key string) *world.Object {
	tx := im.tx
	if o := tx.ByKey(key); o != nil {
		return o
	}
	_, number, _ := strings.Cut(key, "~")
	if number == "" {
		return nil
	}
	id, _ := strconv.ParseInt(number, 10, 64)
	if o := tx.Object(world.ID(id)); o != nil && im.claimed[o] == nil && !isPerson(o) && keyOf(tx, o) == key {
		return o
	}
	return nil
}

func isPerson(o *world.Object) bool { return o.Kind() == world.Player || isStandIn.Get(o) }
