start: temple
rooms:
  temple:
    name: Temple
    exits: {north: square}
    props: {area: town, safe: true, resets: [{spawn: fountain}]}
  square:
    name: Square
    exits:
      south: temple
      east: store
      down: cave
      north: field
      west: {to: vault, door: gate, locked: true, key: iron-key}
    props:
      area: town
      outdoors: true
      resets:
        - {spawn: dog, with: [{spawn: iron-key, max: 1}, {spawn: collar, slot: neck}]}
        - {spawn: crate, with: [{spawn: gem}, {spawn: gem}]}
        - {door: west, state: locked}
  store:
    name: Store
    exits: {west: square}
    props: {area: town, barred: true, resets: [{spawn: grocer, with: [{spawn: helm}]}]}
  cave:
    name: Cave
    desc: It drips.
    exits: {up: square}
    props: {area: town, dark: true, resets: [{spawn: gem}]}
  vault:
    name: Vault
    exits:
      east: {to: square, door: gate, locked: true, key: iron-key}
    props: {area: town}
  field:
    name: Field
    desc: Barley.
    exits: {south: square}
    props: {area: country, outdoors: true, unlit: true, resets: [{spawn: bread}]}
things:
  town: {name: the Town, props: {reset.minutes: 10, rooms: [temple, square, store, cave]}}
  country: {props: {reset.minutes: 10, reset.when: empty, rooms: [field]}}
  dog: {kind: creature, props: {maxhp: 20, damage: 1, attack: bite, coins: 7, reward: 100}}
  ogre: {kind: creature, props: {maxhp: 500, damage: 20}}
  grocer:
    kind: creature
    props: {shop: true, shop.stock: [bread, torch, sword], shop.buys: [treasure, weapon], shop.markup: 150, shop.offer: 50, shop.hours: 6-20}
  fountain: {fixed: true, props: {liquid: water, sips: -1}}
  flask: {props: {liquid: wine, sips: 1, sips.max: 3}}
  bread: {props: {type: food, food: 10, value: 10}}
  tonic: {props: {potion: true, effect: vigor, effect.hours: 2, bonus.strength: 4, bonus.maxhp: 10, heals: 100}}
  torch: {props: {type: light, slot: light, light: 3, value: 4}}
  sword: {props: {type: weapon, slot: wield hold, damage: 5, attack: slash, value: 20, weight: 5}}
  axe: {props: {type: weapon, slot: wield, damage: 6}}
  helm: {props: {type: armor, slot: head, bonus.armor: 8, bonus.maxhp: 5, value: 40}}
  collar: {props: {slot: neck}}
  gem: {props: {type: treasure, value: 100}}
  anvil: {props: {weight: 200}}
  bag: {kind: container, props: {capacity: 8}}
  crate: {kind: container, fixed: true, closed: true}
  iron-key: {name: iron key}
