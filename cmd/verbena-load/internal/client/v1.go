package client

import "encoding/json"

// V1 is the browser's protocol, which a WebSocket address asks for after a #.
const V1 = "verbena.v1"

// requests sends each line as a request of that protocol.
type requests struct{ transport }

func (r requests) send(line string) error {
	request, err := json.Marshal(map[string]string{"type": "line", "text": line})
	if err != nil {
		return err
	}
	return r.transport.send(string(request))
}

// Answer reads a [V1] connection to the end of the next line's answer, and appends all that came
// before that to dst. A line that was secret counts as failed.
func (c *Conn) Answer(dst []byte) (_ []byte, failed bool, err error) {
	after, err := c.await([]byte(`{"type":"done"`), 1, &dst)
	return dst, err == nil && after[0] == ',', err
}
