package discord

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"net/http"
	"regexp"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/verbena-mud/verbena/verbs/bridge"
)

// sender posts the game's messages. It records each once Discord has it, and keeps one from
// being posted twice by its nonce, or when that may have expired, by looking for it first.
type sender struct {
	*link
	game *bridge.Channel
	me   snowflake
	// doubtful is a time before which a message may have been posted and not recorded, or zero.
	doubtful time.Time
}

func (s *sender) run(ctx context.Context) error {
	for failures := 0; ; {
		out, err := s.game.Next(ctx)
		if err != nil {
			return err
		}
		method := http.MethodPost
		if out.Retract != "" {
			method = http.MethodDelete
		}
		pause := s.api.delay(method) // after which the message may have been deleted, so it asks again
		if pause <= 0 {
			switch err := s.deliver(ctx, out); {
			case ctx.Err() != nil, errors.Is(err, bridge.ErrGiveUp):
				return err
			case err == nil:
				failures = 0
			case status(err) != http.StatusTooManyRequests:
				s.game.Warn(err)
				s.doubtful, pause = time.Now(), s.game.Backoff(failures)
				failures++
			}
		}
		if err := sleep(ctx, pause); err != nil {
			return err
		}
	}
}

func (s *sender) deliver(ctx context.Context, out bridge.Outgoing) (err error) {
	var posted message
	content, used := word(out)
	switch {
	case out.Retract != "":
		err = s.api.try(ctx, http.MethodDelete, s.messages()+"/"+out.Retract, nil, nil)
		if code := status(err); code == http.StatusNotFound || code == http.StatusForbidden { // it has gone, or is out of reach
			err = nil
		}
	case out.To == "": // a bot cannot whisper in a channel
		posted, err = s.post(ctx, out, content)
	}
	if status(err) == http.StatusBadRequest { // as when a server's filter blocks it, and would again
		s.game.Warn(err)
	} else if err != nil {
		return err
	}
	_, err = s.game.Take(out, used, string(posted.ID))
	return err
}

func (s *sender) post(ctx context.Context, out bridge.Outgoing, content string) (posted message, err error) {
	if out.From != "" && out.Time.Before(s.doubtful) {
		all, err := s.recent(ctx)
		if err != nil {
			return posted, err
		}
		s.doubtful = time.Time{} // only one was under way
		for _, m := range all {
			if m.Author.ID == s.me && m.Content == content && m.ID.compare(snowflake(out.LastRef)) > 0 && m.Time.After(out.Time.Add(-time.Minute)) {
				return m, nil
			}
		}
	}
	nonce := sha256.Sum256([]byte(s.channel + out.ID))
	err = s.api.try(ctx, http.MethodPost, s.messages(), map[string]any{
		"content": content, "nonce": hex.EncodeToString(nonce[:12]), "enforce_nonce": true,
		"allowed_mentions": map[string][]string{"parse": {}},
	}, &posted)
	return posted, err
}

// word makes a message of as much of the text as fits. Only the speaker's name is bold,
// and later lines are quoted, so that none can pass for another's.
func word(out bridge.Outgoing) (content string, used int) {
	const longest = 2000
	lead := "**" + escape(out.From) + "**: "
	if out.From == "" {
		lead = ""
	} else if out.Emote {
		lead = `\* **` + escape(out.From) + "** "
	}
	for size := longest; ; size = size * 3 / 4 {
		text, used := bridge.Cut(out.Text, size)
		content = strings.TrimSpace(lead + strings.ReplaceAll(escape(text), "\n", "\n> "))
		if len(utf16.Encode([]rune(content))) <= longest {
			return content, used
		}
	}
}

var (
	// special matches a web address, a word that would ping many, or a character that Markdown or a tag may use.
	special = regexp.MustCompile("https?://[^\\s<>]*[^\\s<>.,;:!?'\")\\]*_~|`]|@(everyone|here)|[\\\\*_~`|<>#\\[\\]-]")
	crowd   = strings.NewReplacer("@everyone", "%40everyone", "@here", "%40here")
)

// escape has Discord show a text as it is. The brackets around an address also keep it from being previewed.
func escape(text string) string {
	return special.ReplaceAllStringFunc(text, func(found string) string {
		switch found[0] {
		case 'h':
			return "<" + crowd.Replace(found) + ">"
		case '@':
			return "@\u200b" + found[1:]
		}
		return `\` + found
	})
}
