package building

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxDrafts    = limit.New("drafts", 10, "Unsaved drafts that one builder keeps")
	maxDraftSize = limit.New("draft-size", 64<<10, "Bytes in one draft, or in a script of several lines")
)

func draftOf(c *dispatch.Call, id string) (build.Draft, bool) {
	return build.Drafts.Get(c.Tx, build.DraftKey(c.Actor(), id))
}

func keepDraft(c *dispatch.Call, id string, d build.Draft) error {
	if err := checkLength(c, d.Text); err != nil {
		return err
	}
	if ids := build.DraftIDs.Get(c.Actor()); !slices.Contains(ids, id) {
		if most := maxDrafts.In(c.Limits()); len(ids) >= most {
			i := slices.IndexFunc(ids, func(id string) bool { d, _ := draftOf(c, id); return !d.Changed })
			if i < 0 {
				return c.Refuse("You have {0} unsaved drafts, which is the limit. {1} lists them: save or cancel one first.", most, c.Hint("@edit"))
			}
			dropDraft(c, ids[i])
		}
		build.DraftIDs.Set(c.Actor(), append(build.DraftIDs.Get(c.Actor()), id))
	}
	build.Drafts.Put(c.Tx, build.DraftKey(c.Actor(), id), d)
	return nil
}

func dropDraft(c *dispatch.Call, id string) {
	build.Drafts.Delete(c.Tx, build.DraftKey(c.Actor(), id))
	if rest := slices.DeleteFunc(build.DraftIDs.Get(c.Actor()), func(other string) bool { return other == id }); len(rest) > 0 {
		build.DraftIDs.Set(c.Actor(), rest)
	} else {
		build.DraftIDs.Unset(c.Actor())
	}
}

func checkLength(c *dispatch.Call, text string) error {
	if most := maxDraftSize.In(c.Limits()); len(text) > most {
		return c.Refuse("That is too long: a draft holds {0} bytes at most.", most)
	}
	return nil
}

// propertyByID reads "#12.desc". It reports false if there is no such object.
func propertyByID(c *dispatch.Call, id string) (build.Property, bool) {
	number, name, _ := strings.Cut(id, ".")
	var n world.ID
	_, _ = fmt.Sscanf(number, "#%d", &n) // no object has the 0 that an error leaves
	p := build.Property{Object: c.Object(n), Name: name}
	return p, p.Object != nil && p.String() == id && isPropertyName(name)
}

// isPropertyName is strict enough that the name can go into a command.
func isPropertyName(name string) bool {
	return name != "" && len(name) <= 200 && name[0] != '_' && !strings.ContainsAny(name, " =;\t\r\n")
}
