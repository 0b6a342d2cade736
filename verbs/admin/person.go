package admin

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
)

// person is a player, or a guest who has left.
type person struct {
	player   *world.Object // nil for a guest who has left
	visit    guests.Visit  // if they came as a guest
	outsider chat.Outsider // only from parseSpeaker
}

// These take only a whole name: a slip must not ban a stranger.
var (
	playerArg = dispatch.Arg[*world.Object]{Name: "player", Complete: arg.Player.Complete, Parse: parsePlayer}
	personArg = dispatch.Arg[person]{Name: "player", Complete: arg.Player.Complete, Parse: parsePerson}
)

func parsePlayer(c *dispatch.Call, name string) (*world.Object, error) {
	if p := c.Player(strings.TrimPrefix(name, "@")); p != nil {
		return p, nil
	}
	if o, ok := chat.OutsiderNamed(c.Tx, name); ok {
		return nil, c.Refuse("{0} is not a player, but speaks from outside the game. {1} silences them here, and a ban has to be made where they are.", o.Name, c.Hint("@mute "+o.Name))
	}
	return nil, c.Refuse(`There is no player named "{0}". Give the whole name.`, name)
}

func parsePerson(c *dispatch.Call, name string) (person, error) {
	p, err := parsePlayer(c, name)
	if err == nil {
		v, _ := guests.Of(p)
		return person{player: p, visit: v}, nil
	}
	if v, ok := guests.Named(c.Tx, strings.TrimPrefix(name, "@")); ok {
		return person{player: c.Object(v.Guest), visit: v}, nil // who may be here under a new name
	}
	return person{}, err
}

func (p person) isGuest() bool { return p.player == nil || p.player.Role() == world.RoleGuest }

func (p person) name() string {
	if p.player == nil {
		return cmp.Or(p.outsider.Name, p.visit.Name)
	}
	return p.player.Name()
}

// origins returns the addresses and keys that a guest came from.
func (p person) origins() []string {
	origins := slices.Clone(p.visit.Origins)
	for conn := range p.player.Conns() {
		origins = append(origins, guests.OriginsOf(conn.Peer())...)
	}
	slices.Sort(origins)
	return slices.Compact(origins)
}
