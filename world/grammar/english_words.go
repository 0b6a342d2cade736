package grammar

import (
	"strconv"
	"strings"
)

var belowTwenty = strings.Fields(`zero one two three four five six seven eight nine ten eleven twelve
thirteen fourteen fifteen sixteen seventeen eighteen nineteen`)

func englishNumbers() map[string]int {
	numbers := map[string]int{}
	for n, word := range belowTwenty {
		numbers[word] = n
	}
	for i, tens := range strings.Fields("twenty thirty forty fifty sixty seventy eighty ninety") {
		numbers[tens] = 20 + 10*i
		for n := 1; n < 10; n++ {
			numbers[tens+"-"+belowTwenty[n]] = numbers[tens] + n
		}
	}
	return numbers
}

// spelled writes a count as a sentence would: in words up to twelve, and then in digits.
func spelled(n int) string {
	if n <= 12 {
		return belowTwenty[n]
	}
	return strconv.Itoa(n)
}

const smallEnglish = `a about after again all also am an and another any are as at back be because been before both but by
can can't could did didn't do does doesn't don't down each for from had has have he her here him his how i i'm if in into is isn't
it it's its just me more must my no not now of off on one or other our out over please she should so some something still than that the
their them then there these they this those through to too under up us via was wasn't we were what when where which who why will
with without won't would yet you your`

const commonEnglish = `accept account act add admin agree aim answer apply arm ask attack away bad bag bake ban bang bank bar
bark bash bathe beat beg bend bet big bind bite black blow blue board boil book bow box break breathe brew bring broken brush build burn
bury buy cable cables cage call camp cancel carry carve cast catch change changed changes channel channels chant char charge chart chat cheat check cheer chew chop clap
clean clear climb close coat code collect come connected connects cook copy correct count cover crawl created creates creature cross crush cry curse cut dance deal delete die dig
dive done door drag draw dream dress drink drive drop dry duck eat empty end enter error escape event exit expired fail failed fails fall feed feel fetch
field fight file fill find fire first fish fix flee flip fly fold follow forgot form free fry game get give good grab green greet grin group grow guard hail hand hang
heal hear hello help hide hint hit hold home hop hug hum hunt hurt issue jog join jump keep key kick kill kiss kneel knock last laugh lay
lead lean leap learn leave lend lick lie lift light like list listen live load lock log look lose lost love mail make manager map mark meet melt mend mine
mix mount move nail name need new news next nod note offer old open order pace pack page paint park pass passwords pat pay peek peer pet pick place plan plant play
point poke policy poll pose post pour pray press print problem prompt pull punch push put quest quiet quite rage raise reach read red registered rely remove rent repair repay replay reply required reset rest retort ride
ring rise rob roll room rope row rub rules run sail save say scan score scream seal search see seek sell send serve server set sew shake share shave shoot shop
short shout shove show shut sigh sign sing sink sip sit skip slap slay sleep slide slip smash smell smile smoke snap sneak sniff soon speak spell spin spit
stab stand stare start stat stats stay steal step stir stop strike study swap swear sweep swim swing take talk tap taste teach tear tell
test thank thanks think throw tickle tie time tip today toll toss touch track trade train try tug turn twist type undo unlock untie use user view visit wade wail wait wake walk want wash
watch water wave weak wear weigh whimper whistle white wield win wind wink wipe wire wires wish work worked working works world wrap write wrong yawn yell yes`
