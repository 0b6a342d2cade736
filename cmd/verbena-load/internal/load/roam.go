package load

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/client"
)

// Roam has each client play the classic game: it walks, fights, loots and shops, as
// its side panels allow, with one command at each turn whether or not the last is answered.
type Roam struct {
	Every time.Duration
	// Done counts the commands of each action that the game did not refuse.
	Done [Actions]atomic.Int64

	bots []bot
}

// Action is a kind of command.
type Action uint8

// The actions.
const (
	Walk Action = iota
	Fight
	Loot
	Shop
	Actions
)

// bot is what one client knows.
type bot struct {
	mu      sync.Mutex
	panels  map[string][]panelItem
	actions []Action // of the unanswered commands
	wares   bool     // the last list here was not refused
}

type panelItem struct{ Text, Command, Kind string }

func (w *Roam) check(plan Plan) error {
	if plan.Address.Fragment != client.V1 || w.Every < time.Millisecond {
		return errors.New("roaming takes a verbena.v1 address, and at least 1ms between commands")
	}
	w.bots = make([]bot, plan.Clients)
	for action := range w.Done {
		w.Done[action].Store(0)
	}
	return nil
}

func (w *Roam) listen(r *run, p *player) error {
	b, pace := &w.bots[p.number], Ask{Every: w.Every}
	var before []byte
	for turn := 0; ; {
		var failed bool
		var err error
		if before, failed, err = p.Answer(before[:0]); err != nil {
			return err
		}
		if action, ok := b.hear(before, failed); ok {
			r.latency.add(r.now() - pace.dueAt(r, turn*r.Clients+p.number))
			p.got.Add(1)
			if turn++; !failed {
				w.Done[action].Add(1)
			}
		}
	}
}

// hear takes in all that came before an answer, and returns the action that is answered, if any.
func (b *bot) hear(messages []byte, failed bool) (action Action, ok bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.panels == nil {
		b.panels = map[string][]panelItem{}
	}
	for _, event := range bytes.Split(messages, []byte(`"name":"panel","data":`))[1:] {
		var panel struct {
			ID    string
			Items []panelItem
		}
		if json.NewDecoder(bytes.NewReader(event)).Decode(&panel) == nil {
			b.panels[panel.ID] = panel.Items
		}
	}
	if len(b.actions) == 0 {
		return 0, false
	}
	action, b.actions = b.actions[0], b.actions[1:]
	b.wares = action == Shop && !failed
	return action, true
}

// choose picks the next command.
func (b *bot) choose(dice *rand.Rand) (line string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	pick := func(panel, kind string) (item panelItem, ok bool) {
		items := b.panels[panel]
		for _, i := range dice.Perm(len(items)) {
			if items[i].Command != "" && (kind == "" || items[i].Kind == kind) {
				return items[i], true
			}
		}
		return item, false
	}
	creature, met := pick("people", "creature")
	thing, found := pick("things", "")
	carried, laden := pick("inventory", "")
	exit, open := pick("exits", "")
	action, roll := Walk, dice.IntN(10)
	switch {
	case b.wares && laden && roll < 3:
		action, line = Shop, "sell "+carried.name()
	case b.wares && roll < 7:
		action, line = Shop, "buy 1"
	case found && strings.Contains(thing.Text, "corpse") && roll < 7:
		action, line = Loot, "take all from "+thing.name()
	case found && roll < 2:
		action, line = Loot, "take "+thing.name()
	case met && roll < 4:
		action, line = Fight, "kill "+creature.name()
	case met && roll < 7:
		action, line = Shop, "list"
	case open && roll < 9:
		line = exit.Command
	case met:
		action, line = Fight, "flee"
	default:
		line = []string{"north", "east", "south", "west"}[dice.IntN(4)]
	}
	b.actions = append(b.actions, action)
	return line
}

// name returns the words by which the item's own command names it.
func (i panelItem) name() string { return strings.TrimPrefix(i.Command, "look at ") }

func (w *Roam) drive(ctx context.Context, r *run) {
	dice := rand.New(rand.NewPCG(1, 2))
	Ask{Every: w.Every}.pace(ctx, r, func(p *player, _ int) string { return w.bots[p.number].choose(dice) })
}

func (*Roam) due(_ *run, p *player) int64 { return p.sent.Load() }
