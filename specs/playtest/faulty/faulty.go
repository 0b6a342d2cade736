// Package faulty has small games for the playtester's specs. Each is one manor with a few rules,
// which either have a fault planted in them or only look as if they had.
package faulty

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/dispatch/form"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/styled"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed manor.yaml
var manor []byte

// New returns the game of that name.
func New(name string) *dispatch.Game {
	game := dispatch.NewGame(name)
	basics.Install(game)
	game.On(world.Startup, worldfile.Seed("manor.yaml", manor))
	Rules[name](game)
	return game
}

type (
	call   = *dispatch.Call
	object = *world.Object
)

const (
	oiled, lit, hooded, unseen world.Prop[bool] = "oiled", "lit", "hooded", "unseen"
	pearls, banked, turns      world.Prop[int]  = "pearls", "banked", "turns"
)

func add(game *dispatch.Game, verbs ...*dispatch.Verb) {
	for _, v := range verbs {
		game.Add(v.Help("Try it."))
	}
}

func says(template string, text func(call) any) *dispatch.Verb {
	return dispatch.Verb0(template, func(c call) error { c.Reply("{0}", text(c)); return nil })
}

func toggles(template string, p world.Prop[bool]) *dispatch.Verb {
	return dispatch.Verb0(template, func(c call) error { p.Set(c.Actor(), !p.Get(c.Actor())); return nil })
}

// link offers a command in the attic.
func link(command string) func(*dispatch.Game) {
	return func(game *dispatch.Game) {
		add(game, dispatch.Verb1("dye *", arg.OneOf("red", "blue"), func(call, string) error { return nil }),
			dispatch.Verb2("tie * to *", arg.Near, arg.Near, func(call, object, object) error { return nil }),
			dispatch.Verb1("count *", arg.Number, func(call, int) error { return nil }),
			says("pet", func(c call) any { return styled.Link("Go on", command) }).On("moth"))
	}
}

func perceives(game *dispatch.Game) {
	game.Sight(func(_, o object) bool { return !unseen.Get(o) })
	game.Naming(func(viewer, o object) (string, bool) { return "hooded figure", hooded.Get(o) && viewer != o })
	add(game, toggles("hood", hooded), toggles("vanish", unseen))
}

// bells is the state of the game "package variable".
var bells int

func endlessly(n int) int { return endlessly(n+1) + 1 } //nolint:staticcheck // this is the fault

// Rules adds each game's own.
var Rules = map[string]func(*dispatch.Game){
	"deep panic": func(game *dispatch.Game) {
		add(game, dispatch.Verb2("fill * from *", arg.Held, arg.Held, func(c call, lamp, can object) error {
			if !lamp.Is("lamp") || !can.Is("oil") {
				return c.Refuse("That will not work.")
			}
			oiled.Set(lamp, true)
			return nil
		}), dispatch.Verb2("light * with *", arg.Held, arg.Held, func(c call, lamp, match object) error {
			if !oiled.Get(lamp) || !match.Is("match") {
				return c.Refuse("It will not catch.")
			}
			lit.Set(lamp, true)
			return nil
		}), dispatch.Verb1("swing *", arg.Held, func(c call, o object) error {
			if lit.Get(o) && c.Room().Is("attic") {
				c.Reply("{0}", c.ByKey("bat").Name())
			}
			return nil
		}))
	},
	"shown word": func(game *dispatch.Game) {
		add(game, dispatch.Verb1("chant *", arg.Text, func(c call, word string) error {
			if word != "marzipan" || !c.Room().Is("cellar") {
				return c.Refuse("Nothing happens.")
			}
			panic("the wall falls in")
		}))
	},
	"suggested word": func(game *dispatch.Game) {
		glyph := arg.Word
		glyph.Suggest = func(call) []string { return []string{"othala"} }
		add(game, dispatch.Verb1("carve *", glyph, func(_ call, word string) error {
			if word == "othala" {
				panic("the knife slips")
			}
			return nil
		}))
	},
	"count": func(game *dispatch.Game) {
		add(game, dispatch.Verb1("crank *", dispatch.This, func(c call, lever object) error {
			turns.Set(lever, turns.Get(lever)+1)
			c.Reply("{0}", make([]int, 100)[turns.Get(lever)])
			return nil
		}).On("lever"))
	},
	"form": func(game *dispatch.Game) {
		type party struct{ Cakes, Guests int }
		plan := form.MustCompile[party]("<int cakes>\n<int guests>\n>>> { \"cakes\": $cakes, \"guests\": $guests }", form.Options{})
		add(game, dispatch.Verb0("plan", func(c call) error {
			return plan.Ask(c, func(c call, p party) error { c.Reply("{0} each.", p.Cakes/p.Guests); return nil })
		}))
	},
	"late timer": func(game *dispatch.Game) {
		add(game, dispatch.Verb1("bury *", arg.Held, func(c call, o object) error {
			c.After(2*time.Hour, c.Room(), "sprout")
			return nil
		}))
		game.On("sprout", func(tx *world.Tx, _ world.Trigger) error { tx.Tell(tx.Actor(), "{3} sprouts."); return nil })
	},
	"dropped player": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("nap", func(c call) error { c.After(5*time.Second, c.Room(), "wake"); return nil }))
		game.On("wake", func(tx *world.Tx, _ world.Trigger) error {
			if who := tx.Actor(); who != nil {
				tx.Show(slices.Collect(who.Conns())[0], styled.Plain("You wake."))
			}
			return nil
		})
	},
	"admin": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("@tidy", func(c call) error { c.Log().Error("the broom is missing"); return nil }).Role(world.RoleAdmin))
	},
	"stray error": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("audit", func(call) error { return errors.New("ledger: no rows") }))
	},
	"duet": func(game *dispatch.Game) {
		const partner world.Prop[object] = "partner"
		add(game, dispatch.Verb1("waltz with *", arg.Person, func(c call, other object) error {
			if partner.Set(c.Actor(), other); other != c.Actor() && partner.Get(other) == c.Actor() && c.Room().Is("garden") {
				panic("they fall in the pond")
			}
			return nil
		}))
	},
	"late answer": func(game *dispatch.Game) {
		add(game, dispatch.Verb1("pawn *", arg.Here, func(c call, o object) error {
			place := o.Location()
			c.Choose("Are you sure?", []string{"aye", "nay"}, func(call, int) error {
				if o.Location() != place {
					panic("it has gone")
				}
				return nil
			})
			return nil
		}))
	},
	"link for another": func(game *dispatch.Game) {
		add(game, dispatch.Verb1("dare *", arg.Person, func(c call, other object) error {
			if other != c.Actor() {
				c.Tell(other, "Dare you? {0}", c.Hint("acept"))
			}
			return nil
		}))
	},
	"default log": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("audit", func(call) error { slog.Error("the ledger is missing"); return nil }))
	},
	"allowance": func(game *dispatch.Game) {
		wishes := map[world.ID]int{}
		add(game, dispatch.Verb0("wish", func(c call) error {
			if wishes[c.Actor().ID()]++; wishes[c.Actor().ID()] > 3 {
				return c.Refuse("You have had your three.")
			}
			return nil
		}).On("chest"))
	},
	"dupe": func(game *dispatch.Game) {
		bank(game, func(n, has int) bool { return n <= has })
	},
	"quadratic": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("pick", func(c call) error { c.Create(world.Thing, "daisy", c.Actor()); return nil }),
			says("pairs", func(c call) any {
				n := 0
				for a := range c.Actor().Contents() {
					for b := range c.Actor().Contents() {
						if lit.Get(a) == lit.Get(b) {
							n++
						}
					}
				}
				return n
			}))
	},
	"endless": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("wind", func(c call) error {
			for !lit.Get(c.This()) {
				c.Spend(100)
			}
			return nil
		}).On("lever"))
	},
	"restless timer": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("spin", func(c call) error { c.This().Cancel("whir"); c.After(0, c.This(), "whir"); return nil }).On("lever"))
		game.On("whir", func(tx *world.Tx, t world.Trigger) error { tx.After(0, t.Object, "whir"); return nil })
	},
	"unknown verb":   link("stroek moth"),
	"unknown object": link("look at butterfly"),
	"wrong usage":    link("tie moth with diary"),
	"wrong number":   link("count lots"),
	"wrong word":     link("dye green"),
	"password": func(game *dispatch.Game) {
		add(game, dispatch.Verb1("dial *", arg.Password, func(c call, code string) error { c.Act("{actor} {dial} {0}.", strings.ToUpper(code)); return nil }))
	},
	"logged password": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("unseal", func(c call) error {
			c.AskSecret("Word:", func(c call, word string) error { c.Log().Info("unsealed", "with", word); return nil })
			return nil
		}))
	},
	"private message": func(game *dispatch.Game) {
		add(game, dispatch.Verb2("murmur *", arg.Player.Leading(), arg.Text, func(c call, to object, text string) error {
			c.Announce(to.Room(), "{actor} {murmur} to {0}: {1}", to, text)
			return nil
		}).Protected())
	},
	"disguise": func(game *dispatch.Game) {
		perceives(game)
		add(game, dispatch.Verb0("sneeze", func(c call) error { c.Act("{0} sneezes.", c.Actor().Name()); return nil }))
	},
	"unseen thing": func(game *dispatch.Game) {
		perceives(game)
		game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error { unseen.Set(tx.ByKey("moth"), true); return nil })
		add(game, says("sniff", func(c call) any { return fmt.Sprint(slices.Collect(c.Room().Contents())) }))
	},
	"reset at start": func(game *dispatch.Game) {
		game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error { turns.Set(tx.ByKey("lever"), 0); return nil })
		add(game, dispatch.Verb0("crank", func(c call) error { turns.Set(c.This(), 1); return nil }).On("lever"))
	},
	"captured variable": func(game *dispatch.Game) {
		notes := map[world.ID]string{}
		add(game, dispatch.Verb1("jot *", arg.Word, func(c call, word string) error { notes[c.Actor().ID()] = word; return nil }),
			says("recall", func(c call) any { return "You noted: " + notes[c.Actor().ID()] }))
	},
	"package variable": func(game *dispatch.Game) {
		add(game, says("ring", func(call) any { bells++; return bells }))
	},
	"spin": func(game *dispatch.Game) {
		add(game, dispatch.Verb0("wind", func(call) error {
			for {
				time.Sleep(time.Second)
			}
		}))
	},
	"recursion": func(game *dispatch.Game) {
		add(game, says("wind", func(call) any { return endlessly(0) }))
	},
	// It writes the file that OUTSIDE names, as a call to a service might show.
	"outside": func(game *dispatch.Game) {
		reach := func() error { return os.WriteFile(os.Getenv("OUTSIDE"), nil, 0o600) }
		job := dispatch.NewJob("post", func(context.Context, int) (int, error) { return 0, reach() })
		add(game, dispatch.Verb0("wire", func(c call) error {
			dispatch.Await(c, func(context.Context) (int, error) { return 0, reach() }, func(call, int) error { return nil })
			return nil
		}), dispatch.Verb0("post", func(c call) error {
			return job.Start(c.Tx, 0, func(_ *world.Tx, _ int, err error) error { return err })
		}), dispatch.Verb0("hail", func(c call) error { c.Afterwards(func() { _ = reach() }); return nil }))
	},
	"clean": func(game *dispatch.Game) {
		perceives(game)
		bank(game, func(n, has int) bool { return 0 < n && n <= has })
		var started time.Time
		game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
			started = tx.Now()
			turns.Set(tx.ByKey("hall"), turns.Get(tx.ByKey("hall"))+1)
			unseen.Set(tx.ByKey("moth"), true)
			return nil
		})
		add(game, says("uptime", func(c call) any { return c.Now().Sub(started).String() }),
			says("toss", func(call) any { return rand.IntN(2) }),
			says("muse", func(call) any { return "You think of a grey moth, and of Bo." }),
			says("roll", func(c call) any {
				return fmt.Sprint(slices.DeleteFunc(c.Players(), func(p object) bool { return !c.Actor().Sees(p) }))
			}),
			says("hint", func(c call) any {
				return styled.Join([]styled.Text{c.Hint("crank"), c.Hint("take oil can"), c.Hint("say")}, " ")
			}),
			dispatch.Verb0("crank", func(c call) error { c.Log().Warn("cranked", "error", "none"); return nil }).On("lever"),
			dispatch.Verb0("banish", func(c call) error { return c.Refuse("The ghost will not go.") }))
	},
}

func bank(game *dispatch.Game, mayMove func(n, has int) bool) {
	move := func(from, to world.Prop[int]) func(call, int) error {
		return func(c call, n int) error {
			me := c.Actor()
			if !mayMove(n, from.Get(me)) || n < -1000 {
				return c.Refuse("You have not so many.")
			}
			from.Set(me, from.Get(me)-n)
			to.Set(me, max(0, to.Get(me)+n))
			return nil
		}
	}
	add(game, dispatch.Verb0("dive", func(c call) error { pearls.Set(c.Actor(), pearls.Get(c.Actor())+1); return nil }),
		dispatch.Verb1("deposit *", arg.Number, move(pearls, banked)).On("chest"),
		dispatch.Verb1("withdraw *", arg.Number, move(banked, pearls)).On("chest"))
	invariant.MadeOnlyBy(game, "pearls", func(o object) int { return pearls.Get(o) + banked.Get(o) }, invariant.Verb("dive"))
}
