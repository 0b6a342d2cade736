package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/verbena-mud/verbena/server/internal/cli/spool"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// order is an import, as it travels to a running server. One without files asks for the server's limits.
type order struct {
	Files []orderedFile
	Start string
	Limit map[string]string
}

// orderedFile has a file's bytes, or what an input format made of them.
type orderedFile struct {
	Name  string
	Bytes []byte
	Data  json.RawMessage `json:",omitempty"`
}

// outcome is how an import ended.
type outcome struct {
	Report   worldfile.Report
	Start    string // the name of the starting room
	Problems worldfile.Problems
	Failure  string      // any other error
	Limits   []limit.Row `json:",omitempty"`
}

func importInto(tx *world.Tx, content *worldfile.Content) (out outcome, err error) {
	tx.Label("import")
	if out.Report, err = content.Import(tx); tx.Start() != nil {
		out.Start = tx.Start().Name()
	}
	return out, err
}

// TakeImports runs the imports that are sent to a server's place, each as one
// transaction through do, until its context ends.
func TakeImports(ctx context.Context, place Place, log *slog.Logger, do func(func(*world.Tx) error) error) {
	spool.Serve(ctx, place.Spool(), log, func(request []byte) []byte {
		out, err := fill(request, do)
		if problems, refused := errors.AsType[worldfile.Problems](err); refused {
			out.Problems = problems
		} else if err != nil {
			out.Failure = err.Error()
		} else if out.Limits == nil {
			log.Info("imported world files", "rooms", out.Report.Rooms, "exits", out.Report.Exits, "things", out.Report.Things, "new", out.Report.New)
		}
		answer, _ := json.Marshal(out) // it is only text and numbers
		return answer
	})
}

func fill(request []byte, do func(func(*world.Tx) error) error) (out outcome, err error) {
	var o order
	if err := json.Unmarshal(request, &o); err != nil {
		return out, fmt.Errorf("the server cannot read the request; import with the program that it runs: %w", err)
	}
	if len(o.Files) == 0 {
		err = do(func(tx *world.Tx) error { out.Limits = tx.Limits().Table(); return nil })
		return out, err
	}
	content := &worldfile.Content{Start: o.Start}
	if content.Limits, err = limit.Parse(o.Limit); err != nil {
		return out, err
	}
	var size importSize // which an older command has not measured
	for _, file := range o.Files {
		size.add(file.Bytes)
		size.add(file.Data)
	}
	if err := size.check(content.Limits); err != nil {
		return out, err
	}
	for _, file := range o.Files {
		if file.Data != nil {
			content.Add(file.Name, file.Data)
		} else {
			content.Read(file.Name, bytes.NewReader(file.Bytes))
		}
	}
	err = do(func(tx *world.Tx) (err error) {
		out, err = importInto(tx, content)
		return err
	})
	return out, err
}

// importLive has a running game import the files. Unless they are slight, it first tries them
// on a copy of the world, under the game's limits, so that a refusal costs the game nothing.
func (s *sources) importLive(place Place, status *status) (out outcome, err error) {
	if err := s.size.check(s.Limits); err != nil {
		return out, err
	}
	if !s.size.slight() {
		if out, err = new(order).send(place); err != nil {
			return out, err
		}
		trial := *s
		if out.Limits != nil {
			trial.config.Limits = settingsOf(out.Limits)
		}
		err = trial.try(place, func(tx *world.Tx) error {
			content := *s.Content
			content.Interrupt = watchMemory(s.Limits)
			_, err := content.Import(tx)
			return err
		})
		if err != nil {
			return outcome{}, err
		}
	}
	status.show("Waiting for the server")
	return s.order.send(place)
}

// settingsOf reads another program's table of limits, less those that this one does not have.
func settingsOf(table []limit.Row) limit.Settings {
	choices := map[string]string{}
	for _, row := range table {
		if _, err := limit.Parse(map[string]string{row.Name: row.Value}); err == nil {
			choices[row.Name] = row.Value
		}
	}
	settings, _ := limit.Parse(choices) // each has passed
	return settings
}

// send has the server that holds a place run the import.
func (o *order) send(place Place) (out outcome, err error) {
	request, err := json.Marshal(o)
	if err != nil {
		return out, err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	answer, err := spool.Send(ctx, place.Spool(), request)
	switch {
	case errors.Is(err, spool.ErrLost):
		return out, fmt.Errorf("%w; it has imported all of the files or none, and importing them again is safe", err)
	case errors.Is(err, spool.ErrNotTaken) && ctx.Err() != nil:
		return out, errors.New("interrupted; nothing was imported")
	case err != nil:
		return out, err
	}
	switch err := json.Unmarshal(answer, &out); {
	case err != nil:
		return out, err
	case out.Problems != nil:
		return out, out.Problems
	case out.Failure != "":
		return out, errors.New(out.Failure)
	}
	return out, nil
}
