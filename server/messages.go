package server

import (
	"os"

	"github.com/verbena-mud/verbena/server/internal/cli/catalogue"
	"github.com/verbena-mud/verbena/server/internal/frontend/web"
	"github.com/verbena-mud/verbena/world"
)

type messagesCommand struct {
	Package string `arg:"" optional:"" default:"." help:"The game's main package (this folder)."`
	Lang    string `placeholder:"CODE" help:"Fill in what the game already has in this language."`
}

// Run writes the catalogue of all the program's games.
func (c *messagesCommand) Run(p *program) error {
	var all catalogue.Catalogue
	if err := all.FromSource(c.Package); err != nil {
		return err
	}
	for _, game := range p.Games {
		for _, phrase := range game.Phrases(world.RolePlayer) {
			all.Add("verbena/declared", phrase)
		}
	}
	for _, sentence := range web.Sentences() {
		all.Add("verbena/page", sentence)
	}
	if err := p.Games[0].Speak(c.Lang); err != nil {
		return err
	}
	return all.Write(os.Stdout, p.Games[0].Wording())
}
