package basics_test

import (
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// FuzzLines plays and completes lines, and fails on a panic or a lost thing.
func FuzzLines(f *testing.F) {
	f.Add("take all but 2.lamp, kettle and “the candle”.\nput them in basket\ntake 1st c from it\n1\ngive me all")
	f.Add("@alias <word> (b) = {0}{0:upper} \"\n@trace pick it up\n@unalias 1\n:'s x\nl my\nhelp @\nhere")
	game := dispatch.NewGame("fuzz")
	basics.Install(game)
	game.Remove("quit")
	f.Fuzz(func(t *testing.T, lines string) {
		s := newStage(t, game)
		must(t, s.Do(func(tx *world.Tx) error {
			before := len(tx.Objects())
			for line := range strings.Lines(lines) {
				line = styled.CleanLine(line)
				if from, _ := s.session.Complete(tx, strings.TrimSpace(line)); from > len(line) {
					t.Errorf("completion of %q starts at %d", line, from)
				}
				s.session.Run(tx, line)
			}
			if after := len(tx.Objects()); after != before {
				t.Errorf("%d objects became %d", before, after)
			}
			return nil
		}))
		if s.log.Len() > 0 {
			t.Error(s.log.String())
		}
	})
}
