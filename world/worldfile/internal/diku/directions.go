package diku

import (
	"slices"
	"strings"
)

const (
	firstDiagonal = 6
	// somewhere is SMAUG's exit that goes by its keyword, of which a room may have many.
	somewhere = 10
)

var (
	straight        = []string{"north", "east", "south", "west", "up", "down"}
	circleDiagonals = [4]string{"northwest", "northeast", "southeast", "southwest"}
	smaugDiagonals  = [4]string{"northeast", "northwest", "southeast", "southwest"}
	opposites       = map[string]string{"northwest": "southeast", "southeast": "northwest", "northeast": "southwest", "southwest": "northeast"}
)

// Directions returns the names of exits by their numbers, and whether these are the
// family's usual ones. Derivatives number the diagonals in any order, so it takes the
// one that best fits the ways back, the exits' own words and the straight ways round.
// The two numbers after them are in and out if they lead back to each other.
func Directions(rooms map[int]*Room, merc bool) (names []string, usual bool) {
	var e evidence
	for _, room := range rooms {
		for _, exit := range room.Exits {
			if to := rooms[exit.To]; exit.Direction >= firstDiagonal && to != room {
				e.weigh(rooms, room, exit)
			}
		}
	}
	standard := circleDiagonals
	if merc {
		standard = smaugDiagonals
	}
	best := standard
	for _, order := range append([][4]string{circleDiagonals, smaugDiagonals}, orders()...) {
		if e.score(order) > e.score(best) {
			best = order
		}
	}
	if names = slices.Concat(straight, best[:]); e.inAndOut {
		names = append(names, "in", "out")
	}
	return names, best == standard
}

type evidence struct {
	back     [4][4]int         // how often one diagonal's way back is another
	named    [4]map[string]int // how often each is seen to lead a certain way
	inAndOut bool
}

func (e *evidence) weigh(rooms map[int]*Room, room *Room, exit Exit) {
	i := exit.Direction - firstDiagonal
	if to := rooms[exit.To]; to != nil {
		for _, back := range to.Exits {
			switch j := back.Direction - firstDiagonal; {
			case back.To != room.Number || j < 0:
			case i < 4 && j < 4:
				e.back[i][j]++
			case i == 4 && j == 5:
				e.inAndOut = true
			}
		}
	}
	if i >= 4 {
		return
	}
	if e.named[i] == nil {
		e.named[i] = map[string]int{}
	}
	words := strings.NewReplacer("-", "", " ", "").Replace(strings.ToLower(exit.Desc))
	for name := range opposites {
		first, second := slices.Index(straight, name[:5]), slices.Index(straight, name[5:])
		round := func(a, b int) bool { return exit.To != Nowhere && rooms[room.leads(a)].leads(b) == exit.To }
		if strings.Contains(words, name) || round(first, second) || round(second, first) {
			e.named[i][name]++
		}
	}
}

func (r *Room) leads(direction int) int {
	if r != nil {
		if i := slices.IndexFunc(r.Exits, func(e Exit) bool { return e.Direction == direction }); i >= 0 {
			return r.Exits[i].To
		}
	}
	return Nowhere
}

func (e *evidence) score(order [4]string) (score int) {
	for i, name := range order {
		score += e.named[i][name] + 2*e.back[i][slices.Index(order[:], opposites[name])]
	}
	return score
}

// orders returns every order of the diagonals, the likelier first.
func orders() (all [][4]string) {
	for n := range 4 * 4 * 4 * 4 {
		d := smaugDiagonals
		order := [4]string{d[n>>6], d[n>>4&3], d[n>>2&3], d[n&3]}
		if len(slices.Compact(slices.Sorted(slices.Values(order[:])))) == len(order) {
			all = append(all, order)
		}
	}
	return all
}
