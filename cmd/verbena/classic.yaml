# Tallow Cross, for levels 1 to 5. Nothing is placed by hand: each room's resets fill it.
start: chapel

anchors:
  - &inside {area: tallow-cross}
  - &street {area: tallow-cross, outdoors: true}
  - &wild {area: fells, outdoors: true, unlit: true}
  - &mine {area: fells, dark: true}

rooms:
  chapel:
    name: Chapel of the Lamp
    desc: >
      A great lamp should hang over the altar, but there is only its chain. The lost and the dead
      wake on these flagstones. The market is to the south.
    scenery:
      chain: The last link has been bitten through.
      altar: Generations of candle wax have rounded its corners.
      flagstones: They are worn into hollows, each about the size of an adventurer.
    exits: {south: market}
    props:
      <<: *inside
      safe: true
      barred: true
      resets: [{spawn: sexton}, {spawn: veteran}]
  market:
    name: Market Cross
    desc: >
      Four ways meet at a leaning stone cross. The chapel is north and the town gate south. Bread
      scents the air to the west, a hammer rings to the east, steps go down to the chandler's, and a stair up to the bank.
    scenery:
      cross, stone cross: "Someone has chalked on it: <italic>list, buy, sell. No credit.</>"
      steps: They are slippery with tallow.
    exits: {north: chapel, south: gate, west: bakery, east: smithy, down: chandlery, up: counting-house}
    props:
      <<: *street
      resets: [{spawn: pump}, {spawn: sweeper}, {spawn: pigeon}, {spawn: pigeon}]
  bakery:
    name: Bakery
    desc: Flour hangs in the warm air. Something scrabbles under a trapdoor behind the counter.
    scenery:
      counter: Its corners have been gnawed.
    exits:
      east: market
      down: {to: cellar, door: trapdoor, closed: true}
    props:
      <<: *inside
      barred: true
      resets: [{spawn: baker}, {door: down, state: closed}]
  cellar:
    name: Flour Cellar
    desc: Every sack has a hole in it. A larger hole goes west, through the wall.
    scenery:
      sacks, sack: More hole than sack.
    exits:
      up: {to: bakery, door: trapdoor, closed: true}
      west: nest
    props:
      <<: *inside
      dark: true
      resets: [{spawn: rat}, {spawn: rat}, {spawn: rat}]
  nest:
    name: Nest
    desc: Shredded sacking is heaped to the roof, and stuck full of whatever glitters.
    exits: {east: cellar}
    props:
      <<: *inside
      dark: true
      barred: true
      resets:
        - {spawn: rat-queen, with: [{spawn: wedding-ring}]}
        - {spawn: spoon}
  smithy:
    name: Smithy
    desc: Blades hang from the rafters, points down, just above the height of the smith.
    scenery:
      blades, rafters: You keep your head low.
    exits: {west: market}
    props:
      <<: *inside
      barred: true
      resets: [{spawn: smith}, {spawn: workbench}]
  chandlery:
    name: Chandlery
    desc: Torches, bags and bottles crowd the shelves. A card says <italic>Anything bought</>.
    scenery:
      card: "In smaller letters: <italic>cheaply</>."
      shelves: Ask for the <bold>list</>.
    exits: {up: market}
    props:
      <<: *inside
      barred: true
      resets: [{spawn: chandler}]
  counting-house:
    name: Counting House
    desc: A brass rail divides the room into those who have money and those who keep it.
    scenery:
      rail, brass rail: It has been gripped very hard.
    exits: {down: market}
    props:
      <<: *inside
      safe: true
      barred: true
      resets: [{spawn: banker}]
  gate:
    name: Town Gate
    desc: The gate has stood open so long that a rowan grows through it. A lane runs south to the fells, and something yaps to the east.
    scenery:
      rowan, gate: By now the tree holds up the gate.
    exits: {north: market, south: lane, east: kennels}
    props:
      <<: *street
      resets: [{spawn: watchman, with: [{spawn: spear, slot: wield}]}]
  kennels:
    name: Kennels
    desc: Noses press against every hurdle. A slate says <bold>list</>, and there is a box for the money.
    scenery:
      slate, box: "<italic>Buy one and name it, as in</> <bold>buy terrier Wick</>. <italic>No returns.</>"
      noses, hurdle, hurdles: They are all wet.
    exits: {west: gate}
    props:
      <<: *inside
      barred: true
      pets.stock: [terrier, sheepdog]

  lane:
    name: Sunken Lane
    desc: Hedges meet overhead. There is honking to the east, a smell of bog to the west, and a bridge to the south.
    scenery:
      hedges, hedge: Tufts of clothing hang on the thorns, all on the side away from the orchard.
    exits: {north: gate, east: orchard, west: bog, south: bridge}
    props:
      <<: *wild
      resets: [{spawn: hare}]
  orchard:
    name: Goose Orchard
    desc: Nobody has picked these trees since the geese took over.
    scenery:
      trees, tree: They groan with fruit.
    exits: {west: lane}
    props:
      <<: *wild
      resets: [{spawn: goose}, {spawn: goose}, {spawn: apple}, {spawn: apple}]
  bog:
    name: Quaking Bog
    desc: The ground breathes in and out. To the west, a hut stands on one leg.
    scenery:
      hut, leg: It shifts its weight.
    exits: {east: lane, west: hut}
    props:
      <<: *wild
      resets: [{spawn: toad, with: [{spawn: toadstone}]}, {spawn: toadstool}]
  hut:
    name: Hut on One Leg
    desc: Everything that could slide is tied down. A cauldron mutters to itself.
    scenery:
      cauldron: It stops muttering while you look.
    exits: {east: bog}
    props:
      area: fells
      safe: true
      barred: true
      resets: [{spawn: witch}]
  bridge:
    name: Packhorse Bridge
    desc: One narrow arch crosses the beck. A sheep track scrambles down to the water, and the fell rises south.
    scenery:
      beck, water, arch: Stepping stones show just under the surface.
    exits: {north: lane, south: fell, down: beck}
    props:
      <<: *wild
      resets: [{spawn: footpad, with: [{spawn: dagger, slot: wield}, {spawn: cap, slot: head}]}]
  beck:
    name: Under the Bridge
    desc: Stepping stones lead south to a gully, out of sight of anyone on the bridge.
    exits: {up: bridge, south: gully}
    props:
      <<: *wild
      resets: [{spawn: spring}, {spawn: crayfish}, {spawn: crayfish}]
  gully:
    name: Gully
    desc: Gnawed bones lie among the ferns. You can climb up to the fell, or go back north.
    scenery:
      bones, ferns: Sheep, mostly.
    exits: {north: beck, up: fell}
    props:
      <<: *wild
      resets: [{spawn: wolf, with: [{spawn: pelt}]}]
  fell:
    name: Open Fell
    desc: Smoke rises from a sheepfold to the east, and two voices quarrel at a cairn to the west. To the south an iron grate bars the old lead mine.
    exits:
      north: bridge
      down: gully
      east: fold
      west: cairn
      south: {to: adit, door: iron grate, locked: true, key: iron-key}
    props:
      <<: *wild
      resets: [{door: south, state: locked}, {spawn: hare}]
  cairn:
    name: Quarrel Cairn
    desc: Two heaps of stones stand side by side, each a little taller than the other. A warning is scratched on a slab.
    scenery:
      slab, warning: "<italic>One head for each of you. Bring a friend</>, and <bold>group</>."
      stones, heaps: Some of them are helmets.
    exits: {east: fell}
    props:
      <<: *wild
      barred: true
      resets: [{spawn: ettin, with: [{spawn: torc}, {spawn: torc}]}]
  fold:
    name: Robbers' Fold
    desc: Stolen washing dries on the walls of an old sheepfold.
    scenery:
      washing, walls: None of it would fit you.
    exits: {west: fell}
    props:
      <<: *wild
      barred: true
      resets:
        - {spawn: chief, with: [{spawn: sword, slot: wield}, {spawn: iron-key}]}
        - {spawn: hamper, with: [{spawn: pie}, {spawn: boots}]}
  adit:
    name: Adit
    desc: Rails run south into the hill. The props are scored with tooth marks, higher than your head.
    scenery:
      props, marks, tooth marks: They match the chain in the chapel.
      rails: Something heavy has been dragged along them.
    exits:
      north: {to: fell, door: iron grate, locked: true, key: iron-key}
      south: stope
    props:
      <<: *mine
      resets: [{spawn: knocker, with: [{spawn: pick, slot: wield}]}]
  stope:
    name: Great Stope
    desc: Ore glints in a roof too high to see. Webs curtain a passage east, and a warm glow comes up a shaft.
    scenery:
      webs, web: Each strand is as thick as a bootlace.
      ore, roof: Lead, with a little silver.
      shaft, glow: Something down there is licking its lips.
    exits: {north: adit, east: larder, down: hoard}
    props:
      <<: *mine
      resets: [{spawn: knocker, with: [{spawn: ore}]}, {spawn: knocker, with: [{spawn: ore}]}]
  larder:
    name: Spider's Larder
    desc: Bundles hang from the roof. One wears the boots of a mine captain, and his strongbox lies beneath.
    scenery:
      bundles, bundle: Best left wrapped.
    exits: {west: stope}
    props:
      <<: *mine
      barred: true
      resets:
        - {spawn: spider, with: [{spawn: brass-key}]}
        - {spawn: strongbox, with: [{spawn: mail}, {spawn: cordial}]}
  hoard:
    name: Tallow Hoard
    desc: Every candle that the town has lost in twenty years is here, half eaten.
    scenery:
      candles, candle: It leaves the wicks.
    exits: {up: stope}
    props:
      area: fells
      barred: true
      resets: [{spawn: wyrm, with: [{spawn: great-lamp}, {spawn: fang}]}]

things:
  tallow-cross:
    name: Tallow Cross
    props:
      reset.minutes: 4
      rooms: [chapel, market, bakery, cellar, nest, smithy, chandlery, counting-house, gate, kennels]
  fells:
    name: the Fells
    props:
      reset.minutes: 8
      rooms: [lane, orchard, bog, hut, bridge, beck, gully, fell, cairn, fold, adit, stope, larder, hoard]

  # Townsfolk
  sexton:
    name: sexton
    kind: creature
    desc: He has dusted the same pew for twenty years, by feel.
    props:
      presence: The sexton gazes up at the empty chain. He looks as if he wants to <bold>talk</>.
      pronouns: he
      peaceful: true
      dialogue:
        start:
          say: You have the look of someone who goes down holes.
          options:
            - {text: I have brought back your lamp., takes: great-lamp, once: true, coins: 500, xp: 5000, gives: halo, to: thanks}
            - {text: Here is the lamp again., takes: great-lamp, coins: 150, to: again}
            - {text: What happened to the lamp?, to: lamp}
            - {text: Where should I begin?, to: begin}
            - {text: What if I die?, to: death}
            - {text: Goodbye.}
        lamp:
          say: >
            The tallow wyrm took it, down into the lead mine on the fell. We locked the grate after it,
            and then robbers took the key. Bring it back and I will make it worth your while.
          options: [{text: I have another question., to: start}, {text: I will see to it.}]
        begin:
          say: >
            With pigeons. Then the baker has rats, and you will need to <bold>hold</> a light for those.
            <bold>loot</> what you kill, <bold>sell</> it to the chandler, and buy a better blade.
          options: [{text: I have another question., to: start}, {text: Thank you.}]
        death:
          say: >
            You wake here, and walk back for your things. Better to <bold>flee</> in time and
            <bold>rest</>. If you are lost, <bold>home</> brings you here.
          options: [{text: I have another question., to: start}, {text: Thank you.}]
        thanks: {say: "So that is what the ceiling looks like! Take this, with the blessing of the town."}
        again: {say: It does keep coming back for it. Thank you.}
  veteran:
    name: old campaigner
    aliases: [teacher, veteran, guildmaster]
    kind: creature
    desc: She has been a soldier, a burglar, a nun and a witch, and was asked to leave each.
    props:
      presence: An old campaigner has her boots up on a pew. She could help you <bold>practice</>.
      pronouns: she
      peaceful: true
      class.teaches: [all]
  baker:
    name: baker
    kind: creature
    desc: She is floured to the elbows, and keeps feeling for a ring that is not there.
    props:
      presence: The baker stands behind her counter, with one foot on the trapdoor.
      pronouns: she
      shop: true
      shop.stock: [bread, pie]
      shop.buys: [food]
      dialogue:
        start:
          say: Bread, pies, and no questions about the pies. Ask for the <bold>list</>.
          options:
            - {text: Is this your ring?, takes: wedding-ring, once: true, coins: 120, xp: 500, gives: pie, to: thanks}
            - {text: What is under the trapdoor?, to: rats}
            - {text: Goodbye.}
        rats: {say: Rats. The big one had the ring off my finger while I was kneading. There is a reward.}
        thanks: {say: My ring! Have a pie. That one is definitely mutton.}
  smith:
    name: smith
    kind: creature
    desc: She is as wide as her anvil, and not much taller.
    props:
      presence: The smith is beating something flat.
      pronouns: she
      shop: true
      shop.stock: [dagger, spear, sword, cap, buckler, jerkin]
      shop.buys: [weapon, armor]
      shop.offer: 60
  chandler:
    name: chandler
    kind: creature
    desc: He has already worked out what your boots would fetch.
    props:
      presence: The chandler peers at you between the shelves.
      pronouns: he
      shop: true
      shop.stock: [torch, lantern, sack, flask]
      shop.buys: [all]
  banker:
    name: banker
    kind: creature
    desc: She has never lost a coin, or been seen to spend one.
    props:
      presence: The banker waits for you to <bold>deposit</>, <bold>withdraw</> or ask your <bold>balance</>.
      pronouns: she
      peaceful: true
      bank.teller: true
  witch:
    name: bog witch
    kind: creature
    desc: She is younger than you expected, and has a toad-shaped gap on her shoulder.
    props:
      presence: The bog witch stirs her cauldron without touching it.
      pronouns: she
      shop: true
      shop.stock: [cordial, tonic, clearwater, homing-scroll, spark-wand]
      shop.buys: [treasure, food]
      shop.offer: 90
      shop.hours: 8-2
      quest.offers: [quest.windfalls]
  watchman:
    name: watchman
    aliases: [guard]
    kind: creature
    desc: He can sleep with his eyes open, but is not doing so now.
    props:
      presence: A watchman leans on his spear. He has work for anyone who will <bold>talk</> to him.
      quest.offers: [quest.pigeons, quest.rats, quest.robbers]
      pronouns: he
      level: 8
      damage: 2d4+2
      attack: pierce
      armor: 30
      guards: true
      coins: 20
  sweeper:
    name: street sweeper
    kind: creature
    desc: What touches the ground is his.
    props: {presence: A street sweeper eyes the ground hopefully., pronouns: he, level: 2, wanders: true, scavenges: true, coins: 8}

  # Pets
  terrier: {name: terrier, kind: creature, desc: It has views on rats., props: {maxhp: 16, damage: 1d2, attack: bite, pets.price: 90}}
  sheepdog: {name: sheepdog, kind: creature, desc: It keeps trying to round you up., props: {level: 4, maxhp: 40, damage: 1d4, attack: bite, pets.price: 450}}

  # Quests
  quest.pigeons:
    name: Statues and Hats
    desc: '"The market pigeons have had my hat twice," says the watchman. "Thin them out, and come and tell me."'
    props:
      defines.quest:
        steps: [{kill: pigeon, count: 2}, {talk: watchman, says: '"Good. Now for something with teeth."'}]
        coins: 15
        xp: 100
        next: quest.rats
  quest.rats:
    name: The Mayor's Spoon
    desc: '"Rats have carried off the civic spoon. They come and go under the bakery. Take a light."'
    props:
      defines.quest:
        after: [quest.pigeons]
        steps:
          - {kill: rat, count: 3}
          - {visit: nest, says: Something silver winks in the sacking.}
          - {fetch: spoon, to: watchman, says: '"We can have soup at the council again."'}
        coins: 60
        xp: 400
        gives: cap
  quest.robbers:
    name: An Open Road
    desc: '"I would see to the robbers myself, but somebody has to lean here. The witch knows their ways."'
    props:
      defines.quest:
        after: [quest.rats]
        level: 3
        steps:
          - {talk: witch, says: '"One on the bridge, and their chief in the fold on the fell," says the witch. "Tell her I want my stockings."'}
          - {kill: footpad}
          - {kill: chief}
          - {talk: watchman, says: '"Then the road is open. I suppose that there will be traffic."'}
        coins: 150
        xp: 1500
        gives: buckler
  quest.windfalls:
    name: Windfalls
    desc: '"Two apples from the orchard. The geese and I are not on speaking terms."'
    props:
      defines.quest: {steps: [{fetch: apple, count: 2, to: witch}], repeats: 30, coins: 20, xp: 80}

  # Things to fight
  pigeon:
    name: fat pigeon
    kind: creature
    desc: It has not flown in years.
    props: {presence: A fat pigeon struts about., maxhp: 1d3+4, damage: 1, attack: peck, reward: 60, coins: 2}
  hare:
    name: hare
    kind: creature
    desc: All ears.
    props: {presence: "A hare sits up, ready to bolt.", maxhp: 2d3+8, damage: 1d2, attack: scratch, wanders: true, timid: true}
  rat:
    name: floury rat
    kind: creature
    desc: It is white, but was not born so.
    props: {presence: A floury rat sneezes., maxhp: 2d3+5, damage: 1d3, attack: bite, coins: 6}
  rat-queen:
    name: rat queen
    article: the
    kind: creature
    desc: She is the size of a terrier, and wears a wedding ring for a crown.
    props: {presence: The rat queen glares from her heap., pronouns: she, level: 2, maxhp: 2d4+16, damage: 1d4, attack: bite, coins: 30}
  goose:
    name: goose
    kind: creature
    desc: There is nothing behind those eyes but war.
    props: {presence: A goose lowers its neck at you., level: 2, maxhp: 2d4+10, damage: 1d3, attack: peck, reward: 250, guards: true}
  crayfish:
    name: crayfish
    kind: creature
    desc: It is as long as your arm, and better armored.
    props: {presence: A crayfish waves its claws., level: 2, maxhp: 14, armor: 60, damage: 1d4, attack: claw, reward: 300}
  toad:
    name: enormous toad
    kind: creature
    desc: A jewel gleams in its forehead.
    props: {presence: An enormous toad is asleep in the moss., level: 3, maxhp: 3d4+26, damage: 1d4, attack: crush, position: sleeping}
  footpad:
    name: footpad
    aliases: [robber]
    kind: creature
    desc: He chose this trade for the fresh air.
    props:
      presence: A footpad blocks the way south. He might <bold>talk</>.
      pronouns: he
      level: 3
      damage: 1d4+1
      attack: stab
      coins: 45
      blocks: [south]
      dialogue:
        start:
          say: Nobody crosses. Chief's orders.
          options:
            - {text: Is there another way?, costs: 10, to: hint}
            - {text: We shall see about that.}
        hint: {say: "Down by the beck, and up the gully. Mind the wolf."}
  wolf:
    name: lean wolf
    kind: creature
    desc: It has run out of sheep.
    props: {presence: A lean wolf shows its teeth., level: 3, damage: 1d5, attack: bite, aggressive: true}
  chief:
    name: robber chief
    article: the
    kind: creature
    desc: An iron key hangs at her belt, among other people's purses.
    props: {presence: The robber chief is counting socks., pronouns: she, level: 4, damage: 1d6+1, armor: 20, coins: 140}
  ettin:
    name: ettin
    article: the
    kind: creature
    desc: With two heads to watch you, it parries everything. Two foes would keep both busy.
    props:
      presence: The ettin is losing an argument with itself.
      level: 5
      maxhp: 100
      damage: 1d6+1
      attack: pound
      coins: 200
      group.needs: 2
  knocker:
    name: knocker
    kind: creature
    desc: A knee-high miner with a beard like wire wool.
    props: {presence: A knocker taps at the wall., level: 4, maxhp: 3d4+26, damage: 1d6, attack: pound, coins: 35}
  spider:
    name: cave spider
    kind: creature
    desc: A little brass key is tangled in the hair of one leg.
    props: {presence: A cave spider lowers itself from the roof., level: 5, damage: 2d4, attack: bite, aggressive: true, magic.spells: [poison]}
  wyrm:
    name: tallow wyrm
    article: the
    kind: creature
    desc: Forty feet of pale, soft dragon, with the chapel lamp shining through its stomach.
    props:
      presence: The tallow wyrm lies coiled on its candles, glowing from within.
      level: 7
      maxhp: 4d6+80
      damage: 2d4+1
      attack: maul
      armor: 20
      coins: 400

  # Food and drink
  pump: {name: town pump, aliases: [fountain], fixed: true, props: {presence: The town pump drips into its trough., type: fountain, liquid: water, sips: -1}}
  spring: {name: spring, fixed: true, props: {presence: A spring bubbles from the bank., type: fountain, liquid: water, sips: -1, heals: 1}}
  flask: {name: leather flask, props: {type: drink, liquid: water, sips: 12, sips.max: 12, weight: 2, value: 15}}
  bread: {name: loaf of bread, desc: Still warm., props: {type: food, food: 18, weight: 1, value: 5}}
  pie: {name: meat pie, desc: It puts heart into you., props: {type: food, food: 30, heals: 10, weight: 1, value: 15}}
  apple: {name: apple, desc: One side has been pecked., props: {type: food, food: 6, heals: 2, weight: 1, value: 4}}
  toadstool: {name: spotted toadstool, desc: It looks delicious. They do., props: {type: food, food: 2, poisoned: true, value: 20}}
  cordial: {name: red cordial, aliases: [potion], desc: "<bold>drink</> it when things go badly.", props: {type: potion, potion: true, heals: 35, weight: 1, value: 50}}
  tonic:
    name: ox tonic
    aliases: [potion]
    desc: It smells of wet ox, and makes you about as strong.
    props: {type: potion, potion: true, effect: ox tonic, effect.hours: 3, bonus.strength: 6, weight: 1, value: 60}
  clearwater:
    name: vial of clearwater
    aliases: [potion]
    desc: <bold>quaff</> it against poison, and to see in the dark.
    props: {type: potion, potion: true, magic.spells: [remove poison, infravision], magic.level: 5, weight: 1, value: 40}
  homing-scroll:
    name: homing scroll
    desc: <bold>recite</> it, and you are in the chapel.
    props: {type: scroll, magic.spells: [word of recall], magic.level: 5, value: 70}
  spark-wand:
    name: hazel wand
    desc: One end is scorched. <bold>zap</> a foe with the other.
    props: {type: wand, slot: hold, magic.spells: [magic missile], magic.level: 5, magic.charges: 8, weight: 1, value: 150}

  # Gear
  torch: {name: torch, props: {type: light, slot: light, light: 24, weight: 1, value: 8}}
  lantern: {name: horn lantern, props: {type: light, slot: light, light: 100, weight: 2, value: 45}}
  sack: {name: sack, aliases: [bag], kind: container, props: {type: container, capacity: 60, weight: 1, value: 10}}
  dagger: {name: dagger, props: {type: weapon, slot: wield, damage: 1d5, attack: stab, bonus.accuracy: 2, weight: 1, value: 50}}
  spear: {name: boar spear, props: {type: weapon, slot: wield, damage: 1d8, attack: pierce, weight: 6, value: 140}}
  sword: {name: broad sword, props: {type: weapon, slot: wield, damage: 2d5, attack: slash, weight: 5, value: 320}}
  pick: {name: miner's pick, props: {type: weapon, slot: wield, damage: 1d7, attack: pierce, weight: 6, value: 90}}
  fang: {name: wyrm's fang, desc: "It is as long as a sword, and slightly greasy.", props: {type: weapon, slot: wield, damage: 2d7, attack: pierce, weight: 4, value: 700}}
  cap: {name: leather cap, props: {type: armor, slot: head, bonus.armor: 8, weight: 1, value: 35}}
  buckler: {name: buckler, aliases: [shield], props: {type: armor, slot: shield, bonus.armor: 14, weight: 4, value: 80}}
  jerkin: {name: leather jerkin, props: {type: armor, slot: body, bonus.armor: 20, weight: 8, value: 120}}
  boots: {name: stout boots, plural: true, props: {type: armor, slot: feet, bonus.armor: 8, weight: 3, value: 50}}
  pelt: {name: wolf pelt, props: {type: armor, slot: about, bonus.armor: 10, weight: 4, value: 70}}
  mail: {name: mail shirt, props: {type: armor, slot: body, bonus.armor: 45, weight: 25, value: 400}}
  torc: {name: bronze torc, desc: It is one of a pair., props: {type: armor, slot: neck, bonus.armor: 8, bonus.maxhp: 5, weight: 1, value: 110}}
  halo:
    name: lampwright's ring
    desc: It holds a spark of the great lamp.
    props: {type: armor, slot: finger, glows: true, bonus.maxhp: 15, bonus.mending: 50}

  workbench:
    name: workbench
    aliases: [bench]
    fixed: true
    desc: The smith lets anyone use it, for a few coins.
    props:
      presence: A workbench stands free, with some <bold>recipes</> nailed above it.
      craft.recipes:
        silvered-dagger: {takes: [dagger, spoon], costs: 10}
        fur-cap: {takes: [cap, pelt], costs: 10}
  silvered-dagger: {name: silvered dagger, props: {type: weapon, slot: wield, damage: 1d7, attack: stab, bonus.accuracy: 3, weight: 1, value: 100}}
  fur-cap: {name: wolfskin cap, props: {type: armor, slot: head, bonus.armor: 16, weight: 2, value: 115}}

  # Keys and treasure
  iron-key: {name: iron key, desc: Its label says <italic>Mine</>., props: {type: key}}
  brass-key: {name: brass key, props: {type: key}}
  hamper: {name: wicker hamper, kind: container, fixed: true, closed: true}
  strongbox: {name: strongbox, aliases: [box], kind: container, fixed: true, locked: true, key: brass-key}
  spoon: {name: silver spoon, props: {type: treasure, value: 40}}
  wedding-ring: {name: wedding ring, desc: There is dough in the engraving., props: {type: treasure, slot: finger, value: 60}}
  toadstone: {name: toadstone, desc: The bog witch would pay well for it., props: {type: treasure, slot: hold, bonus.constitution: 2, value: 120}}
  ore: {name: lump of silver ore, props: {type: treasure, weight: 10, value: 90}}
  great-lamp: {name: great lamp, desc: It belongs in the chapel., props: {type: treasure, glows: true, weight: 20}}
