package main

import (
	"os"
	"regexp"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
)

// This file is not part of the tutorial. It is here because only package main
// can give the game to the test kit; specs/authors checks the page's code.
var _ = It("plays as the tutorial's transcripts say", func() {
	page, err := os.ReadFile("../../docs/authors/tutorial.md")
	Expect(err).NotTo(HaveOccurred())
	transcripts := regexp.MustCompile("(?s)```text\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	Expect(len(transcripts)).To(BeNumerically(">", 5))

	g := gametest.Start(GinkgoT(), newGame())
	ada := g.Join("Ada")
	for _, transcript := range transcripts {
		var played strings.Builder
		for line := range strings.Lines(transcript[1]) {
			if typed, ok := strings.CutPrefix(line, "> "); ok {
				played.WriteString(line + ada.Send(strings.TrimSpace(typed)) + "\n")
			} else if pause, ok := strings.CutSuffix(line, " later)\n"); ok {
				d, err := time.ParseDuration(pause[1:])
				Expect(err).NotTo(HaveOccurred())
				g.Advance(d)
				played.WriteString(line + ada.Read() + "\n")
			}
		}
		Expect(played.String()).To(Equal(transcript[1]))
	}
	Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)"))
})
