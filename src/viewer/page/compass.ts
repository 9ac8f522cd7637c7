import * as Quat from '../../algebra/Quat.js'
import type { Axis } from '../guides.js'
import { element } from './dom.js'

const ARM = 26

/** The axes as a view with this rotation sees them, the farthest first. */
export const compassArms = (axes: readonly Axis[], rotation: Quat.UnitQuat): HTMLElement[] =>
  axes
    .map(({ label, direction }, i) => ({ label, i, seen: Quat.rotate(Quat.invert(rotation))(direction) }))
    .sort((a, b) => a.seen[2] - b.seen[2])
    .map(({ label, i, seen: [x, y] }) => {
      const [arm, tip] = [element('i'), element('b', {}, label)]
      Object.assign(arm.style, { width: `${ARM * Math.hypot(x, y)}px`, rotate: `${Math.atan2(-y, x)}rad` })
      tip.style.translate = `${ARM * x}px ${-ARM * y}px`
      const whole = element('span', {}, arm, tip)
      whole.style.setProperty('--hue', `var(--axis-${i})`)
      return whole
    })
