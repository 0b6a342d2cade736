package cli

import (
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"
)

// Health asks a server's /healthz, for a container that has no shell and no curl.
type Health struct {
	HTTP   string   `name:"http" placeholder:"ADDR" help:"The server's --http."`
	Domain []string `placeholder:"NAME" help:"The server's --domain, which changes the default of --http."`
}

// Run runs the command.
func (c *Health) Run() error {
	if c.HTTP == "" {
		_, c.HTTP = DefaultAddresses(len(c.Domain) > 0)
	}
	host, port, err := net.SplitHostPort(c.HTTP)
	if err != nil {
		return fmt.Errorf("health needs the server's --http address, such as 127.0.0.1:4080, not %q", c.HTTP)
	}
	if address, _ := netip.ParseAddr(host); host == "" || address.IsUnspecified() {
		host = "127.0.0.1"
	}
	status, text, err := askHealth("http://" + net.JoinHostPort(host, port))
	if err != nil || status == http.StatusBadRequest { // as a server with --tls-cert answers
		if secureStatus, secureText, secureErr := askHealth("https://" + net.JoinHostPort(host, port)); secureErr == nil {
			status, text, err = secureStatus, secureText, nil
		}
	}
	if err == nil && status != http.StatusOK {
		err = errors.New(http.StatusText(status) + ": " + text)
	}
	if err != nil {
		return fmt.Errorf("the server is not well: %w", err)
	}
	fmt.Println(text)
	return nil
}

func askHealth(server string) (status int, text string, err error) {
	// The certificate is for a public name, and nothing secret is sent.
	client := http.Client{Timeout: 4 * time.Second, Transport: &http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: true}}}
	response, err := client.Get(server + "/healthz")
	if err != nil {
		return 0, "", err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, 1<<10))
	return response.StatusCode, strings.TrimSpace(string(body)), err
}

// DefaultAddresses returns where a server listens unless it is told. One with a domain is public.
func DefaultAddresses(public bool) (ssh, http string) {
	if public {
		return ":4022", ":443"
	}
	return "127.0.0.1:4022", "127.0.0.1:4080"
}
