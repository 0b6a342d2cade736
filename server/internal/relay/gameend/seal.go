package gameend

import (
	"encoding/json"
	"iter"

	"github.com/verbena-mud/verbena/server/internal/relay/stream"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
)

// client stands for one session of a gateway.
type client struct {
	g       *gateway
	session uint64
}

// Send implements [wire.Client], for the few outputs that belong to no transaction.
func (c *client) Send(out *wire.Output) {
	var d draft
	d.add(c.session, out)
	c.g.end.mu.Lock()
	defer c.g.end.mu.Unlock()
	c.g.release(c.g.add(d.entry))
}

// draft gathers what one transaction sends to one gateway.
type draft struct {
	entry stream.Entry
	index map[*wire.Output]uint64
}

func (d *draft) add(session uint64, out *wire.Output) {
	i, listed := d.index[out]
	if !listed {
		if d.index == nil {
			d.index = map[*wire.Output]uint64{}
		}
		i = uint64(len(d.entry.Outputs))
		d.index[out] = i
		if out.Data != nil && !json.Valid(out.Data) { // a game may post any bytes, but they must not spoil the entry
			out = &wire.Output{Kind: out.Kind, Name: out.Name}
		}
		d.entry.Outputs = append(d.entry.Outputs, out)
	}
	d.entry.Sends = append(d.entry.Sends, [2]uint64{session, i})
}

// Seal implements [engine.Relay].
//
// A transaction that changes nothing and speaks to one gateway alone needs no
// disk. If its entry is lost with this process, nobody can tell that it ran, and
// the gateway sends its line again.
func (end *End) Seal(tx *world.Tx, changed bool, outputs iter.Seq2[wire.Client, *wire.Output]) {
	store := changed
	for to, out := range outputs {
		c, ours := to.(*client)
		if !ours {
			store = true
			continue
		}
		if len(c.g.draft.entry.Sends) == 0 {
			end.drafted = append(end.drafted, c.g)
		}
		c.g.draft.add(c.session, out)
	}
	for _, g := range end.drafted {
		g.commit(tx, g.draft.entry, store || len(end.drafted) > 1)
		g.draft = draft{}
	}
	clear(end.drafted)
	end.drafted = end.drafted[:0]
}

// commit makes an entry part of the transaction: it leaves once that is on disk.
func (g *gateway) commit(tx *world.Tx, message stream.Entry, store bool) {
	g.end.mu.Lock()
	e := g.add(message)
	overflowed := g.size-e.size > maxBacklog.In(g.end.limits) // so that one long reply always fits
	g.end.mu.Unlock()
	if overflowed {
		g.forget(tx)
		return
	}
	if store {
		g.store(tx)
	}
	tx.Afterwards(func() {
		g.end.mu.Lock()
		defer g.end.mu.Unlock()
		g.release(e)
	})
}
