package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/verbena-mud/verbena/world/history"
)

// Restore writes out the world as it was at a moment.
type Restore struct {
	DataFlags
	At   string `required:"" placeholder:"TIME" help:"A time in RFC 3339, such as 2030-06-01T03:00:00Z, or a time ago, such as 10m, 2h or 3d."`
	Dest string `arg:"" help:"A new or empty folder, to serve with as --data, or a postgres:// URL."`
}

// clockSlack is how far ahead a time may be and still mean now.
const clockSlack = 5 * time.Second

// Run runs the command.
func (c *Restore) Run() error {
	at, err := history.ParseMoment(c.At, time.Now())
	if err != nil {
		return err
	}
	from, stored, err := c.read()
	if err != nil {
		return err
	}
	defer stored.Close()
	when := at.UTC().Format(time.RFC3339Nano)
	if time.Until(at) > clockSlack {
		reach, err := stored.Reach()
		return errors.Join(err, fmt.Errorf("%s is in the future. %s", when, reach))
	}
	to, err := c.destination(c.Dest)
	if err != nil {
		return err
	}
	key, err := stored.HostKey()
	if err != nil {
		return err
	}
	err = withCertificates(from, to, to.Create(key, func(b history.Backend) error { return stored.RestoreTo(b, at) }))
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists, and a restore overwrites nothing; choose another name", to)
	} else if err != nil {
		return err
	}
	fmt.Printf("Restored %s as it was at %s to %s. Passwords, roles and bans are as they were then too.\n", from, when, to)
	explainName(to)
	return nil
}

// History says how far back a world can go, or forgets its past.
type History struct {
	DataFlags
	Purge bool   `env:"-" help:"Forget the past for good, with the deleted messages in it. The world stays as it is."`
	Until string `env:"-" placeholder:"TIME" help:"With --purge, forget only up to this time, such as 3d."`
}

// Run runs the command.
func (c *History) Run() error {
	stored, err := c.open()
	if err != nil {
		return err
	}
	reach, err := stored.Reach()
	if err := errors.Join(err, stored.Close()); err != nil {
		return err
	}
	fmt.Printf("%s\nIt takes %.1f MiB.\n", reach, float64(reach.Size)/(1<<20))
	return nil
}

func (c *History) open() (Stored, error) {
	if !c.Purge && c.Until != "" {
		return nil, errors.New("--until says how much to purge, so it needs --purge")
	} else if !c.Purge {
		_, stored, err := c.read()
		return stored, err
	}
	until, err := history.ParseMoment(cmp.Or(c.Until, "now"), time.Now())
	if err != nil {
		return nil, err
	}
	if time.Until(until) > clockSlack {
		return nil, fmt.Errorf("%s is in the future, so nothing was purged; to purge it all, leave out --until", until.UTC().Format(time.RFC3339Nano))
	}
	place, err := c.Place()
	if err != nil {
		return nil, err
	}
	stored, err := c.holdExisting("stop it first, or have an admin type @purgehistory")
	if err != nil {
		return nil, err
	}
	if err := purge(place, stored, until); err != nil {
		return nil, errors.Join(err, stored.Close())
	}
	return stored, nil
}

func purge(place Place, stored Stored, until time.Time) error {
	before, err := stored.Reach()
	if err != nil {
		return err
	}
	if err := stored.Purge(until); err != nil {
		return err
	}
	after, err := stored.Reach()
	switch {
	case err != nil:
		return err
	case before.From.IsZero() || after.From.Equal(before.From) && len(after.Snapshots) == len(before.Snapshots):
		fmt.Printf("The world in %s has no history that old, so nothing was purged.\n", place)
	default:
		fmt.Printf("Purged the history of the world in %s. Backups and restored copies keep what they had.\n", place)
	}
	return nil
}
