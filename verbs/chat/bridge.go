package chat

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Bridge joins a channel to a place outside the game. It is all that touches the world;
// package bridge has the rest, such as reconnecting and knowing what has been sent.
type Bridge struct {
	Channel string
	// Network is a word in lower case that follows the name of whoever speaks there, as in "bob@irc".
	Network string
	// Place is shown to the channel's members, and tells its bridges apart.
	Place string
	// Private lets it work in a private channel. Otherwise nothing crosses while the channel is private.
	Private bool
}

// Incoming is a message from outside. Any of it may be hostile.
type Incoming struct {
	Name string
	// ID stays the same when the speaker changes their name. Without one, they are known by the name alone.
	ID   string
	Text string
	// Ref is what the network calls the message, if it can be edited or deleted there.
	Ref        string
	Emote, Bot bool
	// Time is when it was said, for slow mode. It defaults to now.
	Time time.Time
}

// ErrNotBridged says that a bridge's channel has been deleted, or is private.
var ErrNotBridged = errors.New("the channel is private, or has been deleted")

// editReach is how many of the latest messages can be edited or deleted from outside.
const editReach = 500

var (
	hubOf       = dispatch.NewSetting[*Hub](nil)
	attached    world.Memo[[]Bridge]
	networkName = regexp.MustCompile(`^[a-z][a-z0-9]{0,15}$`)
)

// Attach shows the bridge to the channel's members until the server stops, and makes the channel
// if there is none, as a private one if the bridge is Private. Call it from a [world.Startup]
// hook, and use the bridge that it returns, which has the channel's name as that is stored.
func (b Bridge) Attach(tx *world.Tx) (Bridge, error) {
	b.Channel, b.Place = canonical(b.Channel), styled.CleanLine(b.Place)
	if hubOf.In(tx) == nil {
		return b, errors.New("a bridge needs a game with the chat set")
	} else if !networkName.MatchString(b.Network) {
		return b, fmt.Errorf("the network's name %q must be a letter and up to 15 more letters or digits, in lower case", b.Network)
	}
	ch, exists := allChannels.Get(tx, b.Channel)
	if !exists {
		made, err := create(tx, b.Channel, nil)
		if err != nil {
			return b, err
		}
		ch = *made
		ch.Private = b.Private
		ch.save(tx)
	}
	same := func(other Bridge) bool { return other.Channel == b.Channel && other.Place == b.Place }
	if all := attached.In(tx); !slices.ContainsFunc(*all, same) {
		*all = append(*all, b)
	}
	ch.showBridges(tx)
	return b, nil
}

// keptForBridge reports whether whoever made a channel of this name would hear, and speak to, a place outside.
func keptForBridge(tx *world.Tx, name string) bool {
	return slices.ContainsFunc(*attached.In(tx), func(b Bridge) bool { return b.Channel == canonical(name) })
}

// Works reports whether the channel exists, and is one that the bridge may carry.
func (b Bridge) Works(tx *world.Tx) bool { return b.channel(tx) != nil }

func (b Bridge) channel(tx *world.Tx) *channel {
	if ch, exists := allChannels.Get(tx, b.Channel); exists && (b.Private || !ch.Private) {
		return &ch
	}
	return nil
}

// bridges lists the places that a channel is bridged to, or is "".
func (ch *channel) bridges(tx *world.Tx) string {
	var places []string
	for _, b := range *attached.In(tx) {
		if b.Channel == ch.Name && (b.Private || !ch.Private) {
			places = append(places, b.Place)
		}
	}
	return strings.Join(places, ", ")
}

// bridgeNotice is the sentence that says so, or nil.
func (ch *channel) bridgeNotice(tx *world.Tx) styled.Text {
	if places := ch.bridges(tx); places != "" {
		return tx.Format("<dim>Bridged to {0}</>", places)
	}
	return nil
}

func (ch *channel) showBridges(tx *world.Tx) {
	for _, p := range present(tx, ch.Name, nil) {
		sendViews(tx, p)
	}
}

// Latest returns the number of the channel's newest message. They count from 1.
func (b Bridge) Latest(tx *world.Tx) int {
	ch, _ := allChannels.Get(tx, b.Channel)
	return ch.Next
}

// Next returns the first message after a number that is to cross the bridge, and its own number, or 0 if
// there is none. It has the speaker's name as a stranger would know it. It passes over what came
// by this bridge, what has been deleted, and the words of those who are muted.
func (b Bridge) Next(tx *world.Tx, after int) (Message, int) {
	ch := b.channel(tx)
	if ch == nil {
		return Message{}, 0
	}
	reader := stranger(tx)
	for id := max(after, ch.First) + 1; id <= ch.Next; id++ {
		if e, ok := ch.thread().get(tx, id); ok && e.Place != b.Place && (b.Private || !e.Private) && e.readableBy(tx, reader) {
			if disguise := e.disguise(tx, reader); disguise != "" {
				e.From = disguise
			}
			return e.Message, id
		}
	}
	return Message{}, 0
}

var strangers world.Memo[*world.Object]

// stranger returns someone who is nowhere and knows nobody, on whom to try the game's
// rules of perception. Like a guest who has left, they no longer exist.
func stranger(tx *world.Tx) *world.Object {
	kept := strangers.In(tx)
	if *kept == nil {
		_ = tx.Try(func() error {
			*kept = tx.Create(world.Creature, "stranger", nil)
			return errors.New("take the stranger back")
		})
	}
	return *kept
}

// Who returns the names of the players who are connected, as a stranger would know them.
// It refuses an asker who is muted.
func (b Bridge) Who(tx *world.Tx, asker Incoming) (names []string, err error) {
	if !b.Works(tx) {
		return nil, ErrNotBridged
	} else if err := b.speaker(asker).refuseMuted(tx); err != nil {
		return nil, err
	}
	viewer := stranger(tx)
	for p := range tx.Online() {
		if viewer.Sees(p) && !world.Hidden.Get(p) {
			names = append(names, p.NameFor(viewer))
		}
	}
	slices.SortFunc(names, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return names, nil
}

// Post says a message from outside in the channel. Its text is cleaned and cut to the limits, and its
// speaker is named so that they cannot pass for a player. A mute, slow mode or a hook on [Posted] may refuse it.
func (b Bridge) Post(tx *world.Tx, in Incoming) error {
	ch, text := b.channel(tx), fitted(tx, in.Text)
	if ch == nil {
		return ErrNotBridged
	} else if text == "" {
		return nil
	}
	who := b.speaker(in)
	if in.Time.IsZero() {
		in.Time = tx.Now()
	}
	return tx.Try(func() error {
		if err := who.takeTurn(tx, ch, in.Time); err != nil {
			return err
		}
		m := Message{From: who.Name, Network: b.Network, Text: text, Emote: in.Emote, Bot: in.Bot}
		return hubOf.In(tx).publish(tx, ch, entry{Message: m, Place: b.Place, Outsider: who.ID, Ref: in.Ref})
	})
}

// Edit deletes the message that has the same Ref, and posts the new text, marked as edited. It
// changes nothing if that is refused, or if the message is the same or is no longer there.
func (b Bridge) Edit(tx *world.Tx, in Incoming) error {
	const longestMark = 40
	text := fitted(tx, in.Text)
	old := b.find(tx, in.Ref)
	in.Text, in.Time = tx.Format("{0} (edited)", cut(text, maxPostSize.In(tx.Limits())-longestMark)).String(), time.Time{}
	if len(old) == 0 || old[0].Text == text || old[0].Text == fitted(tx, in.Text) {
		return nil
	}
	return tx.Try(func() error {
		if b.Delete(tx, in.Ref); text == "" {
			return nil
		}
		return b.Post(tx, in)
	})
}

// Delete deletes the messages that came by this bridge with these values of Ref.
func (b Bridge) Delete(tx *world.Tx, refs ...string) {
	var ids []int
	for _, e := range b.find(tx, refs...) {
		ids = append(ids, e.id)
	}
	if ch, _ := allChannels.Get(tx, b.Channel); len(ids) > 0 {
		remove(tx, ch.thread(), 0, ids, viewers(slices.Collect(tx.Online())...))
	}
}

func (b Bridge) find(tx *world.Tx, refs ...string) (found []entry) {
	ch, _ := allChannels.Get(tx, b.Channel)
	for e := range ch.thread().back(tx, ch.Next-editReach, newest) {
		if e.Place == b.Place && e.Ref != "" && slices.Contains(refs, e.Ref) {
			if found = append(found, e); len(found) == len(refs) {
				break
			}
		}
	}
	return found
}

// fitted returns a text from outside as one that a player could have sent.
func fitted(tx *world.Tx, text string) string {
	text = strings.Trim(styled.Clean(text), " \n")
	lines := strings.SplitN(text, "\n", maxLines.In(tx.Limits()))
	lines[len(lines)-1] = styled.CleanLine(lines[len(lines)-1])
	return cut(strings.Join(lines, "\n"), maxPostSize.In(tx.Limits()))
}

func cut(text string, size int) string {
	const mark = "…"
	if len(text) <= size {
		return text
	}
	return strings.ToValidUTF8(text[:max(size-len(mark), 0)], "") + mark
}
