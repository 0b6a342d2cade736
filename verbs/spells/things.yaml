# Neither has a value, so that no shop pays for a spell.
things:
  spell.bread:
    name: pale loaf
    aliases: [bread, food]
    desc: It tastes of very little, and will not last.
    props: {type: food, food: 18, weight: 1}
  spell.spring:
    name: bubbling spring
    aliases: [fountain]
    fixed: true
    props: {type: fountain, liquid: water, sips: -1}
