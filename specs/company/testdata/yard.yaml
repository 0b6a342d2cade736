start: yard
rooms:
  yard: {name: Yard, exits: {north: field}}
  field: {name: Field, exits: {south: yard}}
things:
  rat: {kind: creature, props: {maxhp: 6, damage: 1, reward: 100, coins: 7}}
  bear: {kind: creature, props: {maxhp: 500, damage: 8}}
  sword: {props: {slot: wield, damage: 4, value: 50}}
