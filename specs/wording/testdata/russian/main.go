// Command russian is a game whose catalogue has three plural forms.
package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/verbs/basics"
)

const po = `msgid ""
msgstr ""
"Language: ru\n"
"Content-Type: text/plain; charset=KOI8-R\n"
"Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
"n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

msgid "There {0 is|are} only {1}."
msgid_plural "There {0 is|are} only {1}."
msgstr[0] "Здесь только {0} штука."
msgstr[1] "Здесь только {0} штуки."
msgstr[2] "Здесь только {0} штук."
`

func main() {
	game := dispatch.NewGame("russian")
	basics.Install(game)
	wording.Load(game, "ru.po", []byte(po))
	server.Main(game)
}
