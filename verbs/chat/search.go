package chat

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxSearched = limit.New("search-size", 2<<20, "Bytes of stored messages that one search of chat reads, counting 200 more for each")

const (
	mostFound = 20
	// rowCost stands for the work of reading a message, whatever its length.
	rowCost = 200
)

// searchVerb is named by the game: where there are rooms, "search" is about the world.
func searchVerb(template string) *dispatch.Verb {
	return dispatch.Verb1(template, arg.Text, search).Yields().Protected().Group(channels).
		Help("Find messages that have all the words, in channels and in your tells.\nBegin with #CHANNEL or @PLAYER to look only there.")
}

// cutThread takes a leading "#channel" or "@player" off the text, if it names one.
func cutThread(c *dispatch.Call, text string) (*thread, string, error) {
	first, rest, _ := strings.Cut(text, " ")
	if len(first) < 2 || first[0] != '#' && first[0] != '@' {
		return nil, text, nil
	}
	t, err := parseThread(c, first)
	return t, strings.TrimSpace(rest), err
}

// readable returns the threads that the actor may read: their channels, their conversations, and then other channels.
func readable(c *dispatch.Call) (threads []thread) {
	me := c.Actor()
	for _, ch := range slices.Backward(channelsOf(c.Tx, me)) {
		threads = append(threads, ch.thread())
	}
	for _, cv := range conversationsOf(c.Tx, me) {
		threads = append(threads, cv.thread(c.Tx, me.ID()))
	}
	for name, ch := range allChannels.All(c.Tx) {
		if ch.admits(me) && !joined.has(me, name) {
			threads = append(threads, ch.thread())
		}
	}
	return threads
}

type hit struct {
	in thread
	entry
}

func search(c *dispatch.Call, text string) error {
	const mostWords = 10
	threads := []thread{}
	if t, rest, err := cutThread(c, text); t != nil && err == nil && rest != "" {
		threads, text = append(threads, *t), rest
	} else {
		threads = readable(c)
	}
	wanted := strings.Fields(strings.ToLower(text))
	if len(wanted) > mostWords {
		return c.Refuse("Search for {0} words at most.", mostWords)
	}
	most := maxSearched.In(c.Limits())
	hits, read := find(c, threads, wanted, most)
	showHits(c, hits)
	if read >= most {
		c.Reply("<dim>There was too much to search it all. Begin with #CHANNEL or @PLAYER to look only there.</>")
	}
	return nil
}

func find(c *dispatch.Call, threads []thread, wanted []string, most int) (hits []hit, read int) {
	for _, t := range threads {
		found := 0
		for e := range t.back(c.Tx, 0, newest) {
			if read += rowCost + len(e.Text); read >= most {
				return hits, read
			}
			lower := strings.ToLower(e.Text)
			if slices.ContainsFunc(wanted, func(w string) bool { return !strings.Contains(lower, w) }) || !e.readableBy(c.Tx, c.Actor()) {
				continue
			}
			if hits, found = append(hits, hit{t, e}), found+1; found > mostFound {
				break
			}
		}
	}
	return hits, read
}

func showHits(c *dispatch.Call, hits []hit) {
	if len(hits) == 0 {
		c.Reply("No message that you can read has those words.")
		return
	}
	slices.Reverse(hits)
	slices.SortStableFunc(hits, func(a, b hit) int { return a.Time.Compare(b.Time) })
	title := c.Format("<bold>{0} {0 message|messages} found</>", len(hits))
	if len(hits) > mostFound {
		hits, title = hits[len(hits)-mostFound:], c.Format("<bold>The latest {0} messages found</>", mostFound)
	}
	r := recite(c, title)
	for i := range hits {
		line := hits[i].in.recall(c.Tx, &hits[i].entry, c.Actor())
		line.text = c.Format("{0} <dim>(no. {1})</>", line.text, hits[i].id)
		r.add(line)
	}
	r.end()
}
