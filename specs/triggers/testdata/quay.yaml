start: "10"
rooms:
  "0": {name: Nowhere Much}
  "10": {name: Quay, props: {area: area.1}, exits: {north: "11", east: {to: "12", props: {door: gate, closed: true, key: obj.3}}}}
  "11": {name: Market, props: {area: area.1}, exits: {south: "10"}}
  "12": {name: Yard, props: {area: area.1}, exits: {west: {to: "10", props: {door: gate, closed: true, key: obj.3}}}}
  "20": {name: Island, props: {area: area.2}}
things:
  area.1: {name: Harbour}
  area.2: {name: Far Isle}
  mob.1: {name: porter, kind: creature, props: {maxhp: 40, damage: 1, level: 5, pronouns: he, coins: 100}}
  mob.2: {name: gull, kind: creature, props: {maxhp: 5, damage: 1}}
  obj.1: {name: bell, props: {slot: neck, value: 7}}
  obj.2: {name: bun, props: {food: 2}}
  obj.3: {name: key}
