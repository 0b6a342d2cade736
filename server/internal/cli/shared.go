package cli

import (
	"context"
	"errors"
	"log/slog"
	"regexp"
	"strings"

	"github.com/verbena-mud/verbena/world/limit"
)

// ParseStore reads the URL of a [SharedPlace]. The game's name is that of its world
// unless the URL has another. Package server/postgres replaces this function, as
// a driver registers itself, so that only a program which asks for PostgreSQL links it.
var ParseStore = func(url, game string) (SharedPlace, error) {
	return nil, errors.New(`this program was built without PostgreSQL; to add it, import
"github.com/verbena-mud/verbena/server/postgres" and call server.Main(game, postgres.Option())`)
}

// SharedPlace is a [Place] that several machines can reach.
type SharedPlace interface {
	Place
	// Take is Hold for a server.
	Take(context.Context, Candidate) (Lease, error)
	// HostKey returns the world's SSH host key. The offered one becomes that if there is none.
	HostKey(ctx context.Context, offered []byte) ([]byte, error)
	// Delete removes the world. Its errors are those of Hold and Read.
	Delete() error
}

// Candidate is a server that wants a world. Its fields are those of postgres.Config.
type Candidate struct {
	Limits  limit.Settings
	Log     *slog.Logger
	Standby bool
	Waiting func()
	Able    func() bool
}

// Lease is a world that this process has until another takes it.
type Lease interface {
	Stored
	// Term names this lease of this world.
	Term() (world string, number int64)
	// Holding ends with the lease, and its cause says why.
	Holding() context.Context
	// Abandon ends the lease, and whatever is waiting for the database.
	Abandon(why error)
}

func isURL(name string) bool { return strings.Contains(name, "://") }

var passwords = regexp.MustCompile(`(://[^:@\s]*:)\S*(@)|(password=)[^&\s]*`)

// WithoutPasswords hides the passwords in the URLs of a text, such as a complaint
// that quotes the command line.
func WithoutPasswords(text string) string { return passwords.ReplaceAllString(text, "$1$3***$2") }
