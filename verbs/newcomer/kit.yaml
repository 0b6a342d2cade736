# None of these has a value, so that no shop pays for new accounts.
things:
  kit.hatchet:
    name: hatchet
    desc: It has split more kindling than skulls.
    props: {type: weapon, slot: wield, damage: 1d4, attack: chop, weight: 3}
  kit.knife:
    name: skinning knife
    desc: Short, curved and very sharp.
    props: {type: weapon, slot: wield, damage: 1d4, attack: stab, weight: 1}
  kit.cudgel:
    name: cudgel
    desc: A length of blackthorn, polished by your hand.
    props: {type: weapon, slot: wield, damage: 1d4, attack: pound, weight: 3}
  kit.gambeson:
    name: gambeson
    desc: A quilted coat, much mended.
    props: {type: armor, slot: body, bonus.armor: 6, weight: 5}
  kit.rushlight:
    name: rushlight
    desc: A rush dipped in fat. <bold>hold</> it to see in the dark.
    props: {type: light, slot: light, light: 8, weight: 1}
  kit.oatcake:
    name: oatcake
    desc: It will keep for ever, which is the best that can be said of it.
    props: {type: food, food: 12, weight: 1}
  kit.gourd:
    name: gourd
    desc: You can <bold>drink</> from it, and <bold>fill</> it at a fountain.
    props: {type: drink, liquid: water, sips: 5, sips.max: 5, weight: 2}
