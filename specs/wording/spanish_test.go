package wording_test

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch/wording/spanish"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/vitals"
)

const cuarto = `
start: sala
rooms:
  sala: {name: Sala, exits: {north: patio}}
  patio: {name: Patio, exits: {south: sala}}
things:
  lampara: {name: lámpara, in: sala}
  llave1: {name: llave de hierro, in: sala}
  llave2: {name: llave de hierro, in: sala}
  cofre: {name: cofre, kind: container, closed: true, fixed: true, in: sala}
  nuez: {name: nuez, in: cofre, props: {count: 5}}
  hacha: {name: hacha, in: cofre}
  botas: {name: botas, plural: true, in: cofre}
  gato: {name: gato, kind: creature, in: sala}
`

var _ = Describe("Spanish", func() {
	var ada, ana, bo *gametest.Player
	BeforeEach(func() {
		game := gameOf([]byte(cuarto))
		spanish.Speak(game)
		g := gametest.Start(GinkgoT(), game)
		ada, ana, bo = g.Join("Ada"), g.Join("Ana"), g.Join("Bo")
		Expect(g.Log()).NotTo(ContainSubstring("WARN"))
	})

	It("has articles and verbs that agree, for each reader", func() {
		for _, row := range [][4]string{
			{"coge la lámpara", "Coges la lámpara.", "Ada coge la lámpara.", "Ada coge la lámpara."},
			{"dásela a Ana", "Das la lámpara a Ana.", "Ada te da la lámpara.", "Ada da la lámpara a Ana."},
			{"abraza al gato", "Abrazas al gato.", "Ada abraza al gato.", "Ada abraza al gato."},
			{"baila con ana", "Bailas con Ana.", "Ada baila contigo.", "Ada baila con Ana."},
			{"abraza a mi", "Te abrazas.", "Ada se abraza.", "Ada se abraza."},
			{"sientate", "Te sientas.", "Ada se sienta.", "Ada se sienta."},
			{"di a ana hola", `Dices a Ana: "hola"`, `Ada te dice: "hola"`, `Ada dice a Ana: "hola"`},
		} {
			Expect([4]string{row[0], ada.Send(row[0]), ana.Read(), bo.Read()}).To(Equal(row))
		}
	})

	It("is understood with or without accents, beside English", func() {
		says(ada,
			"mira", "Sala\nVes una lámpara, dos llaves de hierro y un cofre.\nTambién aquí: un gato, Ana y Bo.\nSalidas: norte.",
			"coge la lampara y las llaves", "Coges la lámpara.\nCoges dos llaves de hierro.",
			"deja las dos llaves", "Dejas dos llaves de hierro.",
			"saca el hacha del cofre", "El cofre está cerrado.",
			"abre el cofre y luego saca 2 nueces del cofre", "Abres el cofre.\nDentro ves cinco nueces, un hacha y unas botas.\nSacas dos nueces del cofre.",
			"coge las botas del cofre", "Sacas las botas del cofre.",
			"déjalas", "Dejas las botas.",
			"deja todo menos la lámpara", "Dejas dos nueces.",
			"drop lámpara", "Dejas la lámpara.",
			"coge", "Coge… ¿qué?", "la lampara", "Coges la lámpara.",
			"cgoe", `No existe la orden "cgoe". ¿Querías decir coge?`,
			"ve al oeste", "Desde aquí no puedes ir hacia el oeste.",
			"ve al norte", "Patio\nSalidas: sur.")
		Expect(bo.Read()).To(HaveSuffix("Ada se va hacia el norte."))
		Expect(ada.Send("sur")).To(HavePrefix("Sala"))
		Expect(ada.Send("ayuda coge")).To(HavePrefix("coge COSAS\nrecoge COSAS\n  Coge algo."))
		Expect(ada.Complete("cog")).To(ContainElement("coge"))
	})

	It("takes a joined pronoun for the last thing of its gender", func() {
		ada.Send("mira la lámpara")
		ada.Send("mira el cofre")
		says(ada, "cógela", "Coges la lámpara.")
		Expect(ada.Send("ábrelo")).To(HavePrefix("Abres el cofre."))
		says(ada,
			"saca el hacha del cofre", "Sacas el hacha del cofre.",
			"ciérralo", "Cierras el cofre.",
			"déjala", "Dejas el hacha.",
			"coge dieciséis llaves", "Solo hay dos llaves de hierro.")
	})

	It("has links that type its own commands", func() {
		var commands []string
		for _, line := range []string{"mira", "salidas"} {
			ada.Type(line)
			for _, span := range ada.ReadStyled() {
				if span.Command != "" {
					commands = append(commands, span.Command)
				}
			}
		}
		Expect(commands).To(And(ContainElements("mira lámpara", "mira a Ana", "ve norte"), HaveEach(MatchRegexp("^(mira|ve) "))))
		Expect(ada.Send("mira a Ana")).To(ContainSubstring("Ana"))
		Expect(ada.Send("ve norte")).To(HavePrefix("Patio"))
	})

	It("offers only links and hints that work, and says the server's own words in Spanish", func() {
		game := gameOf(read("cmd/verbena/village.es.yaml"))
		spanish.Speak(game)
		game.Wording().TranslateMark = true
		g := gametest.Start(GinkgoT(), game)
		eva := g.Join("Eva")
		links := func(line string) (commands []string) {
			eva.Read()
			eva.Type(line)
			for _, span := range eva.ReadStyled() {
				if span.Command != "" {
					commands = append(commands, span.Command)
				}
			}
			return commands
		}
		offered := slices.Concat(links("mira"), links("ayuda"), links("usa el cesto"), links("aviso"), links("coge el aviso"))
		Expect(offered).To(And(ContainElements("mira en cesto de mimbre", "mira aviso", "ayuda clave", "ayuda canal", "ayuda guiones"), Not(ContainElement(MatchRegexp(`\b(look|in|at|key|channel|scripts)\b`)))))
		for _, command := range slices.DeleteFunc(offered, func(command string) bool { return strings.HasPrefix(command, "ve ") }) {
			reply := eva.Send(command)
			Expect(eva.Refused()).To(BeFalse(), "%s: %s", command, reply)
		}
		eva.Send("ve al norte")
		Expect(eva.Events()).To(ContainElement(HaveField("Data", WithTransform(func(data json.RawMessage) string { return string(data) },
			MatchRegexp(`"name":"south","to":\d+,"command":"ve sur","label":"sur"`)))))
		says(eva, links("ausente")[0], "Ya no estás ausente.", "ignora", "No estás ignorando a nadie.")

		ivo := g.Join("Ivo")
		ivo.Send("ve al norte")
		ivo.Send("di [Servidor] hola")
		Expect(eva.Read()).To(ContainSubstring("(Servidor) hola"))
		ivo.Send("terminar")
		Expect(eva.ReadStyled().String()).To(HavePrefix("[servidor] "))

		game = gameOf([]byte(cuarto))
		spanish.Speak(game)
		s := harness.Open(game, server.Config{})
		guest := s.Dial().Do("connect guest", "Sala")
		Expect(s.Close()).To(Succeed())
		guest.Sees("[server] El servidor se está apagando. Vuelve pronto.") // this game has not asked for the mark
	})

	It("takes the a before a person for no name", func() {
		says(ada,
			"dile a Lucía mi secreto", `No hay ningún jugador llamado "Lucía".`,
			"cógelo todo", "Coges la lámpara.\nCoges dos llaves de hierro.",
			"dale la lámpara a Bo", "Das la lámpara a Bo.")
		Expect(ana.Read()).NotTo(ContainSubstring("secreto"))
		Expect(ada.Send("ignora a Bo")).To(ContainSubstring("ignorando a Bo"))
	})

	It("has every sentence of the players' sets", func() {
		forBuilders := regexp.MustCompile(`^verbena/(world|verbs/building\S*|verbs/admin)$|gesture|reset|^Everyone can now type|^There is already a verb`)
		for _, m := range catalogue() {
			if m.context == "" && !forBuilders.MatchString(m.sources) && !forBuilders.MatchString(m.id) && !regexp.MustCompile(`building|admin`).MatchString(m.sources) {
				Expect(m.translated).To(BeTrue(), "%s: %s", m.sources, m.id)
			}
		}
	})

	It("serves the village, whose puzzle can be solved in it", func() {
		p := harness.Serve("--lang", "es")
		p.Dial().Do("connect guest", "La Plaza").Do("lee el aviso", "campanario").
			Do("ve al norte", "Pregúntame por las campanas").Do("pregunta a la posadera por las campanas", "cementerio").Do("lee el bordado", "Alondra despierta").
			Do("sal de la posada; este; lee el epitafio", "a un pozo").
			Do("o;o;mira la pizarra", "fondo del pozo").Do("gira el torno", "Giras el torno").Do("lee la pizarra", "Alondra va de verde").
			Do("ve al cementerio", "El Cementerio").Do("abre la puerta. entra en la torre. sube", "atrancada").
			Do("tira de la cuerda verde, y luego tira de la azul. tira de la roja", "se descorre una tranca").
			Do("sube", "La lechuza te mira de arriba abajo").Do("inventario", "Llevas una pluma de plata.").Do("terminar", "Adiós")
		Expect(string(p.Err.Contents())).NotTo(MatchRegexp("WARN|ERROR"))
		Expect(harness.Run("", "serve", "--lang", "xx").Err).To(ContainSubstring(`has no language "xx": choose from en, es`))
	})

	It("names bonuses", func() {
		game := gameOf([]byte("start: sala\nrooms: {sala: {name: Sala}}\nthings: {yelmo: {in: sala, props: {slot: head, bonus.strength: 1, bonus.maxhp: 5, bonus.resist.fire: 9, bonus.luck: 2}}}"))
		vitals.Install(game)
		gear.Install(game)
		spanish.Speak(game)
		Expect(gametest.Start(GinkgoT(), game).Join("Ada").Send("mira yelmo")).To(ContainSubstring("luck +2, salud máxima +5, resistencia a fuego +9, fuerza +1"))
	})

	It("turns a connection away", func() {
		s := harness.Serve("--lang", "es", "--limit", "connections-per-address=1")
		s.Dial().Do("connect guest", "").Do("norte", "Salidas")
		s.Dial().Sees("Hay demasiadas conexiones desde tu dirección.")
	})

	DescribeTable("starts the other stock games", func(game, line, reply string) {
		harness.Serve("--game", game, "--lang", "es").Dial().Do("connect guest", "").Do(line, reply)
	},
		Entry(nil, "chat", "/canales", "Canales"),
		Entry(nil, "classic", "9", "Responde con un número"),
	)
})
