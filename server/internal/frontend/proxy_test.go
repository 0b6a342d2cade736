package frontend

import (
	"net"
	"strings"
	"testing"
)

// recorder is a socket that keeps what is written to it.
type recorder struct {
	net.Conn
	sent strings.Builder
}

func (r *recorder) Write(data []byte) (int, error) { return r.sent.Write(data) }

func TestGreetingIsNotSentTwice(t *testing.T) {
	const said = "Welcome.\r\n> "
	for _, c := range []struct {
		writes []string
		want   string
	}{
		{[]string{said, said}, said},
		{[]string{"Wel", "come.\r\n> Hall"}, "Hall"},
		{[]string{"Welcome.\r\nHall\r\n", "> "}, "Hall\r\n> "},
		{[]string{"Well, we are full.\r\n"}, "Well, we are full.\r\n"},
	} {
		socket := &recorder{}
		conn := &proxied{Conn: socket, said: []byte(said)}
		for _, data := range c.writes {
			if n, err := conn.Write([]byte(data)); n != len(data) || err != nil {
				t.Errorf("writing %q gave %d, %v", data, n, err)
			}
		}
		if got := socket.sent.String(); got != c.want {
			t.Errorf("%q sent %q, want %q", c.writes, got, c.want)
		}
	}
}
