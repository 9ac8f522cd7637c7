// How two calibrations of one camera differ. A calibration can trade its principal point for a turn of the camera, which
// the poses then make up for, so most of the plain difference is none that a user would ever meet.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Camera from '../../camera/Camera.js'
import type { Pinhole } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { groupsOf } from '../../numeric/groups.js'
import { median } from '../../numeric/median.js'
import { atOrigin } from '../model/poses.js'
import { calibrationGroupsOf } from '../model/sharing.js'
import type { NamedCamera } from '../model/types.js'

/** How far the pixels of one calibration lie from those of another. Infinity for what only the first sees. */
export interface PixelDifference {
  /** At the middle of the image. */
  readonly middle: number
  /** Over all of the image that the first sees. */
  readonly median: number
}

/** How the calibrations of two cameras differ, for things far away and with their poses set aside. */
export interface CalibrationDifference {
  readonly asGiven: PixelDifference
  /** Once the turn is made. */
  readonly turned: PixelDifference
  /** From the first camera's axes to the second's: the turn that best matches their rays around the middle of the image. */
  readonly turn: Quat.UnitQuat
}

// The grid and the disc follow mrcal's projection_diff, so that the figures can be held against its own.
const [ALONG, DISC] = [60, 1 / 6]

/** Past this many calibrations, a model has one for each image, and they are not of one camera. */
const MOST_CALIBRATIONS = 32

const gridOf = ([width, height]: Camera.Size): Vec2.Vec2[] => {
  const steps = (side: number): number[] => {
    const total = Math.max(2, Math.round((ALONG * side) / Math.max(width, height)))
    return Array.from({ length: total }, (_, i) => (i * (side - 1)) / (total - 1))
  }
  return steps(height).flatMap((y) => steps(width).map((x): Vec2.Vec2 => [x, y]))
}

const directionsOf = (camera: Pinhole): ((pixel: Vec2.Vec2) => Vec3.Vec3 | undefined) => {
  const rayOf = Camera.ray(camera)
  return (pixel) => O.toUndefined(rayOf(pixel))?.direction
}

/** With their opposites the rays have no centre to shift, so the pose that fits them is a turn. */
const turnBetween = (rays: readonly (readonly [Vec3.Vec3, Vec3.Vec3])[]): Quat.UnitQuat | undefined => {
  const side = (i: 0 | 1): Vec3.Vec3[] => rays.flatMap((pair) => [pair[i], Vec3.negate(pair[i])])
  return O.toUndefined(Rigid.fit(side(0), side(1)))?.rotation
}

/** Both cameras are at the origin. Undefined unless both see the middle of the image. */
const differenceOf = (a: Pinhole, b: Pinhole): CalibrationDifference | undefined => {
  const [inA, inB, project] = [directionsOf(a), directionsOf(b), Camera.project(b)]
  const middle = Vec2.scale(0.5)(Vec2.subtract(a.size, Vec2.one))
  const grid = gridOf(a.size).map((pixel) => ({ pixel, ray: inA(pixel) }))
  const turn = turnBetween(
    grid.flatMap(({ pixel, ray }) => {
      const other = Vec2.distance(pixel, middle) < DISC * Math.min(...a.size) ? inB(pixel) : undefined
      return ray && other ? [[ray, other] as const] : []
    }),
  )
  const axis = inA(middle)
  if (!turn || !axis) return undefined
  const after = (rotation: Quat.UnitQuat): PixelDifference => {
    const shiftOf = (pixel: Vec2.Vec2, ray: Vec3.Vec3): number => {
      const seen = project(Quat.rotate(rotation)(ray))
      return O.isSome(seen) ? Vec2.distance(pixel, seen.value) : Infinity
    }
    const shifts = Float64Array.from(grid, ({ pixel, ray }) => (ray ? shiftOf(pixel, ray) : NaN))
    return { middle: shiftOf(middle, axis), median: median(shifts) }
  }
  return { asGiven: after(Quat.identity), turned: after(turn), turn }
}

/** The difference for each pair of pinhole cameras of one size, unless they have too many calibrations between them. */
export const calibrationDifferences = (
  first: readonly NamedCamera[],
  second: readonly NamedCamera[],
): readonly (CalibrationDifference | undefined)[] => {
  const [inFirst, inSecond] = [calibrationGroupsOf(first), calibrationGroupsOf(second)]
  const groups = groupsOf(inFirst.map((group, i) => `${group} ${inSecond[i]!}`))
  const distinct = new Map<number, readonly [Pinhole, Pinhole]>()
  for (const i of new Set(groups)) {
    const [a, b] = [first[i]!.camera, second[i]!.camera]
    const isAlike = a.kind === 'pinhole' && b.kind === 'pinhole' && a.size.join() === b.size.join()
    if (isAlike && distinct.set(i, [atOrigin(a), atOrigin(b)]).size > MOST_CALIBRATIONS) return []
  }
  const found = new Map([...distinct].map(([group, pair]) => [group, differenceOf(...pair)]))
  return groups.map((group) => found.get(group))
}
