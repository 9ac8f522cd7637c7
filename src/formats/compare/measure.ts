import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Camera from '../../camera/Camera.js'
import { takesDegrees } from '../../camera/modelOf.js'
import type { Rpc } from '../../camera/types.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { shiftsOf } from '../loss/posedShift.js'
import { shiftMeter } from '../loss/shift.js'
import { largest } from './poses.js'

const MOST_SEARCHED = 1000

/** How far a pixel moves in each pair. Of very many pairs, only those that look worst are searched thoroughly. */
export const pixelShifts = (a: readonly Camera.Camera[], b: readonly Camera.Camera[]): number[] => {
  if (a.length > MOST_SEARCHED) return shiftsOf(shiftMeter, a, b, MOST_SEARCHED)
  const shiftOf = shiftMeter()
  return a.map((camera, i) => shiftOf(camera, b[i]!))
}

const STEPS = [-1, 0, 1] as const

/** The worst of a measure over the corners, edges and middle of the image. Infinity where only `a` has an answer. */
const worstOverImage = <A>(
  a: Rpc,
  b: Camera.Camera,
  find: (camera: Camera.Camera) => (pixel: Vec2.Vec2) => O.Option<A>,
  measure: (a: A, b: A) => number,
): number => {
  const half = a.size ? Vec2.scale(0.5)(Vec2.subtract(a.size, Vec2.one)) : a.pixelScale
  const pixels = STEPS.flatMap((x) =>
    STEPS.map((y) => Vec2.add(a.size ? half : a.pixelOffset, Vec2.multiply([x, y], half))),
  )
  return largest(
    pixels.map((pixel) => {
      const [inA, inB] = [find(a)(pixel), find(b)(pixel)]
      return O.isNone(inA) ? 0 : O.isNone(inB) ? Infinity : measure(inA.value, inB.value)
    }),
  )
}

/** The angle and distance between two poses. RPCs have none, so for them it is between rays and between ground points. */
export const separation = (
  a: Camera.Camera,
  b: Camera.Camera,
): { readonly angle: number; readonly distance: number } => {
  if (a.kind === 'rpc') {
    const toMetres = (point: Vec3.Vec3): Vec3.Vec3 => (takesDegrees(a) ? Geodetic.toEcef(point) : point)
    const onGround = (camera: Camera.Camera) => Camera.localize(camera, a.groundOffset[2])
    return {
      angle: worstOverImage(
        a,
        b,
        Camera.ray,
        (p, q) => O.toUndefined(Vec3.angleBetween(p.direction, q.direction)) ?? 0,
      ),
      distance: worstOverImage(a, b, onGround, (p, q) => Vec3.distance(toMetres(p), toMetres(q))),
    }
  }
  const { rotation, translation } = (b as typeof a).cameraToWorld
  return {
    angle: Quat.angleBetween(a.cameraToWorld.rotation, rotation),
    distance: Vec3.distance(a.cameraToWorld.translation, translation),
  }
}
