package script

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// sharers is the property of an owner that lists who shares an area with them.
func sharers(area string) world.Prop[[]world.ID] {
	var name strings.Builder
	for _, r := range strings.ToLower(area) { // an area's name may have what a property's may not
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			name.WriteRune(r)
		} else {
			name.WriteString("-" + strconv.FormatInt(int64(r), 36) + "-")
		}
	}
	return world.Prop[[]world.ID]("_verbena.shared." + name.String())
}

// Area returns the name of the area that an object stands in, or "". It is the
// property "area" of the room. What a player carries is in no area.
func Area(o *world.Object) string {
	for ; o != nil && o.Kind() != world.Player; o = o.Location() {
		if o.Kind() == world.Room {
			name, _ := o.Stored("area")
			return name.String()
		}
	}
	return ""
}

// SharedWith returns the builders who may change what the owner has in an area.
func SharedWith(owner *world.Object, area string) []world.ID { return sharers(area).Get(owner) }

// Share lets the given builders, and no others, change what the owner has in an area.
func Share(owner *world.Object, area string, with []world.ID) {
	if len(with) == 0 {
		sharers(area).Unset(owner)
	} else {
		sharers(area).Set(owner, with)
	}
}

// isShared reports whether an object's owner has shared it with a builder. An
// admin's never is, since a script put on it would have an admin's rights.
func isShared(o, builder *world.Object) bool {
	owner := o.Owner()
	if owner == nil || owner.Role() != world.RoleBuilder {
		return false
	}
	area := Area(o)
	return area != "" && slices.Contains(SharedWith(owner, area), builder.ID())
}
