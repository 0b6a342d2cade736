package chat

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxOutsiders = limit.New("outsiders-remembered", 5000, "Names from across bridges that can be muted or ignored; beyond it the older half are forgotten")

// Outsider is someone who speaks through a [Bridge]. A mute, an ignore, a purge
// or a wait in slow mode falls on whoever has either their name or their ID.
type Outsider struct {
	// Name is as in "Bob@irc". ID ends in the same way, and is in lower case.
	Name string `json:"name"`
	ID   string `json:"id"`
}

// OutsiderMute is the mute of an [Outsider].
type OutsiderMute struct {
	Outsider
	Until  time.Time `json:"until"`
	Reason string    `json:"reason,omitempty"`
}

type outsiderRecord struct {
	Outsider
	Seen  time.Time            `json:"seen"` // to within a day
	Spoke map[string]time.Time `json:"spoke,omitempty"`
}

// Both tables have a row for each of an outsider's keys.
const (
	outsiders     world.Table[outsiderRecord] = "verbena.chat.outsiders"
	outsiderMutes world.Table[OutsiderMute]   = "verbena.chat.outsider-mutes"
	// ignoringOutside has ",NAME,ID," for each outsider whom a player ignores.
	ignoringOutside wordList = "_verbena.ignoring-outside"
)

// speaker hashes an ID, which may be long, have any characters, or hold an address that players should not read.
func (b Bridge) speaker(in Incoming) Outsider {
	name := asName(in.Name) + "@" + b.Network
	if in.ID == "" {
		return Outsider{name, strings.ToLower(name)}
	}
	sum := sha256.Sum256([]byte(in.ID))
	return Outsider{name, fmt.Sprintf("#%x@%s", sum[:8], b.Network)}
}

// asName makes one word of a name, with nothing in it that could end the name early or hide what follows.
func asName(name string) string {
	const longest = 32
	runes := []rune(styled.Clean(name))
	return cmp.Or(strings.Map(func(r rune) rune {
		if !invisible(r) && (unicode.In(r, unicode.Letter, unicode.Digit) || strings.ContainsRune("-.[]{}|^`\\", r)) {
			return r
		}
		return '_'
	}, string(runes[:min(len(runes), longest)])), "_")
}

func (o Outsider) keys() []string { return slices.Compact([]string{strings.ToLower(o.Name), o.ID}) }

func (o Outsider) overlaps(other Outsider) bool {
	return slices.ContainsFunc(o.keys(), func(key string) bool { return slices.Contains(other.keys(), key) })
}

func (e *entry) outsider() Outsider { return Outsider{e.From, e.Outsider} }

// OutsiderNamed finds someone who has spoken through a bridge. The "@irc" may be
// left off if no player has the name, and only one network does.
func OutsiderNamed(tx *world.Tx, name string) (Outsider, bool) {
	name = strings.ToLower(strings.TrimPrefix(name, "@"))
	if m, ok := outsiderMutes.Get(tx, name); ok && m.Until.After(tx.Now()) { // whom the other table may have forgotten
		return m.Outsider, true
	} else if r, ok := outsiders.Get(tx, name); ok || tx.Player(name) != nil {
		return r.Outsider, ok
	}
	var found Outsider
	for _, b := range *attached.In(tx) {
		if r, ok := outsiders.Get(tx, name+"@"+b.Network); ok && found.ID != "" && found != r.Outsider {
			return Outsider{}, false
		} else if ok {
			found = r.Outsider
		}
	}
	return found, found.ID != ""
}

// Mute keeps the outsider's words out of the game until a time, and hides those
// that are stored. A time that has passed ends a mute.
func (o Outsider) Mute(tx *world.Tx, until time.Time, reason string) {
	for key, m := range outsiderMutes.All(tx) {
		if m.overlaps(o) || !m.Until.After(tx.Now()) {
			outsiderMutes.Delete(tx, key)
		}
	}
	if until.After(tx.Now()) {
		for _, key := range o.keys() {
			outsiderMutes.Put(tx, key, OutsiderMute{o, until, reason})
		}
	}
}

// Muted reports whether the outsider is muted.
func (o Outsider) Muted(tx *world.Tx) bool {
	return slices.ContainsFunc(o.keys(), func(key string) bool {
		m, _ := outsiderMutes.Get(tx, key)
		return m.Until.After(tx.Now())
	})
}

// OutsiderMutes yields the mutes that are in force.
func OutsiderMutes(tx *world.Tx) iter.Seq[OutsiderMute] {
	return func(yield func(OutsiderMute) bool) {
		for key, m := range outsiderMutes.All(tx) {
			if key == m.ID && m.Until.After(tx.Now()) && !yield(m) {
				return
			}
		}
	}
}

func (o Outsider) refuseMuted(tx *world.Tx) error {
	if o.Muted(tx) {
		return tx.Refuse("An admin of the game has muted you, so its players do not see what you say.")
	}
	return nil
}

// takeTurn returns why an outsider may not speak, or else remembers that they have.
func (o Outsider) takeTurn(tx *world.Tx, ch *channel, at time.Time) error {
	if err := o.refuseMuted(tx); err != nil {
		return err
	}
	for _, key := range o.keys() {
		r, known := outsiders.Get(tx, key)
		if ch.Slow > 0 {
			if err := ch.takeTurn(tx, &r.Spoke, at); err != nil {
				return err
			}
		} else if r.Outsider == o && tx.Now().Sub(r.Seen) < 24*time.Hour {
			continue
		}
		if !known {
			forgetOutsiders(tx)
		}
		r.Outsider, r.Seen = o, tx.Now().UTC()
		outsiders.Put(tx, key, r)
	}
	return nil
}

// forgetOutsiders makes room in a full table.
func forgetOutsiders(tx *world.Tx) {
	most := maxOutsiders.In(tx.Limits())
	if outsiders.Len(tx) < most {
		return
	}
	all := maps.Collect(outsiders.All(tx))
	newestFirst := slices.SortedFunc(maps.Keys(all), func(a, b string) int { return cmp.Or(all[b].Seen.Compare(all[a].Seen), cmp.Compare(a, b)) })
	for _, key := range newestFirst[most/2:] {
		outsiders.Delete(tx, key)
	}
}

// ignoredBy runs for every hearer of an outsider, so it decodes nothing.
func (o Outsider) ignoredBy(p *world.Object) bool {
	list := ignoringOutside.text(p.Account())
	return list != "" && slices.ContainsFunc(o.keys(), func(key string) bool { return strings.Contains(list, ","+key+",") })
}

func ignoredOutsiders(p *world.Object) (all []Outsider) {
	for _, word := range ignoringOutside.all(p) {
		name, id, _ := strings.Cut(strings.Trim(word, ","), ",")
		all = append(all, Outsider{name, id})
	}
	return all
}

func (o Outsider) word() string { return "," + strings.ToLower(o.Name) + "," + o.ID + "," }

// ignorableOutsider is [OutsiderNamed], but also finds one whom only the actor's list remembers.
func ignorableOutsider(c *dispatch.Call, name string) (Outsider, bool) {
	o, found := OutsiderNamed(c.Tx, name)
	for _, listed := range ignoredOutsiders(c.Actor().Account()) {
		if !found && strings.EqualFold(listed.Name, name) {
			return listed, true
		}
	}
	return o, found
}

// unignore takes the outsider off a player's list, and reports whether they were on it.
func (o Outsider) unignore(p *world.Object) (were bool) {
	for _, listed := range ignoredOutsiders(p) {
		if listed.overlaps(o) {
			ignoringOutside.remove(p, listed.word())
			were = true
		}
	}
	return were
}
