package quests

import (
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installJournal(game *dispatch.Game) {
	game.Greet(func(c *dispatch.Call) error {
		if underWay.Has(c.Actor()) {
			showPanel(c.Tx, c.Actor())
		}
		return nil
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if tx.Actor() != nil {
			tellOffers(tx, tx.Actor(), t.Object)
		}
		return nil
	})
}

// link names the quest by its number, since two may have one title.
func (q quest) link(tx *world.Tx, label, command string) styled.Text {
	return styled.Link(label, dispatch.Command(tx, command+" "+q.thing.ID().String())).In(styled.Cyan)
}

func (q quest) title(tx *world.Tx) styled.Text { return q.link(tx, q.thing.Name(), "quest") }

// oneStop drops the full stop after a title that ends in a mark of its own, such as "Kill the Mice!".
func oneStop(sentence styled.Text) styled.Text {
	for i, span := range sentence {
		if i > 0 && strings.LastIndexAny(sentence[i-1].Text, "!?") == len(sentence[i-1].Text)-1 {
			span.Text = strings.TrimPrefix(span.Text, ".")
		}
		sentence[i].Text = doubleStops.Replace(span.Text)
	}
	return sentence
}

var doubleStops = strings.NewReplacer("!.", "!", "?.", "?")

// standing says what is to be done next, with the count and the time that is left.
func (e entry) standing(tx *world.Tx) styled.Text {
	s := e.step()
	text := s.task(tx)
	if s.count() > 1 {
		text = tx.Format("{0} ({1} of {2})", text, e.Count, s.count())
	}
	return text
}

func (e entry) line(tx *world.Tx) styled.Text {
	if e.Until.IsZero() {
		return tx.Format("[{0}] {1}", e.title(tx), e.standing(tx))
	}
	return tx.Format("[{0}] {1}, within {2} {2 minute|minutes}", e.title(tx), e.standing(tx), minutes(e.Until.Sub(tx.Now())))
}

func showPanel(tx *world.Tx, who *world.Object) {
	panel := world.Panel{ID: "quests", Title: tx.Format("Quests").String()}
	for _, e := range journal(who) {
		panel.Items = append(panel.Items, world.PanelItem{
			Text: e.thing.Name(), Note: e.standing(tx).String(), Command: dispatch.Command(tx, "quest "+e.thing.ID().String()),
		})
	}
	_ = tx.As(nil, func() error { tx.ShowPanel(panel, who); return nil }) // so that ignoring the actor hides nothing
}

// offeredBy returns the quests that a giver has for a player, now or later. It leaves out those
// that they have under way or are done with, and those that follow one which they have not finished.
func offeredBy(tx *world.Tx, who, giver *world.Object) (offers []quest) {
	keys := kit.Words(Offers, giver)
	if keys == nil || who.Kind() != world.Player || !giver.Authority().ActsIn(who.Room()) {
		return nil
	}
	done := finished.Get(who)
	for _, key := range keys[:min(len(keys), mostOffers)] {
		q, ok := read(tx.ByKey(key))
		if ok && q.heeds(giver) && !q.thing.Authority().Stopped() && q.thing.Authority().HeardBy(who) &&
			StepOf(who, q.thing) == 0 && (q.Repeats > 0 || done[q.thing.ID()].Times == 0) && q.isDue(tx, done) {
			offers = append(offers, q)
		}
	}
	return offers
}

// offeredHere returns what the room offers, and then whatever the player can see in it or carries.
func offeredHere(c *dispatch.Call) (offers []quest) {
	me := c.Actor()
	if c.Room() == nil {
		return nil
	}
	for _, giver := range kit.AtHand(c, []*world.Object{c.Room()}) {
		if !Offers.Has(giver) || giver != c.Room() && (!me.Sees(giver) || world.Hidden.Get(giver)) {
			continue
		}
		for _, q := range offeredBy(c.Tx, me, giver) {
			if !includes(offers, q) {
				offers = append(offers, q)
			}
		}
		if len(offers) >= mostOffers {
			break
		}
	}
	return offers
}

func (q quest) offer(tx *world.Tx, who *world.Object) styled.Text {
	if refusal := q.mayBegin(tx, who, false); refusal != nil {
		return oneStop(tx.Format("{0}. <dim>{1}</>", q.title(tx), refusal.Error()))
	}
	return oneStop(tx.Format("{0}. You could type {1}.", q.title(tx), q.link(tx, dispatch.Command(tx, "quest accept"), "quest accept")))
}

func tellOffers(tx *world.Tx, who, giver *world.Object) bool {
	offers := offeredBy(tx, who, giver)
	for _, q := range offers {
		tx.Tell(who, "A quest: {0}", q.offer(tx, who))
	}
	return offers != nil
}

func showJournal(c *dispatch.Call) error {
	me := c.Actor()
	entries, offers := journal(me), offeredHere(c)
	if entries == nil {
		c.Reply("You have no quest under way.")
	}
	for _, e := range entries {
		c.Reply("{0}", e.line(c.Tx))
	}
	if offers != nil {
		c.Reply("<bold>On offer here:</>")
	}
	for i, q := range offers {
		c.Reply("{0}. {1}", i+1, q.offer(c.Tx, me))
	}
	if n := len(finishedBy(me)); n > 0 {
		c.Reply("You have finished {0}, which {1} lists.", n, c.Hint("quests done"))
	}
	if points := Points.Read(me); points > 0 {
		c.Reply("You have {0} quest {0 point|points}.", points)
	}
	return nil
}

// finishedBy returns the things of the quests that a player has finished, the latest first.
func finishedBy(who *world.Object) (things []*world.Object) {
	done := finished.Get(who)
	ids := slices.Sorted(maps.Keys(done))
	slices.SortStableFunc(ids, func(a, b world.ID) int { return done[b].Last.Compare(done[a].Last) })
	for _, id := range ids {
		if thing := who.Tx().Object(id); thing != nil {
			things = append(things, thing)
		}
	}
	return things
}

func showFinished(c *dispatch.Call) error {
	const most = 100
	things, done := finishedBy(c.Actor()), finished.Get(c.Actor())
	if things == nil {
		c.Reply("You have finished no quest yet.")
	}
	for _, thing := range things[:min(len(things), most)] {
		if times := done[thing.ID()].Times; times > 1 {
			c.Reply("{0} ({1} times)", thing.Name(), times)
		} else {
			c.Reply("{0}", thing.Name())
		}
	}
	return nil
}

// showQuest keeps the steps that are still to come a surprise.
func showQuest(c *dispatch.Call, q quest) error {
	me := c.Actor()
	c.Reply("<bold>{0}</>", q.thing.Name())
	q.tell(c.Tx, me, world.Desc.Read(q.thing))
	var rewards []styled.Text
	if q.Coins > 0 && q.thing.Authority().Trusted() {
		rewards = append(rewards, c.Format("{0} {0 coin|coins}", q.Coins))
	}
	if q.XP > 0 {
		rewards = append(rewards, c.Format("{0} experience", q.XP))
	}
	if gift := c.ByKey(q.Gives); gift != nil {
		rewards = append(rewards, styled.Plain(gift.Indefinite()))
	}
	if rewards != nil {
		c.Reply("Reward: {0}.", styled.List(rewards, c.Language().Words().And[0]))
	}
	e, begun := entryOf(me, q.thing)
	if !begun && q.mayBegin(c.Tx, me, false) == nil && !includes(offeredHere(c), q) {
		c.Reply("That quest is not on offer here.")
		return nil
	} else if !begun {
		c.Reply("{0}", q.offer(c.Tx, me))
		return nil
	}
	for _, s := range q.Steps[:StepOf(me, q.thing)-1] {
		c.Reply("<dim>{0} (done)</>", s.task(c.Tx))
	}
	c.Reply("{0}", e.line(c.Tx))
	return nil
}
