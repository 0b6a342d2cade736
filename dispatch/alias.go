package dispatch

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxAliases   = limit.New("aliases", 50, "Aliases of one player")
	maxAliasSize = limit.New("alias-length", 500, "Bytes in one alias")
)

const aliases world.Prop[[]string] = "_aliases"

// aliasCache holds a player's aliases compiled, for as long as they stay the same.
type aliasCache struct {
	stored world.Value
	rules  []rule // the aliases, and then the game's rules
}

// aliasesAndRules returns all the rules for the actor's lines, in the order that they run.
func (p *parser) aliasesAndRules() []rule {
	if p.session.performer != nil {
		return p.d.rules
	}
	cache := &p.session.aliases
	if stored := p.Actor().Value(string(aliases)); stored != cache.stored {
		*cache = aliasCache{stored: stored}
		for _, source := range p.Aliases() {
			if pattern, body, ok := strings.Cut(source, "="); ok && p.d.game.chains && p.d.game.prefix == "" {
				source = pattern + "=" + strings.ReplaceAll(body, ";", aliasBreak)
			}
			// One that names a matcher which the game has since dropped is kept, but idle.
			if r, err := compileRule(playerAlias, source, p.d.meta); err == nil {
				cache.rules = append(cache.rules, r)
			}
		}
		cache.rules = append(cache.rules, p.d.rules...)
	}
	return cache.rules
}

// Aliases returns the actor's own rewrite rules, in the order that they run.
func (c *Call) Aliases() []string { return aliases.Get(c.Actor()) }

// SetAliases checks and stores the actor's own rewrite rules.
func (c *Call) SetAliases(rules []string) error {
	old := c.Aliases()
	if most := maxAliases.In(c.Limits()); len(rules) > most && len(rules) > len(old) {
		return c.Refuse("You may have {0} aliases at most. Remove one first.", most)
	}
	for _, rule := range rules {
		if slices.Contains(old, rule) {
			continue
		}
		if err := c.parser.checkAlias(rule); err != nil {
			return err
		}
	}
	if len(rules) == 0 {
		aliases.Unset(c.Actor())
	} else {
		aliases.Set(c.Actor(), rules)
	}
	return nil
}

func (p *parser) checkAlias(rule string) error {
	if most := maxAliasSize.In(p.Limits()); len(rule) > most {
		return p.Refuse("That alias is too long: it may have {0} bytes.", most)
	}
	if _, body, _ := strings.Cut(rule, "="); p.containsSecret(body) {
		p.secret = true
		return p.Refuse("That alias looks as if it holds a password, so it was not kept.")
	}
	compiled, err := compileRule(playerAlias, rule, p.d.meta)
	if err != nil {
		return p.Refuse("That is not a rule ({0}). One looks like this: ^ grab = take", err)
	}
	// Such a rule would never run on that verb; saying so beats silence.
	if lead, _ := compiled.Lead(); p.d.startsReserved(lead) {
		return p.Refuse(`"{0}" is reserved, so an alias cannot replace it.`, lead)
	}
	return nil
}
