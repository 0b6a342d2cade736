start: hall
rooms:
  hall:
    name: Great Hall
    desc: Banners of <red>red</> silk.
    exits:
      down:
        to: cellar
        door: trapdoor
        closed: true
  cellar:
    name: Cellar
    exits:
      up:
        to: hall
        door: trapdoor
        closed: true
things:
  light:
    name: light
    props:
      fuel: 1
  teapot~13:
    name: teapot
    scripts:
      desc: (text Warm.)
  chest:
    name: oak chest
    kind: container
    in: hall
    locks:
      take: false
  coin:
    name: coin
    in: chest
  lamp:
    name: brass lamp
    in: hall
    aliases: [lantern]
    parent: light
    props:
      lit: true
      marks: [dent, 2]
    texts:
      label: "<red>not a tag"
    refs:
      home: cellar
    scripts:
      desc: (text Fuel for (getvar fuel) hour.)
      on.timer: (announce Out.)
    verbs:
      wind:
        template: wind this
        script: (when (pending) (tell actor Still ticking.) (after 31000000))
  cat:
    name: grey cat
    kind: creature
    in: cellar
