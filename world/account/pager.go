package account

import "github.com/verbena-mud/verbena/world"

// Pager has a terminal show the player's long replies a screen at a time.
const Pager world.Prop[bool] = "_verbena.pager"
