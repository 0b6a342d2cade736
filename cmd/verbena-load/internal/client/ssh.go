package client

import (
	"cmp"
	"net"
	"net/url"

	"golang.org/x/crypto/ssh"
)

// openSSH starts a shell on a PTY, as a player's terminal does.
func openSSH(socket net.Conn, address *url.URL) (transport, error) {
	noAnswers := func(_, _ string, questions []string, _ []bool) ([]string, error) {
		return make([]string, len(questions)), nil
	}
	conn, channels, requests, err := ssh.NewClientConn(socket, address.Host, &ssh.ClientConfig{
		User: cmp.Or(address.User.Username(), "load"),
		Auth: []ssh.AuthMethod{ssh.KeyboardInteractive(noAnswers)},
		// A server under test has a new key with each new data folder.
		HostKeyCallback: ssh.InsecureIgnoreHostKey(),
	})
	if err != nil {
		return nil, err
	}
	session, err := ssh.NewClient(conn, channels, requests).NewSession()
	if err != nil {
		return nil, err
	}
	keys, err := session.StdinPipe()
	if err != nil {
		return nil, err
	}
	screen, err := session.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := session.RequestPty("xterm-256color", 24, 80, nil); err != nil {
		return nil, err
	}
	return &stream{Reader: screen, to: keys, newline: "\r"}, session.Shell()
}
