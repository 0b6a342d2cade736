start: mill
rooms:
  mill: {name: Mill, exits: {down: cellar, up: loft}}
  cellar: {name: Cellar, exits: {up: mill}}
  loft: {name: Loft, exits: {down: mill}}
things:
  miller:
    kind: creature
    in: mill
    props: {peaceful: true, shop: true, quest.offers: [quest.rats, quest.eggs, quest.race, quest.cat, quest.later]}
  rat: {kind: creature, props: {maxhp: 1, reward: 0}}
  cat: {kind: creature, props: {peaceful: true}}
  egg: {}
  basket: {kind: container}
  medal: {}
  millstone: {props: {weight: 100000}}
  quest.rats:
    name: Rats Below
    desc: They eat the flour.
    props:
      defines.quest:
        steps: [{kill: rat, count: 2}, {visit: loft, says: None up here.}, {talk: miller}]
        coins: 40
        xp: 10
        points: 2
        gives: medal
        next: quest.later
  quest.later:
    name: Afterwards
    props: {defines.quest: {after: [quest.rats], steps: [{fetch: egg, count: 2}]}}
  quest.eggs:
    name: Eggs
    props: {defines.quest: {steps: [{fetch: egg, count: 3, to: miller}], repeats: 10, coins: 5}}
  quest.race:
    name: Race
    props: {defines.quest: {steps: [{visit: loft}], minutes: 2, level: 2, maxlevel: 3, needs: basket, gives: millstone}}
  quest.cat:
    name: Rats and a Cat
    props: {defines.quest: {steps: [{visit: cat}, {save: cat}, {clear: loft}]}}
