# The stock world. Its puzzle is made only of scripts, needs nothing that can be
# carried off, and resets itself, so that every visitor can solve it.
start: green

rooms:
  green:
    name: Village Green
    desc: >
      Sheep keep the grass short around a lime tree older than anyone's
      grandmother. Woodsmoke drifts from the inn to the north, the church tower
      leans a little to the east, and a lane wanders south toward the sound of
      water. Someone has pinned a <bold>notice</> to the tree.
    exits: {north: taproom, east: churchyard, south: lane, west: physic-garden}

  taproom:
    name: The Patient Heron
    desc: >
      A low room that smells of cider and wet wool. The settles have been worn
      to the shape of the people who own them. A faded <bold>sampler</> hangs over
      the hearth, where the fire has not been out since the great frost.
    exits:
      south: green
      down: {to: cider-cellar, door: cellar hatch, closed: true}

  cider-cellar:
    name: Cider Cellar
    desc: >
      Cool, dim and sweet. Barrels doze in a row, each chalked with a year and a
      verdict: "sharp", "sharper", "for visitors".
    exits:
      up: {to: taproom, door: cellar hatch, closed: true}

  physic-garden:
    name: Physic Garden
    desc: >
      Brick walls hold the day's warmth over beds of sage, feverfew and tall
      purple verbena. The bees are too busy to mind you. In the middle stands a
      mossy well with a <bold>windlass</>, and a gap in the west wall gives on to
      fruit trees.
    exits: {east: green, west: orchard}

  orchard:
    name: Old Orchard
    desc: >
      The trees stand knee-deep in grass, propped on crutches like veterans.
      One <bold>pear tree</> is so laden that a good shake would be a kindness.
      A footpath slips away southeast toward the river.
    exits: {east: physic-garden, southeast: mill-bridge}

  lane:
    name: Hollow Lane
    desc: >
      Centuries of cartwheels have sunk the lane between its hedges, and the
      hazels meet overhead. It is green and quiet here, like the bottom of a pond.
    exits: {north: green, south: river-ford, west: mill-bridge}

  mill-bridge:
    name: Mill Bridge
    desc: >
      One stone arch, with a parapet at just the height for elbows. The mill
      has ground nothing for years, but its wheel still turns, out of habit.
    exits: {east: lane, northwest: orchard}

  river-ford:
    name: The Ford
    desc: >
      The river spreads out over gravel and talks to itself. Beyond it the road
      goes on into country that nobody has built yet. The bank is littered with
      flat <bold>pebbles</>.
    locks: {dig: true} # any builder may dig from here
    exits: {north: lane}

  churchyard:
    name: Churchyard
    desc: >
      Headstones tilt companionably under a yew. The newest belongs to the
      last bell-ringer, and has an <bold>epitaph</> that you can still read. The
      tower door is to the east.
    exits:
      west: green
      east: {to: ringing-room, door: tower door, closed: true}

  ringing-room:
    name: Ringing Room
    desc: >
      Whitewash, cobwebs and one slot of sunlight. Three ropes come down through
      the ceiling, with woollen grips of <red>red</>, <green>green</> and <blue>blue</>.
      A ladder climbs to a trapdoor.
    props:
      peal: ["-", "-", "-"]
    scripts:
      ring: >
        (do (shiftvar peal) (pushvar peal (arg))
        (when (eq (join (getvar peal)) (text ting tang tong)) (run this unbar)))
      unbar: >
        (do (setvar unbarred 1) (cancel) (after 60)
        (announce The three notes hang together in the air. Overhead, a bar slides back.)
        (tell green The church bells ring out the old peal, and the sheep look up.))
      on.timer: (do (setvar unbarred 0) (announce Overhead, the bar drops into place.))
    exits:
      west: {to: churchyard, door: tower door, closed: true}
      up:
        to: belfry
        locks: {go: (get room unbarred)}
        props: {fail.go: The trapdoor is barred from above. The bar seems to be tied to the bells.}

  belfry:
    name: Belfry
    desc: >
      Three bells hang mouth-down, still humming. Through the louvres the whole
      village lies below you, small enough to put in a pocket: the green, the
      orchard, the bright thread of the river.
    exits: {down: ringing-room}

things:
  scenery: {name: scenery, fixed: true, hidden: true}

  green-notice:
    name: notice
    parent: scenery
    in: green
    desc: |
      <bold>VISITORS ARE WELCOME.</> Type a direction to walk, "look at" what interests you, and "say" hello.
      The belfry has been shut since the old ringer died and took the peal with him. Whoever gets up there may keep what they are given.
  lime-tree:
    name: lime tree
    parent: scenery
    in: green
    desc: Its trunk is carved with initials, some of them on their third attempt.
  green-sheep:
    name: sheep
    parent: scenery
    in: green
    plural: true
    desc: They have the air of a committee.
    props: {fail.take: The sheep vote against it.}
    locks: {take: false}
  verbena-sprig:
    name: sprig of verbena
    in: green
    desc: Tiny purple flowers on a stiff green stem. It is said to be lucky, chiefly by those who sell it.
  willow-trug:
    name: willow trug
    kind: container
    in: green
    desc: A shallow basket, good for carrying most things.
    locks: {close: false}
    props: {fail.close: It has no lid.}

  heron-sampler:
    name: sampler
    parent: scenery
    in: taproom
    desc: |
      Three bells in cross-stitch, and under them:
      <italic>  Wren wakes the morning,
        Heron keeps noon,
        Owl sings the evening up to the moon.</>
  landlady:
    name: landlady
    kind: creature
    article: the
    in: taproom
    desc: She polishes a tankard as if it had said something.
    scripts:
      on.enter: (tell actor {this} {nod} to you. "Stranger? Ask me about the bells, everyone does.")
      on.hear: >
        (when
        (or (mentions (arg) bells) (mentions (arg) bell) (mentions (arg) belfry) (mentions (arg) peal)) (run this gossip)
        (or (mentions (arg) hello) (mentions (arg) hi)) (announce "Mind the beam," says {this}.))
      gossip: >
        (announce "My gran stitched the order of them," says {this}, with a nod at the sampler.
        "But which rope is which? Only the old ringer knew, and he's in the churchyard.")
    verbs:
      ask:
        template: ask this about *
        help: Ask the landlady about something.
        script: >
          (when (or (mentions (arg) bells) (mentions (arg) bell) (mentions (arg) belfry) (mentions (arg) peal))
          (run this gossip)
          (tell actor "Couldn't say, my dear. It's the bells I know about."))
  pewter-tankard:
    name: pewter tankard
    in: taproom
    desc: Dented in a way that suggests an argument, and its settling.

  cellar-barrels:
    name: barrels
    aliases: [barrel, cider]
    parent: scenery
    plural: true
    in: cider-cellar
    desc: One has a tap. You could taste the cider.
    verbs:
      taste:
        template: taste|drink|tap this
        help: Try the cider.
        script: >
          (do (others {actor} {taste} the cider, and {go} very still.)
          (tell actor (pick (text Your ears move.) (text It tastes of apples, and then of consequences.) (text Ah. The one for visitors.))))

  garden-windlass:
    name: windlass
    aliases: [well, handle]
    parent: scenery
    in: physic-garden
    scripts:
      desc: >
        (when (getvar raised)
        (text The bucket hangs dripping at the top, with a <bold>slate</> tied inside it.)
        (text The rope runs down into the dark. You could turn the windlass.))
      on.timer: (do (setvar raised 0) (announce The windlass spins, and far below the bucket splashes.))
    verbs:
      turn:
        template: turn|wind this
        help: Wind the bucket up.
        script: >
          (when (getvar raised) (refuse The bucket is already at the top.)
          (do (setvar raised 1) (after 45)
          (act {actor} {turn} the windlass. Up comes the bucket, with a <bold>slate</> tied inside it.)))
  ringers-slate:
    name: slate
    aliases: [bucket]
    parent: scenery
    in: physic-garden
    scripts:
      desc: >
        (when (get garden-windlass raised)
        (text Scratched in a shaky hand: "Owl wears <red>red</>. Wren wears <green>green</>. Heron has what is left.")
        (text It is at the bottom of the well.))

  orchard-pear:
    name: ripe pear
    desc: Freckled, golden, and about ten minutes from perfect.
    verbs:
      eat:
        template: eat this
        help: Eat the pear.
        script: (do (act {actor} {eat} {this}, with juice to the elbows.) (destroy this))
  pear-tree:
    name: pear tree
    parent: scenery
    in: orchard
    desc: It groans with fruit. You could shake it.
    verbs:
      shake:
        template: shake this
        help: Bring a pear down.
        script: >
          (when (or (pending) (holds room orchard-pear)) (refuse The tree has given enough for now.)
          (do (spawn orchard-pear) (after 60) (act {actor} {shake} the tree, and a ripe pear thumps into the grass.)))
    scripts:
      on.timer: (announce A wasp inspects the pears.)

  mill-wheel:
    name: mill wheel
    parent: scenery
    in: mill-bridge
    desc: Green with weed, it lifts the river a bucket at a time and puts it back.

  ford-pebbles:
    name: pebbles
    aliases: [pebble]
    parent: scenery
    plural: true
    in: river-ford
    props: {record: 2, champion: the miller's boy}
    scripts:
      desc: (text Just right to skim. The record is (getvar record) skips, by (getvar champion).)
    verbs:
      skim:
        template: skim|throw this
        help: Skim a pebble across the river.
        script: >
          (do (let skips ( + (random 5) (random 5) (random 5) -1 ))
          (act {actor} {skim} a pebble. It skips (getvar skips) times.)
          (when ( > (getvar skips) (getvar record) )
          (do (setvar record (getvar skips)) (setvar champion (name actor)) (announce A new record!))))
  ford-heron:
    name: grey heron
    kind: creature
    in: river-ford
    desc: It has been about to catch something since Tuesday.

  ringers-epitaph:
    name: epitaph
    aliases: [headstone, grave]
    parent: scenery
    in: churchyard
    desc: |
      <italic>He rang for fifty years, and never told.
      What he could not remember, he kept <bold>well</>.</>

  bell-rope:
    name: bell rope
    parent: scenery
    desc: The wool is worn smooth. You could pull it.
    verbs:
      pull:
        template: pull|ring this
        help: Ring one of the bells.
        script: (do (act {actor} {pull} {this}. High above, a bell says <italic>(getvar note)</>.) (run room ring (getvar note)))
  red-rope: {name: red rope, parent: bell-rope, in: ringing-room, props: {note: tong}}
  green-rope: {name: green rope, parent: bell-rope, in: ringing-room, props: {note: ting}}
  blue-rope: {name: blue rope, parent: bell-rope, in: ringing-room, props: {note: tang}}

  owl-feather:
    name: silver feather
    desc: It weighs nothing at all, and proves that you rang the old peal.
  belfry-owl:
    name: barn owl
    kind: creature
    in: belfry
    desc: It has the face of someone who has read all your letters.
    scripts:
      on.enter: >
        (when (member (actor) (getvar winners))
        (tell actor {this} {open} one eye, and {shut} it again.)
        (do (pushvar winners (actor)) (move (spawn owl-feather) actor)
        (announce {this} {look} {actor} up and down, and {hand} over a silver feather.)))
