package triggers_test

import (
	"strings"
	"testing"
	"time"
)

// FuzzTrigger runs any script on each kind of host. It may have faults, but the game must not.
func FuzzTrigger(f *testing.F) {
	for _, script := range []string{
		"if %actor.is_pc% && (1 + 2) > %random.3% | %send% %actor% ~%actor.name% @r%self.name.car% | else | halt | end",
		"while %i% < 40 | eval i %i% + 1 | global i | wait 1 | done | unset i | context %actor.id% | remote arg %actor.id% | rdelete arg %actor.id%",
		"switch %cmd.mudcommand% | case look | break | default | %load% mob 2 | %purge% %lastloaded% | %purge% %self% | done",
		"%teleport% all 20 | %force% all look | %at% 11 %echo% x | %damage% %actor% 99 | %door% 10 n purge | %transform% 2 | %move% 12",
		"%load% obj 1 %actor% neck2 | mjunk all | mgoto 0 | mkill Ada | mhunt Ada | mfollow Ada | mremember Ada smile | otimer 1 | osetval 1 2",
		"dg_cast 'heal' %actor% | dg_affect %actor% sleep on 1 | attach 1 %actor.room.id% | detach all %self.id% | makeuid x mob porter | %asound% a | %recho% 0 99 b",
		"nop %actor.eq(*)% %actor.inventory.next_in_list% %self.room.contents.count(1)% %actor.pos(sit)% %actor.class(cl)% %actor.skillset(heal 5)% %actor.title(x)% %actor.maxhitp(-99)%",
		"nop %self.room.east(room).weather% %self.val3% %self.timer% %self.follower% %self.quest% %self.hunger(1)% %findobj.9(x)% %people.x% %random.dir% %time.day%",
	} {
		f.Add(script, "words")
	}
	f.Fuzz(func(t *testing.T, script, words string) {
		if len(script) > 2000 || len(words) > 200 {
			t.Skip()
		}
		q := start(t)
		for key, heading := range map[string]string{"10": "enter", "mob.1": "greet", "obj.1": "get"} {
			q.give(key, heading, script)
		}
		for _, key := range []string{"10", "mob.1", "obj.1"} {
			q.give(key, "command 7 poke"+key[:1], script)
		}
		for _, line := range []string{"pokeo", "pokem", "poke1", "north", "south", "take bell"} {
			if q.ada.Connected() {
				q.ada.Send(line + " " + words)
			}
		}
		q.Advance(30 * time.Second)
		if log := q.Log(); strings.Contains(log, "ERROR") || strings.Contains(log, "panic") {
			t.Fatal(log)
		}
	})
}
