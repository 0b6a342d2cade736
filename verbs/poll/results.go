package poll

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func list(c *dispatch.Call) error {
	const endedShown = 5
	open, ended := stored(c.Tx)
	var lines []styled.Text
	for _, p := range slices.Concat(ended[max(0, len(ended)-endedShown):], open) {
		link := styled.Link(c.Format("Poll {0}", p.key()).String(), c.Command("results "+p.key())).In(styled.Cyan)
		lines = append(lines, c.Format("{0} ({1}): {2}", link, p.standing(c.Tx), p.Question))
	}
	if len(lines) == 0 {
		c.Reply("There are no polls yet. Start one with {0}.", c.Hint("poll"))
	} else {
		c.Reply("{0}", styled.Join(lines, "\n"))
	}
	return nil
}

func results(c *dispatch.Call, p *poll) error {
	if p == nil {
		open, ended := stored(c.Tx)
		all := slices.Concat(ended, open)
		if len(all) == 0 {
			return list(c)
		}
		p = all[len(all)-1]
	}
	c.Reply("{0}", p.tally(c.Tx))
	return nil
}

func (p *poll) total() (n int) {
	for _, count := range p.Counts {
		n += count
	}
	return n
}

func (p *poll) standing(tx *world.Tx) styled.Text {
	if p.Ended {
		return tx.Format("ended, {0} {0 vote|votes}", p.total())
	}
	return tx.Format("open, {0} {0 vote|votes}", p.total())
}

func (p *poll) tally(tx *world.Tx) styled.Text {
	lines := []styled.Text{tx.Format("Poll {0} ({1}): <bold>{2}</>", p.Number, p.standing(tx), p.Question)}
	total, best := p.total(), slices.Max(p.Counts)
	for i, count := range p.Counts {
		line := tx.Format("  {0}. {1}: {2} {2 vote|votes}", i+1, p.Options[i], count)
		if count > 0 {
			line = tx.Format("{0} ({1}%)", line, (200*count+total)/(2*total))
		}
		if count > 0 && count == best {
			line = line.In(styled.Green)
		}
		lines = append(lines, line)
	}
	return styled.Join(lines, "\n")
}
