package gameend

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/relay/stream"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
)

const (
	// known lists the gateways for which the world holds every entry that matters.
	known world.Table[bool] = "server.gateways"
	// outbox holds entries until their gateway has them. Its keys sort as their numbers do.
	outbox world.Table[[]stream.Entry] = "server.outbox"
	// runs counts the times that the game has started with gateways.
	runs world.Table[uint64] = "server.runs"

	// runBits is how much of an entry's number counts within one run. The rest is
	// the run's, so its numbers pass even those that an earlier run never stored.
	runBits = 40
)

func (g *gateway) rowKey(last uint64) string { return fmt.Sprintf("%s/%016x", g.id, last) }

// Load implements [engine.Relay].
func (end *End) Load(tx *world.Tx, e *engine.Engine) {
	run, _ := runs.Get(tx, "count")
	runs.Put(tx, "count", run+1)
	end.engine, end.number = e, (run+1)<<runBits
	for id := range known.All(tx) {
		end.addGateway(id)
	}
	for key, row := range outbox.All(tx) {
		id, _, _ := strings.Cut(key, "/")
		g := end.gateways[id]
		if g == nil || len(row) == 0 {
			outbox.Delete(tx, key)
			continue
		}
		for _, message := range row {
			g.release(g.queue(message))
		}
		g.stored = row[len(row)-1].Number
		g.rows = append(g.rows, g.stored)
	}
}

// Adopt implements [engine.Relay].
func (end *End) Adopt(key string, session engine.Relayed) wire.Client {
	id, number, _ := strings.Cut(key, "/")
	n, err := strconv.ParseUint(number, 10, 64)
	g := end.gateways[id]
	if g == nil || err != nil {
		return nil
	}
	g.unclaimed[n] = session
	return &client{g, n}
}

// store puts in the transaction every entry that the gateway may lack and the
// world does. That takes in earlier ones which needed no disk by themselves: their
// lines cannot run again once a later line has left its mark.
func (g *gateway) store(tx *world.Tx) {
	g.sweep(tx)
	g.end.mu.Lock()
	var row []stream.Entry
	for _, e := range slices.Backward(g.entries) {
		if e.Number <= g.stored {
			break
		}
		row = append(row, storable(e.Entry))
	}
	if len(row) == 0 {
		g.end.mu.Unlock()
		return
	}
	last := row[0].Number
	g.stored, g.rows = last, append(g.rows, last)
	g.end.mu.Unlock()
	slices.Reverse(row)
	outbox.Put(tx, g.rowKey(last), row)
}

// storable leaves out login tokens, since a copy of the database must log nobody
// in, and Ready, which no other run could honour.
func storable(e stream.Entry) stream.Entry {
	e.Ready = nil
	for i, out := range e.Outputs {
		if out.Profile != nil && out.Profile.Token != "" {
			profile := *out.Profile
			profile.Token = ""
			e.Outputs = slices.Clone(e.Outputs)
			e.Outputs[i] = &wire.Output{Kind: out.Kind, Profile: &profile}
		}
	}
	return e
}

// sweep deletes the rows whose entries the gateway has.
func (g *gateway) sweep(tx *world.Tx) {
	g.end.mu.Lock()
	defer g.end.mu.Unlock()
	for len(g.rows) > 0 && (g.rows[0] <= g.acked || g.forgotten) {
		outbox.Delete(tx, g.rowKey(g.rows[0]))
		g.rows = g.rows[1:]
	}
}

// forget drops all that waits for the gateway, now and from now on. The same
// commit makes it a stranger, since it will never learn what has run.
func (g *gateway) forget(tx *world.Tx) {
	known.Delete(tx, g.id)
	g.end.mu.Lock()
	if g.stream != nil {
		g.stream.Abandon()
	}
	g.entries, g.size, g.written, g.forgotten = nil, 0, 0, true
	g.end.mu.Unlock()
	g.sweep(tx)
}
