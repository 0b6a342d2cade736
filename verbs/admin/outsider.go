package admin

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/chat"
)

var speakerArg = dispatch.Arg[person]{Name: "player", Complete: arg.Player.Complete, Parse: parseSpeaker}

// parseSpeaker is parsePerson, or else finds someone who speaks through a bridge.
func parseSpeaker(c *dispatch.Call, name string) (person, error) {
	who, err := parsePerson(c, name)
	if o, ok := chat.OutsiderNamed(c.Tx, name); ok && err != nil {
		who, err = person{outsider: o}, nil
	}
	return who, err
}

func unmuteOutsider(c *dispatch.Call, o chat.Outsider) error {
	if !o.Muted(c.Tx) {
		return c.Refuse("{0} is not muted.", o.Name)
	}
	o.Mute(c.Tx, time.Time{}, "")
	confirm(c, "unmuted "+o.Name+".")
	return nil
}
