package building

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

// order is a prototype, and the place that was named for its heir, if any.
type order struct {
	model *world.Object
	where string
}

// readOrder reads "coin", "coin in chest" or "ship in a bottle in chest".
func readOrder(c *dispatch.Call, typed string) (order, error) {
	typed = strings.TrimSpace(typed)
	whole, err := findPrototype(c, typed)
	if !strings.Contains(typed, " in ") || err == nil && whole.Called(typed) {
		return order{model: whole}, err
	}
	name, where, _ := strings.Cut(typed, " in ")
	if last := strings.LastIndex(typed, " in "); last > len(name) {
		if model, err := findPrototype(c, typed[:last]); err == nil && model.Called(typed[:last]) {
			name, where = typed[:last], typed[last+len(" in "):]
		}
	}
	model, err := findPrototype(c, strings.TrimSpace(name))
	return order{model, strings.TrimSpace(where)}, err
}

// findPrototype puts a key before the name of what is near.
func findPrototype(c *dispatch.Call, typed string) (*world.Object, error) {
	if o := c.ByKey(typed); o != nil {
		return o, nil
	}
	return build.FindObject(c, typed)
}

func spawn(c *dispatch.Call, wanted order) error {
	model := wanted.model
	if !build.IsLoose(model.Kind()) {
		return c.Refuse("@spawn is for things, containers and creatures, and {0} {are} none of those.", model)
	}
	if err := build.MayCopy(c, model); err != nil {
		return err
	}
	in, err := placeFor(c, model.Kind(), wanted.where)
	if err != nil {
		return err
	}
	o := c.Spawn(model, in)
	if err := claim(c, o); err != nil {
		return err
	}
	c.Reply("You spawn {0}, an heir of {1}.", build.Label(c, o), model.ID())
	return nil
}
