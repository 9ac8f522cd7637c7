import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Triangle from '../../shape/Triangle.js'
import { lineCrossing } from '../../shape/watertight.js'
import type { Probe } from './probe.js'

/** The triangle's normal on the side that the step leads to; for a triangle that has none, the step's direction. */
export const normalAlong = (step: Vec3.Vec3, triangle: Triangle.Triangle): Vec3.UnitVec3 => {
  const normal = O.toUndefined(Triangle.normal(triangle)) ?? O.toUndefined(Vec3.normalize(step)) ?? Vec3.unitZ
  return Vec3.dot(normal, step) > 0 ? normal : Vec3.negate(normal)
}

export const pointProbe = (offset: Vec3.Vec3, skin: number): Probe => {
  const touches = (position: Vec3.Vec3, triangle: Triangle.Triangle): boolean =>
    Triangle.distanceToPoint(triangle)(Vec3.add(position, offset)) <= skin
  return {
    bounds: { min: offset, max: offset },
    touch: (position, step, triangle) => (touches(position, triangle) ? normalAlong(step, triangle) : undefined),
    sweep: (position, step, support) => {
      const crossing = lineCrossing(Vec3.add(position, offset), step)
      return (triangle) => {
        if (support && touches(position, triangle)) {
          // A point on a triangle is on neither side, so it counts as being in front.
          const sinks = O.exists((front: Vec3.Vec3) => Vec3.dot(front, step) < -skin)(Triangle.normal(triangle))
          return sinks ? { fraction: 0, normal: normalAlong(step, triangle) } : undefined
        }
        const fraction = crossing(triangle.a, triangle.b, triangle.c)
        return fraction >= 0 && fraction <= 1 ? { fraction, normal: normalAlong(step, triangle) } : undefined
      }
    },
    pointOn: (position) => Vec3.add(position, offset),
  }
}
