package world

import "slices"

// RenameCopies passes on the names and aliases that a change, just made, has replaced. They go
// to each heir of the same kind that still has the old name, and so to its own heirs; one with aliases
// of its own keeps those. It leaves players and exits alone, and whatever except, which may be nil, picks.
// Its cost is in proportion to the heirs, and it is not a part of the change.
func (c *Change) RenameCopies(except func(*Object) bool) {
	var models []edit
	renamed := map[*Object]bool{}
	for _, e := range c.edits {
		if e.isRenaming() {
			models, renamed[e.object] = append(models, e), true
		}
	}
	for i := 0; i < len(models); i++ {
		model, was, now := models[i].object, models[i].before, models[i].after
		if model.kind == Player || model.kind == Exit {
			continue
		}
		for _, heir := range model.Heirs() {
			if renamed[heir] || heir.kind != model.kind || heir.name != was.name || except != nil && except(heir) {
				continue
			}
			before := heir.state
			heir.change(func(s *state) {
				if s.name = now.name; slices.Equal(s.aliases, was.aliases) {
					s.aliases = now.aliases
				}
			})
			models = append(models, edit{heir, before, heir.state})
		}
	}
}

// dropLostCopies forgets the copies that only followed their model's name, and have gone or been
// renamed since. They come and go all the time, and must not keep the model's name from being taken back.
func (c *Change) dropLostCopies() {
	names := map[*Object][2]string{}
	for _, e := range c.edits {
		if e.isRenaming() {
			names[e.object] = [2]string{e.before.name, e.after.name}
		}
	}
	c.edits = slices.DeleteFunc(c.edits, func(e edit) bool {
		o := e.object
		return e.isRenaming() && names[e.after.parent] == names[o] &&
			(o.gone || o.name != e.after.name || o.owner != e.after.owner || !slices.Equal(o.aliases, e.after.aliases))
	})
}

func (e edit) isRenaming() bool {
	return !e.before.gone && !e.after.gone && (e.before.name != e.after.name || !slices.Equal(e.before.aliases, e.after.aliases))
}
