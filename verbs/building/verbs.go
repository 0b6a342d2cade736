package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

// changingVerbs are the builders' verbs that @undo takes back. Those that yield give way to a game's own of the same word.
func changingVerbs(s scripting) []*dispatch.Verb {
	return []*dispatch.Verb{
		dispatch.Verb1("@create *", build.Text("name"), createThing).
			Help("Make a thing, in your hands.\nEnd with \"= container\" or \"= creature\" for one of those, " +
				"and then \"in PLACE\" to make it elsewhere. Other names can follow the first: @create brass lamp; lantern"),
		dispatch.Verb2("@name|@rename *=*", build.Object, build.Text("name"), changing(rename)).
			Help("Rename an object.\nOther names that it answers to can follow: @name lamp = brass lamp; lantern; light"),
		dispatch.Verb2("@key *=*", build.Object, build.Text("key").Optional(), changing(setKey)).
			Help("Give an object a one-word key, by which builders and scripts reach it from anywhere."),
		dispatch.Verb2("@parent *=*", build.Object, build.Object.Named("parent").Optional(), changing(setParent)).
			Help("Make an object inherit another's properties and verbs.\nLeave the parent out to inherit nothing."),
		dispatch.Verb1("@clone *", build.Object, func(c *dispatch.Call, o *world.Object) error { return clone(c, o, "") }).
			Help("Make a copy of an object, without its contents."),
		dispatch.Verb2("@clone *=*", build.Object, build.Text("name"), clone).Help("Make a copy under another name."),
		dispatch.Verb1("@destroy *", build.Object, destroy).
			Help("Destroy an object. What it held is left behind, and @undo brings it back."),
		dispatch.Verb2("@tel?eport * to *", build.Object, build.Place, send).Help("Send an object to a place."),

		dispatch.Verb2("@dig *=*", build.Text("direction"), build.Text("name"), dig).Help(
			"Make a room, an exit to it from here, and the way back.\n" +
				"An exit can have any name, and a second names the way back: @dig trapdoor, ladder = Cellar\n" +
				"Other names follow a semicolon, and a #number first digs from that room: @dig #12 gate;g, porch;p = Orchard"),
		dispatch.Verb1("@dig *", loneRoom, digAlone).Help("Make a room with no exits, to reach with @teleport."),
		dispatch.Verb2("@link *=*", build.Text("direction"), build.Place.Named("room"), link).Help(
			"Make an exit from here to a room, or change where one leads.\n" +
				"Name two for a way back as well: @link east, west = cellar\nA comma alone makes the opposite way, if that is free. A #number first links from that room."),

		dispatch.Verb2("@set *=*", build.PropertyArg, long("value").Optional(), changingProperty(set)).Help(
			"Set a property: @set lamp.fuel = 3\n" +
				"A value is a number, true or false, an object's #number, a list such as [1, \"two\"], or text, which can have <red>tags</>."),
		dispatch.Verb1("@unset *", build.PropertyArg, unset).Help("Remove a property, a script or a verb: @unset lever.verb.pull"),

		dispatch.Verb2("@script *=*", build.PropertyArg, long("script"), changingProperty(s.script)).Help(
			"Make a property a script: @script lamp.desc = (if (getvar lit) bright dark)\n" +
				"Triggers are on.enter, on.leave, on.take, on.drop, on.look, on.hear, on.open, on.close, on.receive and on.timer. " +
				"default.NAME stands in for a missing property, and valid.NAME checks a new value. See @operations."),
		dispatch.Verb2("@verb *=*", build.Object, long("template script"), changing(s.verb)).Help(
			"Give an object a verb: @verb bell = ring this (act {actor} {ring} {this}.)\n" +
				"In the template, \"this\" is the object, and each * is an (arg N) for the script. " +
				"So are <held>, <here>, <near> and <person>, which name an object. " +
				"The verb is a secret until you @set bell.help.ring."),
		dispatch.Verb2("@lock *=*", lockArg, long("script"), changingProperty(s.lock)).Help(
			"Allow an action only when a script is true: @lock chest.open = (has brass key)\n" +
				"The actions are take, drop, open, close, go, enter, dig, copy and the object's own verbs. " +
				"0 allows nobody. The property fail.ACTION words the refusal."),
		dispatch.Verb1("@unlock *", lockArg, unset).Help("Remove a lock."),
		dispatch.Verb1("@eval *", long("script"), s.eval).Help(
			"Run a script once, with your rights: @eval ( + 1 2 )\nPut an object first to use its properties: @eval lamp = (getvar fuel)"),

		dispatch.Verb1("@spawn *", dispatch.Derive(build.Object.Named("prototype"), readOrder), spawn).Yields().Help(
			"Make an heir of a prototype: a thing in your hands, or a creature beside you.\n" +
				"End with \"in PLACE\" to make it elsewhere. Unlike a @clone, it follows later changes to the prototype."),
		dispatch.Verb1("@unlink *", exitArg, unlink).Yields().Help("Remove an exit and the way back.\nTo remove only one of two exits that have no door, use @destroy."),
		dispatch.Verb2("@door *=*", exitArg, build.Text("name").Optional(), changing(hangDoor)).Yields().Help(
			"Hang a closed door in an exit, on both sides: @door west = oak door\n" +
				"To lock it as well: @door west = oak door locked with brass key\nLeave the name out to take the door away."),
		dispatch.Verb2("@scenery *=*", build.Text("words"), prose("sentence").Optional(), setScenery).Yields().Help(
			"Let players look at something that a description names: @scenery rope, ropes, bell rope = They are worn smooth.\n" +
				"It is no object, and so counts against no quota. Leave the sentence out to remove it. A #number first puts it on that room or thing."),
		dispatch.Verb2("@topic *=*", build.Text("name"), prose("text").Optional(), setTopic).Yields().Help(
			"Write a help topic that everyone can read: @topic bells = Ring them in the order of the rainbow.\n" +
				"Leave the text out to remove it. Once it is there, @edit help.topic.NAME opens it."),
		dispatch.Verb1("@area *", build.Text("name"), nameArea).Yields().Help("Put this room in an area. The rooms that you dig from it join the same one."),
		dispatch.Verb1("@wipe *", build.Text("what"), wipe).Yields().Help(
			"Destroy all that @find would list and you may change. It first shows what would go, and asks for the count.\n" + build.QueryHelp),
	}
}

// otherVerbs are the builders' verbs that @undo passes over.
func otherVerbs(s scripting) []*dispatch.Verb {
	return []*dispatch.Verb{
		dispatch.Verb1("@get *", build.PropertyArg, get).Help("See a property's value. A script's is worked out; @examine shows the script."),
		dispatch.Verb1("@ex?amine *", build.Object.Optional(), examine).Help("See all that there is to an object, or to this room."),
		dispatch.Verb1("@find *", build.Text("what").Optional(), find).Help(
			"List the objects whose name or key has some text in it, or all that you own.\n" + build.QueryHelp),
		dispatch.Verb1("@prop?erties *", declaredArg.Optional(), listDeclared).Yields().Help(
			"List the properties that the game's rules read, or explain some: @properties weight\n" +
				"Give a name, a kind of object such as creatures, or a word to search for."),
		dispatch.Verb1("@op?erations *", build.Text("name").Optional(), s.listOperations).Help("List what scripts can do, or explain one operation."),

		dispatch.Verb2("@share * with *", build.Text("area"), arg.Player, share).Yields().Help(
			"Let another builder change all that you own in an area.\n" +
				"Scripts that they put on your objects have your rights, so share only with someone you trust."),
		dispatch.Verb1("@share *", build.Text("area").Optional(), listSharers).Yields().Help("See who shares an area of yours, or this one."),
		dispatch.Verb2("@unshare * with|from *", build.Text("area"), arg.Player, unshare).Yields().Help("Stop sharing an area with a builder."),
		dispatch.Verb1("@tel?eport *", build.Place, teleport).Also("@tel?eport to *").
			Help("Go to a room by its key, name or #number, or to where a player or a thing is."),
	}
}

// changing makes a handler that first checks the actor's right to its object.
func changing[T any](do func(*dispatch.Call, *world.Object, T) error) func(*dispatch.Call, *world.Object, T) error {
	return func(c *dispatch.Call, o *world.Object, x T) error {
		if err := build.MayChange(c, o); err != nil {
			return err
		}
		return do(c, o, x)
	}
}

// changingProperty makes a handler that first checks the actor's right to the property's object.
func changingProperty(do func(*dispatch.Call, build.Property, string) error) func(*dispatch.Call, build.Property, string) error {
	return func(c *dispatch.Call, p build.Property, value string) error {
		if err := build.MayChange(c, p.Object); err != nil {
			return err
		}
		return do(c, p, value)
	}
}
