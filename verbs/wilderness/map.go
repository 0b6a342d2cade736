package wilderness

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// mapReach is how many squares the map shows to each side.
const mapReach = 5

// Map draws the land around a viewer who stands in it, or says what lies each way if they use a screen reader.
func Map(tx *world.Tx, viewer *world.Object, at Square) styled.Text {
	if account.ScreenReader.Get(viewer) {
		return spoken(tx, viewer, at)
	}
	var page styled.Text
	var shown []string
	barred := tx.Format("no way through").String()
	legend := []styled.Text{tx.Format("* is where you are.")}
	for y := at.Y - mapReach; y <= at.Y+mapReach; y++ {
		row := []rune{' '}
		for x := at.X - mapReach; x <= at.X+mapReach; x++ {
			terrain := at.Land.At(x, y).Terrain()
			symbol, name := terrain.Symbol, terrain.name(tx)
			if model := tx.ByKey(terrain.Like); model != nil && !viewer.Sees(model) {
				symbol, name = '?', ""
			} else if terrain.open() {
				symbol = cmp.Or(symbol, '.')
			} else if symbol != 0 {
				name = barred
			}
			if entry := string(symbol) + " " + name; name != "" && len(shown) < 20 && !slices.Contains(shown, entry) {
				shown, legend = append(shown, entry), append(legend, styled.Plain(entry))
			}
			if x == at.X && y == at.Y {
				page, row = append(page, styled.Span{Text: string(row) + " "}, styled.Span{Text: "*", Style: styled.Bold | styled.Green}), nil
			} else {
				row = append(row, ' ', cmp.Or(symbol, ' '))
			}
		}
		if text := strings.TrimRight(string(row), " "); text != "" || y == at.Y {
			page = append(page, styled.Span{Text: text + "\n"})
		}
	}
	return tx.Format("{0}{1}", page.In(styled.Pre), styled.Join(legend, "   "))
}

// spoken names the first thing that differs in each direction.
func spoken(tx *world.Tx, viewer *world.Object, at Square) styled.Text {
	lines := []styled.Text{tx.Format("You are in {name 0}.", viewer.Room())}
	for _, h := range at.Land.headings() {
		d, _ := world.ParseDirection(h.name)
		for n := 1; n <= mapReach; n++ {
			terrain := at.Land.At(at.X+n*h.dx, at.Y+n*h.dy).Terrain()
			lead := basics.Lead{Name: terrain.name(tx), Like: tx.ByKey(terrain.Like)}
			if !terrain.open() {
				lead.Name = tx.Format("no way through").String()
			}
			if lead.Name != at.Name(tx) {
				lines = append(lines, tx.Format("{0} {1}: {2}.", n, d, lead.NameFor(viewer)))
				break
			}
		}
	}
	return styled.Join(lines, "\n")
}
