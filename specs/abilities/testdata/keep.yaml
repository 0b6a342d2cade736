start: hall
rooms:
  hall:
    name: Hall
    exits:
      north: yard
      east: {to: vault, door: oak door, locked: true}
      west: {to: crypt, door: slab, locked: true, props: {resist.pick: 100}}
      south: lake
      up: sky
      down: cellar
  yard: {name: Yard, exits: {south: hall, north: field}, props: {outdoors: true}}
  field: {name: Field, exits: {south: yard}}
  vault: {name: Vault, exits: {west: {to: hall, door: oak door, locked: true}}}
  crypt: {name: Crypt, props: {magic.dead: true}}
  cellar: {name: Cellar, exits: {up: hall}, props: {dark: true}}
  lake: {name: Lake, exits: {north: hall, up: sky}, props: {vehicle.ground: water}}
  sky: {name: Sky, exits: {down: hall}, props: {vehicle.ground: air}}
things:
  tutor: {kind: creature, in: hall, props: {peaceful: true, class.teaches: [all]}}
  dummy: {kind: creature, props: {maxhp: 1000, damage: 1, coins: 100}}
  ogre: {kind: creature, props: {maxhp: 1000, damage: 1, aggressive: true}}
  imp: {kind: creature, props: {maxhp: 1, align.value: -1000}}
  shaman: {kind: creature, props: {maxhp: 1000, damage: 1, magic.spells: [magic missile], magic.level: 1}}
  dagger: {props: {type: weapon, slot: wield, damage: 2, attack: stab, value: 5}}
  apple: {props: {food: 1}}
  canoe: {props: {type: boat}}
  ring: {props: {slot: finger, grants.sees-invisible: true, bonus.maxmana: 10}}
  flask: {props: {liquid: water, sips: 0, sips.max: 5}}
  potion: {props: {type: potion, potion: true, magic.spells: [armor, cure critic], magic.level: 10}}
  pill: {props: {type: pill, food: 0, magic.spells: [blindness]}}
  scroll: {props: {type: scroll, magic.spells: [identify]}}
  wand: {props: {type: wand, slot: hold, magic.spells: [magic missile], magic.level: 10, magic.charges: 3}}
  staff: {props: {type: staff, slot: hold, magic.spells: [sleep], magic.level: 30, magic.charges: 1}}
