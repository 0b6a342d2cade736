package building_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("Replies about built things", func() {
	DescribeTable("choose a or an by sound", func(article, name string) {
		w.Build(w.Ada, "@create "+name)
		Expect(w.Ada.Send("inventory")).To(Equal("You are carrying " + article + " " + name + "."))
	},
		Entry(nil, "a", "unicorn"), Entry(nil, "an", "unlit torch"), Entry(nil, "an", "hourglass"), Entry(nil, "a", "hat"),
		Entry(nil, "an", "8 ball"), Entry(nil, "a", "one-eyed doll"), Entry(nil, "an", "onion"), Entry(nil, "a", "1 cent coin"))

	DescribeTable("name the true obstacle", func(line, reply string) {
		w.Build(w.Ada, "@create chest = container", "@create gem", "@create pin", "put gem in chest", "close chest")
		Expect(w.Ada.Send(line)).To(Equal(reply))
	},
		Entry(nil, "take all from chest", "The chest is closed."),
		Entry(nil, "take all from bob", "You can't take things from Bob."),
		Entry(nil, "give pin to chest", "The chest is not a person."),
		Entry(nil, "take me", "You can't take yourself."),
		Entry(nil, "open me", "You can't open yourself."),
		Entry(nil, "put pin in me", "You can't put things in yourself."))

	It("point from a property called name to @name", func() {
		w.Build(w.Ada, "@create pin")
		Expect(w.Ada.Send("@set pin.name = needle")).To(ContainSubstring("use @name"))
	})
})
