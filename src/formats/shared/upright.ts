// Programs for graphics and film take the world's y for up, so a world with another axis up is turned for them.
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Posed } from '../../camera/types.js'
import * as Geodetic from '../../earth/Geodetic.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'
import type { Output } from '../format.js'
import { move } from '../model/edit.js'
import { centreOf } from '../model/place.js'
import type { CameraFile, UpAxis } from '../model/types.js'

const QUARTER = Math.PI / 2

/** Each axis, and the rotation vector that takes it to y. That of z is the one that Blender undoes. */
const AXES: Readonly<Record<UpAxis, readonly [direction: Vec3.Vec3, turn: Vec3.Vec3]>> = {
  x: [
    [1, 0, 0],
    [0, 0, QUARTER],
  ],
  y: [
    [0, 1, 0],
    [0, 0, 0],
  ],
  z: [
    [0, 0, 1],
    [-QUARTER, 0, 0],
  ],
  '-x': [
    [-1, 0, 0],
    [0, 0, -QUARTER],
  ],
  '-y': [
    [0, -1, 0],
    [Math.PI, 0, 0],
  ],
  '-z': [
    [0, 0, -1],
    [QUARTER, 0, 0],
  ],
}

/** The vertical leans by a degree at 111 km from the origin of a level world. */
const MOST_LEAN = Math.PI / 180

/** The axis that is up by the file's place on the Earth, if it has one and an axis is. */
export const upOnEarth = (file: CameraFile): UpAxis | undefined => {
  if (!file.georeference) return undefined
  const { worldToEcef } = file.georeference
  const place = Geodetic.fromEcef(Similarity.transformPoint(worldToEcef)(centreOf(file)))
  const vertical = Quat.rotate(Geodetic.enuToEcef(place).rotation)(Vec3.unitZ)
  const isUp = (axis: UpAxis): boolean =>
    Vec3.dot(Quat.rotate(worldToEcef.rotation)(AXES[axis][0]), vertical) > Math.cos(MOST_LEAN)
  return (Object.keys(AXES) as UpAxis[]).find(isUp)
}

/** What `write` makes of the file once its y is up. */
export const writeUpright = <C extends Posed>(
  file: CameraFile<C>,
  given: UpAxis | undefined,
  write: (upright: CameraFile<C>) => Output,
): Output => {
  const up = given ?? upOnEarth(file) ?? 'y'
  if (up === 'y') return write(file)
  const turn = Rigid.fromRotation(Quat.fromRotationVector(AXES[up][1]))
  const output = write(move(turn)(file) as CameraFile<C>)
  return {
    ...output,
    warnings: [...(output.warnings ?? []), `the world was turned so that its ${up}, which is up, becomes y`],
    restore: move(Rigid.invert(turn)),
  }
}
