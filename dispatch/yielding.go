package dispatch

import "slices"

// takenWords returns the first words, in every spelling, of the game's verbs that do not yield.
func takenWords(syntaxes []*syntax, prefix string) map[string]bool {
	taken := map[string]bool{}
	for _, s := range syntaxes {
		if s.verb.yields || s.verb.attached() {
			continue
		}
		for _, word := range s.firstWords() {
			if taken[word] = true; prefix != "" { // where "/x" may stand for "@x"
				taken["@"+word], taken[trimAt(word)] = true, true
			}
		}
	}
	return taken
}

func trimAt(word string) string {
	if word[0] == '@' {
		return word[1:]
	}
	return word
}

// yield takes from a yielding syntax the words that are taken, and reports whether it is still of use.
func (f *syntax) yield(taken map[string]bool) bool {
	if !f.verb.yields || f.parts[0].Words == nil {
		return true
	}
	if taken[f.info.Name] || taken[f.parts[0].Words[0].Text] {
		return false
	}
	f.yielded = taken
	f.info.Words = slices.DeleteFunc(f.info.Words, func(word string) bool { return taken[word] })
	return true
}
