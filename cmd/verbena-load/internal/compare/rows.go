package compare

import (
	"context"
	"fmt"
	"time"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/load"
)

// The names that [Options] may hold, with commas between.
const (
	RowNames  = "ask,talk,sight,idle,accounts,write,crowd,evening,bots,dispatch,world"
	PeerNames = webSocket + "," + secure + "," + telnet + "," + tinyMUX + "," + bare
)

// row is one kind of work, those who do it, and what is asked of them.
type row struct {
	name, title string
	entries     []*entry
	shown       []figure
	targets     []target
	// kept are the figures in which Verbena should be no worse than an earlier one.
	kept []figure
}

type entry struct {
	name, peer string
	trial      *trial // nil unless an earlier program could run it too
	measure    func(ctx context.Context, label string) (figures, error)
	rounds     []figures
	absent     error // why there are no figures
}

// target bounds an entry's figure, or its ratio to another's in the same round.
// A rate is bounded from below, and all else from above.
type target struct {
	of, over *entry
	figure   figure
	bound    float64
}

var (
	inventory = load.Ask{Commands: []string{"inventory"}, Expect: []string{"carrying"}}
	traffic   = []figure{rate, p50, p99, lost, dropped, cpu, cpuPerLine, toolPerLine, resident}
	hallOnly  = generatedWorld{cells: 1, gates: 1}
)

func (c *comparison) rows() []row {
	return []row{c.askRow(), c.talkRow(), c.sightRow(), c.idleRow(false), c.idleRow(true), c.writeRow(), c.crowdRow(), c.eveningRow(), c.botsRow(), c.dispatchRow(), c.worldRow()}
}

func (c *comparison) scaled(size int) int { return max(1, int(float64(size)*c.Scale)) }

// besideEarlier gives each of Verbena's entries a twin on the earlier program, which may have no telnet.
func (c *comparison) besideEarlier(r row) row {
	const margin = 0.05
	entries := r.entries
	r.entries = nil
	for _, e := range entries {
		if r.entries = append(r.entries, e); e.trial == nil || e.peer != webSocket && e.peer != secure && !e.trial.classic {
			continue
		}
		t := *e.trial
		t.earlier = true
		twin := c.on(e.peer, t)
		twin.name, r.entries = e.name+"-earlier", append(r.entries, twin)
		for _, f := range r.kept {
			bound := 1 + margin
			if f == rate {
				bound = 1 - margin
			}
			r.targets = append(r.targets, target{e, twin, f, bound})
		}
	}
	return r
}

// aims are the least that each of Verbena's rates should be, over a peer's.
type aims struct{ overTinyMUX, overBare, sshOverTinyMUX, telnetOverTinyMUX float64 }

// againstPeers has every peer do the same, and holds Verbena to their rates.
func (c *comparison) againstPeers(name, title string, t trial, least aims) row {
	ws, ssh, tel, mux, plain := c.on(webSocket, t), c.on(secure, t), c.on(telnet, t), c.on(tinyMUX, t), c.on(bare, t)
	return row{name, title, []*entry{ws, mux, tel, ssh, plain}, traffic, []target{
		{ws, mux, rate, least.overTinyMUX}, {ws, plain, rate, least.overBare},
		{ssh, mux, rate, least.sshOverTinyMUX}, {tel, mux, rate, least.telnetOverTinyMUX},
		{of: ws, figure: lost}, {of: ssh, figure: lost}, {of: tel, figure: lost},
	}, []figure{rate}}
}

func (c *comparison) askRow() row {
	t := trial{clients: c.scaled(50), work: inventory, world: hallOnly}
	return c.againstPeers("ask", fmt.Sprintf("%d clients repeat `inventory`", t.clients), t, aims{1, 0.9, 0.5, 1})
}

func (c *comparison) talking() (t trial, title string) {
	talk := load.Talk{Speakers: c.scaled(10), Say: "say Has anyone seen my lamp?"}
	t = trial{clients: max(2, c.scaled(200)), work: talk, world: hallOnly}
	return t, fmt.Sprintf("%d in a room, of whom %d speak", t.clients, talk.Speakers)
}

func (c *comparison) talkRow() row {
	t, title := c.talking()
	return c.againstPeers("talk", title, t, aims{2, 1, 0.8, 2})
}

func (c *comparison) sightRow() row {
	t, title := c.talking()
	of := func(name string, rules bool) *entry {
		t.sightGame, t.rules = true, rules
		e := c.on(webSocket, t)
		e.name, e.trial = name, nil
		return e
	}
	with, without := of("rules", true), of("none", false)
	return row{
		name: "sight", title: title + ", with rules of sight and naming and with none",
		entries: []*entry{with, without}, shown: traffic, targets: []target{{with, without, rate, 0.8}, {of: with, figure: lost}},
	}
}

func (c *comparison) idleRow(accounts bool) row {
	t := trial{clients: c.scaled(900), work: load.Idle{}, world: hallOnly, accounts: accounts}
	ws, ssh, tel, mux := c.on(webSocket, t), c.on(secure, t), c.on(telnet, t), c.on(tinyMUX, t)
	r := row{
		"idle", fmt.Sprintf("%d idle connections", t.clients), []*entry{ws, mux, tel, ssh, c.on(bare, t)},
		[]figure{perClient, resident, dropped}, []target{{ws, nil, perClient, 20}, {ssh, nil, perClient, 100}, {tel, mux, perClient, 1}},
		[]figure{perClient},
	}
	if accounts {
		r.name, r.title, r.entries = "accounts", r.title+", each with a new account and password", r.entries[:4]
	}
	return r
}

func (c *comparison) writeRow() row {
	n := c.scaled(50)
	handle := load.Ask{Commands: []string{"take stone", "drop stone"}, Expect: []string{"You take", "You drop"}}
	write := c.on(webSocket, trial{clients: n, work: handle, world: generatedWorld{n, n}, apart: true})
	ask := c.on(webSocket, trial{clients: n, work: inventory, world: hallOnly})
	write.name, ask.name = "write", "ask"
	return row{
		"write", fmt.Sprintf("%d clients take and drop in separate rooms, each reply durable", n),
		[]*entry{write, ask}, traffic, []target{{write, ask, rate, 0.6}, {of: write, figure: lost}}, []figure{rate},
	}
}

func (c *comparison) crowdRow() row {
	clients, rooms := c.scaled(10_000), c.scaled(500)
	playing := func(name string, commands, expect []string) *entry {
		play := load.Ask{Commands: commands, Expect: expect, Every: time.Second, Staggered: true}
		e := c.on(webSocket, trial{clients: clients, work: play, world: generatedWorld{rooms, rooms}, apart: true, long: true})
		e.name = name
		return e
	}
	quiet := playing("quiet", []string{"look", "inventory"}, []string{inCell, "carrying"})
	chatty := playing("chatty", []string{"look", "inventory", "say Has anyone seen my lamp?"}, []string{inCell, "carrying", "You say"})
	return row{
		"crowd", fmt.Sprintf("%d WebSocket players in %d rooms, a command each a second", clients, rooms),
		[]*entry{quiet, chatty}, traffic,
		[]target{{quiet, nil, p99, 15}, {chatty, nil, p99, 30}, {of: quiet, figure: lost}, {of: chatty, figure: lost}},
		[]figure{p99},
	}
}

func (c *comparison) worldRow() row {
	n := c.scaled(50)
	of := func(objects int) *entry {
		cells := max(n, c.scaled(objects)/objectsInCell)
		look := load.Ask{Commands: []string{"look", "examine stone"}, Expect: []string{inCell, "nothing special"}}
		e := c.on(webSocket, trial{clients: n, work: look, world: generatedWorld{cells, n}, apart: true, long: true})
		e.name = fmt.Sprint(cells*objectsInCell, "-objects")
		return e
	}
	large, small := of(1_000_000), of(100_000)
	return row{
		"world", fmt.Sprintf("%d clients look about in separate rooms of a large world and a small one", n),
		[]*entry{large, small}, []figure{perCommand, cpuPerLine, p99, lost, startup, resident},
		[]target{{large, small, perCommand, 1.1}, {large, small, startup, 12}, {large, small, resident, 12}, {large, nil, startup, 3}, {large, nil, resident, 600}},
		[]figure{perCommand, startup, resident},
	}
}
