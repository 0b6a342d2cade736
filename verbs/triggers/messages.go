package triggers

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	colourCode = regexp.MustCompile(`@@|@[A-Za-z]|@\[[FfBb]\d{3}\]`)
	colours    = map[rune]styled.Style{
		'r': styled.Red, 'g': styled.Green, 'y': styled.Yellow, 'b': styled.Blue, 'm': styled.Magenta, 'c': styled.Cyan, 'w': styled.White,
		'd': styled.Gray, 'a': styled.Blue, 'j': styled.Green, 'l': styled.Green, 'o': styled.Yellow, 't': styled.Yellow, 'p': styled.Magenta, 'v': styled.Magenta,
	}
)

// brush is the style that colour codes have left in force.
type brush struct{ style styled.Style }

func (b *brush) paint(text string) (spans styled.Text) {
	add := func(part string) {
		if part != "" {
			spans = append(spans, styled.Span{Text: styled.Clean(dg.Plain(part)), Style: b.style})
		}
	}
	from := 0
	for _, at := range colourCode.FindAllStringIndex(text, -1) {
		add(text[from:at[0]])
		from = at[1]
		switch letter := rune(text[from-1]); {
		case letter == '@':
			add("@")
		case letter == 'n' || letter == 'N':
			b.style &= styled.Pre
		case colours[letter] != 0:
			b.style = b.style&styled.Pre | colours[letter]
		case colours[unicode.ToLower(letter)] != 0:
			b.style = b.style&styled.Pre | colours[unicode.ToLower(letter)] | styled.Bold
		}
	}
	add(text[from:])
	return spans
}

func paint(text string) styled.Text { return new(brush).paint(text) }

func withoutColour(text string) string { return paint(text).String() }

// forms say how each mark before a name is worded for a reader.
var forms = map[byte]string{'~': "{N}", '|': "{N's}", '^': "{their N}", '&': "{they N}", '*': "{them N}", '`': "{N}"}

// message turns a text into a format and its arguments. None of the text is in the format, so none is markup.
func (r *run) message(text string) (styled.Markup, []any) {
	var format, plain strings.Builder
	var args []any
	var b brush
	if strings.Contains(text, "   ") { // a drawing or a table
		b.style = styled.Pre
	}
	add := func(form string, arg any) {
		format.WriteString(strings.Replace(form, "N", strconv.Itoa(len(args)), 1))
		args = append(args, arg)
	}
	flush := func() {
		if spans := b.paint(plain.String()); spans != nil {
			add("{N}", spans)
		}
		plain.Reset()
	}
	const mostNamed = 16
	for tries := 0; text != ""; {
		if tries < mostNamed && (forms[text[0]] != "" || strings.HasPrefix(text, dg.NameMark)) {
			if form, o, rest := r.mention(text, &tries); o != nil {
				flush()
				add(form, o)
				text = rest
				continue
			}
		}
		if text[0] == '\\' && len(text) > 1 && !strings.HasPrefix(text[1:], " ") && b.style&styled.Pre == 0 {
			text = text[1:]
		}
		plain.WriteByte(text[0])
		text = text[1:]
	}
	flush()
	return styled.Markup(format.String()), args
}

// mention reads the mark or the player's name that a text begins with. A mark that nobody's name follows is only itself.
func (r *run) mention(text string, tries *int) (form string, o *world.Object, rest string) {
	if after, isName := strings.CutPrefix(text, dg.NameMark); isName {
		name, rest := dg.CutQuoted(after)
		return "{name N}", r.tx.Player(dg.Plain(name)), rest
	}
	after, _ := strings.CutPrefix(text[1:], uidMark)
	rest = strings.TrimLeftFunc(after, func(c rune) bool {
		return c > unicode.MaxASCII || c == '-' || unicode.IsLetter(c) || unicode.IsDigit(c)
	})
	name := text[1 : len(text)-len(rest)]
	if name == "" {
		return "", nil, ""
	}
	*tries++
	if text[0] == '`' {
		return forms['`'], r.thing(name), rest
	}
	return forms[text[0]], first(r.people(r.here()), func(o *world.Object) bool {
		return byUID(r.tx, name) == o || o.Called(dg.Plain(name))
	}), rest
}

func (r *run) tell(hearers []*world.Object, text string) {
	if format, args := r.message(text); format != "" && len(hearers) > 0 {
		r.outcome(r.script.Tell(hearers, len(dg.Plain(text)), format, args...))
	}
}

// witnesses returns those who are aware of what happens in the rooms.
func (r *run) witnesses(rooms ...*world.Object) (list []*world.Object) {
	a := arrivals.In(r.tx)
	for _, place := range rooms {
		list = slices.AppendSeq(list, place.Witnesses())
	}
	if a.who != nil && a.who.Room() == a.from {
		if list = slices.DeleteFunc(list, func(o *world.Object) bool { return o == a.who }); slices.Contains(rooms, a.to) {
			list = append(list, a.who)
		}
	}
	r.Spend(4 * len(rooms))
	return list
}

func (r *run) echo(text string) { r.announce(text, r.here()) }

// announce tells some rooms. What a room says begins with a capital, and act triggers hear it.
func (r *run) announce(text string, rooms ...*world.Object) {
	if r.host.Kind() != world.Room {
		r.tell(r.witnesses(rooms...), text)
		return
	}
	r.tell(r.witnesses(rooms...), capitalized(text))
	for _, place := range rooms {
		for _, host := range awake(creaturesIn(place, nil)) {
			if r.script.Authority().MayChange(host) && r.Spend(len(text)) {
				notice(r.tx, host, nil, withoutColour(text), variables{})
			}
		}
	}
}

func capitalized(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if !unicode.IsLower(first) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

func (r *run) send(text string) {
	name, text := dg.Cut(text)
	if who := r.target(name); who != nil {
		r.tell([]*world.Object{who}, text)
	}
}

func (r *run) echoAround(text string) {
	name, text := dg.Cut(text)
	if who := r.target(name); who != nil {
		r.tell(slices.DeleteFunc(r.witnesses(r.roomOf(who)), func(o *world.Object) bool { return o == who || o == who.Puppeteer() }), text)
	}
}

// soundAround tells the rooms next to this one.
func (r *run) soundAround(text string) {
	var rooms []*world.Object
	for exit := range r.here().Exits() {
		if to := exit.Destination(); to != nil && to != r.here() && !slices.Contains(rooms, to) {
			rooms = append(rooms, to)
		}
	}
	r.announce(text, rooms...)
}

func (r *run) zoneEcho(text string) {
	number, text := dg.Cut(text)
	if place := r.roomNamed(number); place != nil {
		r.tell(r.witnesses(roomsOf(zoneOf(place))...), text)
	} else {
		r.slip("%.40q is no room", number)
	}
}

// rangeEcho tells the rooms from one number to another.
func (r *run) rangeEcho(text string) {
	from, text := dg.Cut(text)
	through, text := dg.Cut(text)
	var hearers []*world.Object
	for player := range r.tx.Online() {
		if number := vnumOf(player.Room()); dg.IsNumber(number) && dg.Number(from) <= dg.Number(number) && dg.Number(number) <= dg.Number(through) && player.Aware() {
			hearers = append(hearers, player)
		}
	}
	r.tell(hearers, text)
}

// log goes to the server's log only from the game's triggers, since a builder could fill it.
func (r *run) log(text string) {
	if r.trusted() {
		r.tx.Log().Info("a trigger's note", "trigger", r.trigger.Key(), "note", dg.Plain(text))
	} else {
		r.slip("it notes: %s", text)
	}
}
