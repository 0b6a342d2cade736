package playtest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Report is what a run has found.
type Report struct {
	Seed   uint64
	Lines  int
	Faults []Fault
	// Notes are doubts that are no faults.
	Notes []string

	survey    *survey
	succeeded map[string]bool
	withheld  map[string]bool
	reached   map[world.ID]bool
}

// Fault is something that went wrong.
type Fault struct {
	What string
	// After is how many lines the run had typed by then.
	After      int
	Transcript string

	commands string // the transcript without replies
}

// survey is what a game has as it starts.
type survey struct {
	Game                 string
	Objects              int
	OwnVerbs, StockVerbs []string
	Rooms                []room
}

type room struct {
	ID   world.ID
	Name string
}

func (w *worker) survey() (*survey, error) {
	s, err := w.start(nil)
	if err != nil {
		return nil, err
	}
	defer s.close()
	found := &survey{Game: s.rig.Game.Name()}
	for name, kind := range s.verbs {
		switch {
		case name == "*" || name == "@claim": // one is no word, and the playtester is not told the other's code
		case kind.stock:
			found.StockVerbs = append(found.StockVerbs, name)
		default:
			found.OwnVerbs = append(found.OwnVerbs, name)
		}
	}
	s.look(func(tx *world.Tx) {
		for _, o := range tx.Objects() {
			if found.Objects++; o.Kind() == world.Room {
				name := o.Name()
				if o.Key() != "" {
					name += " (" + o.Key() + ")"
				}
				found.Rooms = append(found.Rooms, room{o.ID(), name})
			}
			for property := range o.Props("verb.") {
				found.OwnVerbs = append(found.OwnVerbs, strings.TrimPrefix(property, "verb."))
			}
		}
	})
	slices.Sort(found.StockVerbs)
	slices.Sort(found.OwnVerbs)
	found.OwnVerbs = slices.Compact(found.OwnVerbs)
	return found, nil
}

func (r *Report) begin(s *survey) {
	r.survey, r.succeeded, r.withheld, r.reached = s, map[string]bool{}, map[string]bool{}, map[world.ID]bool{}
}

func (r *Report) add(e *episodeReport) {
	r.Lines += e.Lines
	for _, verb := range e.Succeeded {
		r.succeeded[verb] = true
	}
	for _, verb := range e.Withheld {
		r.withheld[verb] = true
	}
	for _, id := range e.Reached {
		r.reached[id] = true
	}
}

// Unsucceeded returns the game's own verbs that never succeeded, and the stock ones.
func (r *Report) Unsucceeded() (own, stock []string) {
	left := func(verbs []string) []string {
		return slices.DeleteFunc(slices.Clone(verbs), func(verb string) bool { return r.succeeded[verb] || r.withheld[verb] })
	}
	return left(r.survey.OwnVerbs), left(r.survey.StockVerbs)
}

// Unreached returns the rooms that no ordinary player came to.
func (r *Report) Unreached() (rooms []string) {
	for _, room := range r.survey.Rooms {
		if !r.reached[room.ID] {
			rooms = append(rooms, room.Name)
		}
	}
	return rooms
}

// Brief says in one line how far the run has come.
func (r *Report) Brief() string {
	own, stock := r.Unsucceeded()
	verbs, rooms := len(r.survey.OwnVerbs)+len(r.survey.StockVerbs), len(r.survey.Rooms)
	return fmt.Sprintf("%d lines, %d of %d verbs, %d of %d rooms, %s",
		r.Lines, verbs-len(own)-len(stock), verbs, rooms-len(r.Unreached()), rooms, count(len(r.Faults), "fault"))
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// String is the whole report. It is the same for the same seed.
func (r *Report) String() string {
	var b strings.Builder
	for i, f := range r.Faults {
		fmt.Fprintf(&b, "Fault %d, after %s. %s\n\n", i+1, count(f.After, "line"), f.What)
		if f.Transcript != "" {
			b.WriteString(f.Transcript + "\n\n")
		}
	}
	for _, note := range r.Notes {
		b.WriteString("Note: " + note + "\n")
	}
	if r.survey == nil {
		return b.String()
	}
	list := func(title string, most int, names []string) {
		if len(names) > most {
			names = append(names[:most], fmt.Sprintf("and %d more", len(names)-most))
		}
		if len(names) > 0 {
			fmt.Fprintf(&b, "%s: %s.\n", title, strings.Join(names, ", "))
		}
	}
	own, stock := r.Unsucceeded()
	list("Verbs that never succeeded", 200, own)
	list("Stock verbs that never succeeded", 200, stock)
	list("Rooms never reached", 100, r.Unreached())
	list("Verbs whose slow work was not run, since it may call an outside service", 200,
		slices.DeleteFunc(slices.Clone(r.survey.OwnVerbs), func(verb string) bool { return !r.withheld[verb] }))
	found := "nothing"
	if len(r.Faults) > 0 {
		found = count(len(r.Faults), "fault")
	}
	fmt.Fprintf(&b, "Played %s of %s with seed %d, and found %s.\n", count(r.Lines, "line"), r.survey.Game, r.Seed, found)
	return b.String()
}
