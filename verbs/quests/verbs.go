package quests

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

func installVerbs(game *dispatch.Game) {
	const group = "Quests"
	known := func(c *dispatch.Call) []quest { return append(offeredHere(c), begun(c)...) } // the journal numbers the offers
	game.Add(
		dispatch.Verb0("quests|journal", showJournal).Also("quest", "quest list|progress").Yields().Group(group).
			Help("List your quests, and those on offer here. Talk to people, or look at them, to hear of more."),
		dispatch.Verb0("quests|quest done|history", showFinished).Yields().Group(group).Help("List the quests that you have finished."),
		dispatch.Verb1("quest accept|join *", among(offeredHere).Optional(), accept).Yields().Tag(basics.Handling).Group(group).
			Help("Take on a quest that is on offer here, by its title or its number in the list."),
		dispatch.Verb1("quest abandon|leave *", among(begun).Optional(), abandon).Yields().Group(group).
			Help("Give up a quest. You can begin it again, but what you have handed over is gone."),
		dispatch.Verb1("quest *", among(known), showQuest).Yields().Group(group).Help("Read about one quest."),
	)
}

func begun(c *dispatch.Call) (all []quest) {
	for _, e := range journal(c.Actor()) {
		all = append(all, e.quest)
	}
	return all
}

// among reads one of some quests: by its object's number, its place in the list, or the beginnings of words in its title.
func among(list func(*dispatch.Call) []quest) dispatch.Arg[quest] {
	return dispatch.Arg[quest]{
		Name:     "quest",
		Complete: func(c *dispatch.Call) []string { return titles(list(c)) },
		Parse: func(c *dispatch.Call, text string) (quest, error) {
			all := list(c)
			var matches []quest
			for i, q := range all {
				if text == q.thing.ID().String() || text == strconv.Itoa(i+1) || strings.EqualFold(text, q.thing.Name()) {
					return q, nil
				} else if isCalled(q.thing, text) {
					matches = append(matches, q)
				}
			}
			switch len(matches) {
			case 0:
				if q, ok := recalled(c, text); ok {
					return q, nil
				}
				return quest{}, c.Refuse("There is no such quest here. {0} lists them.", c.Hint("quests"))
			case 1:
				return matches[0], nil
			}
			return quest{}, c.Refuse("That could be {0} or {1}. Say more of the title.", matches[0].thing.Name(), matches[1].thing.Name())
		},
	}
}

// recalled finds a quest that the actor has under way or has finished, since old links still name those.
func recalled(c *dispatch.Call, text string) (quest, bool) {
	var things []*world.Object
	for _, q := range begun(c) {
		things = append(things, q.thing)
	}
	for _, thing := range append(things, finishedBy(c.Actor())...) {
		if text == thing.ID().String() || isCalled(thing, text) {
			return read(thing)
		}
	}
	return quest{}, false
}

func titles(all []quest) (names []string) {
	for _, q := range all {
		names = append(names, q.thing.Name())
	}
	return names
}

func includes(all []quest, q quest) bool {
	return slices.ContainsFunc(all, func(other quest) bool { return other.thing == q.thing })
}

func isCalled(thing *world.Object, text string) bool {
	words := strings.Fields(strings.ToLower(thing.Name()))
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(text)), func(typed string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, typed) })
	})
}

// choose does something with the quest that was named, or else with the only one, or else asks which.
func choose(c *dispatch.Call, named quest, all []quest, do func(*dispatch.Call, quest) error) error {
	switch {
	case named.thing != nil:
		return do(c, named)
	case len(all) == 1:
		return do(c, all[0])
	}
	c.Choose(c.Format("Which quest?").String(), titles(all), func(c *dispatch.Call, i int) error { return do(c, all[i]) })
	return nil
}

func accept(c *dispatch.Call, named quest) error {
	if named.thing != nil {
		if err := named.mayBegin(c.Tx, c.Actor(), false); err != nil {
			return err
		}
	}
	offers := offeredHere(c)
	if named.thing != nil && !includes(offers, named) {
		return c.Refuse("That quest is not on offer here.")
	} else if offers == nil {
		return c.Refuse("No quest is on offer here.")
	}
	if open := slices.DeleteFunc(slices.Clone(offers), func(q quest) bool { return q.mayBegin(c.Tx, c.Actor(), false) != nil }); len(open) > 0 {
		offers = open
	}
	return choose(c, named, offers, func(c *dispatch.Call, q quest) error {
		if !includes(offeredHere(c), q) {
			return c.Refuse("It is too late for that answer.")
		}
		return Beginning.Do(c.Tx, Start{Who: c.Actor(), Quest: q.thing})
	})
}

func abandon(c *dispatch.Call, named quest) error {
	all := begun(c)
	if all == nil {
		return c.Refuse("You have no quest under way.")
	} else if named.thing != nil && !includes(all, named) {
		return c.Refuse("You have finished that quest.")
	}
	return choose(c, named, all, func(c *dispatch.Call, q quest) error {
		if StepOf(c.Actor(), q.thing) == 0 {
			return c.Refuse("It is too late for that answer.")
		}
		forget(c.Tx, c.Actor(), q.thing.ID())
		c.Reply("{0}", oneStop(c.Format("You give up a quest: {0}.", q.thing.Name())))
		return nil
	})
}
