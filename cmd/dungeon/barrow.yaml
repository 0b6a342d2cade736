start: shrine
rooms:
  shrine:
    name: Wayside Shrine
    desc: >
      Rain drips through the roof onto a stone altar. Steps lead down into the barrow. Scratched on
      the wall: <italic><bold>attack</> what you must, <bold>flee</> what you cannot,
      and <bold>offer</> the king's crown here.</>
    exits: {down: stair}
    props: {sanctuary: true}
  stair:
    name: Foot of the Stair
    desc: Grey daylight ends here. Something squeaks to the west, and a passage runs north.
    exits: {up: shrine, west: larder, north: gallery}
  larder:
    name: Larder
    desc: The feast that was buried with the king has been eaten, and so have the shelves.
    exits: {east: stair}
  gallery:
    name: Painted Gallery
    desc: >
      Painted warriors march north along both walls. Firelight flickers to the east, and from the
      west comes a dry rattle.
    exits: {south: stair, east: camp, west: ossuary, north: threshold}
    props: {haunted: true}
  camp:
    name: Robber's Camp
    desc: A small fire smokes among broken urns.
    exits: {west: gallery, north: cistern}
  cistern:
    name: Cistern
    desc: Black water laps at a ledge. Wet footprints lead in and out.
    exits: {south: camp, west: threshold}
    props: {haunted: true}
  ossuary:
    name: Ossuary
    desc: Skulls are stacked to the roof, and all of them face you.
    exits: {east: gallery}
  threshold:
    name: Threshold
    desc: Frost furs the arch to the north. Nobody should pass it without steel and mail.
    exits: {south: gallery, east: cistern, north: tomb}
    props: {haunted: true}
  tomb:
    name: King's Tomb
    desc: The lid of the great stone coffin has been pushed aside, from within.
    exits: {south: threshold}

things:
  altar:
    name: stone altar
    in: shrine
    fixed: true
    desc: It has a hollow the size of a crown. Those who have filled it are listed by <bold>heroes</>.

  # Players inherit from this.
  hero: {kind: creature, props: {vigor: 30, damage: 2}}

  # These are nowhere: what players find are copies.
  treasure: {}
  cudgel: {name: cudgel, parent: treasure, aliases: [club], desc: Better than fists., props: {damage: 4}}
  sword: {name: short sword, parent: treasure, desc: "Notched, but it is steel.", props: {damage: 8}}
  mail: {name: mail shirt, parent: treasure, aliases: [armor, armour], desc: It softens every blow., props: {armor: 2}}
  potion: {name: red potion, parent: treasure, desc: You could <bold>drink</> it., props: {heals: 15}}
  crown: {name: iron crown, parent: treasure, desc: It belongs on the altar of the shrine.}

  monster: {kind: creature, props: {fierce: true}}
  rat:
    name: giant rat
    parent: monster
    in: larder
    desc: It has swallowed something that clinks, and wants only to be left alone.
    props: {fierce: false, vigor: 6, damage: 2, attack: bites, loot: [potion]}
    refs: {lair: larder}
  goblin:
    name: goblin
    parent: monster
    in: camp
    desc: A grave robber, with a sword too good for it.
    props: {vigor: 12, damage: 4, attack: slashes, loot: [sword]}
    refs: {lair: camp}
  skeleton:
    name: skeleton
    parent: monster
    in: ossuary
    desc: Its mail has outlasted the rest of it.
    props: {vigor: 20, damage: 5, attack: claws, loot: [mail]}
    refs: {lair: ossuary}
  ghoul:
    name: ghoul
    parent: monster
    in: cistern
    desc: It is always hungry, and never still for long.
    props: {wanders: true, vigor: 16, damage: 4, attack: rakes, loot: [potion]}
    refs: {lair: cistern}
  king:
    name: barrow king
    parent: monster
    article: the
    in: tomb
    desc: Two cold lights burn under an iron crown.
    props: {vigor: 45, damage: 9, attack: smites, loot: [crown]}
    refs: {lair: tomb}
