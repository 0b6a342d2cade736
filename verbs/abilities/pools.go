package abilities

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Pool is what players pay for abilities with. What they have spent is kept, in a private property, so a
// pool starts full and grows with its owner. The bonuses "maxmana" and "maxstamina" add to them.
type Pool struct {
	name  string
	spent world.Prop[int]
}

// The pools, which are the only ones. A setting tells them apart with ==.
var (
	Mana    = Pool{"mana", "_verbena.spent.mana"}
	Stamina = Pool{"stamina", "_verbena.spent.stamina"}
)

var pools = []Pool{Mana, Stamina}

// The formulas of the pools, which a game may replace.
var (
	// BasePool is the size of a pool, before bonuses.
	BasePool = dispatch.NewSetting(func(tx *world.Tx, who *world.Object, p Pool) int {
		if p == Stamina {
			return 30 + vitals.LevelOf(who)*2 + 2*vitals.Constitution.Edge(tx, who)
		}
		return 20 + vitals.LevelOf(who)*2 + 3*(vitals.Intelligence.Edge(tx, who)+vitals.Wisdom.Edge(tx, who))
	})
	// Recovery is how much of a pool comes back in each [vitals.MendTime], in a fight too.
	Recovery = dispatch.NewSetting(func(tx *world.Tx, who *world.Object, p Pool) int {
		points := 1 + p.Max(tx, who)/30
		switch {
		case vitals.IsAsleep(who):
			return 5 * points
		case !vitals.IsStanding(who):
			return 3 * points
		}
		return points
	})
	// ShowsPools says whose prompt, gauges and score have them: at first, those who know an ability.
	ShowsPools = dispatch.NewSetting(known.Has)
)

// Max returns the size of someone's pool.
func (p Pool) Max(tx *world.Tx, who *world.Object) int {
	return max(0, BasePool.In(tx)(tx, who, p)+vitals.BonusOf(tx, who, "max"+p.name))
}

// Of returns how much of it they have.
func (p Pool) Of(tx *world.Tx, who *world.Object) int { return max(0, p.Max(tx, who)-p.spent.Get(who)) }

// Add gives someone points, or takes them away, as far as the pool allows.
func (p Pool) Add(tx *world.Tx, who *world.Object, points int) {
	most := p.Max(tx, who)
	if spent := kit.Clamp(min(p.spent.Get(who), most)-points, 0, most); spent == 0 {
		p.spent.Unset(who)
	} else {
		p.spent.Set(who, spent)
	}
	startRecovering(tx, who)
}

const recovers world.Event = "abilities.recover"

func startRecovering(tx *world.Tx, who *world.Object) {
	if who.Online() && (Mana.spent.Has(who) || Stamina.spent.Has(who)) {
		kit.Schedule(tx, vitals.MendTime.In(tx), who, recovers)
	}
}

func installPools(game *dispatch.Game) {
	kit.OnlineOnly(game, recovers)
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		startRecovering(tx, t.Object)
		return nil
	})
	game.On(recovers, func(tx *world.Tx, t world.Trigger) error {
		for _, p := range pools {
			if t.Object.Online() && p.spent.Has(t.Object) {
				p.Add(tx, t.Object, Recovery.In(tx)(tx, t.Object, p))
			}
		}
		return nil
	})
	game.On(vitals.Advance, func(_ *world.Tx, t world.Trigger) error {
		for _, p := range pools {
			p.spent.Unset(t.Object)
		}
		return nil
	})
	game.Status(func(tx *world.Tx, player *world.Object) world.Status {
		if !ShowsPools.In(tx)(player) {
			return world.Status{}
		}
		mana, stamina := Mana.gauge(tx, player, "Mana"), Stamina.gauge(tx, player, "Stamina")
		return world.Status{
			Prompt: tx.FormatFor(player, "<cyan>{0}</> mana <magenta>{1}</> stamina", mana.Value, stamina.Value),
			Gauges: []world.Gauge{mana, stamina},
		}
	})
	vitals.AddScoreLine(game, func(tx *world.Tx, player *world.Object) styled.Text {
		if !ShowsPools.In(tx)(player) {
			return nil
		}
		return tx.Format("Mana {0}/{1}, stamina {2}/{3}.", Mana.Of(tx, player), Mana.Max(tx, player), Stamina.Of(tx, player), Stamina.Max(tx, player))
	})
}

func (p Pool) gauge(tx *world.Tx, player *world.Object, label styled.Markup) world.Gauge {
	most := p.Max(tx, player)
	return world.Gauge{Name: p.name, Label: tx.Reworded(string(label)), Value: max(0, most-p.spent.Get(player)), Max: most}
}
