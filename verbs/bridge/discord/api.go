package discord

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/verbs/bridge"
)

const (
	userAgent = "DiscordBot (https://github.com/verbena-mud/verbena, 1)"
	// largest bounds an answer or an event.
	largest = 16 << 20
	// everyMethod stands for them all in a global rate limit.
	everyMethod = "*"
)

// api is Discord's HTTP side. A link uses about one route for each method, so it keeps the rate limits by that.
type api struct {
	base   *url.URL
	token  string
	client http.Client

	mu        sync.Mutex
	notBefore map[string]time.Time
}

func newAPI(base *url.URL, token string) *api {
	a := &api{base: base, token: token, notBefore: map[string]time.Time{}}
	a.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return a
}

// statusError is an answer other than success.
type statusError struct {
	Status     int     `json:"-"`
	Message    string  `json:"message"`
	RetryAfter float64 `json:"retry_after"`
	Global     bool    `json:"global"`
}

func (e *statusError) Error() string {
	return fmt.Sprintf("Discord answers %d %.200s", e.Status, e.Message)
}

// status returns that of the answer which caused an error, or 0.
func status(err error) int {
	if e, ok := errors.AsType[*statusError](err); ok {
		return e.Status
	}
	return 0
}

// delay returns how long a request must wait.
func (a *api) delay(method string) time.Duration {
	a.mu.Lock()
	defer a.mu.Unlock()
	return max(time.Until(a.notBefore[method]), time.Until(a.notBefore[everyMethod]))
}

func (a *api) hold(method string, seconds float64) {
	const longest = 24 * 60 * 60
	a.mu.Lock()
	defer a.mu.Unlock()
	if until := time.Now().Add(time.Duration(min(seconds, longest) * float64(time.Second))); until.After(a.notBefore[method]) {
		a.notBefore[method] = until
	}
}

// get waits out the rate limits.
func (a *api) get(ctx context.Context, path string, answer any) error {
	for {
		if err := sleep(ctx, a.delay(http.MethodGet)); err != nil {
			return err
		} else if err = a.try(ctx, http.MethodGet, path, nil, answer); status(err) != http.StatusTooManyRequests {
			return err
		}
	}
}

// try makes one request, and notes what the answer says of rate limits.
func (a *api) try(ctx context.Context, method, path string, body, answer any) error {
	var content []byte
	if body != nil {
		content, _ = json.Marshal(body) // it is only text and numbers
	}
	request, err := http.NewRequestWithContext(ctx, method, a.base.JoinPath("/").String()+path, bytes.NewReader(content))
	if err != nil {
		return err
	}
	request.Header.Set("Authorization", "Bot "+a.token)
	request.Header.Set("User-Agent", userAgent)
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	response, err := a.client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	seconds := func(header string) float64 {
		n, _ := strconv.ParseFloat(response.Header.Get(header), 64) // a missing one holds nothing up
		return n
	}
	if response.Header.Get("X-RateLimit-Remaining") == "0" {
		a.hold(method, seconds("X-RateLimit-Reset-After"))
	}
	decoder := json.NewDecoder(io.LimitReader(response.Body, largest))
	if response.StatusCode/100 == 2 {
		if answer == nil {
			return nil
		}
		return decoder.Decode(answer)
	}
	failure := &statusError{Status: response.StatusCode}
	_ = decoder.Decode(failure) // a proxy's answer is no JSON
	switch failure.Status {
	case http.StatusUnauthorized:
		return fmt.Errorf("the token is wrong (%w); %w", failure, bridge.ErrGiveUp)
	case http.StatusTooManyRequests:
		if failure.RetryAfter <= 0 {
			failure.RetryAfter = max(seconds("Retry-After"), 1)
		}
		if failure.Global {
			method = everyMethod
		}
		a.hold(method, failure.RetryAfter)
	}
	return failure
}
