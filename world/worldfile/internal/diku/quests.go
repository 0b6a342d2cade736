package diku

import (
	"fmt"
	"strings"
)

// Quest is one of tbaMUD's, which has one goal. The numbers of other records may be [Nowhere].
type Quest struct {
	Line, Number     int
	Name, Info, Done string
	// Goal is "fetch", "visit", "meet", "kill", "save", "deliver" or "clear". It says whether Target is an object, a room or a mobile.
	Goal                           string
	Target, Count, Giver, Receiver int
	Previous, Next, Needs          int
	Level, MaxLevel                int
	// Ticks is its time in hours of the game, if that is above zero.
	Ticks                    int
	Repeats                  bool
	Points, Coins, XP, Gives int
}

// quest reads five texts, of which the second is a summary and the last is said on giving up; then three lines of numbers.
func (s *scanner) quest(number int) {
	q := &Quest{Line: s.read, Number: number}
	q.Name, _, q.Info, q.Done, _ = s.text(), s.text(), s.text(), s.text(), s.text()
	s.questGoal(q)
	n := s.numbers(7, "the quest's POINTS PENALTY LEVEL MAXLEVEL TIME RECEIVER COUNT")
	q.Points, q.Level, q.MaxLevel, q.Ticks, q.Receiver, q.Count = n[0], n[2], n[3], n[4], reference(n[5]), n[6]
	rewards := s.numbers(3, "the quest's COINS EXPERIENCE OBJECT")
	q.Coins, q.XP, q.Gives = rewards[0], rewards[1], reference(rewards[2])
	if s.skipped("unreadable quest", fmt.Sprintf("quest %d", number)) {
		return
	}
	if n[1] > 0 {
		s.omit("penalty for giving up a quest")
	}
	s.Quests = append(s.Quests, q)
	s.skipRecord()
}

func (s *scanner) questGoal(q *Quest) {
	if s.fault != nil {
		return
	}
	line := s.within()
	if words := strings.Fields(line); len(words) >= 7 {
		head, tail := integers(words[:2]), integers(words[3:])
		if flags, ok := s.flags(words[2]); ok && len(head) == 2 && len(tail) >= 4 {
			q.Goal = nth([]string{"fetch", "visit", "meet", "kill", "save", "deliver", "clear"}, head[0])
			q.Giver, q.Repeats = reference(head[1]), flags.has(0)
			q.Target, q.Previous, q.Next, q.Needs = reference(tail[0]), reference(tail[1]), reference(tail[2]), reference(tail[3])
		}
	}
	if q.Goal == "" {
		s.expected("the quest's TYPE (0 to 6) GIVER FLAGS TARGET PREVIOUS NEXT OBJECT", line)
	}
}
