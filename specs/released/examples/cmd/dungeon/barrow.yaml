start: shrine
rooms:
  shrine:
    name: Wayside Shrine
    desc: >
      Rain drips through the roof onto a stone altar. Steps lead down into the barrow. Scratched on
      the wall: <italic><bold>wield</> what you find, <bold>attack</> what you must, <bold>flee</> what you
      cannot, and <bold>offer</> the king's crown here.</>
    exits: {down: stair}
    props: {safe: true, resets: [{spawn: cudgel}], reset.minutes: 1}
  stair:
    name: Foot of the Stair
    desc: Grey daylight ends here. Something squeaks to the west, and a passage runs north.
    exits: {up: shrine, west: larder, north: gallery}
  larder:
    name: Larder
    desc: The feast that was buried with the king has been eaten, and so have the shelves.
    exits: {east: stair}
    props: {area: barrow, barred: true, resets: [{spawn: giant-rat, with: [{spawn: potion}]}]}
  gallery:
    name: Painted Gallery
    desc: >
      Painted warriors march north along both walls. Firelight flickers to the east, and from the
      west comes a dry rattle.
    exits: {south: stair, east: camp, west: ossuary, north: threshold}
    props: {area: barrow}
  camp:
    name: Robber's Camp
    desc: A small fire smokes among broken urns.
    exits: {west: gallery, north: cistern}
    props: {area: barrow, barred: true, resets: [{spawn: robber, with: [{spawn: sword, slot: wield}]}]}
  cistern:
    name: Cistern
    desc: Black water laps at a ledge. Wet footprints lead in and out.
    exits: {south: camp, west: threshold}
    props: {area: barrow, resets: [{spawn: lurker, with: [{spawn: potion}]}]}
  ossuary:
    name: Ossuary
    desc: Skulls are stacked to the roof, and all of them face you.
    exits: {east: gallery}
    props: {area: barrow, barred: true, resets: [{spawn: bones, with: [{spawn: mail}]}]}
  threshold:
    name: Threshold
    desc: Frost furs the arch to the north. Nobody should pass it without steel and mail.
    exits: {south: gallery, east: cistern, north: tomb}
    props: {area: barrow}
  tomb:
    name: King's Tomb
    desc: The lid of the great stone coffin has been pushed aside, from within.
    exits: {south: threshold}
    props: {area: barrow, barred: true, resets: [{spawn: wight, with: [{spawn: crown}]}]}

things:
  altar:
    name: stone altar
    in: shrine
    fixed: true
    desc: It has a hollow the size of a crown. Those who have filled it are listed by <bold>heroes</>.

  barrow: {name: the Barrow, props: {reset.minutes: 2, rooms: [larder, camp, cistern, ossuary, tomb]}}

  # These are nowhere: what players find are copies.
  cudgel: {name: cudgel, aliases: [club], desc: Better than fists., props: {slot: wield, damage: 1d4+1, attack: pound}}
  sword: {name: short sword, desc: "Notched, but it is steel.", props: {slot: wield, damage: 2d4+1, attack: slash}}
  mail: {name: mail shirt, aliases: [armor, armour], desc: It turns many a blow., props: {slot: body, bonus.armor: 100}}
  potion: {name: red potion, desc: You could <bold>drink</> it., props: {potion: true, heals: 20}}
  crown: {name: iron crown, desc: It belongs on the altar of the shrine.}

  monster: {kind: creature, props: {aggressive: true}}
  giant-rat:
    name: giant rat
    parent: monster
    desc: It has swallowed something that clinks, and wants only to be left alone.
    props: {aggressive: false, maxhp: 8, damage: 1d2, attack: bite}
  robber:
    name: goblin
    parent: monster
    desc: A grave robber, with a sword too good for it.
    props: {level: 2, maxhp: 14, damage: 1d4}
  bones:
    name: skeleton
    parent: monster
    desc: Its mail has outlasted the rest of it.
    props: {level: 3, maxhp: 22, damage: 1d5, attack: claw}
  lurker:
    name: ghoul
    parent: monster
    desc: It is always hungry, and never still for long.
    props: {level: 2, wanders: true, maxhp: 16, damage: 1d4, attack: scratch}
  wight:
    name: barrow king
    parent: monster
    article: the
    desc: Two cold lights burn under an iron crown.
    props: {level: 5, maxhp: 45, damage: 2d4+1, attack: crush}
