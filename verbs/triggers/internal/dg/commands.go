package dg

import "strings"

// commands are what a mortal can type in tbaMUD, and the few others that triggers ask
// about. A short form means the first that begins with it.
var commands = strings.Fields(`north east south west up down northwest nw northeast ne southeast se southwest sw
	at alias afk areas assist ask attach auction autoexits autoassist autodoor autogold autokey autoloot automap autosac autosplit
	backstab bandage balance bash brief buildwalk buy bug cast check close clear cls consider commands compact credits
	deposit detach diagnose dig display donate drink drop eat emote enter equipment exits examine fill flee follow
	get give goto gold gossip group grab grats gsay gtell help hide history hit hold holler house
	inventory identify idea immlist info junk kill kick look leave levels list lock motd mail map medit
	news noauction nogossip nograts nohassle norepeat noshout nosummon notell open order offer oedit
	put pick practice policy pour prompt purge qedit quaff quest quit qsay reply rest read recite receive remove rent report rescue return redit
	sacrifice say score scan sit save sell sedit shout sip sleep sneak socials split stand steal
	tell take taste teleport title time toggle track trigedit typo unlock unfollow use value version visible vdelete
	wake wear weather who whois whoami where whirlwind whisper wield withdraw wizlist write zedit zpurge`)

// socials come after all commands.
var socials = strings.Fields(`applaud barf beam beckon blush bounce bow cackle caress chuckle clap comfort cough cringe cry cuddle curtsey
	dance drool eyebrow flex frown gasp gaze giggle glare greet grimace grin groan growl grumble hiss hug kiss laugh lick meow muah mumble
	nod nudge ogle pat peer pet poke ponder pout puke roll ruffle scream shake shiver shrug sigh sing slap smile smirk snarl
	sneer sneeze snicker sniff snigger snort spit squeeze stare steam strut swoon thank think tickle twiddle wave welcome whistle wink yawn`)

// Command returns the command or the social that a word is short for in tbaMUD, or "".
func Command(word string) string {
	for _, list := range [][]string{commands, socials} {
		for _, name := range list {
			if word != "" && strings.HasPrefix(name, word) {
				return name
			}
		}
	}
	return ""
}
