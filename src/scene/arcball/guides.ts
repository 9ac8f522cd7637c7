import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Segment } from '../../shape/Segment.js'
import { distance, halfExtent, isEmpty } from '../view/geometry.js'
import { radius as radiusOf } from './ball.js'
import type { Arcball } from './types.js'

/** The ball as it is drawn. */
export interface Gizmo {
  readonly centre: Vec3.Vec3
  readonly radius: number
  /** Whether to draw it stronger, as while it turns. */
  readonly isActive: boolean
  /** Three closed lines of 129 points in the world, around its x, y and z axes. */
  readonly circles: readonly (readonly Vec3.Vec3[])[]
}

const sides = 128

/** The ball to draw. None if it is hidden or the viewport is empty. */
export const gizmo = ({ options, view, hand, motion }: Arcball): O.Option<Gizmo> => {
  if (options.gizmo === 'hidden' || isEmpty(view)) return O.none
  const { centre } = view
  const radius = radiusOf(options, view) / (view.projection.kind === 'orthographic' ? view.zoom : 1)
  const around = (axis: Vec3.UnitVec3): readonly Vec3.Vec3[] =>
    Array.from({ length: sides + 1 }, (_, i) =>
      Vec3.add(centre, Vec3.scale(radius)(Vec3.orthogonalAt((2 * Math.PI * (i % sides)) / sides)(axis))),
    )
  const isActive = options.gizmo === 'active' || motion.kind === 'coast' || O.toUndefined(hand.action) === 'rotate'
  return O.some({ centre, radius, isActive, circles: [Vec3.unitX, Vec3.unitY, Vec3.unitZ].map(around) })
}

const cellsAcrossView = 20
const cellsFromMiddle = 30

/**
 * The lines to draw while a drag pans with `enableGrid` on, and otherwise none. They stay put in the world, on the
 * plane that faces the camera through the centre at the press, and span three viewports.
 */
export const grid = ({ options, hand, motion }: Arcball): readonly Segment[] => {
  if (!options.enableGrid || motion.kind !== 'drag' || O.toUndefined(hand.action) !== 'pan') return []
  const { from } = motion
  if (isEmpty(from)) return []
  const cell = (2 * Math.max(...halfExtent(from, distance(from)))) / cellsAcrossView
  const at = (x: number, y: number): Vec3.Vec3 =>
    Vec3.add(from.centre, Quat.rotate(from.pose.rotation)([x * cell, y * cell, 0]))
  return Array.from({ length: 2 * cellsFromMiddle + 1 }, (_, i) => i - cellsFromMiddle).flatMap((i) => [
    { start: at(i, -cellsFromMiddle), end: at(i, cellsFromMiddle) },
    { start: at(-cellsFromMiddle, i), end: at(cellsFromMiddle, i) },
  ])
}
