package cli

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

// Admin lets an operator back in who has lost the admin's password.
type Admin struct {
	DataFlags
	Name string `arg:"" help:"The player, who must have an account."`
}

// Run runs the command.
func (c *Admin) Run() error {
	place, err := c.Place()
	if err != nil {
		return err
	}
	stored, err := c.holdExisting("stop the server, run this again, and start it")
	if err != nil {
		return err
	}
	password := strings.ToLower(rand.Text())
	hash, err := account.HashPassword(context.Background(), limit.Settings{}, password)
	if err == nil {
		err = visit(world.Config{}, stored, func(tx *world.Tx) error { return c.appoint(tx, hash) })
	}
	if err := errors.Join(err, stored.Close()); err != nil {
		return err
	}
	_, err = fmt.Printf("%s is an admin of the world in %s. Change this new password after logging in: %s\n", c.Name, place, password)
	return err
}

func (c *Admin) appoint(tx *world.Tx, hash account.Hash) error {
	tx.Label("admin command")
	player := tx.Player(c.Name)
	if player == nil || player.Role() == world.RoleGuest {
		return fmt.Errorf("there is no account named %q; %s", c.Name, admins(tx))
	}
	c.Name = player.Name()
	player.SetRole(world.RoleAdmin)
	account.SetPassword(player, hash)
	account.RevokeTokens(player)
	return nil
}

func admins(tx *world.Tx) string {
	var names []string
	for _, player := range tx.Players() {
		if player.Role() == world.RoleAdmin {
			names = append(names, player.Name())
		}
	}
	if len(names) == 0 {
		return "create it in the game first"
	}
	return "create it in the game first, or name an admin: " + strings.Join(names, ", ")
}
