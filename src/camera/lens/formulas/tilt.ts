import type { Vec2 } from '../../../algebra/Vec2.js'
import { add, cos, div, isPositive, mul, sin, sub } from '../arithmetic.js'
import type { Distortion } from '../formula.js'

/** OpenCV's tilted sensor, whose field ends at the horizon of the sensor's plane. */
export const tilt: Distortion<{ tilt: Vec2 }, Record<'sinX' | 'cosX' | 'sinY' | 'cosY', number>> = {
  name: 'tilt',
  parameters: { tilt: [0, 0] },
  isIdleAtZero: true,
  constants: ({ tilt: [x, y] }) => ({ sinX: sin(x), cosX: cos(x), sinY: sin(y), cosY: cos(y) }),
  forward: ([a, b], { sinX, cosX, sinY, cosY }) => {
    const d = add(mul(a, sinY), mul(sub(cosX, mul(b, sinX)), cosY))
    return { to: [div(mul(a, cosX), d), div(sub(mul(b, cosY), mul(sinX, sinY, a)), d)], where: isPositive(d) }
  },
  inverse: ([u, v], { sinX, cosX, sinY, cosY }) => {
    const a = div(u, cosX)
    const b = div(add(v, mul(sinX, sinY, a)), cosY)
    const d = div(mul(cosX, cosY), add(sub(1, mul(a, sinY)), mul(sinX, cosY, b)))
    return { to: [mul(a, d), mul(b, d)], where: isPositive(d) }
  },
}
