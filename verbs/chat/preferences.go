package chat

import (
	"cmp"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// switched is the word that a player gave a preference, or "" if they have given none.
type switched string

const (
	on      switched = "on"
	off     switched = "off"
	private switched = "private"
)

// preference is a private property that holds such a word.
type preference world.Prop[string]

const (
	timestamps preference = "_verbena.timestamps"
	timezone   preference = "_verbena.timezone"
	bell       preference = "_verbena.bell"
	quiet      preference = "_verbena.quiet"
)

func (pref preference) of(p *world.Object) switched { return switched(p.Value(string(pref)).String()) }

func (pref preference) set(p *world.Object, to switched) { world.Prop[string](pref).Set(p, string(to)) }

// flip sets a preference as the actor asked, or else to what it is not, and reports whether it is then on.
func (pref preference) flip(c *dispatch.Call, asked string, wasOn bool) bool {
	isOn := asked == string(on) || asked == "" && !wasOn
	if pref.set(c.Actor(), off); isOn {
		pref.set(c.Actor(), on)
	}
	return isOn
}

func installPreferences(game *dispatch.Game) {
	onOff := arg.OneOf(string(on), string(off)).Optional()
	for _, v := range []*dispatch.Verb{
		dispatch.Verb1("timestamp|timestamps *", onOff, setTimestamps).Help("Show or hide the time of each message in channels and tells."),
		dispatch.Verb1("timezone|tz *", arg.Text.Named("zone").Optional(), setTimezone).
			Help("See or set the zone that times are given in, such as Europe/Paris.\nA lone - goes back to your browser's zone, and to UTC elsewhere."),
		dispatch.Verb1("bell|notify *", arg.OneOf(string(on), string(private), string(off)).Optional(), setBell).
			Help("Choose what rings your terminal's bell or notifies your browser.\nOn is mentions and private messages, and private is only the second."),
		dispatch.Verb1("quiet *", onOff, setQuiet).Help("Hide or show the comings and goings in your channels."),
	} {
		game.Add(v.Yields().Group(talking))
	}
}

// clock returns the zone in which a player's live messages are timed, or nil if they are not.
// Choosing a zone is asking for times.
func clock(zone *time.Location, times switched) *time.Location {
	switch times {
	case on:
		return cmp.Or(zone, time.UTC)
	case off:
		return nil
	default:
		return zone
	}
}

func setTimestamps(c *dispatch.Call, asked string) error {
	me := c.Actor()
	times := timestamps.of(me)
	switch isOn := timestamps.flip(c, asked, clock(chosenZone(me), times) != nil || times == "" && c.Conn().Peer().Views); {
	case !isOn:
		c.Reply("Messages no longer show their time.")
	case chosenZone(me) == nil && c.Conn().Peer().Views:
		c.Reply("Messages now show their time.")
	default:
		c.Reply("Messages now show their time, in {0}. {1} ZONE changes that.", zoneOf(me).String(), c.Command("timezone"))
	}
	return nil
}

// rings reports whether a player wants a bell for a private message, or else for a mention.
func rings(p *world.Object, privately bool) bool {
	setting := bell.of(p)
	return setting != off && (privately || setting != private)
}

func setBell(c *dispatch.Call, asked string) error {
	if asked != "" {
		bell.set(c.Actor(), switched(asked))
	}
	switch bell.of(c.Actor()) {
	case off:
		c.Reply("The bell is off.")
	case private:
		c.Reply("The bell rings for private messages only.")
	default:
		c.Reply("The bell rings for mentions and private messages.")
	}
	return nil
}

func setQuiet(c *dispatch.Call, asked string) error {
	if quiet.flip(c, asked, isQuiet(c.Actor())) {
		c.Reply("Quiet is on: comings and goings are hidden.")
	} else {
		c.Reply("Quiet is off: comings and goings are shown.")
	}
	return nil
}

func isQuiet(p *world.Object) bool { return quiet.of(p) == on }
