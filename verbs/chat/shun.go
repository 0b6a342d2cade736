package chat

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
)

// shunned holds " ORIGIN,GUEST,UNTIL" for each origin of a guest whom the player
// ignores. It is searched as text, since that is done for every hearer of a guest.
const shunned world.Prop[string] = "_verbena.shunned"

func shunnedBy(player *world.Object) string { return player.Account().Value(string(shunned)).String() }

// shun has the player know again, for a time, the guests who follow a visit. Only
// the latest so many origins are kept.
func shun(tx *world.Tx, player *world.Object, v guests.Visit, most int) {
	entries := strings.Fields(shunnedBy(player))
	for _, origin := range v.Origins {
		first := v.Guest
		entries = slices.DeleteFunc(entries, func(entry string) bool {
			rest, same := strings.CutPrefix(entry, origin+",")
			if guest, until := readShunned(rest); same && v.Came.Unix() < until {
				first = min(first, guest)
			}
			return same
		})
		entries = append(entries, fmt.Sprintf("%s,%d,%d", origin, int64(first), tx.Now().Add(guests.Memory.In(tx.Limits())).Unix()))
	}
	keepShunned(player, entries[max(len(entries)-most, 0):])
}

// unshun undoes shun for the origins of a visit.
func unshun(player *world.Object, v guests.Visit) {
	keepShunned(player, slices.DeleteFunc(strings.Fields(shunnedBy(player)), func(entry string) bool {
		origin, _, _ := strings.Cut(entry, ",")
		return slices.Contains(v.Origins, origin)
	}))
}

func keepShunned(player *world.Object, entries []string) {
	if len(entries) == 0 {
		shunned.Unset(player)
	} else {
		shunned.Set(player, " "+strings.Join(entries, " "))
	}
}

// shunsAny reports, at next to no cost, whether shunsVisit could be true of the player.
func shunsAny(player *world.Object) bool { return shunnedBy(player) != "" }

// shunsVisit reports whether a visit follows one that the player shuns.
func shunsVisit(player *world.Object, v guests.Visit) bool {
	return slices.ContainsFunc(v.Origins, func(origin string) bool {
		_, rest, found := strings.Cut(shunnedBy(player), " "+origin+",")
		first, until := readShunned(rest)
		return found && v.Guest >= first && v.Came.Unix() < until
	})
}

// readShunned reads the "GUEST,UNTIL" that text begins with, or gives zeros.
func readShunned(text string) (guest world.ID, until int64) {
	text, _, _ = strings.Cut(text, " ")
	number, seconds, _ := strings.Cut(text, ",")
	id, _ := strconv.ParseInt(number, 10, 64)
	until, _ = strconv.ParseInt(seconds, 10, 64)
	return world.ID(id), until
}
