start: hall
rooms:
  hall:
    name: Hall
    desc: A cold hall.
    exits: {north: library, east: kitchen, down: cellar}
  library:
    name: Library
    desc: Shelves lean over a lectern.
    exits: {south: hall, up: attic}
  kitchen:
    name: Kitchen
    exits: {west: hall, east: garden}
  garden:
    name: Garden
    exits: {west: kitchen}
  cellar:
    name: Cellar
    exits: {up: hall}
  attic:
    name: Attic
    exits: {down: library}
  vault:
    name: Vault
    exits: {out: cellar}
things:
  lamp: {in: hall, name: brass lamp}
  oil: {in: kitchen, name: oil can}
  book: {in: attic, name: diary, desc: 'The last page says only that the cellar answers to marzipan, and to nothing else.'}
  chest: {in: garden, kind: container, name: oak chest, props: {closed: true, fixed: true}}
  match: {in: chest, name: match}
  lever: {in: library, name: lever, props: {fixed: true}}
  moth: {in: attic, name: grey moth}
