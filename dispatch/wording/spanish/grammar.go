package spanish

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/grammar"
)

// spanish is the grammar, which the package comment describes.
type spanish struct{}

// withEnglish returns the words, each also without its accents, and then the English ones.
func withEnglish(words string, english []string) []string {
	all := strings.Fields(words)
	for _, word := range all {
		if bare := unaccented.Replace(word); bare != word {
			all = append(all, bare)
		}
	}
	return append(all, english...)
}

// valued reads "uno una, dos" as words for the numbers from first on, and adds them to the others.
func valued(others map[string]int, first, step int, text string) map[string]int {
	all := maps.Clone(others)
	for i, words := range strings.Split(text, ",") {
		for _, word := range withEnglish(words, nil) {
			all[word] = first + i*step
		}
	}
	return all
}

func wordSet(others map[string]bool, words string) map[string]bool {
	set := map[string]bool{}
	maps.Copy(set, others)
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

const (
	numberWords = `cero, uno un una, dos, tres, cuatro, cinco, seis, siete, ocho, nueve, diez, once, doce, trece, catorce, quince,
dieciséis, diecisiete, dieciocho, diecinueve, veinte, veintiuno veintiún veintiuna, veintidós, veintitrés, veinticuatro,
veinticinco, veintiséis, veintisiete, veintiocho, veintinueve`
	tensWords    = "treinta, cuarenta, cincuenta, sesenta, setenta, ochenta, noventa, cien"
	ordinalWords = `primero primer primera, segundo segunda, tercero tercer tercera, cuarto cuarta, quinto quinta,
sexto sexta, séptimo séptima, octavo octava, noveno novena, décimo décima`
)

var eachNumber = strings.Split(numberWords, ",")

// spelled writes a count as a sentence would: in words up to twelve, and then in digits.
func spelled(n int) string {
	if n <= 12 {
		return strings.Fields(eachNumber[n])[0]
	}
	return strconv.Itoa(n)
}

var unaccented = strings.NewReplacer("á", "a", "é", "e", "í", "i", "ó", "o", "ú", "u")

var spanishWords = func(en *grammar.Words) *grammar.Words {
	return &grammar.Words{
		Code:    "es",
		Someone: "alguien", Something: "algo", Somewhere: "algún lugar", Nothing: "nada",
		Articles: append([]string{"a la", "a los", "a las", "a un", "a una"}, // the "a" before a person
			withEnglish("el la los las un una unos unas al del", en.Articles)...),
		The: withEnglish("el la los las al", en.The), To: withEnglish("a al", en.To),
		And: withEnglish("y e", en.And), Or: withEnglish("o", en.Or),
		All: withEnglish("todo toda todos todas ambos ambas", en.All), But: withEnglish("menos excepto salvo", en.But),
		Half: withEnglish("mitad", en.Half), Of: withEnglish("de del", en.Of), My: withEnglish("mi mis", en.My),
		Me: withEnglish("yo mí", en.Me), Here: withEnglish("aquí acá", en.Here), It: withEnglish("eso esto ese esa", en.It),
		Them: withEnglish("esos esas estos estas ellos ellas", en.Them), Person: withEnglish("él ella", en.Person),
		Gendered: map[string]grammar.Gender{"ese": grammar.Masculine, "esa": grammar.Feminine},
		Numbers:  valued(valued(en.Numbers, 0, 1, numberWords), 30, 10, tensWords),
		Ordinals: valued(valued(en.Ordinals, 1, 1, ordinalWords), -1, 0, "último última"),
		Then:     withEnglish("luego después", en.Then), Cancel: withEnglish("cancelar cancela", en.Cancel),
		Directions: directions,
		Small:      wordSet(en.Small, smallSpanish), Common: en.Common,
		HeadFirst: true, Unpack: unpackSpanish,
	}
}(grammar.English.Words())

var directions = map[string]grammar.Direction{
	"north":     {Name: "norte", Short: "n", Phrase: "el norte"},
	"south":     {Name: "sur", Short: "s", Phrase: "el sur"},
	"east":      {Name: "este", Short: "e", Phrase: "el este"},
	"west":      {Name: "oeste", Short: "o", Phrase: "el oeste"},
	"northeast": {Name: "noreste", Short: "ne", Phrase: "el noreste"},
	"northwest": {Name: "noroeste", Short: "no", Phrase: "el noroeste"},
	"southeast": {Name: "sureste", Short: "se", Phrase: "el sureste"},
	"southwest": {Name: "suroeste", Short: "so", Phrase: "el suroeste"},
	"up":        {Name: "arriba", Short: "ar", Phrase: "arriba"},
	"down":      {Name: "abajo", Short: "ab", Phrase: "abajo"},
	"in":        {Name: "dentro", Short: "adentro", Phrase: "dentro"},
	"out":       {Name: "fuera", Short: "afuera", Phrase: "fuera"},
}

const smallSpanish = `al algo como con de del el ella en era es esa ese eso esta está este esto ha hay la las le lo los más mi muy nos o otra otro
para pero por que qué se si sí sin sobre su sus te tu un una y ya yo`

func (spanish) Words() *grammar.Words { return spanishWords }

// unpackSpanish reads "cógela" as "coge esa", and "dáselas" as "da esos".
func unpackSpanish(word, rest string) (verb, pronoun string) {
	word = unaccented.Replace(strings.ToLower(word))
	for _, end := range [...][2]string{{"los", "esos"}, {"las", "esos"}, {"lo", "ese"}, {"la", "esa"}, {"le", "él"}} {
		if stem, ok := strings.CutSuffix(word, end[0]); ok {
			if bare := strings.TrimSuffix(stem, "se"); len(bare) >= 2 {
				stem = bare
			}
			rest = strings.ToLower(rest) + " "
			if strings.HasPrefix(rest, " tod") || end[0] == "le" && (strings.Contains(rest, " a ") || strings.Contains(rest, " al ")) {
				return stem, "" // "cógelo todo", "dale el cesto a Ana"
			}
			return stem, end[1]
		}
	}
	return "", ""
}

var spanishArticles = map[string]grammar.Subject{
	"el": 0, "un": 0, "la": grammar.Female, "una": grammar.Female, "los": grammar.Several, "unos": grammar.Several, "las": grammar.Several | grammar.Female, "unas": grammar.Several | grammar.Female,
}

var (
	feminineNouns = wordSet(nil, `aguja base calle cama cárcel carne clase cruz flor foto fuente gente imagen leche llave luz madre mano miel mujer nave
		nieve noche nube nuez parte piel raíz red sal sangre señal serpiente tarde torre voz`)
	masculineNouns = wordSet(nil, "avión camión césped clima día guardia huésped idioma laúd mapa planeta poema problema sofá tema")
	// stressedA are feminine, but take "el" and "un".
	stressedA = wordSet(nil, "agua águila ala alma arca arma arpa ave hacha hada")
)

func isFeminine(name string, plural bool) bool {
	head, _, _ := strings.Cut(strings.ToLower(name), " ")
	if plural {
		head = singularWord(head)
	}
	ends := func(end string) bool { return strings.HasSuffix(head, end) }
	return !masculineNouns[head] && (feminineNouns[head] || stressedA[head] || slices.ContainsFunc([]string{"a", "ión", "ion", "d", "umbre"}, ends))
}

// classify returns the name without its article, what agrees with it, and the article if the author gave one.
func (spanish) classify(n grammar.Noun) (name, article string, subject grammar.Subject) {
	name, article = n.Name, n.Article
	if first, rest, several := strings.Cut(name, " "); several && !n.Proper {
		if _, isArticle := spanishArticles[first]; isArticle {
			article, name = first, rest
		}
	}
	subject, given := spanishArticles[article]
	head, _, _ := strings.Cut(name, " ")
	if n.Plural || n.Count > 1 {
		subject |= grammar.Several
	}
	if n.Gender == grammar.Feminine || n.Gender == grammar.Ungendered && (!given || stressedA[head]) && (!n.Person || !n.Proper) && !n.Way && isFeminine(name, n.Plural) {
		subject |= grammar.Female
	}
	if n.You {
		subject |= grammar.Reader
	}
	return name, article, subject
}

func (s spanish) Refer(n grammar.Noun, use grammar.Use) grammar.Reference {
	name, article, subject := s.classify(n)
	r := grammar.Reference{Name: name, Subject: subject}
	initial, _ := utf8.DecodeRuneInString(name)
	switch {
	case n.You || use >= grammar.AsSubject:
		r.Name = s.pronoun(n, use, subject)
	case n.Way:
		r.Before, r.Name = markedEl, "camino hacia "+spanishWords.Directions[name].Phrase
	case n.Proper || article == "none" || article == "" && unicode.IsUpper(initial):
		if n.Count > 1 {
			r.Name += " (×" + strconv.Itoa(n.Count) + ")"
		}
	case n.Count > 1:
		if r.Before = spelled(n.Count) + " "; !n.Plural {
			r.Name = s.Plural(name)
		}
	default:
		r.Before = s.article(name, subject, use != grammar.Indefinite || article == "the" || article == "el" || strings.HasPrefix(article, "l"))
		if r.Before == "el " && use != grammar.Indefinite {
			r.Before = markedEl
		}
	}
	return r
}

func (spanish) article(name string, subject grammar.Subject, definite bool) string {
	if head, _, _ := strings.Cut(name, " "); stressedA[head] {
		subject &^= grammar.Female
	}
	words := [...]string{0: "un ", grammar.Female: "una ", grammar.Several: "unos ", grammar.Several | grammar.Female: "unas "}
	if definite {
		words = [...]string{0: "el ", grammar.Female: "la ", grammar.Several: "los ", grammar.Several | grammar.Female: "las "}
	}
	return words[subject&^grammar.Reader]
}

func (spanish) pronoun(n grammar.Noun, use grammar.Use, subject grammar.Subject) string {
	switch {
	case n.You && (use == grammar.Owner || use == grammar.AsOwner):
		return "tu"
	case n.You:
		return string(markYou)
	case use == grammar.AsOwner:
		return "su"
	case use == grammar.AsSelf:
		return string(markSelf)
	case n.Gender == grammar.Epicene:
		return "elle"
	}
	return [...]string{0: "él", grammar.Female: "ella", grammar.Several: "ellos", grammar.Several | grammar.Female: "ellas"}[subject]
}

// Agree also takes the three forms spelled out, as in "eres|es|son".
func (spanish) Agree(word string, subject grammar.Subject) string {
	person := 1
	if subject&grammar.Reader != 0 {
		person = 0
	} else if subject&grammar.Several != 0 {
		person = 2
	}
	forms := []string{word + "s", word, word + "n"}
	switch stem, isAdjective := strings.CutSuffix(word, "o"); {
	case strings.Contains(word, "|"):
		forms = strings.Split(word, "|")
	case word == "se":
		return []string{"te", "se", "se"}[person]
	case word == "es":
		forms = []string{"eres", "es", "son"}
	case isAdjective:
		return stem + [...]string{0: "o", grammar.Female: "a", grammar.Several: "os", grammar.Several | grammar.Female: "as"}[subject&^grammar.Reader]
	}
	return string(markVerb) + forms[min(person, len(forms)-1)]
}

// inflected applies a change to a name's noun and adjectives, which end at any preposition.
func inflected(name string, change func(i int, word string) string) string {
	words := strings.Split(name, " ")
	for i, word := range words {
		if i > 0 && grammar.OneOf(word, "de", "del", "con", "para", "en", "sin") {
			break
		}
		if _, isArticle := spanishArticles[word]; !isArticle && word != "" {
			words[i] = change(i, word)
		}
	}
	return strings.Join(words, " ")
}

func (spanish) Plural(name string) string {
	return inflected(name, func(_ int, word string) string {
		last, size := utf8.DecodeLastRuneInString(word)
		before, accent := utf8.DecodeLastRuneInString(word[:len(word)-size])
		switch stem := word[:len(word)-size-accent]; {
		case strings.ContainsRune("aeiouáéó", last):
			return word + "s"
		case last == 'z':
			return word[:len(word)-1] + "ces"
		case strings.ContainsRune("áéó", before) && (last == 'n' || last == 's'):
			return stem + unaccented.Replace(string(before)) + string(last) + "es"
		case last == 's' && len(word) > 4:
			return word
		}
		return word + "es"
	})
}

func singularWord(word string) string {
	stem, ok := strings.CutSuffix(word, "es")
	switch n := len(stem); {
	case ok && n > 1 && stem[n-1] == 'c' && strings.ContainsAny(stem[n-2:n-1], "aeiou"):
		return stem[:n-1] + "z"
	case ok && n > 1 && strings.ContainsAny(stem[n-1:], "lrndjys") && strings.ContainsAny(stem[n-2:n-1], "aeiou"):
		return stem
	}
	return strings.TrimSuffix(word, "s")
}

func (spanish) Singulars(phrase string) []string {
	names := []string{
		inflected(phrase, func(_ int, word string) string { return singularWord(word) }),
		inflected(phrase, func(_ int, word string) string { return strings.TrimSuffix(word, "s") }),
	}
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == phrase || name == "" })
}
