package accounts

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

func installKeys(game *dispatch.Game, g *guesses) {
	for _, v := range []*dispatch.Verb{
		dispatch.Verb0("keys", listKeys).Also("key list").Help("List the SSH keys that log in to your account."),
		// As a password, in case the wrong half of the pair is pasted.
		dispatch.Verb1("key|keys add *", arg.Password.Named("public-key").Optional(), g.addKey).
			Help("Let an SSH key log in to your account.\nPaste the line from its .pub file, or give none to add the key that you came with.\nYou are asked for your password first."),
		dispatch.Verb1("key|keys remove|delete *", arg.Word.Named("number"), g.removeKey).
			Help("Take an SSH key off your account, by its number or its fingerprint."),
	} {
		game.Add(v.Role(world.RolePlayer).Protected().Group(group))
	}
}

func listKeys(c *dispatch.Call) error {
	keys := account.Keys(c.Actor())
	if len(keys) == 0 {
		c.Reply("Your account has no SSH keys. {0} says how to add one.", c.Hint("help key"))
		return nil
	}
	lines := []styled.Text{c.Format("Your SSH keys, which {0} NUMBER removes:", c.Command("key remove"))}
	for i, key := range keys {
		kind, _, _ := strings.Cut(key, " ")
		if key == c.Conn().Peer().Key {
			lines = append(lines, c.Format("  {0}. {1} <dim>({2}, in use)</>", i+1, account.Fingerprint(key), kind))
		} else {
			lines = append(lines, c.Format("  {0}. {1} <dim>({2})</>", i+1, account.Fingerprint(key), kind))
		}
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func (g *guesses) addKey(c *dispatch.Call, typed string) (err error) {
	key := c.Conn().Peer().Key
	switch {
	case strings.HasPrefix(typed, "-----BEGIN"):
		c.Reply("That looks like a private key, which must stay secret. Nothing was saved. Use the file that ends in .pub.")
		return discardPaste(c, typed)
	case typed != "":
		if key, err = parseKey(c, typed); err != nil {
			return err
		}
	case key == "":
		return c.Refuse("You did not come with an SSH key. Paste the line from a .pub file after {0}.", c.Command("key add"))
	}
	return g.prove(c, func(c *dispatch.Call) error {
		c.Reply("The key {0} now logs in as {name actor}.", account.Fingerprint(key))
		logChange(c, "key added", key)
		return account.AddKey(c.Tx, c.Actor(), key)
	})
}

// discardPaste swallows the remaining lines of a private key, which a chat game
// would otherwise say aloud.
func discardPaste(c *dispatch.Call, line string) error {
	if line != "" && !strings.Contains(line, "-----END") {
		c.AskSecret("Dropping the rest; press Enter:", discardPaste)
	}
	return nil
}

// parseKey reads a line of an authorized_keys file, and returns "TYPE BASE64".
func parseKey(c *dispatch.Call, line string) (string, error) {
	key, _, options, _, err := ssh.ParseAuthorizedKey([]byte(line))
	if err != nil {
		return "", c.Refuse(`That is not an SSH public key. Paste the whole line from a .pub file, which starts like "ssh-ed25519 AAAA".`)
	}
	if _, signed := key.(*ssh.Certificate); signed || len(options) > 0 {
		return "", c.Refuse("Certificates and key options are not honoured here. Paste the plain key.")
	}
	return strings.TrimSpace(string(ssh.MarshalAuthorizedKey(key))), nil
}

func (g *guesses) removeKey(c *dispatch.Call, which string) error {
	keys := account.Keys(c.Actor())
	i := slices.IndexFunc(keys, func(key string) bool { return account.Fingerprint(key) == which })
	if n, err := strconv.Atoi(which); err == nil && 1 <= n && n <= len(keys) {
		i = n - 1
	}
	if i < 0 {
		return c.Refuse("You have no such key. {0} lists them.", c.Hint("keys"))
	}
	if len(keys) == 1 && account.Password(c.Actor()) == "" {
		return c.Refuse("That key is the only way into the account. Set a password or add another key first.")
	}
	return g.prove(c, func(c *dispatch.Call) error {
		c.Reply("The key {0} no longer logs in.", account.Fingerprint(keys[i]))
		logOutOthers(c, c.Format("Your key was removed from another connection, so this one is closed."),
			func(conn *world.Conn) bool { return conn.Peer().Key == keys[i] })
		logChange(c, "key removed", keys[i])
		return account.RemoveKey(c.Actor(), keys[i])
	})
}

func logChange(c *dispatch.Call, what, key string) {
	log := c.Log().With("player", c.Actor().Name(), "key", account.Fingerprint(key), "address", c.Conn().Peer().Address)
	c.Afterwards(func() { log.Info(what) })
}
