package dispatch

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// This file alone decides what may hold a password. A command is judged once, by
// looksSecret, before anything can say, keep or trace it. Later steps ask only about
// text that they bring to light: the rest of a line, or the verb that an alias stands for.

// loginWords begin the lines of the login screen, which are WORD NAME PASSWORD.
var loginWords = []string{"connect", "create", "login", "register"}

// secrets is what a game's secret and private lines begin with.
type secrets struct {
	syntaxes     []*syntax // that have a secret argument
	initials     [256]bool // of their words and of loginWords, in lower case, to pass over most lines quickly
	privateWords []string  // that begin a private message, by a verb or by a rule
	ruleWords    []string  // that a rule turns into a verb with a secret argument
	starts       []string  // of all those lines, for clients; of an unlisted verb, too little to give it away
}

func (d *Dispatcher) learnSecrets() {
	words, starts, private := append([]string{"@"}, loginWords...), slices.Clone(loginWords), []string{}
	for _, s := range d.syntaxes {
		if s.takesSecret && s.beginsWithWord() {
			d.secrets.syntaxes, words = append(d.secrets.syntaxes, s), append(words, s.firstWords()...)
		}
		for _, w := range s.parts[0].Words {
			if s.takesPrivateText() {
				private = append(private, w.Text)
			}
			if word := strings.TrimPrefix(w.Text, "@"); s.takesSecret && s.verb.unlisted {
				starts = append(starts, fmt.Sprintf("%.3s", word))
			} else if s.takesSecret {
				starts = append(starts, word)
			}
		}
	}
	for _, word := range words {
		d.secrets.initials[cmp.Or(strings.TrimPrefix(word, "@"), "@")[0]|lowerCase] = true
	}
	for _, r := range d.rules {
		_, result, _ := strings.Cut(r.String(), " = ")
		if r.first != "" && slices.ContainsFunc(d.syntaxesFor(result).game, (*syntax).takesPrivateText) {
			private = append(private, r.first)
		}
		if r.first != "" && d.syntaxesFor(result).secret {
			d.secrets.ruleWords = append(d.secrets.ruleWords, r.first)
		}
	}
	d.secrets.starts = slices.Compact(slices.Sorted(slices.Values(append(starts, d.secrets.ruleWords...))))
	d.secrets.privateWords = slices.Compact(slices.Sorted(slices.Values(private)))
}

// hideIf keeps the whole line out of histories and logs.
func (p *parser) hideIf(secret bool) { p.result.Secret = p.result.Secret || secret }

// record notes the rewritten line, and gives it to the log of a panic unless it is secret or private.
func (p *parser) record(line string) {
	p.line = line
	set := p.d.syntaxesFor(line)
	if p.hideIf(set.secret); p.depth == 0 && !p.result.Secret && !p.secret && !set.protected {
		p.Typed(line)
	}
}

// looksSecret reports whether a line, whatever it would do here, looks like a login
// or like a use of a verb that has a secret argument. Prose that merely begins
// with the same word, such as "connect the printer", does not.
func (p *parser) looksSecret(typed string) bool {
	line := strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(typed), p.d.game.prefix), "/ ")
	first, rest, several := strings.Cut(line, " ")
	if !several || p.vouched || len(first) < 2 || len(first) > 40 || !p.d.secrets.initials[first[0]|lowerCase] {
		return false
	}
	if p.session.doubted.begins(strings.TrimSpace(typed)) {
		return true
	}
	first = match.Fold(first)
	for _, word := range loginWords {
		exact := first == word || first == "@"+word && p.d.byWord[first] == nil || p.d.misspells(first, word)
		if (exact || strings.HasPrefix(word, first)) && p.looksLikeLogin(word, firstWords(rest), exact) {
			return true
		}
	}
	for _, s := range p.d.secrets.syntaxes {
		for _, w := range s.parts[0].Words {
			word := first
			if "@"+first == w.Text || first == "@"+w.Text || p.d.misspells(first, w.Text) {
				word = w.Text
			}
			if accepts(s.parts[0], word) && p.spend(s.cost(line)) && p.fillsSecret(s, word+" "+rest) {
				return true
			}
		}
	}
	return false
}

// misspells reports whether a word that is no verb is one typo away from a long one.
func (d *Dispatcher) misspells(typed, word string) bool {
	return len(word) >= 6 && max(len(typed)-len(word), len(word)-len(typed)) <= 1 && typed[0] == word[0] &&
		d.byWord[typed] == nil && !d.isCommon(typed) && distance([]rune(typed), []rune(word)) == 1
}

// firstWords returns enough of a text's words to tell prose by.
func firstWords(text string) (words []string) {
	for word := range strings.FieldsSeq(text) {
		if words = append(words, word); len(words) == 8 {
			break
		}
	}
	return words
}

// looksLikeLogin judges the words after one of loginWords. Unless sure, that was only an abbreviation of it.
func (p *parser) looksLikeLogin(verb string, words []string, sure bool) bool {
	if len(words) < 2 || len(words[0]) > 200 {
		return false
	}
	name, password := words[0], strings.Join(words[1:], " ")
	longEnough := account.CheckPassword(p.Limits(), password) == nil
	if player := p.Player(name); player != nil || strings.EqualFold(name, p.session.firstName) {
		switch {
		case player == p.Actor() || player == nil:
			return true
		case len(words) == 2 && !longEnough: // it may be from before the limit was raised
			return !p.d.isCommon(strings.TrimRight(password, ".,!?"))
		}
		return len(words) == 2 && sure || !p.d.words.IsSmall(words[1])
	}
	switch swapped := len(words) == 2 && p.Player(password) != nil && account.CheckPassword(p.Limits(), name) == nil; {
	case !sure || p.d.isProse(words):
		return false
	case swapped || !longEnough:
		return swapped
	}
	if initial, _ := utf8.DecodeRuneInString(name); verb == "create" || verb == "register" {
		return unicode.IsLetter(initial) // all the rest is the password, spaces too
	}
	// Nobody has that name. But the line may be meant for another game, or the name a slip.
	mixed := slices.ContainsFunc(words[1:], mixesCharacters)
	return len(words) == 2 && mixed && len(password) >= 8 ||
		(len(words) == 2 || mixed || !p.d.isCommon(name)) && p.nearlyNamesPlayer(name)
}

// nearlyNamesPlayer reports whether a word is a slip or two away from a player's name, or the start of one.
func (p *parser) nearlyNamesPlayer(word string) bool {
	typed := []rune(match.Fold(word))
	slips := min(1+len(typed)/5, 2)
	for _, player := range p.Players() {
		name := []rune(match.Fold(player.Name()))
		if !p.spend(1) || len(typed) >= 3 && strings.HasPrefix(string(name), string(typed)) ||
			max(len(name)-len(typed), len(typed)-len(name)) <= slips && distance(typed, name) <= slips {
			return true
		}
	}
	return false
}

// fillsSecret reports whether the line fits the syntax, with something other than prose where the secret goes.
func (p *parser) fillsSecret(s *syntax, line string) (secret bool) {
	s.template.Splits(line, nil, func(fields []match.Field) bool {
		for i, a := range s.verb.args {
			text := fields[s.fieldOf[i]].Text
			words := firstWords(text)
			for j := i - 1; j >= 0 && s.verb.args[j].leading && !s.verb.args[j].secret && len(words) < 2; j-- {
				words = nil // only the argument before it is there
			}
			secret = secret || a.secret && len(words) > 0 && !p.d.isProse(words) && (a.couldBe == nil || a.couldBe(&p.Call, text))
		}
		return true
	})
	return secret
}

// isProse reports whether words read as part of a sentence.
func (d *Dispatcher) isProse(words []string) bool {
	if !slices.ContainsFunc(words, func(w string) bool { return !d.isCommon(strings.TrimRight(w, ".,!?")) }) {
		return true
	}
	small := slices.IndexFunc(words[:len(words)-1], d.words.IsSmall)
	return small == 0 || small > 0 && !slices.ContainsFunc(words, mixesCharacters)
}

// isCommon reports whether a word is an everyday one of the game's language.
func (d *Dispatcher) isCommon(word string) bool {
	return d.words.IsSmall(word) || d.words.Common[strings.ToLower(word)]
}

// mixesCharacters reports whether a word mixes letters with digits or marks, as passwords do.
func mixesCharacters(word string) bool {
	word = strings.TrimRight(word, ".,!?")
	return strings.ContainsAny(word, "0123456789!#$%&*+=?@^_~") && strings.ToLower(word) != strings.ToUpper(word)
}

// heldLine is a line that was refused as a password. It is kept in memory until the next in the same place, which may send it after all.
type heldLine struct {
	Line
	tag, place string
}

// doubtedLine knows the last held line again, without keeping its password. A client puts that line
// back in its box, where the next message may be typed onto its end, and the two would pass for prose.
type doubtedLine struct {
	size int
	sum  [sha256.Size]byte
}

func doubt(line string) doubtedLine { return doubtedLine{len(line), sha256.Sum256([]byte(line))} }

func (d *doubtedLine) begins(line string) bool {
	return d.size > 0 && len(line) >= d.size && doubt(line[:d.size]) == *d
}

// refuseSecret refuses a secret line that no verb takes.
func (p *parser) refuseSecret() error {
	refusal := p.Format("That looked like a password, so nobody was shown it. You are already logged in as {name actor}.")
	if p.sent.Text == "" {
		return p.Refuse("{0}", refusal)
	}
	held := &heldLine{p.sent, p.d.newTag(p.Tx), p.session.place}
	text := strings.TrimSpace(p.sent.Text)
	if last := strings.TrimSpace(text[strings.LastIndexByte(text, '\n')+1:]); !p.session.doubted.begins(last) {
		p.session.doubted = doubt(last)
	}
	p.session.held = held
	return p.Refuse("{0} If it was no password, type {1} to send it.", refusal, styled.Link(p.anyway(), p.anyway()+held.tag).In(styled.Cyan))
}

// anyway returns what is typed to send the held line. It is no verb, and so takes no word from a game.
func (p *parser) anyway() string { return p.d.game.prefix + p.Reworded("anyway") }

// SpeakIn names the place, such as a view, where this connection's speech goes from now on.
// A line that is held back as a password can be sent only in the place where it was typed.
func (c *Call) SpeakIn(place string) { c.session.place = place }

// The messages by which a client learns which drafts to ask about, and asks whether it may store one.
const (
	secretsMessage  = "verbena.secrets"
	harmlessMessage = "verbena.harmless"
)

func (p *parser) isHarmless(body string) bool {
	var draft struct{ Text string }
	return json.Unmarshal([]byte(body), &draft) == nil && !p.containsSecret(strings.Join(strings.Fields(draft.Text), " ")) &&
		!slices.ContainsFunc(strings.Split(draft.Text, "\n"), func(line string) bool {
			first := firstWord(strings.TrimPrefix(strings.TrimSpace(line), p.d.game.prefix))
			return p.looksSecret(line) || slices.Contains(p.d.secrets.ruleWords, match.Fold(first))
		})
}

// privacy says whether a typed line goes on to a password or a private message, in which
// case no builder's verb may have it. It is worked out only when such a verb fits.
type privacy struct {
	text           string
	known, private bool
}

func (p *parser) goesOnPrivately() bool {
	if !p.privacy.known {
		p.privacy.known, p.privacy.private = true, p.scan(p.privacy.text, true)
	}
	return p.privacy.private
}

// containsSecret reports whether a login or a password begins at any word of a text.
func (p *parser) containsSecret(text string) bool { return p.scan(text, false) }

// scan is [parser.containsSecret], and may also count a protected verb after a separator.
func (p *parser) scan(text string, protectedToo bool) bool {
	const enough = 400 // bytes to judge by
	for at := 0; at < len(text) && p.spend(2); at++ {
		tail := text[at:min(len(text), at+enough)]
		if text[at] != ' ' && (at == 0 || text[at-1] == ' ' || text[at-1] == ';') && p.looksSecret(tail) {
			return true
		}
		if !protectedToo || strings.IndexByte(breakStarts, text[at]) < 0 {
			continue
		}
		mark := p.d.breakAt(tail)
		next := strings.TrimLeft(tail[len(mark):], " ")
		if mark == "" || mark == ", " || !strings.Contains(next, " ") || !p.d.syntaxesFor(next).protected {
			continue
		}
		if !p.d.isAnd(mark) || p.wouldBePrivate(next) { // "and" is common in prose
			return true
		}
	}
	return p.d.steps.Overdrawn()
}

// takesPrivateText reports whether the syntax is for something like a private message.
func (f *syntax) takesPrivateText() bool {
	return f.verb.protected && !f.verb.attached() && f.takesText
}

// mistypedPrivate returns the refusal of a line that would be a private message but
// for a typo in its first word, as "tel bo hello" is. Otherwise it returns nil.
func (p *parser) mistypedPrivate(line string) error {
	typed, rest, several := strings.Cut(line, " ")
	if typed = match.Fold(typed); !several || p.d.byWord[typed] != nil || p.d.isCommon(typed) {
		return nil
	}
	for _, word := range p.d.secrets.privateWords {
		if len(word) > 2 && p.spend(4) && isTypoOf(typed, word) && p.wouldBePrivate(word+" "+rest) {
			return p.Refuse(`There is no command "{0}". Did you mean {1}?`, p.d.prefixed(typed), p.Hint(word))
		}
	}
	return nil
}

// wouldBePrivate has a parser of its own, since the candidates of the present one are in use.
func (p *parser) wouldBePrivate(typed string) bool {
	inner := p.session.begin(p.Tx)
	defer inner.end()
	line, _ := inner.rewriteText(typed, true) // one that fails is empty, and fits nothing
	return slices.ContainsFunc(p.d.syntaxesFor(line.text).game, func(s *syntax) bool {
		return s.takesPrivateText() && inner.probe(&candidate{syntax: s}, line.text).settled()
	})
}
