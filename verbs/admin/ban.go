package admin

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

type ban struct {
	term
	Player world.ID `json:"player,omitempty"`
	By     string   `json:"by"`
}

// bans is by [target.key].
const bans world.Table[ban] = world.BanTable

func installBanning(game *dispatch.Game) {
	addForAdmins(game,
		dispatch.Verb2("@ban *", targetArg.Leading(), penaltyArg, banTarget).Help(
			"Keep out an account, an SSH key or a range of addresses, for a time or for good.\n"+
				"A guest, even one who has left, is banned by key and address. Admins always get in.\n"+
				"  @ban Bob 7d spamming\n  @ban 192.0.2.0/24\n  @ban SHA256:FINGERPRINT"),
		dispatch.Verb1("@unban *", targetArg, unban).Help("Lift a ban."),
		dispatch.Verb0("@bans", listBans).Help("List the bans and mutes in force."),
	)
	game.Admit(refuseBanned)
}

func refuseBanned(tx *world.Tx, v dispatch.Visitor) error {
	if bans.Len(tx) == 0 || v.Player != nil && v.Player.Role() == world.RoleAdmin {
		return nil
	}
	for _, key := range targetsOf(v.Player, v.Peer) {
		if b, ok := bans.Get(tx, key); ok && !b.over(tx) {
			return tx.Refuse("{0}", b.notice(tx))
		}
	}
	return nil
}

func (b ban) notice(tx *world.Tx) styled.Text {
	if b.Until.IsZero() {
		return withReason(tx, tx.Format("You are banned from this server."), b.Reason)
	}
	return withReason(tx, tx.Format("You are banned from this server for {0}.", b.left(tx)), b.Reason)
}

// reach returns what a ban on the target falls on. A guest's name would be gone
// at once, so for a guest that is where they came from.
func (t target) reach() (targets []target) {
	if t.who == nil || !t.who.isGuest() {
		return []target{t}
	}
	for _, origin := range t.who.origins() {
		targets = append(targets, target{key: origin})
	}
	return targets
}

func banTarget(c *dispatch.Call, t target, s penalty) error {
	if err := mayDiscipline(c, t.account()); err != nil {
		return err
	}
	targets := t.reach()
	if len(targets) == 0 {
		return c.Refuse("Where {0} came from is not known. The server's log has the address, which you can ban.", t.who.name())
	}
	if !slices.ContainsFunc(targets, func(t target) bool { return t.covers(c.Conn()) }) {
		impose(c, targets, s)
		return nil
	}
	c.Choose("That covers your own connection. Admins would still get in, but nobody else from there. Ban it?",
		[]string{"no", "yes"}, func(c *dispatch.Call, choice int) error {
			if choice == 0 {
				c.Reply("Nobody was banned.")
			} else {
				impose(c, targets, s)
			}
			return nil
		})
	return nil
}

func impose(c *dispatch.Call, targets []target, s penalty) {
	dropExpired(c.Tx)
	for _, t := range targets {
		b := ban{s.fromNow(c.Tx), t.account().ID(), c.Actor().Name()}
		bans.Put(c.Tx, t.key, b)
		confirm(c, "banned "+b.name(c.Tx, t.key)+b.rest(c.Tx))
		if p := t.account(); p != nil {
			throwOut(c.Tx, p, b.notice(c.Tx))
			noteCharacters(c, p)
		} else if names := evict(c.Tx, t, b.notice(c.Tx)); len(names) > 0 {
			c.Reply("That disconnected {0}.", strings.Join(names, ", "))
		}
	}
}

// evict closes the connections that a key or a range covers, and says whose they were.
func evict(tx *world.Tx, t target, why styled.Text) (names []string) {
	for p := range tx.Online() {
		for conn := range p.Conns() {
			if p.Role() != world.RoleAdmin && t.covers(conn) {
				disconnect(tx, conn, why)
				names = append(names, p.Name())
			}
		}
	}
	return slices.Compact(names)
}

// name returns the ban's target as @unban takes it.
func (b ban) name(tx *world.Tx, key string) string {
	if p := tx.Object(b.Player); p != nil {
		return p.Name()
	}
	return key
}

func dropExpired(tx *world.Tx) {
	for key, b := range bans.All(tx) {
		if b.over(tx) || b.Player != 0 && tx.Object(b.Player) == nil {
			bans.Delete(tx, key)
		}
	}
}

func unban(c *dispatch.Call, t target) error {
	lifted := false
	for _, t := range t.reach() {
		if b, ok := bans.Get(c.Tx, t.key); ok && !b.over(c.Tx) {
			bans.Delete(c.Tx, t.key)
			confirm(c, "lifted the ban on "+b.name(c.Tx, t.key)+".")
			lifted = true
		}
	}
	if !lifted {
		return c.Refuse("There is no such ban. {0} lists them.", c.Hint("@bans"))
	}
	return nil
}

func listBans(c *dispatch.Call) error {
	dropExpired(c.Tx)
	var lines []styled.Text
	for key, b := range bans.All(c.Tx) {
		lines = append(lines, c.Format("<bold>{0}</> is banned by {1}{2}", b.name(c.Tx, key), b.By, b.rest(c.Tx)))
	}
	for _, p := range c.Players() {
		if muted.Has(p) {
			lines = append(lines, c.Format("<bold>{name 0}</> is muted{1}", p, muted.Get(p).rest(c.Tx)))
		}
	}
	for origin, m := range guests.Mutes.All(c.Tx) {
		if t := (term{m.Until, m.Reason}); !t.over(c.Tx) {
			lines = append(lines, c.Format("New guests from {0} are muted, after <bold>{1}</>,{2}", origin, m.Name, t.rest(c.Tx)))
		}
	}
	for m := range chat.OutsiderMutes(c.Tx) {
		lines = append(lines, c.Format("<bold>{name 0}</> is muted{1}", m.Name, term{m.Until, m.Reason}.rest(c.Tx)))
	}
	if len(lines) == 0 {
		lines = append(lines, styled.Plain("Nobody is banned or muted."))
	}
	replyLines(c, lines)
	return nil
}
