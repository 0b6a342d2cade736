package chat

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // so that zones work on a host that has none
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

var (
	zoneName = regexp.MustCompile(`^[A-Z][\w+-]{0,30}(/[\w+-]{1,30}){0,2}$`)
	// zones has those that have been used, by name, so that players in one zone share its wording.
	zones sync.Map
)

func loadZone(name string) *time.Location {
	if zone, ok := zones.Load(name); ok {
		return zone.(*time.Location)
	}
	zone := offsetZone(name)
	if zone == nil && zoneName.MatchString(name) && name != "Local" {
		zone, _ = time.LoadLocation(name) // nil if there is none
	}
	if zone == nil {
		return nil
	}
	shared, _ := zones.LoadOrStore(name, zone)
	return shared.(*time.Location)
}

var zoneOffset = regexp.MustCompile(`^(?i:UTC|GMT)? ?([+-]) ?(0?\d|1[0-4])(?::?(00|15|30|45))?$`)

// offsetZone reads a fixed distance from UTC, such as UTC+2, GMT-3:30 or +0545, and names it as UTC+05:45.
func offsetZone(typed string) *time.Location {
	m := zoneOffset.FindStringSubmatch(typed)
	if m == nil {
		return nil
	}
	hours, _ := strconv.Atoi(m[2]) // digits, and for the minutes perhaps none
	minutes, _ := strconv.Atoi(m[3])
	seconds := (hours*60 + minutes) * 60
	if m[1] == "-" {
		seconds = -seconds
	}
	return time.FixedZone(fmt.Sprintf("UTC%s%02d:%02d", m[1], hours, minutes), seconds)
}

// findZone also takes a name in the wrong case or with spaces, and a city without its continent.
func findZone(typed string) *time.Location {
	if zone := offsetZone(typed); zone != nil {
		return zone
	}
	typed = strings.ReplaceAll(typed, " ", "_")
	previous := '/'
	titled := strings.Map(func(r rune) rune {
		if r = unicode.ToLower(r); !unicode.IsLetter(previous) {
			r = unicode.ToUpper(r)
		}
		previous = r
		return r
	}, typed)
	names := []string{typed, strings.ToUpper(typed), titled}
	for region := range strings.FieldsSeq("Africa America Asia Atlantic Australia Europe Indian Pacific") {
		names = append(names, region+"/"+titled)
	}
	for _, name := range names {
		if zone := loadZone(name); zone != nil {
			return zone
		}
	}
	return nil
}

func chosenZone(p *world.Object) *time.Location {
	if name := timezone.of(p); name != "" {
		return loadZone(string(name))
	}
	return nil
}

func zoneOf(p *world.Object) *time.Location { return cmp.Or(chosenZone(p), time.UTC) }

func setTimezone(c *dispatch.Call, typed string) error {
	me := c.Actor()
	if typed == "-" {
		world.Prop[string](timezone).Unset(me)
	} else if zone := findZone(typed); zone != nil {
		timezone.set(me, switched(zone.String()))
	} else if typed != "" {
		return c.Refuse("There is no such time zone. Name one as in Asia/Tokyo, America/New_York or UTC.")
	}
	if zone := chosenZone(me); zone != nil {
		c.Reply("Your time zone is {0}, where it is {1}.", zone.String(), c.Now().In(zone).Format("15:04"))
	} else {
		c.Reply("Times are in your browser's zone, and elsewhere in UTC. {0} ZONE chooses one, such as Asia/Tokyo.", c.Command("timezone"))
	}
	return nil
}
