package triggers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// force has others type a line. Words that a player has typed can be forced only on that player.
func (r *run) force(text string) {
	name, line := next(text)
	word, _ := dg.Cut(line)
	for _, who := range r.targets(name) {
		own := who == r.cause.actor && dg.Contains(r.cause.with["cmd"]+" "+r.cause.with["arg"]+" "+r.cause.with["speech"]+" "+dg.Command(dg.Fold(r.cause.with["cmd"])), word)
		switch {
		case who == r.host || !who.Exists() || who.Kind() == world.Player && !who.Online() || word == "":
		case dg.HasQuoted(word) && !own:
			r.slip("%.40q is another's word, so it is not forced on %s", word, who.Name())
		case who.Kind() == world.Creature && commandsOf[mobile][dg.Fold(word)] != nil:
			r.as(who, line)
		default:
			r.perform(who, line)
		}
	}
}

// as has a creature carry out one of the commands that only triggers have.
func (r *run) as(creature *world.Object, line string) {
	if host, elsewhere := r.host, r.elsewhere; r.mayChange(creature) {
		r.host, r.elsewhere = creature, nil
		defer func() { r.host, r.elsewhere = host, elsewhere }()
		r.obey(line)
	}
}

// standIn carries out the commands of tbaMUD that a creature cannot type here, and the look that follows a teleport.
func (r *run) standIn(who *world.Object, name, rest string) bool {
	switch {
	case name == "look" && rest == "" && who.Kind() == world.Player && (r.trusted() || slices.Contains(r.moved, who)):
		if r.moved = slices.DeleteFunc(r.moved, func(o *world.Object) bool { return o == who }); r.mayAct() {
			basics.ShowRoom(r.tx, who)
		}
	case gestures[name] != gesture{}:
		r.gesture(who, name, rest)
	case who.Kind() != world.Creature:
		return false
	case name == "emote":
		r.emote(who, rest)
	case speeches[name] != "":
		to, words := dg.Cut(rest)
		if hearer := r.target(to); hearer != nil && r.mayChange(who) {
			r.outcome(r.script.Tell([]*world.Object{hearer}, len(words), speeches[name], who, paint(words)))
		}
	case (name == "drop" || name == "give" || name == "put") && r.onlyWears(who, rest):
		r.slip("%s has that only in use, so keeps it", who.Name())
	case name == "junk" || name == "sacrifice":
		r.as(who, "mjunk "+rest)
	default:
		return false
	}
	return true
}

// onlyWears reports whether a creature wears the thing that a command begins with, and carries no other. Triggers
// follow "give ring" with "drop ring" in case it is refused, and tbaMUD looks for neither among what is worn.
func (r *run) onlyWears(who *world.Object, text string) bool {
	word, _ := next(text)
	return named(r.contents(who), word) != nil && named(r.loose(who), word) == nil
}

// speeches word what a creature says to one hearer.
var speeches = map[string]styled.Markup{"tell": `{0} {tell} you, "{1}"`, "whisper": `{0} {whisper} to you, "{1}"`}

// emote names a creature with its article, which the verb does not, and reads $e, $m and $s as its pronouns.
func (r *run) emote(who *world.Object, text string) {
	if text == "" || !r.mayChange(who) {
		return
	}
	pronoun := func(name string) string { return r.fieldOf(who, name, "") }
	text = strings.NewReplacer("$e", pronoun("heshe"), "$m", pronoun("himher"), "$s", pronoun("hisher")).Replace(text)
	if r.outcome(r.script.Tell(r.witnesses(who.Room()), len(text), "{a 0} {1}", who, paint(text))) {
		witness(r.tx, who, who.Room(), nil, withoutColour(text))
	}
}

// perform has someone type a line. A short form is read as tbaMUD would read it, if the game has that command.
func (r *run) perform(who *world.Object, line string) {
	word, rest := dg.Cut(line)
	name := ownName(word)
	if r.standIn(who, name, rest) {
		return
	}
	if dispatch.IsCommand(r.tx, name) {
		line = inFull(name, rest)
	}
	refusal, err := r.script.Perform(who, withoutColour(line), dispatch.Perform)
	switch {
	case !r.outcome(err) || refusal == nil:
	case isLacking(r.tx, name):
		r.fault(fmt.Errorf("the command %q %w", name, errUnsupported))
	case who.Kind() == world.Player && r.tx.Refused(refusal):
		r.tx.Tell(who, "{0}", refusal)
	}
}

// ownNames has the stock verbs that tbaMUD calls something else.
var ownNames = map[string]string{"gossip": "shout", "holler": "shout", "grats": "shout", "grab": "hold", "snigger": "snicker", "barf": "puke"}

// ownName returns the command that a word is short for in tbaMUD, as it is called here, or "".
func ownName(word string) string {
	name := dg.Command(dg.Fold(word))
	return cmp.Or(ownNames[name], name)
}

// inFull returns a command with the preposition that tbaMUD does without, as in "give ring Ada".
func inFull(verb, rest string) string {
	thing, others := next(rest)
	words := strings.Fields(others)
	preposition := map[string]string{"give": " to ", "put": " in "}[verb]
	if preposition == "" || len(words) == 0 {
		return verb + " " + rest
	}
	if dg.IsNumber(thing) && len(words) > 1 {
		thing += " " + words[0]
	}
	return verb + " " + thing + preposition + words[len(words)-1]
}

// isLacking reports whether a command of tbaMUD is one that nobody can be given here.
func isLacking(tx *world.Tx, name string) bool {
	_, isDirection := world.ParseDirection(name)
	return name != "" && !isDirection && !dispatch.IsCommand(tx, name) && gestures[name] == gesture{} && speeches[name] == "" && name != "junk" && name != "sacrifice"
}
