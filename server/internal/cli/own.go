package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/verbena-mud/verbena/world"
)

// displaced begins the name of a stock flag or command whose own name a game has taken.
const displaced = "verbena-"

// runsGame lists the commands that are given a game's own flags.
var runsGame = []string{"serve", "playtest"}

// Own is what a game adds to the command line.
type Own struct {
	flags    []any // pointers to structs
	uses     []func() error
	commands []*OwnCommand

	values map[*kong.Value]bool
	takers []*kong.Node // the commands that have the flags
}

// AddFlags adds the fields of a struct as flags. [Own.Run] calls use once they are filled in.
func (o *Own) AddFlags(flags any, use func() error) {
	o.flags, o.uses = append(o.flags, flags), append(o.uses, use)
}

// AddCommand adds a command, whose flags and arguments are the fields of a struct.
func (o *Own) AddCommand(name, help string, args any, run func(*OwnCommand) error) {
	o.commands = append(o.commands, &OwnCommand{name: name, help: help, args: args, run: run})
}

// Apply implements [kong.Option]. It must come before the option that names the variables.
func (o *Own) Apply(k *kong.Kong) error {
	for _, c := range o.commands {
		if err := kong.DynamicCommand(c.name, c.help, "This game's own", c).Apply(k); err != nil {
			return err
		}
	}
	return kong.PostBuild(o.merge).Apply(k)
}

func (o *Own) merge(k *kong.Kong) error {
	o.values = map[*kong.Value]bool{}
	all := k.Model.Children
	stock, own := all[:len(all)-len(o.commands)], all[len(all)-len(o.commands):]
	for i, node := range own {
		if slices.ContainsFunc(own[:i], func(other *kong.Node) bool { return other.Name == node.Name }) {
			return fmt.Errorf("the game has two commands named %s", node.Name)
		}
		if err := o.adopt(node, o.commands[i].args); err != nil {
			return err
		}
	}
	for _, node := range stock {
		if slices.Contains(runsGame, node.Name) {
			o.takers = append(o.takers, node)
			arguments := len(node.Positional)
			for _, flags := range o.flags {
				if err := o.adopt(node, flags); err != nil {
					return err
				} else if len(node.Positional) > arguments {
					return fmt.Errorf("%T has an argument, which only a command can have", flags)
				}
			}
		}
		if slices.ContainsFunc(own, func(other *kong.Node) bool { return other.Name == node.Name }) {
			node.Name = displaced + node.Name
		}
	}
	return nil
}

// adopt gives a command the flags and arguments in a struct.
func (o *Own) adopt(command *kong.Node, fields any) error {
	parsed, err := kong.New(fields, kong.NoDefaultHelp())
	if err != nil {
		return err
	} else if len(parsed.Model.Children) > 0 {
		return fmt.Errorf("%T has a command among its flags; add that with server.WithCommand", fields)
	}
	for _, flag := range parsed.Model.Flags {
		i := slices.IndexFunc(command.Flags, func(other *kong.Flag) bool { return other.Name == flag.Name })
		if flag.Name == "help" || flag.Name == "version" || i >= 0 && o.values[command.Flags[i].Value] {
			return fmt.Errorf("%T has the flag --%s, which is taken", fields, flag.Name)
		} else if i >= 0 {
			command.Flags[i].Name = displaced + flag.Name
		}
		command.Flags, o.values[flag.Value] = append(command.Flags, flag), true
	}
	for _, argument := range parsed.Model.Positional {
		command.Positional, o.values[argument] = append(command.Positional, argument), true
	}
	return nil
}

// stockName returns the usual name of a stock flag or argument, and "" for a game's own.
func (o *Own) stockName(value *kong.Value) string {
	if o.values[value] {
		return ""
	}
	return strings.TrimPrefix(value.Name, displaced)
}

// Run hands the game its flags, if the command has them, and runs the command.
func (o *Own) Run(line *kong.Context) error {
	if slices.Contains(o.takers, line.Selected()) {
		for _, use := range o.uses {
			if err := use(); err != nil {
				return err
			}
		}
	}
	return line.Run()
}

// OwnCommand is a game's command, with the flags that choose its world.
type OwnCommand struct {
	worldFlags

	name, help string
	args       any
	run        func(*OwnCommand) error
}

// Run runs the command.
func (c *OwnCommand) Run() error { return c.run(c) }

// Read runs a transaction on the stored world, and keeps nothing.
func (c *OwnCommand) Read(games Games, fn func(*world.Tx) error) error {
	config, err := c.config(games)
	if err != nil {
		return err
	}
	_, stored, err := c.read()
	if err != nil {
		return err
	}
	return errors.Join(visit(config, unwritten{stored}, fn), stored.Close())
}

// Do runs a transaction on the stored world, which no server may have.
func (c *OwnCommand) Do(games Games, fn func(*world.Tx) error) error {
	config, err := c.config(games)
	if err != nil {
		return err
	}
	stored, err := c.holdExisting("stop the server, run this again, and start it")
	if err != nil {
		return err
	}
	err = visit(config, stored, func(tx *world.Tx) error {
		tx.Label(c.name + " command")
		return fn(tx)
	})
	return errors.Join(err, stored.Close())
}
