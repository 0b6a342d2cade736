package telnet

import (
	"strconv"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/world/styled"
)

// listing returns what MSSP tells a listing site of the game.
func listing(site *frontend.Site) (data []byte) {
	const beforeName, beforeValue = 1, 2
	secure := site.Ports["telnet-tls"]
	for _, fact := range [][2]string{
		{"NAME", *site.Title.Load()},
		{"PLAYERS", strconv.Itoa(site.Engine.Players())},
		{"UPTIME", strconv.FormatInt(site.Began.Unix(), 10)},
		{"CODEBASE", "Verbena"},
		{"PORT", site.Ports["telnet"]}, {"TLS", secure}, {"SSL", secure},
		{"CHARSET", "ASCII"}, {"CHARSET", "ISO-8859-1"}, {"CHARSET", "UTF-8"}, // the last is the default
		{"ANSI", "1"}, {"UTF-8", "1"}, {"GMCP", "1"}, {"MCCP", "1"}, {"MXP", "1"},
	} {
		if value := styled.CleanLine(fact[1]); value != "" {
			data = append(append(append(append(data, beforeName), fact[0]...), beforeValue), value...)
		}
	}
	return data
}
