package telnet

import (
	"html"
	"net/url"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// mxpLocked makes all text plain text, and mxpSecure lets just the next tag through.
	// Nobody's text holds an escape, so nobody's text is a tag.
	mxpLocked, mxpSecure = "\x1b[7z", "\x1b[4z"
	osc8, stringEnd      = "\x1b]8;;", "\x1b\\"
)

var mxpLinks = &terminal.Links{
	Name: "MXP", Close: mxpSecure + "</SEND>",
	Open: func(dst []byte, command string) []byte {
		quoted := strings.NewReplacer("&#34;", "&quot;", "&#39;", "'").Replace(html.EscapeString(command))
		return append(dst, mxpSecure+`<SEND HREF="`+quoted+`">`...)
	},
}

var osc8Links = &terminal.Links{
	Name: "OSC 8 send", Close: osc8 + stringEnd,
	Open: func(dst []byte, command string) []byte {
		return append(dst, osc8+"send:"+strings.ReplaceAll(url.QueryEscape(command), "+", "%20")+stringEnd...)
	},
}

// linkable reports whether every client would send the span's command as it is, and show
// its text as it is. A command may hold a name that a player chose, and clients split one
// at ; or |, take one that starts with # for their own, or paste it between the brackets of a script.
func linkable(span styled.Span) bool {
	return !strings.ContainsAny(span.Command, `;|[]{}\`) && !strings.HasPrefix(span.Command, "#") && !strings.ContainsAny(span.Text, "<>&")
}
