package admin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxReports     = limit.New("reports", 500, "Reports that wait for an admin")
	maxReportsEach = limit.New("reports-each", 5, "Waiting reports from one account, or from the guests of one address")
	quotedLength   = limit.New("report-line", 2000, "Bytes that a report keeps of its reason, and of each message")
)

// report is a player's complaint, until an admin closes it.
type report struct {
	Number   int       `json:"number"`
	Time     time.Time `json:"time"`
	Reporter world.ID  `json:"reporter"`
	By       string    `json:"by"`
	// Quota is what the report counts against: an account's #ID, or a guest's address.
	Quota   string   `json:"quota"`
	Accused world.ID `json:"accused"`
	About   string   `json:"about"`
	// Seen is what the reporter knew them as, if that was not their name.
	Seen string `json:"seen,omitempty"`
	// Origins is kept for a guest, who may be long forgotten when an admin comes.
	Origins []string `json:"origins,omitempty"`
	Reason  string   `json:"reason,omitempty"`
	// Feedback marks a bug, a typo or an idea, which About then says, and Where is the room that it came from.
	Feedback bool   `json:"feedback,omitempty"`
	Where    string `json:"where,omitempty"`
}

// quote is a message that the reporter saw.
type quote struct {
	Cause string `json:"cause,omitempty"` // whose action set it off
	Text  string `json:"text"`
}

// Both are by number. The quotes are apart so that a list need not read them.
const (
	reports world.Table[report]  = "verbena.reports"
	quotes  world.Table[[]quote] = "verbena.report-quotes"
)

func installReports(game *dispatch.Game) {
	game.Add(dispatch.Verb2("report *", accusedArg.Leading(), reasonArg, fileReport).Yields().Protected().Group("Talking").Help(
		"Tell the admins of a player who is doing harm, as in \"report Bob keeps insulting me\".\n" +
			"They see the last messages that you were sent, private ones too. The player is not told."))
	number := arg.Number.Named("number")
	addForAdmins(game,
		dispatch.Verb0("@reports", listReports).Yields().Help("List the reports that players have made."),
		dispatch.Verb1("@reports *", number, readReport).Yields().Help("Read a report, with the messages that its maker had seen."),
		dispatch.Verb2("@reports close *", number.Leading(), arg.Text.Named("note").Optional(), closeReport).Yields().
			Help("Close a report, and delete its messages. The note goes in the admins' log."),
	)
	game.Greet(func(c *dispatch.Call) error {
		if n := reports.Len(c.Tx); n > 0 && c.Actor().Role() == world.RoleAdmin {
			c.Reply("<yellow>{0} {0 report is|reports are} waiting.</> Type {1}.", n, c.Hint("@reports"))
		}
		return nil
	})
}

func fileReport(c *dispatch.Call, first, rest string) error {
	me := c.Actor()
	who, seen, reason, err := accused(c, first, rest)
	if err != nil {
		return err
	}
	if who.player.Account() == me.Account() {
		return c.Refuse("You cannot report yourself.")
	}
	r := newReport(c, reason)
	r.Accused, r.About, r.Seen = cmp.Or(who.player.ID(), who.visit.Guest), who.name(), seen
	if who.isGuest() {
		r.Origins = who.origins()
	}
	key, err := file(c, r, who.player)
	if err != nil {
		return err
	}
	quotes.Put(c.Tx, key, quoteRecent(c, r))
	c.Reply("Your report of {0} has gone to the admins, with the last messages that you saw.", cmp.Or(r.Seen, r.About))
	return nil
}

func newReport(c *dispatch.Call, reason string) report {
	me := c.Actor()
	r := report{Time: c.Now().UTC(), Reporter: me.ID(), By: me.Name(), Quota: me.Account().ID().String(), Reason: excerpt(c.Tx, reason)}
	if me.Role() == world.RoleGuest {
		r.Quota = guests.RangeOf(c.Conn().Peer().Address).String()
	}
	return r
}

// file stores a report and tells the admins, but not one who is the accused.
func file(c *dispatch.Call, r report, accused *world.Object) (key string, err error) {
	if err := roomFor(c, r); err != nil {
		return "", err
	}
	last, _ := counts.Get(c.Tx, "verbena.reports")
	r.Number = last + 1
	counts.Put(c.Tx, "verbena.reports", r.Number)
	key = strconv.Itoa(r.Number)
	reports.Put(c.Tx, key, r)
	asServer(c.Tx, world.Note{Alert: !r.Feedback}, func() {
		for p := range c.Online() {
			if p.Role() == world.RoleAdmin && p.Account() != c.Actor().Account() && p.Account() != accused.Account() {
				c.Tell(p, "<yellow>{0} has reported {1}.</> Type {2}.", r.By, r.About, c.Hint("@reports "+key))
			}
		}
	})
	log := c.Log()
	c.Afterwards(func() { log.Info("report", "number", r.Number, "by", r.By, "about", r.About) })
	return key, nil
}

func roomFor(c *dispatch.Call, r report) error {
	alike := slices.DeleteFunc(openReports(c.Tx), func(other report) bool { return other.Feedback != r.Feedback })
	if len(alike) >= maxReports.In(c.Limits()) {
		return c.Refuse("Too many reports are waiting for the admins, so yours was not taken. Try again later.")
	}
	own := slices.DeleteFunc(alike, func(other report) bool { return other.Quota != r.Quota })
	if most := maxReportsEach.In(c.Limits()); len(own) >= most {
		return c.Refuse("You have {0} {0 report|reports} waiting, which is the limit. You can make more once an admin has read them.", len(own))
	}
	return nil
}

// quoteRecent returns what the connection was last told, after any stored words of the accused that it lacks.
func quoteRecent(c *dispatch.Call, r report) (all []quote) {
	const mostStored = 30
	recent := c.Conn().Recent()
	for _, text := range chat.Received(c.Tx, c.Actor(), r.Accused, mostStored) {
		if !slices.ContainsFunc(recent, func(h world.Heard) bool { return strings.HasSuffix(h.Text.String(), text.String()) }) {
			all = append(all, quote{r.About, excerpt(c.Tx, styled.Clean(text.String()))})
		}
	}
	for _, heard := range recent {
		q := quote{Text: excerpt(c.Tx, styled.Clean(heard.Text.String()))}
		if heard.Cause != nil {
			q.Cause = heard.Cause.Name()
		}
		all = append(all, q)
	}
	return all
}

func excerpt(tx *world.Tx, text string) string {
	if most := quotedLength.In(tx.Limits()); len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}

func openReports(tx *world.Tx) (all []report) {
	for _, r := range reports.All(tx) {
		all = append(all, r)
	}
	slices.SortFunc(all, func(a, b report) int { return cmp.Compare(a.Number, b.Number) })
	return all
}

func listReports(c *dispatch.Call) error {
	const gist = 60 // characters of a reason
	var rows [][]styled.Text
	for _, r := range openReports(c.Tx) {
		number, reason := strconv.Itoa(r.Number), []rune(r.Reason)
		if len(reason) > gist {
			reason = append(reason[:gist], '…')
		}
		rows = append(rows, append([]styled.Text{styled.Link(number, c.Command("@reports "+number)).In(styled.Cyan)},
			cells(spell(c.Now().Sub(r.Time)), r.By, r.About, string(reason))...))
	}
	if rows == nil {
		c.Reply("No reports are waiting.")
		return nil
	}
	c.Reply("{0}\nType {1} NUMBER to read one.", styled.Table(cells("Report", "Age", "By", "About", "Reason"), rows...), c.Command("@reports"))
	return nil
}

func cells(texts ...string) []styled.Text {
	all := make([]styled.Text, len(texts))
	for i, text := range texts {
		all[i] = styled.Plain(text)
	}
	return all
}

func findReport(c *dispatch.Call, number int) (report, error) {
	r, ok := reports.Get(c.Tx, strconv.Itoa(number))
	if !ok {
		return r, c.Refuse("There is no open report {0}. {1} lists them.", number, c.Hint("@reports"))
	}
	return r, nil
}

func readReport(c *dispatch.Call, number int) error {
	r, err := findReport(c, number)
	if err != nil {
		return err
	}
	lines := []styled.Text{c.Format("<bold>Report {0}</>: {1} reported {2} at {3} UTC.{4}",
		number, r.By, r.About, r.Time.Format("2006-01-02 15:04"), because(r.Reason))}
	if p := c.Object(r.Accused); p != nil && p.Name() != r.About {
		lines = append(lines, c.Format("{0} is now called {1}.", r.About, p.Name()))
	}
	if others := otherCharacters(c.Object(r.Accused)); others != "" {
		lines = append(lines, c.Format("The account of {0} also has {1}.", r.About, others))
	}
	if r.Seen != "" {
		lines = append(lines, c.Format(`{0} knew them only as "{1}".`, r.By, r.Seen))
	}
	if len(r.Origins) > 0 {
		lines = append(lines, c.Format("{0} was a guest, from {1}", r.About, strings.Join(r.Origins, " with the key ")))
	}
	var rows [][]styled.Text
	seen, _ := quotes.Get(c.Tx, strconv.Itoa(number))
	for _, q := range seen {
		rows = append(rows, cells(q.Cause, q.Text))
	}
	switch {
	case r.Feedback:
		lines = append(lines, c.Format("It was sent from {0}.", cmp.Or(r.Where, "no room")))
	case rows == nil:
		lines = append(lines, c.Format("{0} had been sent no messages on that connection.", r.By))
	default:
		lines = append(lines, styled.Table(cells("Set off by", "What "+r.By+" saw"), rows...))
	}
	replyLines(c, append(lines, c.Format("Type {0} when it is dealt with.", c.Hint("@reports close "+strconv.Itoa(number)))))
	return nil
}

func closeReport(c *dispatch.Call, number int, note string) error {
	r, err := findReport(c, number)
	if err != nil {
		return err
	}
	key := strconv.Itoa(number)
	reports.Delete(c.Tx, key)
	quotes.Delete(c.Tx, key)
	if p := c.Object(r.Reporter); p != nil && p != c.Actor() && r.Feedback {
		inform(c.Tx, p, "An admin has dealt with what you sent: {0}", r.Reason)
	} else if p != nil && p != c.Actor() {
		inform(c.Tx, p, "An admin has dealt with your report of {0}.", cmp.Or(r.Seen, r.About))
	}
	confirm(c, strings.TrimSpace("closed report "+key+", by "+r.By+" about "+r.About+". "+note))
	return nil
}
