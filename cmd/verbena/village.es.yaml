# The stock world in Spanish, model-translated. It has the keys of village.yaml.
start: green

rooms:
  green:
    name: La Plaza
    desc: >
      Las ovejas mantienen corta la hierba en torno a un tilo más viejo que la
      abuela de cualquiera. De la posada, al norte, llega humo de leña; la torre
      de la iglesia se inclina un poco al este, y un camino baja al sur, hacia el
      rumor del agua. Alguien ha clavado un <bold>aviso</> en el árbol.
    exits:
      north: {to: taproom, aliases: [posada, taberna]}
      east: {to: churchyard, aliases: [cementerio, iglesia]}
      south: {to: lane, aliases: [camino]}
      west: {to: physic-garden, aliases: [jardín]}
    props:
      answer.smell: Humo de leña, flor de tilo y oveja, por ese orden.
      answer.listen: Las ovejas arrancan la hierba. Hacia el sur corre el agua.
    scenery:
      hierba, suelo, plaza: Rasa como una mesa de billar, aunque no tan limpia.
      humo, humo de leña: Sube de la chimenea de la posada sin ninguna prisa.
      posada, taberna: La Garza Paciente, al norte. En su letrero hay un ave a la que han hecho esperar.
      iglesia, torre: Se inclina al este desde la semana en que la terminaron.
      camino: Se va hacia el sur, entre setos.
      agua: Se oye desde aquí, camino abajo.
      cielo, sol: Hace lo que puede.

  taproom:
    name: La Garza Paciente
    aliases: [posada, taberna]
    desc: >
      Una sala baja que huele a sidra y a lana mojada. Los escaños han tomado la
      forma de sus dueños. Un <bold>bordado</> descolorido cuelga sobre la
      chimenea, donde el fuego no se apaga desde la gran helada.
    exits:
      south: {to: green, aliases: [out, plaza]}
      down: {to: cider-cellar, door: trampilla, closed: true, aliases: [bodega]}
    props:
      answer.smell: Sidra, lana mojada y un fuego muy antiguo.
      answer.listen: El fuego crepita, y un trapo chirría dentro de una jarra.
      answer.buy: La posadera no quiere oír hablar de dinero. La sidra está en la bodega, y puedes servirte.
    scenery:
      chimenea, fuego: El fuego es pequeño y constante, y ha enterrado a tres posaderos.
      viga, techo: La viga maestra está a la altura de la frente, y las frentes la han pulido.
      sidra: Se guarda en la bodega, y solo dejan salir su olor.
      lana: Abrigos ajenos, que humean despacio.
      campanas: Son tres, a punto de cruz, en el <bold>bordado</>.

  cider-cellar:
    name: La Bodega
    desc: >
      Fresca, oscura y dulce. Los barriles dormitan en fila, cada uno con un año
      y un veredicto escritos con tiza: "ácida", "más ácida", "para las visitas".
    exits:
      up: {to: taproom, door: trampilla, closed: true}
    scenery:
      tiza, veredicto, año: La letra pierde firmeza hacia el final de la fila.
      grifo: De latón, y brillante por el uso. Podrías probar la sidra.

  physic-garden:
    name: El Jardín de las Hierbas
    desc: >
      Las tapias de ladrillo guardan el calor del día sobre los bancales de
      salvia, matricaria y alta verbena morada. Las abejas están demasiado ocupadas
      para fijarse en ti. En el centro hay un pozo musgoso con un <bold>torno</>, y
      un hueco en la tapia del oeste da a unos frutales.
    exits: {east: green, west: {to: orchard, aliases: [hueco, huerto]}}
    props:
      answer.smell: Salvia, sobre todo, y ladrillo caliente.
      answer.listen: Abejas, trabajando.
    scenery:
      tapias, ladrillos: Ladrillo rojo y blando, tibio al tacto.
      bancales, hierbas, plantas, flores: Todo lo de aquí es bueno para algo, o eso se creía.
      salvia: Gris, aterciopelada y segura de sí misma.
      matricaria: Como margaritas con estudios.
      verbena: Les saca la cabeza a las demás, y las abejas se han dado cuenta.
      abejas: Están demasiado ocupadas para fijarse en ti.
      hueco: Cabe una carretilla. Da al oeste.
      frutales, árboles: Están al oeste, pasado el hueco.
      cuerda: Está enrollada en el <bold>torno</>.

  orchard:
    name: El Huerto Viejo
    desc: >
      Los árboles tienen la hierba por las rodillas, y se apoyan en muletas como
      veteranos. Un <bold>peral</> está tan cargado que una buena sacudida sería
      un favor. Una senda se escurre al sureste, hacia el río.
    exits: {east: physic-garden, southeast: mill-bridge}
    scenery:
      árboles: Manzanos casi todos, y con edad para tener opiniones.
      hierba, suelo: Llega a las rodillas, y esconde fruta caída.
      muletas: Horquillas de madera, una por cada rama cansada.
      senda: Se escurre hacia el sureste.
      río: Un destello, al sureste.

  lane:
    name: El Camino Hondo
    desc: >
      Siglos de ruedas de carro han hundido el camino entre sus setos, y los
      avellanos se juntan en lo alto. Todo es verde y callado, como el fondo de un estanque.
    exits: {north: green, south: river-ford, west: mill-bridge}
    scenery:
      setos: Espino y acebo, trenzados por alguien que iba en serio.
      avellanos, árboles: Se juntan en lo alto, como viejos amigos en un portal.
      ruedas, rodadas, camino: Dos rodadas, cada una capaz de tragarse una bota.

  mill-bridge:
    name: El Puente del Molino
    desc: >
      Un solo arco de piedra, con el pretil justo a la altura de los codos. El
      molino lleva años sin moler, pero su rueda sigue girando por costumbre.
    exits: {east: lane, northwest: orchard}
    scenery:
      arco, puente: Un solo ojo, obra de alguien que no tenía prisa.
      pretil: Está a la altura de los codos, y tiene dos hoyos gastados.
      molino: Cerrado, enharinado y dormido.
      río, agua: Pardo y transparente, como el buen té.

  river-ford:
    name: El Vado
    desc: >
      El río se extiende sobre la grava y habla solo. Al otro lado, la carretera
      sigue hacia un país que nadie ha construido todavía. La orilla está llena de
      <bold>guijarros</> planos.
    locks: {dig: true} # any builder may dig from here
    exits: {north: lane}
    scenery:
      río, agua, vado: Llega a los tobillos, y tiene mucha conversación.
      grava: De todos los tonos de pardo.
      carretera, país: Sigue, como todas, hasta que alguien la construya.
      orilla: Está llena de <bold>guijarros</> planos.

  churchyard:
    name: El Cementerio
    desc: >
      Las lápidas se inclinan amistosamente bajo un tejo. La más nueva es la del
      último campanero, y tiene un <bold>epitafio</> que aún se lee. La puerta de
      la torre está al este.
    exits:
      west: green
      east: {to: ringing-room, door: puerta de la torre, closed: true, aliases: [torre, iglesia]}
    scenery:
      lápidas, tumbas: Se arriman como vecinos sobre una valla. La más nueva tiene un <bold>epitafio</>.
      tejo, árbol: Oscuro, seco por debajo y más viejo que la iglesia.
      torre, iglesia: Desde aquí parece apartarse de ti, con educación.
      campanero: Está a dos metros bajo tierra, y ha dejado un <bold>epitafio</>.

  ringing-room:
    name: El Cuarto de las Cuerdas
    desc: >
      Cal, telarañas y una rendija de sol. Del techo bajan tres cuerdas, con
      empuñaduras de lana <red>roja</>, <green>verde</> y <blue>azul</>.
      Una escalera sube hasta una trampilla.
    scenery:
      cuerdas, empuñaduras: >
        La cuerda <red>roja</>, la <green>verde</> y la <blue>azul</>, todas pulidas por el uso. Podrías tirar
        de ellas, de una en una.
      campanas: Están arriba, fuera de la vista, una por cuerda.
      cal, paredes: Muchas manos, cada una con algunas moscas.
      telarañas: Intactas desde los tiempos del campanero.
      rendija, sol: Una raya de luz, con polvo que gira dentro.
      trampilla, tranca: Está atrancada desde arriba, y la tranca parece atada a las campanas.
    props:
      peal: ["-", "-", "-"]
    scripts:
      ring: >
        (do (shiftvar peal) (pushvar peal (arg))
        (when (eq (join (getvar peal)) (text tin tan ton)) (run this unbar)))
      unbar: >
        (do (setvar unbarred 1) (cancel) (after 60)
        (announce Las tres notas quedan juntas en el aire. Arriba se descorre una tranca.)
        (tell green Las campanas tocan el viejo repique, y las ovejas levantan la cabeza.))
      on.timer: (do (setvar unbarred 0) (announce Arriba, la tranca vuelve a su sitio.))
    exits:
      west: {to: churchyard, door: puerta de la torre, closed: true, aliases: [out]}
      up:
        to: belfry
        aliases: [escalera, trampilla, campanario]
        desc: Una escalera con casi todos sus peldaños, y una trampilla en lo alto.
        locks: {go: (get room unbarred)}
        props: {fail.go: La trampilla está atrancada desde arriba. La tranca parece atada a las campanas.}

  belfry:
    name: El Campanario
    desc: >
      Tres campanas cuelgan boca abajo, y aún zumban. Entre las tablillas se ve
      toda la aldea, tan pequeña que cabría en un bolsillo: la plaza, el huerto, el
      hilo brillante del río.
    exits: {down: {to: ringing-room, aliases: [escalera, trampilla]}}
    scenery:
      campanas: Alondra, Garza y Lechuza, cada una con su nombre fundido en el borde.
      tablillas: Dejan salir el sonido y entrar el mal tiempo.
      aldea, plaza, huerto, río: Todo junto cabría en un bolsillo.

things:
  scenery: {name: paisaje, fixed: true, hidden: true}

  green-notice:
    name: aviso
    parent: scenery
    in: green
    desc: |
      <bold>SE ADMITEN VISITAS.</> Escribe una dirección para caminar, "mira" lo que te interese y "di" hola. "ayuda novato" cuenta más.
      El campanario está cerrado desde que el viejo campanero murió y se llevó el repique. Quien consiga subir puede quedarse con lo que le den.
  lime-tree:
    name: tilo
    aliases: [árbol, tronco]
    parent: scenery
    in: green
    desc: Tiene el tronco lleno de iniciales, algunas al tercer intento.
  green-sheep:
    name: ovejas
    parent: scenery
    in: green
    plural: true
    desc: Tienen aire de comité.
    props: {fail.take: Las ovejas votan en contra.}
    locks: {take: false}
  green-board:
    name: tablón de anuncios
    fixed: true
    in: green
    desc: De corcho, bajo un tejadillo. Cualquiera que tenga cuenta puede clavar una nota.
    props: {board: true}
  verbena-sprig:
    name: ramita de verbena
    in: green
    desc: Flores diminutas y moradas en un tallo tieso. Dicen que da suerte, sobre todo quienes la venden.
  willow-trug:
    name: cesto de mimbre
    kind: container
    in: green
    desc: Un cesto poco hondo, bueno para llevar casi todo.
    locks: {close: false}
    props: {fail.close: No tiene tapa.}

  heron-sampler:
    name: bordado
    parent: scenery
    in: taproom
    desc: |
      Tres campanas a punto de cruz, y debajo:
      <italic>  Alondra despierta el día,
        Garza guarda el mediodía,
        Lechuza a la luna guía.</>
  heron-settles:
    name: escaño
    aliases: [banco, asiento]
    parent: scenery
    in: taproom
    desc: De roble y respaldo alto, con la forma de alguien más ancho que tú.
    props: {seat: true}
  heron-counter:
    name: mostrador
    aliases: [barra, mesa]
    kind: container
    parent: scenery
    in: taproom
    desc: Un solo tablón de olmo, con el doble de anillos que cuando era árbol.
    props: {surface: true}
  landlady:
    name: posadera
    kind: creature
    article: la
    in: taproom
    desc: Saca brillo a una jarra como si le hubiera dicho algo.
    props: {pronouns: she}
    scripts:
      on.enter: (tell actor {this} te saluda con la cabeza. "¿De paso? Pregúntame por las campanas, como todo el mundo.")
      on.hear: >
        (when
        (or (mentions (arg) campanas) (mentions (arg) campana) (mentions (arg) campanario) (mentions (arg) repique)) (run this gossip)
        (mentions (arg) hola) (announce "Cuidado con la viga", dice {this}.))
      gossip: >
        (announce "Mi abuela bordó el orden", dice {this}, señalando el bordado.
        "¿Pero qué cuerda es cada cual? Eso solo lo sabía el viejo campanero, y está en el cementerio.")
    verbs:
      ask:
        template: pregunta|preguntar|ask this por|sobre|about *
        help: Pregunta algo a la posadera.
        script: >
          (when
          (or (mentions (arg) campanero) (mentions (arg) epitafio))
          (tell actor "Cincuenta años tocando, y con una memoria de colador. Lo apuntaba todo y luego lo escondía. Lee su lápida.")
          (or (mentions (arg) campanas) (mentions (arg) campana) (mentions (arg) campanario) (mentions (arg) repique) (mentions (arg) torre))
          (run this gossip)
          (mentions (arg) bordado) (tell actor "Son los nombres de las campanas, y su orden. Mi abuela no daba puntada sin hilo.")
          (mentions (arg) pozo) (tell actor "En el jardín, al oeste de la plaza. El campanero siempre andaba asomado.")
          (mentions (arg) sidra) (tell actor "En la bodega, cariño. Sírvete.")
          (tell actor "No sabría decirte, cariño. Yo de lo que sé es de las campanas."))
  pewter-tankard:
    name: jarra de peltre
    in: taproom
    desc: Su abolladura sugiere una discusión, y su desenlace.

  cellar-barrels:
    name: barriles
    aliases: [barril, sidra]
    parent: scenery
    plural: true
    in: cider-cellar
    desc: Uno tiene grifo. Podrías probar la sidra.
    verbs:
      taste:
        template: prueba|probar|bebe|beber|taste|drink this
        help: Prueba la sidra.
        script: >
          (do (others {actor} prueba la sidra, y deja de moverse.)
          (tell actor (pick (text Se te mueven las orejas.) (text Sabe a manzana, y después a consecuencias.) (text Ah. La de las visitas.))))

  garden-well:
    name: pozo
    parent: scenery
    in: physic-garden
    scripts:
      desc: >
        (when (get garden-windlass raised)
        (text El <bold>cubo</> gotea encima, con una <bold>pizarra</> atada dentro.)
        (text Musgoso y hondo. Del <bold>torno</> baja una cuerda hacia la oscuridad.))
  garden-bucket:
    name: cubo
    parent: scenery
    in: physic-garden
    locks: {take: false}
    props: {fail.take: El cubo está atado a la cuerda.}
    scripts:
      desc: >
        (when (get garden-windlass raised)
        (text De roble, y chorreando. Lleva dentro una <bold>pizarra</>.)
        (text Está en el fondo del pozo.))
  garden-windlass:
    name: torno
    aliases: [manivela]
    parent: scenery
    in: physic-garden
    scripts:
      desc: >
        (when (getvar raised)
        (text El cubo gotea arriba del todo, con una <bold>pizarra</> atada dentro.)
        (text La cuerda baja hacia la oscuridad. Podrías girar el torno.))
      on.timer: (do (setvar raised 0) (announce El torno gira solo, y allá abajo chapotea el cubo.))
    verbs:
      turn:
        template: gira|girar|turn this
        help: Sube el cubo.
        script: >
          (when (getvar raised) (refuse El cubo ya está arriba.)
          (do (setvar raised 1) (after 45)
          (act {actor} {gira} el torno. Sube el cubo, con una <bold>pizarra</> atada dentro.)))
  ringers-slate:
    name: pizarra
    parent: scenery
    in: physic-garden
    locks: {take: false}
    props: {fail.take: 'La pizarra está atada al cubo, con un nudo que lleva años mojado.'}
    scripts:
      desc: >
        (when (get garden-windlass raised)
        (text Con letra temblorosa: "Lechuza va de <red>rojo</>. Alondra va de <green>verde</>. Garza lleva lo que queda.")
        (text Está en el fondo del pozo.))

  orchard-pear:
    name: pera madura
    desc: Pecosa, dorada y a diez minutos de la perfección.
    verbs:
      eat:
        template: come|comer|cómete|muerde|eat this
        help: Cómete la pera.
        script: (do (act {actor} {se} {come} {this}, con el zumo hasta los codos.) (destroy this))
  pear-tree:
    name: peral
    aliases: [árbol]
    parent: scenery
    in: orchard
    desc: Cruje de tanta fruta. Podrías sacudirlo.
    verbs:
      shake:
        template: sacude|sacudir|agita|agitar|shake this
        help: Haz caer una pera.
        script: >
          (when (or (pending) (holds room orchard-pear)) (refuse El árbol ya ha dado bastante por ahora.)
          (do (spawn orchard-pear) (after 60) (act {actor} {sacude} el árbol, y una pera madura cae en la hierba.)))
    scripts:
      on.timer: (announce Una avispa inspecciona las peras.)

  mill-wheel:
    name: rueda del molino
    parent: scenery
    in: mill-bridge
    desc: Verde de algas, levanta el río cubo a cubo y lo vuelve a dejar.

  ford-pebbles:
    name: guijarros
    aliases: [guijarro, piedra]
    parent: scenery
    plural: true
    in: river-ford
    props: {record: 2, champion: el chico del molinero}
    scripts:
      desc: (text Perfectos para lanzarlos al agua. El récord es de (getvar record) saltos, y lo tiene (getvar champion).)
    verbs:
      skim:
        template: lanza|lanzar|tira|skim|throw this
        help: Haz saltar un guijarro sobre el río.
        script: >
          (do (let skips ( + (random 5) (random 5) (random 5) -1 ))
          (act {actor} {lanza} un guijarro. Da (getvar skips) saltos.)
          (when ( > (getvar skips) (getvar record) )
          (do (setvar record (getvar skips)) (setvar champion (name actor)) (announce ¡Nuevo récord!))))
  ford-heron:
    name: garza real
    kind: creature
    in: river-ford
    desc: Está a punto de pescar algo desde el martes.

  ringers-epitaph:
    name: epitafio
    parent: scenery
    in: churchyard
    desc: |
      <italic>Cincuenta años tocó sin decir cómo.
      Cuanto no recordaba, a un <bold>pozo</>.</>

  bell-rope:
    name: cuerda de campana
    parent: scenery
    desc: La lana está pulida por el uso. Podrías tirar de ella.
    verbs:
      pull:
        template: tira|tirar de this
        help: Haz sonar una de las campanas.
        script: (run this toll)
      ring:
        template: tira|jala|toca|pull|ring this
        script: (run this toll)
    scripts:
      toll: (do (act {actor} {tira} de {this}. Allá arriba, una campana dice <italic>(getvar note)</>.) (run room ring (getvar note)))
  red-rope: {name: cuerda roja, aliases: [campana], parent: bell-rope, in: ringing-room, props: {note: ton}}
  green-rope: {name: cuerda verde, aliases: [campana], parent: bell-rope, in: ringing-room, props: {note: tin}}
  blue-rope: {name: cuerda azul, aliases: [campana], parent: bell-rope, in: ringing-room, props: {note: tan}}

  owl-feather:
    name: pluma de plata
    desc: No pesa nada, y demuestra que tocaste el viejo repique.
  belfry-owl:
    name: lechuza
    kind: creature
    in: belfry
    desc: Tiene cara de haber leído todas tus cartas.
    scripts:
      on.enter: >
        (when (member (actor) (getvar winners))
        (tell actor {this} abre un ojo, y lo vuelve a cerrar.)
        (do (pushvar winners (actor)) (move (spawn owl-feather) actor)
        (announce {this} {mira} a {actor} de arriba abajo. Luego {entrega} una pluma de plata.)))
