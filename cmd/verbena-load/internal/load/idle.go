package load

import "context"

// Idle has the clients stay connected and send nothing.
type Idle struct{}

func (Idle) check(Plan) error { return nil }

func (Idle) listen(_ *run, p *player) error {
	for nul := []byte{0}; ; {
		if _, err := p.Await(nul, 0); err != nil {
			return err
		}
	}
}

func (Idle) drive(ctx context.Context, r *run) { pause(ctx, r.Duration) }

func (Idle) due(*run, *player) int64 { return 0 }
