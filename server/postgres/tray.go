package postgres

import "github.com/verbena-mud/verbena/server/internal/cli/errand"

func (p place) Tray() errand.Tray { return p.Address.Tray() }
