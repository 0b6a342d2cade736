package worldfile

import (
	"cmp"
	"strconv"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

func questKey(number int) string { return "quest." + strconv.Itoa(number) }

// questData and questStep are the parts of the property defines.quest that an import uses.
type questData struct {
	Steps    []questStep `json:"steps"`
	After    []string    `json:"after,omitempty"`
	Needs    string      `json:"needs,omitempty"`
	Level    int         `json:"level,omitempty"`
	MaxLevel int         `json:"maxlevel,omitempty"`
	Repeats  int         `json:"repeats,omitempty"`
	Minutes  int         `json:"minutes,omitempty"`
	Coins    int         `json:"coins,omitempty"`
	XP       int         `json:"xp,omitempty"`
	Points   int         `json:"points,omitempty"`
	Gives    string      `json:"gives,omitempty"`
	Next     string      `json:"next,omitempty"`
}

type questStep struct {
	Kill  string        `json:"kill,omitempty"`
	Fetch string        `json:"fetch,omitempty"`
	To    string        `json:"to,omitempty"`
	Visit string        `json:"visit,omitempty"`
	Clear string        `json:"clear,omitempty"`
	Save  string        `json:"save,omitempty"`
	Count int           `json:"count,omitempty"`
	Says  styled.Markup `json:"says,omitempty"`
}

// claimQuests comes before quests, since one may follow another of a later file.
func (cv *converter) claimQuests(s *source) {
	for _, q := range s.Quests {
		if at := s.at(q.Line, questKey(q.Number)); cv.stepOf(q) == (questStep{}) {
			cv.leftOut.of("quest with a missing target").add(at)
		} else if e := cv.begin("quest", world.Thing, at); e != nil {
			e.put(nameField, cmp.Or(clip(s.Name(q.Name), longestName), e.key))
			e.set(string(world.Desc), stated(s.Reflow(q.Info)))
		}
	}
}

// known returns the key of a record, or "" if there is no such record.
func (cv *converter) known(keyOf func(int) string, number int) string {
	if number == diku.Nowhere || !cv.has(keyOf(number)) {
		return ""
	}
	return keyOf(number)
}

func (cv *converter) stepOf(q *diku.Quest) questStep {
	thing, room, creature := cv.known(objectKey, q.Target), cv.known(roomKey, q.Target), cv.known(mobileKey, q.Target)
	if receiver := cv.known(mobileKey, q.Receiver); q.Goal == "deliver" && thing != "" && receiver != "" {
		return questStep{Fetch: thing, To: receiver}
	}
	return map[string]questStep{
		"fetch": {Fetch: thing}, "visit": {Visit: room}, "meet": {Visit: creature}, "kill": {Kill: creature}, "save": {Save: creature}, "clear": {Clear: room},
	}[q.Goal]
}

func (cv *converter) quests(s *source) {
	for _, q := range s.Quests {
		at := s.at(q.Line, questKey(q.Number))
		e := cv.made[at.key]
		if e == nil || e.at != at {
			continue
		}
		e.set("defines.quest", stated(cv.questData(s, q)))
		if giver := cv.extend(world.Creature, s.at(q.Line, mobileKey(q.Giver))); giver == nil {
			cv.leftOut.of("missing giver of a quest").add(at)
		} else {
			cv.offers[giver.key] = append(cv.offers[giver.key], e.key)
			giver.lend("quest.offers", stated(cv.offers[giver.key]))
		}
	}
}

func (cv *converter) questData(s *source, q *diku.Quest) questData {
	const secondsInTick, mostTicks = 75, 100_000
	amount := func(n int) int { return max(0, min(n, world.MaxNumber)) }
	link := func(keyOf func(int) string, number int) string {
		key := cv.known(keyOf, number)
		if key == "" && number != diku.Nowhere {
			cv.leftOut.of("missing condition, reward or sequel of a quest").add(s.at(q.Line, questKey(q.Number)))
		}
		return key
	}
	step := cv.stepOf(q)
	if step.Says = s.Reflow(q.Done); q.Count > 1 && step.Visit == "" {
		step.Count = amount(q.Count)
	}
	data := questData{
		Steps: []questStep{step}, Needs: link(objectKey, q.Needs), Level: amount(q.Level), MaxLevel: max(amount(q.MaxLevel), amount(q.Level)),
		Minutes: (min(amount(q.Ticks), mostTicks)*secondsInTick + 59) / 60, Coins: amount(q.Coins), XP: amount(q.XP), Points: amount(q.Points),
		Gives: link(objectKey, q.Gives), Next: link(questKey, q.Next),
	}
	if previous := link(questKey, q.Previous); previous != "" {
		data.After = []string{previous}
	}
	if q.Repeats {
		data.Repeats = 1
	}
	return data
}
