package script

import "github.com/verbena-mud/verbena/world"

// Area calls [world.Object.Area].
func Area(o *world.Object) string { return o.Area() }

// SharedWith returns the builders who may change what the owner has in an area.
func SharedWith(owner *world.Object, area string) []world.ID { return world.Sharers(area).Get(owner) }

// Share lets the given builders, and no others, change what the owner has in an area.
func Share(owner *world.Object, area string, with []world.ID) {
	if len(with) == 0 {
		world.Sharers(area).Unset(owner)
	} else {
		world.Sharers(area).Set(owner, with)
	}
}
