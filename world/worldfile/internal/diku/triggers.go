package diku

import (
	"fmt"
	"strings"
)

// Trigger is one of tbaMUD's scripts.
type Trigger struct {
	Line, Number int
	Name         string
	// Host is "mobile", "object" or "room", and Types are the names of what sets it off.
	Host  string
	Types []string
	// Value and Argument mean something else for each type.
	Value            int
	Argument, Script string
	// ScriptLine is where the script begins.
	ScriptLine int
}

// Attachment gives a trigger to a record of the file, or from a zone to a room.
type Attachment struct{ Line, To, Trigger int }

var (
	hosts = []string{"mobile", "object", "room"}
	// triggerTypes has each host's by the bits of their flags.
	triggerTypes = []map[int]string{
		numberedNames(`0=global, 1=random, 2=command, 3=speech, 4=act, 5=death, 6=greet, 7=greet-all, 8=entry, 9=receive, 10=fight,
			11=hitprcnt, 12=bribe, 13=load, 14=memory, 15=cast, 16=leave, 17=door, 19=time, 20=damage`),
		numberedNames("0=global, 1=random, 2=command, 5=timer, 6=get, 7=drop, 8=give, 9=wear, 11=remove, 13=load, 15=cast, 16=leave, 18=consume, 19=time"),
		numberedNames("0=global, 1=random, 2=command, 3=speech, 5=reset, 6=enter, 7=drop, 15=cast, 16=leave, 17=door, 18=login, 19=time"),
	}
)

// trigger reads a name, HOST FLAGS NUMBER, an argument and the script.
func (s *scanner) trigger(number int) {
	t := &Trigger{Line: s.read, Number: number, Name: s.text()}
	if s.fault == nil {
		s.triggerNumbers(t)
	}
	t.Argument = strings.TrimSpace(s.text())
	t.ScriptLine = s.read + 1
	t.Script = strings.TrimRight(s.text(), "\n")
	if s.fault == nil && !s.ends(s.peek()) {
		s.expected("the next trigger, after the ~ that ends this one", s.next())
	}
	if !s.skipped("unreadable trigger", fmt.Sprintf("trigger %d", number)) {
		s.Triggers = append(s.Triggers, t)
	}
}

func (s *scanner) triggerNumbers(t *Trigger) {
	line := s.within()
	words := append(strings.Fields(line), "", "0")
	host, numeric := integer(words[0])
	flags, ok := s.flags(words[1])
	if t.Host = nth(hosts, host); !numeric || !ok || t.Host == "" {
		s.expected("the trigger's HOST (0 to 2) FLAGS NUMBER", line)
		return
	}
	t.Value, _ = integer(words[2]) // the oldest have none
	t.Types = flags.names(triggerTypes[host])
	for bit := range 52 {
		if flags.has(bit) && triggerTypes[host][bit] == "" {
			s.skip(s.read, "unknown type of trigger", "left out type %d of trigger %d, which is not known for a %s", bit, t.Number, t.Host)
		}
	}
}

// attach reads a line of a record that is T and a trigger's number.
func (s *scanner) attach(to int, line string) {
	s.Attachments = append(s.Attachments, Attachment{s.read, to, atoi(strings.TrimSpace(line[1:]))})
}

// attachByReset reads a zone's T or V, of which the numbers are a flag, a kind of host, a trigger or a context, and a room.
func (s *scanner) attachByReset(command byte, n []int) {
	if command == 'T' && len(n) > 3 && nth(hosts, n[1]) == "room" {
		s.Attachments = append(s.Attachments, Attachment{s.read, n[3], n[2]})
	} else {
		s.omit("trigger or variable that a reset gives")
	}
}
