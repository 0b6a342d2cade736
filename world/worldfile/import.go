package worldfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Report says what an import did.
type Report struct {
	// Rooms, Exits and Things count what the files hold; New is how many of
	// those the world did not have.
	Rooms, Exits, Things, New int
	Warnings                  []Problem
	// Read and LeftOut sum up the files of CircleMUD and ROM for a person, in phrases
	// such as "3 rooms": what was read, and what did not come in. Both are empty
	// for .wld files alone, which get a warning for each kind left out.
	Read, LeftOut []string
}

// Import adds the content to a world, and updates the objects whose keys it
// already has. It moves no player and nothing that a player carries, and fires
// no event. If it returns an error, which is [Problems] or that of Interrupt, nothing has changed.
func (c *Content) Import(tx *world.Tx) (Report, error) {
	im, err := c.importInto(tx, imported, false)
	if err != nil {
		return Report{}, err
	}
	return im.report, nil
}

// importer is one import under way.
type importer struct {
	*Content
	tx       *world.Tx
	records  world.Table[record]
	holders  map[string]bool // keys that something is in
	objects  map[*entry]*world.Object
	claimed  map[*world.Object]*entry
	changes  []change
	found    Problems
	absent   map[string]*world.Object // stand-ins, by name
	searches int                      // for a key like a missing one
	report   Report
	// yielding leaves out, with a warning, an edit that the world refuses.
	yielding bool
	spared   []*world.Object // exits that a seed has dropped, but that stay
}

func (c *Content) importInto(tx *world.Tx, records world.Table[record], yielding bool) (*importer, error) {
	var report Report
	if c = c.convert(tx, &report); c.unread {
		return nil, c.problems.sorted(c.files)
	}
	im := &importer{
		Content: c, tx: tx, records: records, found: slices.Clone(c.problems), report: report, yielding: yielding,
		holders: map[string]bool{}, objects: map[*entry]*world.Object{},
		claimed: map[*world.Object]*entry{}, absent: map[string]*world.Object{},
	}
	change, err := tx.Record(im.run)
	if err == nil {
		change.RenameCopies(im.hasEntry)
	}
	return im, cmp.Or(err, tx.Err())
}

func (im *importer) run() error {
	if im.seeding() {
		im.makeWay()
	}
	for _, e := range slices.Concat(im.entries, im.additions) {
		im.holders[e.text(inField)] = true
	}
	for _, e := range im.entries {
		if err := im.interrupted(); err != nil {
			return err
		}
		if !im.seeding() || im.tx.ByKey(e.key) != nil || im.edited(e) {
			im.admit(e)
		}
	}
	for _, e := range im.additions {
		im.admitAddition(e)
	}
	for i := 0; i < len(im.changes); i++ { // a change may bring back an object, and so add more
		if err := im.interrupted(); err != nil {
			return err
		}
		if im.apply(im.changes[i]); im.Progress != nil {
			im.Progress(i+1, len(im.changes))
		}
	}
	im.chooseStart()
	im.warnOfProperties()
	im.warnOfUnreachable()
	if im.warnOfMissingKeys(); im.CheckWords {
		im.warnOfHighlights()
	}
	if im.found = im.found.sorted(im.files); im.found.fatal() {
		return im.found
	}
	im.report.Warnings = im.found
	return nil
}

func (im *importer) interrupted() error {
	if im.Interrupt == nil {
		return nil
	}
	return im.Interrupt()
}

// hasEntry reports whether a file, now or earlier, has given the object its name.
func (im *importer) hasEntry(o *world.Object) bool {
	_, isImported := imported.Get(im.tx, o.Key())
	_, isSeeded := seeded.Get(im.tx, o.Key())
	return isImported || isSeeded
}

func (im *importer) seeding() bool { return im.records == seeded }

func (im *importer) edited(e *entry) bool {
	before, known := im.records.Get(im.tx, e.key)
	return !known || !before.equal(e.record())
}

// try makes a change that the world may refuse, and notes the refusal as a problem.
func (im *importer) try(at position, what string, change func() error) bool {
	err := im.tx.Try(change)
	if err != nil {
		message, _, _ := strings.Cut(err.Error(), "\n")
		im.found = append(im.found, at.problem(what+message))
	}
	return err == nil
}

func (im *importer) note(at position, format string, args ...any) {
	im.found = append(im.found, at.warning(fmt.Sprintf(format, args...)))
}

func (im *importer) chooseStart() {
	last, _ := seeds.Get(im.tx, seedRow)
	start := im.start
	if im.Start != "" {
		start = field{text: im.Start}
	}
	if start.text != "" && (!im.seeding() || last.Start != start.text) {
		im.try(start.at, "start: ", func() error {
			room, err := im.resolve(&start)
			if room != nil {
				im.tx.SetStart(room)
			}
			return err
		})
		return
	}
	first := slices.IndexFunc(im.entries, func(e *entry) bool {
		return e.kind == world.Room && im.objects[e] != nil && (im.usualStart == "" || e.key == im.usualStart)
	})
	if im.tx.Start() == nil && first >= 0 {
		im.tx.SetStart(im.objects[im.entries[first]])
	}
}

func (im *importer) warnOfUnreachable() {
	start := im.tx.Start()
	if start == nil {
		return
	}
	fine := map[*world.Object]bool{start: true}
	for queue := []*world.Object{start}; len(queue) > 0; queue = queue[1:] {
		for exit := range queue[0].Exits() {
			for range exit.Props("leads.") { // it works out where it leads, which may be anywhere
				return
			}
			if to := exit.Destination(); to != nil && !fine[to] {
				fine[to], queue = true, append(queue, to)
			}
		}
	}
	for o := range im.claimed {
		fine[o.Parent()] = true // a prototype is not for visiting
	}
	const mostListed = 100
	listed, others := 0, tally{}
	for _, e := range im.entries {
		switch room := im.objects[e]; {
		case e.kind != world.Room || room == nil || fine[room]:
		case e.zoned || listed == mostListed:
			others.add(e.at)
		default:
			listed++
			im.note(e.at, "this room cannot be reached from the start, %s", keyOf(im.tx, start))
		}
	}
	im.found = append(im.found, others.warning("rooms from here on cannot be reached from the start (%d in all)")...)
}
