package rule

import (
	"strconv"

	"github.com/verbena-mud/verbena/world/styled"
)

// Health words health as "12/30", in a colour that says how worried to be.
func Health(points, most int) styled.Text {
	style := styled.Green
	if points <= most/3 {
		style = styled.Red | styled.Bold
	} else if points <= most/3*2 {
		style = styled.Yellow
	}
	return styled.Text{{Text: strconv.Itoa(points) + "/" + strconv.Itoa(most), Style: style}}
}
