start: jetty
rooms:
  jetty:
    name: Jetty
    props: {vehicle.ground: land water}
    exits:
      north: river
      east: {to: yard, props: {toll: 3}}
      south: inn
      down: cave
      west: {to: "", props: {leads.square: moor 0 5}}
  river: {name: River, props: {vehicle.ground: water}, exits: {south: jetty, north: isle}}
  isle: {name: Isle, props: {vehicle.ground: land water}, exits: {south: river}}
  yard: {name: Yard, exits: {west: jetty}}
  inn: {name: Inn, props: {vehicle.ground: floor}, exits: {north: jetty}}
  cave: {name: Cave, props: {dark: true}, exits: {up: jetty}}
things:
  boat: {in: jetty, kind: container, props: {vehicle.seats: 3, vehicle.crosses: water}}
  horse: {in: jetty, kind: creature, props: {vehicle.seats: 2, maxhp: 5}}
  wagon: {in: jetty, kind: container, fixed: true, props: {vehicle.seats: 40}}
  lamp: {in: jetty, props: {glows: true}}
  wolf: {kind: creature, props: {maxhp: 500, damage: 1}}
  berry: {}
