package travel

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// How many rooms the map reaches to each side, and up and down the page.
const reachX, reachY = 4, 3

type point struct{ x, y int }

// ways gives each compass direction's step, and the stroke that draws it.
var ways = map[string]struct {
	point
	stroke byte
}{
	"north": {point{0, -1}, '|'}, "south": {point{0, 1}, '|'}, "east": {point{1, 0}, '-'}, "west": {point{-1, 0}, '-'},
	"northeast": {point{1, -1}, '/'}, "southwest": {point{-1, 1}, '/'}, "northwest": {point{-1, -1}, '\\'}, "southeast": {point{1, 1}, '\\'},
}

const labels = "*123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ#"

// chart is the rooms around a player, laid out on a grid.
type chart struct {
	viewer *world.Object
	// rooms are those that have been visited, nearest first.
	rooms []*world.Object
	at    map[*world.Object]point
	taken map[point]bool
	page  [4*reachY + 3][8*reachX + 5]byte
}

func showMap(c *dispatch.Call) error {
	if c.Room() == nil || !c.Actor().Sees(c.Room()) {
		return c.Refuse("You can't see where you are.")
	}
	if sq, ok := wilderness.SquareOf(c.Room()); ok {
		c.Reply("{0}", wilderness.Map(c.Tx, c.Actor(), sq))
		return nil
	}
	m := &chart{viewer: c.Actor(), at: map[*world.Object]point{}, taken: map[point]bool{}}
	m.place(c.Room(), point{})
	for i := 0; i < len(m.rooms); i++ {
		m.explore(m.rooms[i])
	}
	if account.ScreenReader.Get(c.Actor()) {
		c.Reply("{0}", m.spoken(c))
	} else {
		c.Reply("{0}\n{1}\n<dim>* is where you are, and ? is where you have not been.</>", m.drawing(), m.legend(c))
	}
	return nil
}

// cell returns the character of the page that is the middle of a room, moved by half steps.
func (m *chart) cell(p, half point) *byte {
	return &m.page[2*(p.y+reachY)+1+half.y][4*(p.x+reachX)+2+2*half.x]
}

func (m *chart) place(room *world.Object, p point) {
	label := byte('?')
	if m.at[room], m.taken[p] = p, true; p == (point{}) || HasVisited(m.viewer, room) && m.viewer.Sees(room) {
		label, m.rooms = labels[len(m.rooms)], append(m.rooms, room)
	}
	row, x := &m.page[2*(p.y+reachY)+1], 4*(p.x+reachX)+2
	row[x-1], row[x], row[x+1] = '[', label, ']'
}

func (m *chart) explore(room *world.Object) {
	from := m.at[room]
	for _, exit := range basics.Visible(m.viewer, room.Exits()) {
		d, _ := room.Tx().Direction(exit.NameFor(m.viewer))
		way, flat := ways[d.Name]
		to := exit.Destination()
		if basics.LeadOf(exit) != nil {
			to = exit // which has not been visited, and so is drawn as a question mark
		}
		if !flat || to == nil {
			continue
		}
		switch stroke := m.cell(from, way.point); {
		case world.Closed.Get(exit):
			*stroke = '+'
		case *stroke != 0 && *stroke != way.stroke && *stroke != '+':
			*stroke = 'X'
		default:
			*stroke = way.stroke
		}
		p := point{from.x + way.x, from.y + way.y}
		if _, placed := m.at[to]; !placed && !m.taken[p] && max(p.x, -p.x) <= reachX && max(p.y, -p.y) <= reachY {
			m.place(to, p)
		}
	}
}

func (m *chart) drawing() styled.Text {
	var rows []string
	margin := len(m.page[0])
	for _, cells := range m.page {
		if row := strings.TrimRight(strings.ReplaceAll(string(cells[:]), "\x00", " "), " "); row != "" {
			rows, margin = append(rows, row), min(margin, len(row)-len(strings.TrimLeft(row, " ")))
		}
	}
	for i := range rows {
		rows[i] = "  " + rows[i][margin:]
	}
	before, after, _ := strings.Cut(strings.Join(rows, "\n"), "[*]")
	return styled.Text{{Text: before}, {Text: "[*]", Style: styled.Bold | styled.Green}, {Text: after}}.In(styled.Pre)
}

func (m *chart) legend(c *dispatch.Call) styled.Text {
	var items []styled.Text
	for i, room := range m.rooms {
		name := room.NameFor(m.viewer)
		item := c.Format("{0} {1}", labels[i:i+1], styled.Link(name, c.Command("go to "+name)))
		if i == 0 {
			item = c.Format("{0} {1}", labels[:1], name)
		}
		if others := m.offTheMap(room); others != "" {
			item = c.Format("{0} <dim>({1})</>", item, others)
		}
		items = append(items, item)
	}
	return styled.Columns(items)
}

// offTheMap lists a room's exits that a flat drawing cannot show.
func (m *chart) offTheMap(room *world.Object) string {
	var names []string
	for _, exit := range basics.Visible(m.viewer, room.Exits()) {
		name := exit.NameFor(m.viewer)
		if d, _ := room.Tx().Direction(name); ways[d.Name].stroke == 0 && len(names) < 4 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// spoken says where each room lies, for someone who cannot use a drawing.
func (m *chart) spoken(c *dispatch.Call) styled.Text {
	lines := []styled.Text{c.Format("You are in {name 0}.", m.rooms[0])}
	for _, room := range m.rooms[1:] {
		var legs []styled.Text
		p := m.at[room]
		for _, leg := range []struct {
			n   int
			way styled.Markup
		}{{-p.y, "{0} north"}, {p.y, "{0} south"}, {p.x, "{0} east"}, {-p.x, "{0} west"}} {
			if leg.n > 0 {
				legs = append(legs, c.Format(leg.way, leg.n))
			}
		}
		lines = append(lines, c.Format("{name 0}: {1}.", room, styled.Join(legs, ", ")))
	}
	return styled.Join(lines, "\n")
}
