// Package invariant declares what must always be true of a game, for the playtester to check.
// A served game never runs any of it.
//
//	invariant.Each(game, "no lamp has less than no fuel", func(_ *world.Tx, o *world.Object) error {
//		if fuel.Get(o) < 0 {
//			return fmt.Errorf("%s has %d", o, fuel.Get(o))
//		}
//		return nil
//	})
//	invariant.MadeOnlyBy(game, "pearls", pearls.Get, invariant.Verb("dive"), invariant.Event(world.Join))
//
// A check returns what is wrong, or nil. Whatever it changes is taken back.
package invariant

import (
	"maps"
	"runtime"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// Always declares a check of the whole world, which runs after each transaction that changes something.
func Always(game world.Game, name string, check func(tx *world.Tx) error) {
	declare(game, name, func(world.Game) watch {
		broken := false
		return func(tx *world.Tx, _ change) error {
			err, was := check(tx), broken
			if broken = err != nil; was {
				return nil
			}
			return err
		}
	})
}

// Each declares a check of one object. It runs on every object at the start, and
// then on those that have changed and on the places that they came to or left.
func Each(game world.Game, name string, check func(tx *world.Tx, o *world.Object) error) {
	declare(game, name, func(world.Game) watch {
		broken := map[*world.Object]bool{}
		return func(tx *world.Tx, c change) (first error) {
			for _, o := range c.objects {
				var err error
				if o.Exists() {
					err = check(tx, o)
				}
				if err == nil {
					delete(broken, o)
				} else if !broken[o] {
					if broken[o] = true; first == nil {
						first = err
					}
				}
			}
			return first
		}
	})
}

// After declares a check of a deed's outcome. It runs after all the rules of the deed.
func After[T any](game world.Game, name string, deed *world.Deed[T], check func(tx *world.Tx, data *T) error) {
	declare(game, name, func(game world.Game) watch {
		var found error
		deed.After(game, func(tx *world.Tx, data *T) error {
			if err := ask(tx, func() error { return check(tx, data) }); err != nil && found == nil {
				found = err
				tx.IfUndone(func() { found = nil })
			}
			return nil
		})
		return func(*world.Tx, change) (err error) {
			err, found = found, nil
			return err
		}
	})
}

// KnownUnseen declares who may be shown the name of something that they cannot see, as a group's members are.
func KnownUnseen(game world.Game, knows func(viewer, o *world.Object) bool) {
	settings := game.Rules().Settings
	all, _ := settings[knownKey{}].([]knowing)
	settings[knownKey{}] = append(slices.Clip(all), knows)
}

type knowing func(viewer, o *world.Object) bool

type knownKey struct{}

// declared is an invariant. Its start adds the rules that it needs to one world's own copy of the game.
type declared struct {
	name, file string
	start      func(world.Game) watch
}

// watch returns what a transaction has newly broken.
type watch func(*world.Tx, change) error

// change is what a transaction did.
type change struct {
	objects []*world.Object
	verb    string
	// first says that the world has just opened, and that objects has all of them.
	first bool
}

type settingKey struct{}

func declare(game world.Game, name string, start func(world.Game) watch) {
	_, file, _, _ := runtime.Caller(2)
	settings := game.Rules().Settings
	all, _ := settings[settingKey{}].([]declared)
	settings[settingKey{}] = append(slices.Clip(all), declared{name, file, start})
}

// ask returns a check's answer, and takes back what it did. The world logs a panic.
func ask(tx *world.Tx, check func() error) (answer error) {
	_ = tx.Preview(func() error { answer = check(); return nil })
	return answer
}

// Checker checks one open world. It is for a host such as the playtester.
type Checker struct {
	declared []declared
	watches  []watch
	knowings []knowing
	started  bool
	objects  []*world.Object
	seen     map[*world.Object]bool
}

// Breach is an invariant that has just been broken.
type Breach struct {
	// Name is the invariant's, and File the Go file that declares it.
	Name, File string
	Err        error
}

type ownRules struct{ rules *world.Rules }

func (o ownRules) Rules() *world.Rules { return o.rules }

// Watch adds what the invariants need to the rules of a world that is about to open. The game stays as it is.
func Watch(rules *world.Rules) *Checker {
	rules.Settings, rules.Hooks = maps.Clone(rules.Settings), maps.Clone(rules.Hooks)
	c := &Checker{seen: map[*world.Object]bool{}}
	c.declared, _ = rules.Settings[settingKey{}].([]declared)
	c.knowings, _ = rules.Settings[knownKey{}].([]knowing)
	for _, d := range c.declared {
		c.watches = append(c.watches, d.start(ownRules{rules}))
	}
	return c
}

// MayName reports whether a viewer may be shown an object's own name.
func (c *Checker) MayName(viewer, o *world.Object) bool {
	if o.KnownTo(viewer) {
		return true
	}
	return !viewer.Sees(o) && slices.ContainsFunc(c.knowings, func(knows knowing) bool { return knows(viewer, o) })
}

// Check must end every transaction that changes something, and is given the name of the verb
// that ran, if one did. Its first call looks at the whole world.
func (c *Checker) Check(tx *world.Tx, verb string) (breaches []Breach) {
	if len(c.watches) == 0 {
		return nil
	}
	did := change{verb: verb, first: !c.started}
	if c.started = true; did.first {
		did.objects = tx.Objects()
	} else {
		did.objects = c.affected(tx)
	}
	for i, watch := range c.watches {
		if err := ask(tx, func() error { return watch(tx, did) }); err != nil {
			breaches = append(breaches, Breach{c.declared[i].name, c.declared[i].file, err})
		}
	}
	return breaches
}

// affected lists the objects that have changed, those that inherit from them, and their places.
func (c *Checker) affected(tx *world.Tx) []*world.Object {
	clear(c.seen)
	c.objects = c.objects[:0]
	add := func(o *world.Object) {
		if o != nil && !c.seen[o] {
			c.seen[o], c.objects = true, append(c.objects, o)
		}
	}
	for o := range tx.Touched() {
		add(o)
	}
	for i := 0; i < len(c.objects); i++ {
		if o := c.objects[i]; o.HeirCount() > 0 {
			for _, heir := range o.Heirs() {
				add(heir)
			}
		}
	}
	for o, wasIn := range tx.Touched() {
		add(o.Location())
		add(wasIn)
	}
	return c.objects
}
