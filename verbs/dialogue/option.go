package dialogue

import (
	"cmp"
	"fmt"
	"maps"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var conditions = dispatch.NewSetting[map[string]func(*world.Tx, *world.Object, *world.Object) bool](nil)

// AddCondition gives a name to a test that an [Option] can use as its If. The test must change nothing.
func AddCondition(game *dispatch.Game, name string, holds func(tx *world.Tx, player, creature *world.Object) bool) {
	all := map[string]func(*world.Tx, *world.Object, *world.Object) bool{}
	maps.Copy(all, conditions.Of(game))
	all[name] = holds
	conditions.Set(game, all)
}

func hasLock(creature *world.Object, name string) bool {
	_, holder := creature.Stored("lock." + name)
	return holder != nil
}

// holds reports whether the option's condition does. One that nobody has defined does not.
func (o Option) holds(c *dispatch.Call, creature *world.Object) bool {
	if holds := conditions.In(c.Tx)[o.If]; holds != nil {
		return holds(c.Tx, c.Actor(), creature)
	}
	return o.If == "" || hasLock(creature, o.If) && creature.Unlocked(o.If) == nil
}

// carried returns what the actor carries with a key, or with a prototype that has it.
func carried(c *dispatch.Call, key string) *world.Object {
	for thing := range c.Actor().Contents() {
		if thing.Is(key) {
			return thing
		}
	}
	return nil
}

// row names an answer that the actor has given to this creature, or to any copy of its prototype.
func (o Option) row(c *dispatch.Call, creature *world.Object) string {
	_, holder := creature.Stored(string(Dialogue))
	return fmt.Sprintf("%d %d %.100s", c.Actor().ID(), holder.ID(), cmp.Or(o.To, o.Text))
}

func (o Option) open(c *dispatch.Call, creature *world.Object) bool {
	spent, _ := chosen.Get(c.Tx, o.row(c, creature))
	return o.Text != "" && (!o.Once || !spent) && (o.Needs == "" || carried(c, o.Needs) != nil) && (o.Takes == "" || carried(c, o.Takes) != nil) &&
		o.holds(c, creature)
}

// label says what an answer costs, so that none takes anything unannounced.
func (o Option) label(c *dispatch.Call) string {
	text := fmt.Sprintf("%.200s", strings.Join(strings.Fields(o.Text), " "))
	switch {
	case o.Takes != "" && o.Costs > 0:
		return c.Format("{0} (hand over {1} and {2} {2 coin|coins})", text, carried(c, o.Takes).CountedFor(c.Actor(), 1), o.Costs).String()
	case o.Takes != "":
		return c.Format("{0} (hand over {1})", text, carried(c, o.Takes).CountedFor(c.Actor(), 1)).String()
	case o.Costs > 0:
		return c.Format("{0} (pay {1} {1 coin|coins})", text, o.Costs).String()
	}
	return text
}

func (o Option) choose(c *dispatch.Call, creature *world.Object) error {
	if err := willing(c, creature); err != nil {
		return err
	}
	if !o.open(c, creature) {
		return c.Refuse("It is too late for that answer.")
	}
	c.Reply(`You say, "{0}"`, o.Text)
	if err := o.settle(c, creature); err != nil {
		return err
	}
	if o.Once {
		chosen.Put(c.Tx, o.row(c, creature), true)
	}
	if o.To == "" {
		return nil
	}
	return say(c, creature, o.To)
}

// settle takes what the answer costs, and gives what it earns.
func (o Option) settle(c *dispatch.Call, creature *world.Object) error {
	me := c.Actor()
	if o.Costs > 0 {
		p := trade.Payment{From: me, Coins: o.Costs, For: creature}
		if _, err := trade.Paying.Run(c.Tx, &p); err != nil {
			return err
		}
		c.Act("{actor} {give} {0} {0 coin|coins} to {1}.", p.Coins, creature)
	}
	if thing := carried(c, o.Takes); thing != nil {
		if !kit.IsEmpty(thing) {
			return c.Refuse("Take everything out of {0} first.", thing)
		}
		c.Split(thing, 1)
		c.Act("{actor} {give} {0} to {1}.", thing, creature)
		if err := kit.Consume(c.Tx, thing); err != nil {
			return err
		}
	}
	if o.Gives != "" {
		model := kit.Prototype(c.Tx, o.Gives, creature)
		if !kit.IsThing(model) {
			return c.Refuse("There are no more of those to be had.")
		}
		gift, err := kit.Spawn(c.Tx, model, creature, creature)
		if err != nil {
			return err
		}
		c.Act("{0} {give} {a 1} to {actor}.", creature, gift)
		if err := c.Move(gift, me); err != nil {
			return err
		}
	}
	if o.Coins > 0 {
		p := trade.Payment{To: me, Coins: min(o.Coins, world.MaxNumber), For: creature}
		if _, err := trade.Paying.Run(c.Tx, &p); err != nil {
			return err
		}
		c.Act("{0} {give} {1} {1 coin|coins} to {actor}.", creature, p.Coins)
	}
	if !creature.Authority().Trusted() { // as for a kill, a builder gives a level at most
		_, span := vitals.ProgressOf(c.Tx, me)
		o.XP = min(o.XP, span)
	}
	return vitals.Award(c.Tx, me, o.XP)
}
