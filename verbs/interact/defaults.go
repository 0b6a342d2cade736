package interact

import "github.com/verbena-mud/verbena/verbs/basics"

const notPolite = "{0} would not care for that."

// defaults are the verbs that only answer. Those without help are not listed.
var defaults = []stock{
	{template: "smell|sniff *", tag: basics.Body, help: "Smell the air, or something.",
		thing: "You smell nothing unexpected from {0}.", alone: "You smell nothing unexpected."},
	{template: "listen|hear *", also: "listen to|at *", tag: basics.Body, help: "Listen, or listen to something.",
		thing: "You hear nothing unexpected from {0}.", alone: "You hear nothing unexpected."},
	{template: "touch|feel|rub *", tag: basics.Handling, help: "Touch something.",
		thing: "You touch {0}, and feel nothing unexpected.", person: notPolite},
	{template: "push|press|shove|move *", tag: basics.Handling, help: "Push something.",
		thing: "You push {0}, and nothing comes of it.", person: notPolite},
	{template: "pull|tug|drag *", tag: basics.Handling, help: "Pull something.",
		thing: "You pull {0}, and nothing comes of it.", person: notPolite},
	{template: "eat|bite *", tag: basics.Handling, help: "Eat something.", refuses: true,
		thing: "You can't eat {0}.", person: notPolite},
	{template: "drink|sip *", also: "drink|sip from *", tag: basics.Handling, help: "Drink something.", refuses: true,
		thing: "You can't drink {0}.", person: notPolite, alone: "Name what you would drink."},
	{template: "taste|lick *", tag: basics.Handling, thing: "You think better of tasting {0}.", person: notPolite},
	{template: "turn|twist|rotate|wind *", also: "turn on|off *", tag: basics.Handling, thing: "You try to turn {0}, and nothing comes of it.", person: notPolite},
	{template: "shake|ring|swing *", tag: basics.Handling, thing: "You give {0} a shake, and nothing comes of it.", person: notPolite},
	{template: "lift|raise|lower *", tag: basics.Handling, thing: "You try the weight of {0}, and learn nothing by it.", person: notPolite},
	{template: "break|smash|cut|burn|kick|tear *", tag: basics.Handling, refuses: true, thing: "You would rather leave {0} in one piece."},
	{template: "attack|kill|hit|fight|punch *", tag: basics.Handling, refuses: true,
		thing: "You would rather leave {0} in one piece.", person: "There is no fighting here.", alone: "There is no fighting here."},
	{template: "wear|wield *", tag: basics.Handling, refuses: true, thing: "It is enough to carry {0}."},
	{template: "remove *", tag: basics.Handling, refuses: true, thing: "You are not wearing {0}."},
	{template: "light *", tag: basics.Handling, refuses: true, thing: "You have no way to light {0}.", person: notPolite},
	{template: "fill|pour|empty *", tag: basics.Handling, refuses: true, thing: "There is no need to do that with {0}."},
	{template: "tie|untie|fix|mend|clean *", tag: basics.Handling, refuses: true, thing: "You leave {0} alone, as being fine already."},
	{template: "feed *", tag: basics.Handling, refuses: true, thing: "You can't feed {0}.", person: "To offer something to {0}, give it."},
	{template: "catch *", tag: basics.Handling, refuses: true, thing: "You have no need to catch {0}. Try taking it.", person: notPolite},
}

// exertions are the remarks on what a body does.
var exertions = []remark{
	{"jump|hop|leap", "You jump, and come down where you were."},
	{"swim|dive|wade", "You would rather stay dry."},
	{"throw|toss", "Throwing things would do no good. What you carry, you can drop or give."},
	{"dig", "You have nothing to dig with, and no reason to."},
	{"fish", "You have nothing to fish with."},
	{"pray", "You are quiet for a moment."},
}

var remarks = []remark{
	{"wait", "Time passes."},
	{"sleep|nap|rest", "You close your eyes for a moment, and feel much the same."},
	{"wake", "You are awake already."},
	{"buy|sell|order|pay", "Nothing is bought or sold here."},
	{"score|stats", "This game keeps no score."},
	{"save", "Everything that you do is saved as you do it."},
	{"undo|restart|restore", "What is done is done, since others share this world."},
	{"hint|hints", "Look at whatever a description makes much of, and talk to whoever you meet."},
	{"yes|no", "Nothing has asked you. To speak, use say."},
	{"xyzzy|plugh", "You feel briefly old-fashioned."},
}
