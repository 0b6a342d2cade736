package chat

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxIgnored = limit.New("ignored", 200, "Players that one player ignores")

// ignoring holds numbers rather than names, so that a new name does not get past it.
// It is the account's, and covers the whole account of each.
const ignoring wordList = "_ignoring"

// ignoredAs has the details of those ignores in which either account had several characters.
const ignoredAs world.Prop[map[world.ID]ignoredCharacter] = "_verbena.ignored-as"

// ignoringAccounts lists the accounts in ignoredAs, so that no other speaker's words pay for decoding it.
const ignoringAccounts wordList = "_verbena.ignoring-accounts"

// ignoredCharacter has what an ignore needs in order to outlast the character that it named.
type ignoredCharacter struct {
	account.Sanction
	Account world.ID
	Name    string
}

func installIgnoring(game *dispatch.Game) {
	guests.Install(game)
	whom := dispatch.Arg[ignorable]{Name: "player", Complete: arg.Player.Complete, Parse: parseIgnorable}
	listed := whom
	listed.Parse = func(c *dispatch.Call, name string) (ignorable, error) {
		for _, gone := range deleted(c.Actor()) {
			if strings.EqualFold(gone.Name, name) {
				return ignorable{id: gone.On, name: gone.Name}, nil
			}
		}
		return parseIgnorable(c, name)
	}
	game.Add(
		dispatch.Verb1("ignore *", whom.Optional(), ignore).Protected().Group(talking).
			Help("See nothing more that a player says or does, or list those you ignore.\nThey are not told. A guest stays ignored if they come back as another."),
		dispatch.Verb1("unignore *", listed, unignore).Protected().Group(talking).Help("Hear a player again."),
	)
	game.Filter(func(actor, hearer *world.Object) bool {
		return !ignoresAccount(hearer, actor) && !shuns(hearer, actor.Account())
	})
}

// ignorable is a player, a guest who has left, or an outsider.
type ignorable struct {
	id       world.ID
	name     string
	player   *world.Object // nil once they have left
	outsider Outsider
}

func parseIgnorable(c *dispatch.Call, name string) (ignorable, error) {
	if v, ok := guests.Named(c.Tx, name); ok && c.Player(name) == nil && c.Object(v.Guest) == nil {
		return ignorable{id: v.Guest, name: v.Name}, nil
	}
	if o, ok := ignorableOutsider(c, name); ok {
		return ignorable{name: o.Name, outsider: o}, nil
	}
	whom, err := parseCallee(c, name)
	if err != nil {
		return ignorable{}, err
	}
	p := whom.player
	if c.Player(name) != p && !whom.unmasked { // they may have been named by a disguise
		return ignorable{id: p.ID(), name: p.NameFor(c.Actor()), player: p}, nil
	}
	return ignorable{id: p.ID(), name: p.Name(), player: p}, nil
}

func number(id world.ID) string { return strconv.FormatInt(int64(id), 10) }

func ignores(p *world.Object, other world.ID) bool {
	p = p.Account()
	return ignoring.text(p) != "" && ignoring.has(p, number(other))
}

// ignoresAccount reports whether an ignore of any of the speaker's characters holds.
func ignoresAccount(hearer, speaker *world.Object) bool {
	first := hearer.Account()
	if ignoring.text(first) == "" {
		return false
	}
	id := speaker.Account().ID()
	if !ignores(first, id) && !ignoringAccounts.has(first, number(id)) {
		return false
	}
	details := ignoredAs.Get(first)
	for _, d := range details {
		if d.Account == id && d.Holds(speaker, hearer) {
			return true
		}
	}
	return ignores(first, id) && details[id].On == 0 && account.Sanction{On: id, By: first.ID()}.Holds(speaker, hearer)
}

// deleted returns the characters that a player ignores and that are gone, though their accounts are not.
func deleted(p *world.Object) []ignoredCharacter {
	all := slices.SortedFunc(maps.Values(ignoredAs.Get(p.Account())), func(a, b ignoredCharacter) int { return cmp.Compare(a.On, b.On) })
	return slices.DeleteFunc(all, func(d ignoredCharacter) bool { return p.Tx().Object(d.On) != nil || p.Tx().Object(d.Account) == nil })
}

// noteIgnore brings ignoredAs up to date, after the actor has begun or ceased to ignore someone.
func noteIgnore(c *dispatch.Call, other ignorable) {
	me, all := c.Actor(), map[world.ID]ignoredCharacter{}
	maps.Copy(all, ignoredAs.Get(me.Account()))
	if me != me.Account() || len(other.player.Characters()) > 1 {
		all[other.id] = ignoredCharacter{account.Sanction{On: other.id, By: me.ID(), Since: c.Now().UTC()}, cmp.Or(other.player.Account().ID(), other.id), other.name}
	}
	if maps.DeleteFunc(all, func(id world.ID, _ ignoredCharacter) bool { return !ignores(me, id) }); len(all) > 0 {
		ignoredAs.Set(me.Account(), all)
	} else {
		ignoredAs.Unset(me.Account())
	}
	var accounts []string
	for _, id := range slices.Sorted(maps.Keys(all)) {
		accounts = append(accounts, number(all[id].Account))
	}
	ignoringAccounts.set(me.Account(), accounts)
}

// shuns reports whether other came as a guest in the wake of one whom p ignores.
func shuns(p, other *world.Object) bool {
	if !shunsAny(p) {
		return false
	}
	v, ok := guests.Of(other)
	return ok && shunsVisit(p, v)
}

// heeds reports whether a reader is to see words that were stored, at a time or else at zero:
// whether they would hear the speaker now. The speaker may be a guest who is gone.
func heeds(tx *world.Tx, reader *world.Object, speaker world.ID, said time.Time) bool {
	if p := tx.Object(speaker); p != nil || speaker == 0 {
		return account.Heeds(reader, p, said) && !ignores(reader, speaker)
	}
	if shunsAny(reader) || guests.Mutes.Len(tx) > 0 {
		v, _ := guests.Numbered(tx, speaker)
		if _, muted := guests.MuteOn(tx, v); muted || shunsVisit(reader, v) {
			return false
		}
	}
	return !ignores(reader, speaker)
}

// ignored returns those whom a player ignores and who still exist.
func ignored(tx *world.Tx, p *world.Object) (players []*world.Object) {
	for _, word := range ignoring.all(p) {
		id, _ := strconv.ParseInt(word, 10, 64) // no object has the 0 that an error gives
		if other := tx.Object(world.ID(id)); other != nil {
			players = append(players, other)
		}
	}
	return players
}

func ignore(c *dispatch.Call, other ignorable) error {
	me, most := c.Actor().Account(), maxIgnored.In(c.Limits())
	living := ignored(c.Tx, me)
	var others []styled.Text
	for _, gone := range deleted(me) {
		others = append(others, styled.Plain(gone.Name))
	}
	for _, o := range ignoredOutsiders(me) {
		others = append(others, styled.Plain(o.Name))
	}
	switch {
	case other.name == "":
		for p := range c.Online() {
			if p != me && shuns(me, p) && !ignores(me, p.ID()) {
				living = append(living, p)
			}
		}
		if len(living)+len(others) == 0 {
			c.Reply("You are ignoring nobody.")
			return nil
		}
		if len(living) > 0 {
			others = slices.Insert(others, 0, roll(c, living, len(living)))
		}
		c.Reply("You are ignoring {0}.", styled.Join(others, ", "))
		return nil
	case other.player.Account() == me:
		return c.Refuse("You cannot ignore yourself.")
	case len(living)+len(others) >= most && !slices.Contains(living, other.player):
		return c.Refuse("You ignore {0} players, which is the limit. Use {1} on one first.", most, c.Command("unignore"))
	case other.id == 0:
		ignoringOutside.add(me, other.outsider.word())
	default:
		ignoring.add(me, number(other.id))
		forgetDeparted(c.Tx, me, most)
		noteIgnore(c, other)
		if v, ok := guests.Numbered(c.Tx, other.id); ok && (other.player == nil || other.player.Role() == world.RoleGuest) {
			shun(c.Tx, me, v, most)
		}
		if lastTeller.Get(c.Actor()) == other.player {
			lastTeller.Unset(c.Actor())
		}
	}
	c.Reply("You are ignoring {0}. Type {1} to hear them again.", other.name, c.Hint("unignore "+other.name))
	return nil
}

// forgetDeparted makes room in a full list. Guests who have left stay on it until
// then, since their words are still in the history.
func forgetDeparted(tx *world.Tx, p *world.Object, most int) {
	if len(ignoring.all(p)) <= most {
		return
	}
	var numbers []string
	for _, other := range ignored(tx, p) {
		numbers = append(numbers, number(other.ID()))
	}
	for _, gone := range deleted(p) {
		numbers = append(numbers, number(gone.On))
	}
	ignoring.set(p, numbers)
}

func unignore(c *dispatch.Call, other ignorable) error {
	me := c.Actor().Account()
	v, _ := guests.Numbered(c.Tx, other.id)
	if !other.outsider.unignore(me) && !ignores(me, other.id) && !shunsVisit(me, v) {
		return c.Refuse("You are not ignoring {0}. {1} lists those you are.", other.name, c.Hint("ignore"))
	}
	ignoring.remove(me, number(other.id))
	noteIgnore(c, other)
	if shunsVisit(me, v) {
		unshun(me, v)
	}
	c.Reply("You hear {0} again.", other.name)
	return nil
}
