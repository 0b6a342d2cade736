# yaml-language-server: $schema=world.schema.json
# Edits here reach the stored world at the next start.
start: hall

rooms:
  hall:
    name: Hall
    desc: Salt wind whistles under the door.
    exits: {north: yard}
  yard:
    name: Yard
    desc: Gulls quarrel on the sea wall.
    exits:
      south: hall
      up: tower
  tower:
    name: Tower
    desc: Black water breaks on the rocks below.
    exits: {down: yard}

things:
  lamp:
    name: brass lamp
    in: hall
    props: {shiny: false}
    scripts:
      desc: (when (getvar shiny) (text It <yellow>gleams</>.) (text It could do with a polish.))
  can: {name: oil can, in: yard, desc: It never seems to run dry.}
  beacon:
    name: beacon
    in: tower
    fixed: true
    props: {oil: 0, capacity: 5, lit: false, fail.light: The beacon has no oil.}
    scripts:
      desc: >
        (text It is (when (getvar lit) (text <yellow>blazing</>) cold),
        and its gauge reads (getvar oil) of (getvar capacity).)
    locks:
      light: (getvar oil)
