start: yard
rooms:
  yard: {name: Yard, exits: {north: field}, props: {pets.stock: [puppy, lion]}}
  field: {name: Field, exits: {south: yard}}
things:
  rat: {kind: creature, props: {maxhp: 6, damage: 1, reward: 100, coins: 7}}
  bear: {kind: creature, props: {maxhp: 500, damage: 8}}
  sword: {props: {slot: wield, damage: 4, value: 50}}
  smith: {kind: creature, props: {shop: true, shop.stock: [sword]}}
  puppy: {kind: creature, props: {maxhp: 20, damage: 2, coins: 500, pets.price: 30}}
  lion: {kind: creature, props: {level: 9}}
  till: {props: {bank.teller: true}}
  bag: {kind: container}
  nail: {props: {count: 10, value: 2}}
  anvil: {props: {weight: 5000}}
