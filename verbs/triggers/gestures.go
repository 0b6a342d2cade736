package triggers

import (
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// gesture is a social of tbaMUD's that is no stock verb, and that only triggers perform.
type gesture struct{ alone, at styled.Markup }

var gestures = map[string]gesture{
	"caress":  {at: "{actor} {stroke} {0's} cheek."},
	"drool":   {alone: "{actor} {drool}.", at: "{actor} {drool} over {0}."},
	"eyebrow": {alone: "{actor} {lift} one eyebrow.", at: "{actor} {lift} one eyebrow at {0}."},
	"flex":    {alone: "{actor} {show} off {their actor} muscles.", at: "{actor} {show} {their actor} muscles to {0}."},
	"gaze":    {alone: "{actor} {gaze} into the distance.", at: "{actor} {gaze} at {0}."},
	"grimace": {alone: "{actor} {pull} a face.", at: "{actor} {pull} a face at {0}."},
	"hiss":    {alone: "{actor} {hiss}.", at: "{actor} {hiss} at {0}."},
	"lick":    {alone: "{actor} {lick} {their actor} lips.", at: "{actor} {lick} {0}."},
	"meow":    {alone: "{actor} {meow}.", at: "{actor} {meow} at {0}."},
	"muah":    {alone: "{actor} {laugh} like a villain.", at: "{actor} {laugh} at {0} like a villain."},
	"mumble":  {alone: "{actor} {mumble} something.", at: "{actor} {mumble} something to {0}."},
	"ogle":    {at: "{actor} {look} {0} up and down."},
	"puke":    {alone: "{actor} {are} sick on the ground.", at: "{actor} {are} sick next to {0}."},
	"roll":    {alone: "{actor} {roll} {their actor} eyes.", at: "{actor} {roll} {their actor} eyes at {0}."},
	"ruffle":  {at: "{actor} {ruffle} {0's} hair."},
	"shake":   {alone: "{actor} {shake} {their actor} head.", at: "{actor} {shake} {their actor} head at {0}."},
	"slap":    {at: "{actor} {slap} {0}."},
	"snarl":   {alone: "{actor} {bare} {their actor} teeth.", at: "{actor} {snarl} at {0}."},
	"sneer":   {alone: "{actor} {curl} a lip.", at: "{actor} {sneer} at {0}."},
	"sniff":   {alone: "{actor} {sniff}.", at: "{actor} {sniff} at {0}."},
	"snort":   {alone: "{actor} {snort}.", at: "{actor} {snort} at {0}."},
	"spit":    {alone: "{actor} {spit} on the ground.", at: "{actor} {spit} at {0's} feet."},
	"squeeze": {at: "{actor} {give} {0} a squeeze."},
	"steam":   {alone: "{actor} {fume}.", at: "{actor} {fume} at {0}."},
	"strut":   {alone: "{actor} {strut} about.", at: "{actor} {strut} past {0}."},
	"swoon":   {alone: "{actor} nearly {faint}.", at: "{actor} nearly {faint} at the sight of {0}."},
	"twiddle": {alone: "{actor} {twiddle} {their actor} thumbs.", at: "{actor} {wait} for {0}, twiddling {their actor} thumbs."},
	"welcome": {alone: "{actor} {bid} everyone welcome.", at: "{actor} {bid} {0} welcome."},
}

func (r *run) gesture(who *world.Object, name, at string) {
	format, place := gestures[name].alone, who.Room()
	word, _ := next(at)
	target := named(r.people(place), word)
	if target != nil && target != who {
		format = gestures[name].at
	}
	if format == "" || word != "" && target == nil || !r.mayChange(who) {
		return
	}
	if r.outcome(r.tx.As(who, func() error { return r.script.Tell(r.witnesses(place), len(format), format, target) })) {
		witnessVerb(r.tx, who, place, name, target)
	}
}
