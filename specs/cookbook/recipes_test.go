package cookbook_test

import (
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/activity"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// recipes are the cookbook's, by heading.
var recipes = map[string]func(*dispatch.Game){
	"Darkness": darkness, "Invisibility and disguise": invisibility, "Sleep": sleep, "A prompt with a gauge": prompt,
	"A weight limit": weightLimit, "A creature that obeys orders": orders, "Character creation": creation,
	"An instance": instances, "Digging takes time": digging, "Coins and tables": coins, "Rooms in your own style": ownRooms,
}

const dark, lit world.Prop[bool] = "dark", "lit"

func darkness(game *dispatch.Game) {
	game.Sight(func(viewer, o *world.Object) bool {
		room := o.Room()
		return !dark.Get(room) || o.Within(viewer) || o.Kind() == world.Exit || shines(room)
	})
}

func shines(o *world.Object) bool {
	inside := slices.AppendSeq(slices.Collect(o.Contents()), o.Players())
	return lit.Get(o) || !world.Closed.Get(o) && slices.ContainsFunc(inside, shines)
}

const unseen, hooded world.Prop[bool] = "unseen", "hooded"

func invisibility(game *dispatch.Game) {
	game.Sight(func(viewer, o *world.Object) bool { return !unseen.Get(o) || viewer.Role() == world.RoleAdmin })
	game.Naming(func(viewer, o *world.Object) (string, bool) { return "hooded figure", hooded.Get(o) && o != viewer })
	game.Add(toggle("fade", unseen), toggle("hood", hooded))
}

func toggle(verb string, state world.Prop[bool]) *dispatch.Verb {
	return dispatch.Verb0(verb, func(c *dispatch.Call) error {
		state.Set(c.Actor(), !state.Get(c.Actor()))
		c.Reply("Done.")
		return nil
	}).Help("Change how others see you, or change back.")
}

const asleep world.Prop[bool] = "asleep"

func sleep(game *dispatch.Game) {
	game.Guard(func(c *dispatch.Call, v dispatch.Info) error {
		if asleep.Get(c.Actor()) && v.Tagged(basics.Sight, basics.Movement, basics.Handling, basics.Body, dispatch.Scripted) {
			return c.Refuse("You are asleep.")
		}
		return nil
	})
	for verb, format := range map[string]styled.Markup{"sleep": "{actor} {fall} asleep.", "wake": "{actor} {wake} up."} {
		game.Add(dispatch.Verb0(verb, func(c *dispatch.Call) error {
			asleep.Set(c.Actor(), verb == "sleep")
			c.Act(format)
			return nil
		}).Help("Fall asleep, or wake up."))
	}
}

const tired world.Prop[int] = "tired"

func prompt(game *dispatch.Game) {
	game.Status(func(tx *world.Tx, p *world.Object) world.Status {
		return world.Status{
			Prompt: tx.Format("<green>{name 0}</>", p.Room()),
			Gauges: []world.Gauge{{Name: "breath", Label: "Breath", Value: 10 - tired.Get(p), Max: 10}},
		}
	})
	game.On(basics.Went, func(tx *world.Tx, t world.Trigger) error {
		tired.Set(t.Object, min(10, tired.Get(t.Object)+1))
		tx.After(time.Minute, t.Object, "recover")
		return nil
	})
	game.On("recover", func(_ *world.Tx, t world.Trigger) error {
		tired.Set(t.Object, max(0, tired.Get(t.Object)-1))
		return nil
	})
}

const weight world.Prop[int] = "weight"

func weightLimit(game *dispatch.Game) {
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error {
		for holder := m.To; holder != nil; holder = holder.Location() {
			if holder.Kind() == world.Player && !m.Object.Within(holder) && load(holder)+load(m.Object) > 20 {
				return tx.Refuse("{0} can't carry {1} as well.", holder, m.Object)
			}
		}
		return nil
	})
}

func load(o *world.Object) int {
	total := weight.Read(o) * min(o.Count(), 1000)
	for inside := range o.Contents() {
		total += load(inside)
	}
	return total
}

func orders(game *dispatch.Game) {
	game.Add(dispatch.Verb2("order * to *", arg.Person, arg.Text, func(c *dispatch.Call, who *world.Object, line string) error {
		if !who.Is("dog") {
			return c.Refuse("{0} {take} no orders from you.", who)
		}
		c.Act("{actor} {give} {0} an order.", who)
		if dispatch.Perform(c.Tx, who, line) != nil {
			c.Act("{0} {look} puzzled.", who)
		}
		return nil
	}).Help("Tell the dog what to do."))
}

const calling world.Prop[string] = "trade"

func creation(game *dispatch.Game) {
	game.On(world.Join, func(tx *world.Tx, t world.Trigger) error { return dispatch.SetMode(tx, t.Object, "trade") })
	game.Mode("trade", dispatch.Mode{
		First: true,
		Show:  func(c *dispatch.Call) error { c.Reply("Are you a miller, a smith or a thief?"); return nil },
		Line: func(c *dispatch.Call, line string) error {
			choice, err := arg.OneOf("miller", "smith", "thief").Parse(c, strings.TrimSpace(line))
			if err != nil {
				return err
			}
			calling.Set(c.Actor(), choice)
			c.Reply("You are a {0}.", choice)
			return c.LeaveMode()
		},
	})
}

const group world.Prop[[]world.ID] = "instance"

func instances(game *dispatch.Game) {
	game.Add(dispatch.Verb0("dream", func(c *dispatch.Call) error {
		gate, vault := c.ByKey("dream-gate"), c.ByKey("dream-vault")
		copies := c.CopyRooms(gate, vault)
		group.Set(copies[gate], []world.ID{copies[gate].ID(), copies[vault].ID()})
		c.After(10*time.Minute, copies[gate], "dream-ends")
		return c.Move(c.Actor(), copies[gate])
	}).On("hall").Help("Dream a dream of your own, for ten minutes."))
	game.On("dream-ends", func(tx *world.Tx, t world.Trigger) error {
		var rooms []*world.Object
		for _, id := range group.Get(t.Object) {
			rooms = append(rooms, tx.Object(id))
		}
		return tx.DestroyRooms(tx.Start(), rooms...)
	})
}

func digging(game *dispatch.Game) {
	dig := activity.Declare(game, activity.Activity{
		Name: "dig", Stopped: "You stop digging.", Tags: []string{basics.Handling}, Events: []world.Event{world.Arrive},
		Done: func(tx *world.Tx, who *world.Object, _ []string) error {
			tx.Act("{actor} {dig} up {a 0}.", tx.Spawn(tx.ByKey("bone"), who.Room()))
			return nil
		},
	})
	game.Add(dispatch.Verb0("dig", func(c *dispatch.Call) error {
		c.Act("{actor} {start} to dig.")
		return dig.Start(c.Tx, c.Actor(), 30*time.Second)
	}).Help("Dig for a while."))
}

func coins(game *dispatch.Game) {
	game.Stacks("count")
	game.Surfaces("surface")
}

func ownRooms(game *dispatch.Game) {
	stock := basics.RoomDisplay.Of(game)
	basics.RoomDisplay.Set(game, func(tx *world.Tx, v basics.View) styled.Text {
		return tx.Format("{0}\nThe clock says {1}.", stock(tx, v), tx.Now().Format("15:04"))
	})
	basics.ThingLine.Set(game, func(tx *world.Tx, _, o *world.Object) styled.Text {
		if o.Kind() != world.Creature {
			return nil
		}
		return tx.Format("{a 0} {are} lying here.", o)
	})
	game.Wrap("drop", func(next dispatch.Handler) dispatch.Handler {
		return func(c *dispatch.Call) error {
			defer c.Reply("Someone will have to tidy that up.")
			return next(c)
		}
	})
}
