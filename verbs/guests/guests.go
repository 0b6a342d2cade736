// Package guests knows a guest again after they have left and come back as
// another, so that a mute, an ignore or a ban is not shed by reconnecting.
//
// All that tells one guest from the next is their origin: the address that they
// came from, and the SSH key if they proved one.
package guests

import (
	"cmp"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	// Memory is how long a guest is known after leaving.
	Memory     = limit.New("guest-memory", 24*time.Hour, "Time for which a guest who has left can be banned, and an ignored guest is known again")
	maxRecords = limit.New("guests-remembered", 5000, "Guests who have left and can still be banned; beyond it the older half are forgotten")
)

// Visit is one guest's stay.
type Visit struct {
	Guest world.ID `json:"guest"`
	Name  string   `json:"name"`
	// Origins holds an address range and perhaps a key's fingerprint, as @ban takes them.
	Origins []string  `json:"origins"`
	Came    time.Time `json:"came"`
}

// record is a Visit as it is kept for after the guest has gone.
type record struct {
	Visit
	Given  string    `json:"given"` // the name that the guest came with
	Missed time.Time `json:"missed,omitzero"`
}

// sweeping is when the records were last swept, and how many were of guests still here.
type sweeping struct {
	Time    time.Time `json:"time"`
	Present int       `json:"present"`
}

const (
	// visit is "CAME ORIGIN...", which a filter can read for every hearer without decoding.
	visit world.Prop[string] = "_verbena.visit"

	// records is by the guest's #ID, and names by the lower case of each name in it.
	records world.Table[record]   = "verbena.guests"
	names   world.Table[world.ID] = "verbena.guest-names"
	sweeps  world.Table[sweeping] = "verbena.guest-sweeps"
)

// Install has the game remember its guests. A second call does no harm.
func Install(game *dispatch.Game) {
	game.On(account.GuestCame, arrive)
	game.On(account.Renamed, func(tx *world.Tx, t world.Trigger) error {
		if r, ok := records.Get(tx, t.Object.ID().String()); ok && t.Object.Role() == world.RoleGuest {
			if r.Name != r.Given {
				unname(tx, r.Name, r.Guest)
			}
			r.Name = t.Object.Name()
			r.save(tx)
		}
		return nil
	})
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error { sweep(tx); return nil })
}

// RangeOf returns the addresses that count as one visitor's. In IPv6 that is a
// /64, since a machine can pick any address in its own.
func RangeOf(address netip.Addr) netip.Prefix {
	address = address.Unmap().WithZone("")
	return netip.PrefixFrom(address, min(address.BitLen(), 64)).Masked()
}

// OriginsOf returns the origins of a connection.
func OriginsOf(peer world.Peer) (origins []string) {
	if peer.Address.IsValid() {
		origins = append(origins, RangeOf(peer.Address).String())
	}
	if key := account.Fingerprint(peer.Key); key != "" {
		origins = append(origins, key)
	}
	return origins
}

func arrive(tx *world.Tx, t world.Trigger) error {
	guest := tx.Actor()
	address, _ := netip.ParseAddr(t.Args[0]) // an unknown address is no origin
	r, known := records.Get(tx, guest.ID().String())
	if !known {
		sweep(tx)
		r = record{Visit: Visit{Guest: guest.ID(), Name: guest.Name(), Came: tx.Now().UTC()}, Given: guest.Name()}
	}
	r.Origins = OriginsOf(world.Peer{Address: address, Key: t.Args[1]})
	r.save(tx)
	visit.Set(guest, strconv.FormatInt(r.Came.Unix(), 10)+" "+strings.Join(r.Origins, " "))
	return nil
}

func (r record) save(tx *world.Tx) {
	records.Put(tx, r.Guest.String(), r)
	names.Put(tx, strings.ToLower(r.Name), r.Guest)
}

func unname(tx *world.Tx, name string, guest world.ID) {
	if holder, _ := names.Get(tx, strings.ToLower(name)); holder == guest {
		names.Delete(tx, strings.ToLower(name))
	}
}

// sweep forgets the guests who are long gone, an hour apart unless there are too
// many. Since leaving is not recorded, the time counts from the first sweep that misses them.
func sweep(tx *world.Tx) {
	last, _ := sweeps.Get(tx, "last")
	most := maxRecords.In(tx.Limits())
	crowded := records.Len(tx)-last.Present > most
	if records.Len(tx) == 0 || !crowded && tx.Now().Sub(last.Time).Abs() < time.Hour {
		return
	}
	var gone []record
	for _, r := range records.All(tx) {
		if guest := tx.Object(r.Guest); guest == nil || guest.Role() != world.RoleGuest {
			gone = append(gone, r)
		}
	}
	sweeps.Put(tx, "last", sweeping{tx.Now().UTC(), records.Len(tx) - len(gone)})
	slices.SortFunc(gone, func(a, b record) int { return cmp.Compare(b.Guest, a.Guest) })
	for i, r := range gone {
		switch {
		case crowded && i >= most/2, !r.Missed.IsZero() && tx.Now().Sub(r.Missed) >= Memory.In(tx.Limits()):
			unname(tx, r.Name, r.Guest)
			unname(tx, r.Given, r.Guest)
			records.Delete(tx, r.Guest.String())
		case r.Missed.IsZero():
			r.Missed = tx.Now().UTC()
			records.Put(tx, r.Guest.String(), r)
		}
	}
}

// Of returns the visit with which a player began, if they came as a guest.
func Of(player *world.Object) (Visit, bool) {
	text := player.Value(string(visit)).String()
	if text == "" {
		return Visit{}, false
	}
	words := strings.Fields(text)
	came, _ := strconv.ParseInt(words[0], 10, 64) // arrive wrote it
	return Visit{player.ID(), player.Name(), words[1:], time.Unix(came, 0)}, true
}

// Numbered returns the visit of a guest who may have left.
func Numbered(tx *world.Tx, guest world.ID) (Visit, bool) {
	if player := tx.Object(guest); player != nil {
		return Of(player)
	}
	r, ok := records.Get(tx, guest.String())
	return r.Visit, ok
}

// Named returns the visit of the latest guest to have had the name.
func Named(tx *world.Tx, name string) (Visit, bool) {
	guest, ok := names.Get(tx, strings.ToLower(name))
	if !ok {
		return Visit{}, false
	}
	r, ok := records.Get(tx, guest.String())
	return r.Visit, ok
}

// Follows reports whether v is the earlier visit, or one that began after it from the same origin.
func (v Visit) Follows(earlier Visit) bool {
	return v.Guest >= earlier.Guest && slices.ContainsFunc(v.Origins, func(o string) bool { return slices.Contains(earlier.Origins, o) })
}
