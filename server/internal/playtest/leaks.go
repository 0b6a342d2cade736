package playtest

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
)

// The search types words that nothing else could say where a password or a private message goes.
const passwordStem, privateStem = "hunter-zq", "psst-zq"

var markedWord = regexp.MustCompile(`(?i)(hunter|psst)-zq\d+`)

// secret is such a word that the game has taken as secret or private.
type secret struct {
	Password bool
	Verb     string
	// For lists the actors who may read it.
	For []string
}

func hasMark(text string) bool { return strings.Contains(text, "-zq") || strings.Contains(text, "-ZQ") }

// audienceOf returns who may read the marked words of a line, if it turns out to be
// private: the typist, and the players whom it names.
func (s *stage) audienceOf(typist *actor, line string) []string {
	if !hasMark(line) {
		return nil
	}
	audience, line := []string{typist.Name}, strings.ToLower(line)
	for _, a := range s.cast {
		if a != typist && a.online() && containsWord(line, strings.ToLower(a.conn.Name())) {
			audience = append(audience, a.Name)
		}
	}
	return audience
}

func (s *stage) noteSecrets(typist *actor, audience []string) {
	if audience == nil {
		return
	}
	r := s.last()
	for _, word := range markedWord.FindAllString(s.step.Line, -1) {
		switch was := s.Secrets[word]; {
		case len(s.results) > 0 && s.results[0].Secret && strings.HasPrefix(word, passwordStem):
			s.Secrets[word] = secret{true, r.Verb, append(was.For, typist.Name)}
		case s.verbs[r.Verb].protected && len(s.results) == 1 && !typist.asking && len(audience) > 1 && s.addresses(r.Verb, audience[1:]):
			s.Secrets[word] = secret{false, r.Verb, append(was.For, audience...)}
		case !r.Failed: // it has been said openly
			delete(s.Secrets, word)
		}
	}
}

// addresses reports whether a verb takes a player and a text, and whether the line's second word is one of these actors.
func (s *stage) addresses(verb string, actors []string) bool {
	words := strings.Fields(s.step.Line)
	if len(words) < 3 || !slices.ContainsFunc(actors, func(name string) bool {
		return strings.EqualFold(s.actor(name).conn.Name(), words[1]) || strings.EqualFold(s.actor(name).conn.Name(), words[len(words)-1])
	}) {
		return false
	}
	for _, f := range s.syntaxes {
		if f.Verb.Name == verb && len(f.Args) == 2 && (namesPlayer(f.Args[0]) || namesPlayer(f.Args[1])) {
			return true
		}
	}
	return false
}

func (s *stage) secretsIn(text string) iter.Seq2[string, secret] {
	return func(yield func(string, secret) bool) {
		if len(s.Secrets) == 0 || !hasMark(text) {
			return
		}
		for _, word := range markedWord.FindAllString(text, -1) {
			if secret, ok := s.Secrets[strings.ToLower(word)]; ok && !yield(word, secret) {
				return
			}
		}
	}
}

// texts yields all that reached an actor's client in the last step.
func (a *actor) texts(yield func(string) bool) {
	for _, outputs := range [][]*wire.Output{a.shown, a.events} {
		for _, out := range outputs {
			for _, span := range out.Text {
				if !yield(span.Text) || span.Command != "" && !yield(span.Command) {
					return
				}
			}
			if out.Data != nil && !yield(string(out.Data)) {
				return
			}
		}
	}
}

func (s *stage) checkSecrets(a *actor) {
	if len(s.Secrets) == 0 || s.Tampered {
		return
	}
	for text := range a.texts {
		for word, secret := range s.secretsIn(text) {
			// Staff read reports, and can examine anything.
			if !slices.Contains(secret.For, a.Name) && (a.Role < world.RoleBuilder || secret.Password && a.Name != s.step.Who) {
				s.fail(leakedSecret, secret.Verb, "%s is shown %s, which was a secret of %s.", a.Name, word, strings.Join(secret.For, " and "))
				s.faults[len(s.faults)-1].Reader = a.Name
			}
		}
	}
}

// sight is what is near an actor, by whether they know it for what it is.
type sight struct {
	now, inStep []sighting
}

type sighting struct {
	object *world.Object
	name   string
	known  bool
	// concealed says that it is not seen, although the place is.
	concealed bool
}

func (v *sight) begin() { v.inStep = append(v.inStep[:0], v.now...) }

func (s *stage) noteSight(tx *world.Tx) {
	const most = 40 // of a heap
	if !tx.Perceives() || s.Tampered {
		return
	}
	for _, a := range s.cast {
		viewer := a.player(tx)
		if a.now = a.now[:0]; viewer == nil || viewer.Room() == nil {
			continue
		}
		room := viewer.Room()
		for _, near := range []iter.Seq[*world.Object]{room.Players(), room.Exits(), room.Contents(), viewer.Contents()} {
			n := 0
			for o := range near {
				if n++; n > most {
					break
				}
				known := o == viewer || o.Location() == viewer || s.invariants.MayName(viewer, o)
				seen := sighting{o, o.Name(), known, !known && !viewer.Sees(o) && viewer.Sees(room)}
				if a.now = append(a.now, seen); !slices.Contains(a.inStep, seen) {
					a.inStep = append(a.inStep, seen)
				}
			}
		}
	}
}

// checkNames looks for the names of what was near an actor, and unseen or disguised all through the
// step. The words may be there by chance, so [worker.confirmName] has to try each find.
func (s *stage) checkNames(a *actor) {
	verb := s.last().Verb
	chained := slices.ContainsFunc(s.results, func(r dispatch.Result) bool { return r.Verb != verb && r.Verb != "" && verb != "" }) // it would be put down to the wrong verb
	if s.Tampered || s.verbs[verb].staff || chained || len(a.shown)+len(a.events) == 0 {
		return
	}
	// A letter, a poll or a private message bears its sender's name on purpose.
	signed := verb == "" || s.verbs[verb].protected || s.verbs[verb].stock && a.Name != s.step.Who
	for _, o := range a.inStep {
		name := strings.ToLower(o.name)
		tells := func(other sighting) bool { // as a corpse does, in a light that has come too late for the creature
			return other.known && (other.object == o.object || other.name != o.name && containsWord(strings.ToLower(other.name), name))
		}
		if o.known || slices.ContainsFunc(a.inStep, tells) {
			continue
		}
		if !a.saw(name) || a.Name == s.step.Who && containsWord(strings.ToLower(s.step.Line), name) {
			continue
		}
		s.faults = append(s.faults, fault{Kind: leakedName, Key: cmp.Or(verb, "no verb"), Reader: a.Name, Object: o.object.ID(),
			MayBeListed: o.object.Kind() == world.Player, Concealed: o.concealed && !signed,
			Text: a.Name + ` is shown the name "` + o.name + `", of something that they cannot see or do not know by it.`})
		return
	}
}

func (a *actor) saw(name string) bool {
	for text := range a.texts {
		if containsWord(strings.ToLower(text), name) {
			return true
		}
	}
	return false
}

func containsWord(text, word string) bool {
	for from := 0; word != ""; {
		i := strings.Index(text[from:], word)
		if i < 0 {
			break
		}
		before, _ := utf8.DecodeLastRuneInString(text[:from+i])
		after, _ := utf8.DecodeRuneInString(text[from+i+len(word):])
		if !isWordRune(before) && !isWordRune(after) {
			return true
		}
		from += i + 1
	}
	return false
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// confirmName plays a suspect's steps again, with the object renamed before the last. The new name shows
// only if it came from the object. A player is also tried far away, since a list of players may name anyone.
func (w *worker) confirmName(f fault) (bool, error) {
	shows, err := w.showsNewName(f, false)
	if shows && f.MayBeListed && err == nil {
		shows, err = w.showsNewName(f, true)
		return !shows, err
	}
	return shows, err
}

func (w *worker) showsNewName(f fault, away bool) (shows bool, err error) {
	const name = "Zqxwv"
	w.want = f.id()
	w.journal.reset()
	s, err := w.start(f.Steps)
	if err != nil {
		return false, err
	}
	defer s.close()
	for i, st := range f.Steps {
		if i == len(f.Steps)-1 {
			if st.Kind == typeStep { // who may be the object, and have yet to join
				err = s.join(s.actor(st.Who))
				s.finish()
			}
			s.look(func(tx *world.Tx) {
				if o := tx.Object(f.Object); o != nil {
					o.SetAliases(append(slices.Collect(o.Aliases()), o.Name())...)
					if o.SetName(name); away {
						tx.Fail(tx.Place(o, tx.Create(world.Room, "Elsewhere", nil)))
					}
				}
			})
			err = cmp.Or(err, s.rig.Settle())
			s.finish()
		}
		if err = cmp.Or(err, s.do(st)); err != nil {
			return false, err
		}
	}
	unseen := false
	s.look(func(tx *world.Tx) { unseen = !s.actor(f.Reader).player(tx).Sees(tx.Object(f.Object)) })
	if away && f.Concealed && unseen { // no list may name one who is concealed wherever they are
		return false, nil
	}
	// A line that named the player by their old name tells nothing if it now fails.
	return s.actor(f.Reader).saw(strings.ToLower(name)) || away && s.step.Kind == typeStep && s.last().Verb == "", nil
}
