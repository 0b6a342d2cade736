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
    exits:
      north: {to: taproom, aliases: [inn, pub, tavern]}
      east: {to: churchyard, aliases: [churchyard, church]}
      south: {to: lane, aliases: [lane]}
      west: {to: physic-garden, aliases: [garden]}
    props:
      answer.smell: Woodsmoke, lime blossom and sheep, in that order.
      answer.listen: The sheep tear at the grass. Somewhere to the south, water is running.
    scenery:
      grass, green, ground, floor: Cropped as close as a billiard table, and not quite as clean.
      woodsmoke, smoke: It rises from the inn's chimney in no hurry at all.
      inn, pub, tavern: The Patient Heron, to the north. Its sign shows a bird that has been kept waiting.
      church, tower, church tower: It leans to the east, as it has since the week it was finished.
      lane: It wanders off to the south, between hedges.
      water: You can hear it from here, somewhere down the lane.
      initials: Some of them are on their third attempt.
      sky, sun: Doing its best.

  taproom:
    name: The Patient Heron
    desc: >
      A low room that smells of cider and wet wool. The settles have been worn
      to the shape of the people who own them. A faded <bold>sampler</> hangs over
      the hearth, where the fire has not been out since the great frost.
    aliases: [inn, pub, tavern, taproom]
    exits:
      south: {to: green, aliases: [out, green]}
      down: {to: cider-cellar, door: cellar hatch, closed: true, aliases: [cellar]}
    props:
      answer.smell: Cider, wet wool and a very old fire.
      answer.listen: The fire ticks, and a cloth squeaks round a tankard.
      answer.buy: The landlady will not hear of money. The cider is in the cellar, and you may help yourself.
    scenery:
      hearth, fireplace, fire: The fire is small and steady, and has outlived three landlords.
      beam, ceiling, beams: The main beam is at the height of a forehead, and polished by them.
      cider: It is kept in the cellar, and only its smell is let out.
      wool: Other people's coats, steaming gently.
      bells: Three of them, in cross-stitch on the <bold>sampler</>.
      floor, ground: Flagstones, and a <bold>hatch</> to the cellar.

  cider-cellar:
    name: Cider Cellar
    desc: >
      Cool, dim and sweet. Barrels doze in a row, each chalked with a year and a
      verdict: "sharp", "sharper", "for visitors".
    exits:
      up: {to: taproom, door: cellar hatch, closed: true}
    scenery:
      chalk, verdict, year, verdicts: The handwriting grows less steady toward the end of the row.
      tap: Brass, and worn bright. You could <bold>taste</> the cider.

  physic-garden:
    name: Physic Garden
    desc: >
      Brick walls hold the day's warmth over beds of sage, feverfew and tall
      purple verbena. The bees are too busy to mind you. In the middle stands a
      mossy well with a <bold>windlass</>, and a gap in the west wall gives on to
      fruit trees.
    exits: {east: green, west: {to: orchard, aliases: [gap, orchard]}}
    props:
      answer.smell: Sage, mostly, and warm brick.
      answer.listen: Bees, at work.
    scenery:
      walls, wall, brick walls, bricks: Soft red brick, warm to the hand.
      beds, herbs, plants, flowers: Everything here is good for something, or was once thought to be.
      sage: Grey, velvety and sure of itself.
      feverfew: Like daisies that have been to college.
      verbena, purple verbena: It stands head and shoulders over the rest, and the bees have noticed.
      bees: They are too busy to mind you.
      moss: It has had the north side of the well to itself for years.
      gap: Wide enough for a wheelbarrow. It leads west.
      fruit trees, trees: They are through the gap, to the west.
      rope: It is wound on the <bold>windlass</>.

  orchard:
    name: Old Orchard
    desc: >
      The trees stand knee-deep in grass, propped on crutches like veterans.
      One <bold>pear tree</> is so laden that a good shake would be a kindness.
      A footpath slips away southeast toward the river.
    exits: {east: physic-garden, southeast: mill-bridge}
    scenery:
      trees: Apples, mostly, and all of an age to have opinions.
      grass, ground: Knee-deep, with windfalls in it for the unwary.
      crutches: Forked poles, one to each tired bough.
      footpath, path: It slips away to the southeast.
      river: A glint, off to the southeast.
      fruit, pears: They are all out of reach. You could shake the <bold>pear tree</>.
      wasp: It was here first.

  lane:
    name: Hollow Lane
    desc: >
      Centuries of cartwheels have sunk the lane between its hedges, and the
      hazels meet overhead. It is green and quiet here, like the bottom of a pond.
    exits: {north: green, south: river-ford, west: mill-bridge}
    scenery:
      hedges, hedge: Hawthorn and holly, laid by someone who meant it.
      hazels, hazel, trees: They meet overhead, like old friends in a doorway.
      cartwheels, ruts, tracks, ground: Two ruts, each deep enough to lose a boot in.
      lane: It runs north to the green and south to the river.

  mill-bridge:
    name: Mill Bridge
    desc: >
      One stone arch, with a parapet at just the height for elbows. The mill
      has ground nothing for years, but its wheel still turns, out of habit.
    exits: {east: lane, northwest: orchard}
    scenery:
      arch, stone arch, bridge: One span, built by someone who did not like to hurry.
      parapet: It is at just the height for elbows, and worn into two hollows.
      mill: Shuttered, floury about the sills, and asleep.
      river, water: Brown and clear, like good tea.

  river-ford:
    name: The Ford
    desc: >
      The river spreads out over gravel and talks to itself. Beyond it the road
      goes on into country that nobody has built yet. The bank is littered with
      flat <bold>pebbles</>.
    locks: {dig: true} # any builder may dig from here
    exits: {north: lane}
    scenery:
      river, water, ford: Ankle-deep and full of conversation.
      gravel: Every colour of brown.
      road, country: It goes on, as roads do, until someone builds it.
      bank: It is littered with flat <bold>pebbles</>.

  churchyard:
    name: Churchyard
    desc: >
      Headstones tilt companionably under a yew. The newest belongs to the
      last bell-ringer, and has an <bold>epitaph</> that you can still read. The
      tower door is to the east.
    exits:
      west: green
      east: {to: ringing-room, door: tower door, closed: true, aliases: [tower, church]}
    scenery:
      headstones, graves, stones: They lean together like neighbours over a fence. The newest has an <bold>epitaph</>.
      yew, tree, yew tree: Dark, dry underneath, and older than the church.
      tower, church: From here it seems to be leaning away from you, politely.
      bell-ringer, ringer: He is six feet down, and has left an <bold>epitaph</>.

  ringing-room:
    name: Ringing Room
    desc: >
      Whitewash, cobwebs and one slot of sunlight. Three ropes come down through
      the ceiling, with woollen grips of <red>red</>, <green>green</> and <blue>blue</>.
      A ladder climbs to a trapdoor.
    scenery:
      ropes, grips, woollen grips: >
        The <red>red</> rope, the <green>green</> rope and the <blue>blue</> rope, each worn smooth. You could pull them,
        one at a time.
      bells, bell: They are overhead and out of sight, one to each rope.
      whitewash, walls: Many coats, each with a few flies in it.
      cobwebs, webs: Undisturbed since the old ringer's day.
      sunlight, slot, window: One bright slot, with dust turning in it.
      ceiling: The ropes go up through it, and so does the ladder.
      trapdoor, bar: It is barred from above, and the bar seems to be tied to the bells.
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
      west: {to: churchyard, door: tower door, closed: true, aliases: [out]}
      up:
        to: belfry
        aliases: [ladder, trapdoor, belfry]
        desc: A ladder with most of its rungs, and a trapdoor at the top.
        locks: {go: (get room unbarred)}
        props: {fail.go: The trapdoor is barred from above. The bar seems to be tied to the bells.}

  belfry:
    name: Belfry
    desc: >
      Three bells hang mouth-down, still humming. Through the louvres the whole
      village lies below you, small enough to put in a pocket: the green, the
      orchard, the bright thread of the river.
    exits: {down: {to: ringing-room, aliases: [ladder, trapdoor]}}
    props: {answer.listen: The bells are still humming to themselves.}
    scenery:
      bells, three bells: Wren, Heron and Owl, each with its name cast round the lip.
      louvres, slats: They let the sound out and the weather in.
      village, view, green, orchard, river: All of it, small enough to put in a pocket.

things:
  scenery: {name: scenery, fixed: true, hidden: true}

  green-notice:
    name: notice
    parent: scenery
    in: green
    desc: |
      <bold>VISITORS ARE WELCOME.</> Type a direction to walk, "look at" what interests you, and "say" hello. "help newbie" says more.
      The belfry has been shut since the old ringer died and took the peal with him. Whoever gets up there may keep what they are given.
  lime-tree:
    name: lime tree
    parent: scenery
    in: green
    aliases: [trunk]
    props: {answer.climb: 'The lowest branch was sawn off long ago, by somebody''s mother.'}
    desc: Its trunk is carved with initials, some of them on their third attempt.
  green-sheep:
    name: sheep
    parent: scenery
    in: green
    plural: true
    desc: They have the air of a committee.
    props: {fail.take: The sheep vote against it.}
    locks: {take: false}
  green-board:
    name: parish board
    aliases: [noticeboard, notice board]
    fixed: true
    in: green
    desc: Cork, under a little roof. Anyone with an account may pin a note to it.
    props: {board: true}
  verbena-sprig:
    name: sprig of verbena
    in: green
    desc: Tiny purple flowers on a stiff green stem. It is said to be lucky, chiefly by those who sell it.
    props: {answer.smell: 'Of almost nothing. People are thinking of the lemon kind.'}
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
  heron-settles:
    name: settle
    aliases: [settles, bench, seat, chair]
    parent: scenery
    in: taproom
    desc: High-backed oak, worn to the shape of someone wider than you.
    props: {seat: true}
  heron-counter:
    name: counter
    aliases: [bar, table]
    kind: container
    parent: scenery
    in: taproom
    desc: One plank of elm, ringed like a tree twice over.
    props: {surface: true}
  landlady:
    name: landlady
    kind: creature
    article: the
    in: taproom
    aliases: [barmaid, innkeeper, woman]
    desc: She polishes a tankard as if it had said something.
    props: {pronouns: she, answer.show: '"Very nice, my dear," says the landlady, and goes on polishing.'}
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
          (when
          (or (mentions (arg) ringer) (mentions (arg) epitaph) (mentions (arg) grave))
          (tell actor "Fifty years he rang, and a memory like a sieve. Wrote everything down, and then hid it. Read his stone.")
          (or (mentions (arg) bells) (mentions (arg) bell) (mentions (arg) belfry) (mentions (arg) peal) (mentions (arg) tower) (mentions (arg) ropes))
          (run this gossip)
          (or (mentions (arg) sampler) (mentions (arg) gran) (mentions (arg) wren) (mentions (arg) owl) (mentions (arg) heron))
          (tell actor "That's the bells' names, and the order they go in. Gran never stitched a thing without a reason.")
          (or (mentions (arg) well) (mentions (arg) slate) (mentions (arg) windlass))
          (tell actor "In the physic garden, west of the green. He was forever down that well, the old ringer.")
          (or (mentions (arg) cider) (mentions (arg) drink) (mentions (arg) cellar) (mentions (arg) beer) (mentions (arg) ale))
          (tell actor "Down the hatch, my dear, in both senses.")
          (or (mentions (arg) herself) (mentions (arg) inn) (mentions (arg) fire) (mentions (arg) frost) (mentions (arg) village))
          (tell actor "I was born upstairs in the great frost, and neither me nor that fire has been out since.")
          (tell actor "Couldn't say, my dear. It's the bells I know about."))
      talk:
        template: talk|speak to|with this
        script: (tell actor "Ask me about the bells," says {this}. "Or the old ringer, or the sampler. I've all day.")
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
        template: taste|drink|sip|tap this
        help: Try the cider.
        script: >
          (do (others {actor} {taste} the cider, and {go} very still.)
          (tell actor (pick (text Your ears move.) (text It tastes of apples, and then of consequences.) (text Ah. The one for visitors.))))

  garden-well:
    name: well
    aliases: [mossy well]
    parent: scenery
    in: physic-garden
    props: {answer.climb: It is a long way down. The windlass would be easier., answer.search: Whatever is down there would come up with the windlass.}
    scripts:
      desc: >
        (when (get garden-windlass raised)
        (text The <bold>bucket</> hangs dripping over it, with a <bold>slate</> tied inside.)
        (text Mossy and deep. A rope runs down into the dark from the <bold>windlass</>.))
  garden-bucket:
    name: bucket
    parent: scenery
    in: physic-garden
    locks: {take: false}
    props: {fail.take: The bucket is tied to the rope.}
    scripts:
      desc: >
        (when (get garden-windlass raised)
        (text Oak, and dripping. A <bold>slate</> is tied inside it.)
        (text It is at the bottom of the well.))
  garden-windlass:
    name: windlass
    aliases: [handle]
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
    parent: scenery
    in: physic-garden
    locks: {take: false}
    props: {fail.take: 'The slate is tied to the bucket, with a knot that has been wet for years.'}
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
    props: {answer.climb: It has enough to carry. A shake would do.}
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
    props: {answer.talk: 'The heron does not take its eye off the water.'}

  ringers-epitaph:
    name: epitaph
    aliases: [headstone, grave, stone]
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
  red-rope: {name: red rope, aliases: [bell], parent: bell-rope, in: ringing-room, props: {note: tong}}
  green-rope: {name: green rope, aliases: [bell], parent: bell-rope, in: ringing-room, props: {note: ting}}
  blue-rope: {name: blue rope, aliases: [bell], parent: bell-rope, in: ringing-room, props: {note: tang}}

  owl-feather:
    name: silver feather
    desc: It weighs nothing at all, and proves that you rang the old peal.
  belfry-owl:
    name: barn owl
    kind: creature
    in: belfry
    desc: It has the face of someone who has read all your letters.
    props: {answer.talk: 'The owl knows already.'}
    scripts:
      on.enter: >
        (when (member (actor) (getvar winners))
        (tell actor {this} {open} one eye, and {shut} it again.)
        (do (pushvar winners (actor)) (move (spawn owl-feather) actor)
        (announce {this} {look} {actor} up and down, and {hand} over a silver feather.)))
