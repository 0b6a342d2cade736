package playtest

import (
	"math/rand/v2"

	"github.com/verbena-mud/verbena/world"
)

// castNames are the playtester's players, plainest first. Dee is a builder, and Eve an admin.
var castNames = []string{"Ada", "Bo", "Cy", "Guest1", "Dee", "Eve"}

var staffRoles = map[string]world.Role{"Dee": world.RoleBuilder, "Eve": world.RoleAdmin}

// searchJob asks for one episode: a new world, played for a while.
type searchJob struct {
	Seed  uint64
	Lines int // at most
	// Settled lists the faults that are known, and Avoid the first words of steps that cost too much.
	Settled, Avoid []string
	// ForTrial asks for an episode of ordinary players, and for its steps as a trial.
	ForTrial bool
}

// episodeReport is what an episode adds to those before.
type episodeReport struct {
	Lines               int
	Succeeded, Withheld []string
	Reached             []world.ID
	// Trials are steps to take both with their restarts and without.
	Trials [][]step
}

// search is what is learnt from one episode to the next. It draws all its chance from one
// seed, and never lets the order of a map or the time on the wall choose a step.
type search struct {
	*worker
	rand *rand.Rand
	novelty
	words      vocabulary
	habits     map[habitKey]*habit
	verbs      map[string]*verbRecord
	clicked    map[string]int // by the shape of the link
	way        *string        // what comes before an exit's name in a line that takes it, once that is known
	probed     map[string]int // by the object's model
	scenes     map[string]int // the lines that they have had, by account
	visits     map[world.ID]int
	suspects   map[string]int   // how often each leak of a name has been suspected
	situations map[hash]float64 // how well the game's own verbs have been tried in each
	ownLines   []string         // one that has worked, for each of the game's own Go verbs
	marks      int
	awaited    map[world.Event]int
	// worked has values by the name of their slot, and parts the habits of the words in a name such as "player text".
	worked   map[string][]string
	parts    map[string]*slotHabit
	loose    slotHabit // for words that fill no slot
	declared []string  // the names of properties

	episodes, lines, awaits, sweeps int
	// repeated counts the lines spent on repeating stock verbs, and repeaters the own verbs that have been repeated.
	repeated, repeaters int
	objects             int // at the start
	ownStaffVerbs       bool
	timerCredit         int
}

// verbRecord is what is known of the verbs of one name.
type verbRecord struct {
	succeeded, withheld bool
	slow                bool // it hashes a password, or the like
	heaped              bool // it has been repeated for the objects that it makes
	tried               bool // across a restart
	// It has been repeated so many times, for so many lines in all, and has gone for so many rounds unstopped.
	repeats, repeated, farthest int
}

func newSearch(w *worker, seed uint64) *search {
	return &search{
		worker: w, rand: rand.New(rand.NewPCG(seed, 0x76657262656e61)), novelty: newNovelty(), words: newVocabulary(),
		habits: map[habitKey]*habit{}, verbs: map[string]*verbRecord{}, clicked: map[string]int{}, scenes: map[string]int{}, probed: map[string]int{},
		visits: map[world.ID]int{}, suspects: map[string]int{}, situations: map[hash]float64{}, awaited: map[world.Event]int{}, worked: map[string][]string{}, parts: map[string]*slotHabit{},
	}
}

func (x *search) chance(percent float64) bool { return 100*x.rand.Float64() < percent }

func pick[T any](x *search, from []T) (chosen T) {
	if len(from) > 0 {
		chosen = from[x.rand.IntN(len(from))]
	}
	return chosen
}

func (x *search) verb(name string) *verbRecord {
	if x.verbs[name] == nil {
		x.verbs[name] = &verbRecord{}
	}
	return x.verbs[name]
}
