package bridge

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// progress is how far a bridge has come. What waits to cross is the channel's own
// history, so a message that is deleted there waits no longer.
type progress struct {
	// Sent is the number of the last message that is dealt with.
	Sent int `json:"sent"`
	// Begun is that of one whose first Offset bytes are.
	Begun    int      `json:"begun,omitempty"`
	Offset   int      `json:"offset,omitempty"`
	LastRef  string   `json:"lastRef,omitempty"`
	Retract  []string `json:"retract,omitempty"`
	Position string   `json:"position,omitempty"`
}

// copied lists what a network calls the parts of a message that was sent to it.
type copied struct {
	Number int      `json:"number"`
	Refs   []string `json:"refs"`
}

const (
	progresses world.Table[progress] = "verbena.bridge.progress"
	// copies has a ring of rows for each bridge, so that old ones need no sweeping.
	copies world.Table[copied] = "verbena.bridge.copies"
)

const ringSize = 500

func (c *Channel) key() string { return c.bridge.Channel + " " + c.bridge.Place }

func (c *Channel) slot(number int) string { return c.key() + "\n" + strconv.Itoa(number%ringSize) }

func (c *Channel) progress(tx *world.Tx) progress {
	p, _ := progresses.Get(tx, c.key())
	return p
}

func (c *Channel) save(tx *world.Tx, p progress) { progresses.Put(tx, c.key(), p) }

func (p *progress) retract(refs ...string) {
	for _, ref := range refs {
		if ref != "" && len(p.Retract) < 2*ringSize {
			p.Retract = append(p.Retract, ref)
		}
	}
}

func (c *Channel) keepCopy(tx *world.Tx, number int, ref string) {
	row, _ := copies.Get(tx, c.slot(number))
	if row.Number != number {
		row = copied{Number: number}
	}
	row.Refs = append(row.Refs, ref)
	copies.Put(tx, c.slot(number), row)
}

// retract follows the deletion of the messages with these numbers.
func (c *Channel) retract(tx *world.Tx, numbers []string) {
	var refs []string
	for _, word := range numbers {
		number, _ := strconv.Atoi(word) // no message has the 0 that an error gives
		if row, ok := copies.Get(tx, c.slot(number)); ok && row.Number == number {
			refs = append(refs, row.Refs...)
			copies.Delete(tx, c.slot(number))
		}
	}
	if p := c.progress(tx); len(refs) > 0 {
		p.retract(refs...)
		c.save(tx, p)
	}
}

// startOver follows the deletion of the channel.
func (c *Channel) startOver(tx *world.Tx, _ []string) {
	p := c.progress(tx)
	p.Sent, p.Begun, p.Offset = 0, 0, 0
	c.save(tx, p)
	forgetCopies(tx, c.key())
	log := tx.Log().With("channel", c.bridge.Channel, "to", c.bridge.Place)
	tx.Afterwards(func() {
		log.Warn("the bridge's channel is deleted, so nothing crosses until an admin or a restart makes it again")
	})
}

func forgetCopies(tx *world.Tx, key string) {
	for slot := range copies.All(tx) {
		if strings.HasPrefix(slot, key+"\n") {
			copies.Delete(tx, slot)
		}
	}
}
