import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import type * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { dot } from '../../numeric/dense.js'
import { symmetricEigenpairs } from '../../numeric/eigen.js'
import { regression } from '../../numeric/leastSquares.js'
import type { Region } from '../editing.js'
import { middleOf } from '../image.js'
import { modelOf } from '../modelOf.js'
import * as Pinhole from '../Pinhole.js'
import { focalOnAxis, isPlain, plainFor } from '../plain/cameras.js'
import { heightRange } from '../rpc/model.js'
import type { Rpc, Size } from '../types.js'

const axisOf = ({ cameraToWorld }: Pinhole.Pinhole, axis: Vec3.Vec3): Vec3.Vec3 =>
  Quat.rotate(cameraToWorld.rotation)(axis)

/** Settings for `rectify`. */
export interface RectifyOptions {
  /** That of the first camera unless it is given. */
  readonly size?: Size
  /** In pixels. It is the pair's mean unless it is given, or `fit` is. */
  readonly focal?: number
  /**
   * Chooses the focal length and the principal point so that the new images have no blank pixel, or so that they hold
   * every pixel of the old ones. These are 0 and 1 of OpenCV's `alpha`.
   */
  readonly fit?: 'inscribed' | 'covering'
  /** For `fit`: the most of the old images to fit, as a whole angle across or down, in radians. */
  readonly widestAngle?: number
}

type Intrinsics = Pick<Pinhole.Parts, 'size' | 'focal' | 'principalPoint'>

const intrinsicsOf = (
  pair: readonly [Pinhole.Pinhole, Pinhole.Pinhole],
  rotation: Quat.UnitQuat,
  { size = pair[0].size, focal, fit, widestAngle }: RectifyOptions,
): Intrinsics | undefined => {
  if (fit === undefined) {
    const chosen = focal ?? (focalOnAxis(pair[0])[1] + focalOnAxis(pair[1])[1]) / 2
    return chosen > 0 && chosen < Infinity ? { size, focal: chosen } : undefined
  }
  const stretched = plainFor(fit, pair, rotation, { size, widestAngle })
  if (!stretched) return undefined
  // Square pixels, with the same direction in the middle of the image.
  const square = focal ?? (fit === 'inscribed' ? Math.max : Math.min)(...stretched.focal)
  const offset = Vec2.subtract(stretched.principalPoint, middleOf(size))
  const scaled = Vec2.multiply(offset, [square / stretched.focal[0], square / stretched.focal[1]])
  const principalPoint = Vec2.add(middleOf(size), scaled)
  return square > 0 && square < Infinity ? { size, focal: square, principalPoint } : undefined
}

/**
 * Two cameras in the same places, with no distortion, in which a point has the same row. They share their orientation and
 * their intrinsics, so a point's depth is the focal length times the baseline over its difference in x. None if the cameras
 * stand in one place, look along their baseline, or have no view that `fit` asks for. Both are turned, so they keep the
 * name of their world but not their own.
 */
export const rectify = <World extends string = string>(
  first: Pinhole.Pinhole<string, World>,
  second: Pinhole.Pinhole<string, NoInfer<World>>,
  options: RectifyOptions = {},
): O.Option<readonly [Pinhole.Pinhole<string, World>, Pinhole.Pinhole<string, World>]> => {
  const baseline = Vec3.subtract(second.cameraToWorld.translation, first.cameraToWorld.translation)
  const forward = Vec3.add(axisOf(first, Vec3.unitZ), axisOf(second, Vec3.unitZ))
  // Toward the first camera's own right, so that the images stay upright whichever camera comes first.
  const right = Vec3.scale((Vec3.dot(baseline, axisOf(first, Vec3.unitX)) < 0 ? -1 : 1) / Vec3.length(baseline))(
    baseline,
  )
  const across = Vec3.cross(forward, right)
  const down = Vec3.scale(1 / Vec3.length(across))(across)
  const turned =
    Vec3.length(across) > 1e-3 ? Quat.fromMat3(Mat3.fromColumns(right, down, Vec3.cross(right, down))) : O.none
  return O.flatMap(turned, (rotation) => {
    const parts = intrinsicsOf([first, second], rotation, options)
    const at = ({ cameraToWorld: { translation } }: Pinhole.Pinhole) =>
      Pinhole.make({ ...parts!, cameraToWorld: { rotation, translation } })
    return parts ? O.some([at(first), at(second)] as const) : O.none
  })
}

/**
 * OpenCV's Q for a rectified pair. It takes `[x, y, disparity, 1]` to a multiple of the point in the first camera's axes,
 * where x and y are of the first image, and the disparity is that x less the second's. None unless the cameras are plain,
 * and give every point the same row.
 */
export const disparityToDepth = <World extends string = string>(
  first: Pinhole.Pinhole<string, World>,
  second: Pinhole.Pinhole<string, NoInfer<World>>,
): O.Option<Mat4.Mat4> => {
  const { rotation, translation } = Rigid.multiply(Rigid.invert(first.cameraToWorld), second.cameraToWorld)
  const [[baseline, down, forward], [fx, fy], [cx, cy]] = [translation, first.focal, first.principalPoint]
  const gaps = [
    Quat.angleBetween(rotation, Quat.identity),
    Math.hypot(down, forward) / Math.abs(baseline),
    Vec2.distance(first.focal, second.focal) / fy,
    Math.abs(cy - second.principalPoint[1]) / fy,
  ]
  // Files print R with six decimals.
  if (!isPlain(first) || !isPlain(second) || !gaps.every((gap) => gap < 1e-5)) return O.none
  const [aspect, offset] = [fx / fy, second.principalPoint[0] - cx]
  // prettier-ignore
  return O.some([1, 0, 0, 0, 0, aspect, 0, 0, 0, 0, 0, 1 / baseline, -cx, -cy * aspect, fx, offset / baseline])
}

/** Affine maps of two images after which the matches of a tile lie on the same row. */
export interface RectifiedTile {
  /** Each takes a pixel `(x, y, 1)` of its image to the rectified one, in which the tile starts at (0, 0). */
  readonly first: Mat3.Mat3
  readonly second: Mat3.Mat3
  /** The size that holds the whole tile. */
  readonly size: Size
  /** The least and the greatest of a match's x in the second image less that in the first. It is near 0 at the middle height. */
  readonly disparities: Vec2.Vec2
  /** The most that the rows of a match still differ, in pixels. It grows with the tile. */
  readonly residual: number
}

const SHARES = [0, 0.25, 0.5, 0.75, 1]

/**
 * A push-broom pair has no rectification as a whole, but over a tile each camera is nearly affine (de Franchis and others,
 * 2014). The tile is of the first image, and the heights are those of its RPC unless they are given. None if the second
 * camera has no pixel for a part of it, or sees it from the same direction.
 */
export const rectifyTile = <World extends string = string>(
  first: Rpc<World>,
  second: Rpc<NoInfer<World>>,
  tile: Region,
  heights?: Vec2.Vec2,
): O.Option<RectifiedTile> => {
  const [{ localize }, { project }] = [modelOf(first), modelOf(second)]
  const [low, high] = heights ?? heightRange(first)
  const pixels = SHARES.flatMap((y) =>
    SHARES.map((x) => Vec2.add(tile.origin, Vec2.multiply([x, y], Vec2.subtract(tile.size, Vec2.one)))),
  )
  const matches = [(low + high) / 2, low, high].flatMap((height) =>
    pixels.map((pixel) => {
      const place = localize(pixel, height)
      return [...pixel, ...((place && project(place)) ?? [NaN, NaN])]
    }),
  )
  const mean = [0, 1, 2, 3].map((i) => matches.reduce((sum, match) => sum + match[i]!, 0) / matches.length)
  const columns = mean.map((middle, i) => matches.map((match) => match[i]! - middle))
  const products = columns.map((a) => columns.map((b) => dot(a, b)))
  if (!products.flat().every(Number.isFinite)) return O.none
  // The one linear relation that all matches keep is the affine fundamental matrix.
  const pairs = symmetricEigenpairs(products)
  if (!(pairs[2]!.value > 100 * Math.abs(pairs[3]!.value) + 1e-3)) return O.none
  const relation = pairs[3]!.vector
  const [a = 0, b = 0, c = 0, d = 0] = relation.map(
    (x) => x / Math.hypot(relation[0]!, relation[1]!) / (relation[1]! < 0 ? -1 : 1),
  )
  const lowestOf = (x: number, y: number): number => Math.min(...pixels.map((pixel) => x * pixel[0] + y * pixel[1]))
  const [along, down]: Vec3.Vec3[] = [
    [b, -a, -lowestOf(b, -a)],
    [a, b, -lowestOf(a, b)],
  ]
  const inFirst = (row: Vec3.Vec3): number[] => matches.map(([x, y]) => dot(row, [x!, y!, 1]))
  const inSecond = (row: readonly number[]): number[] => matches.map(([, , x, y]) => dot(row, [x!, y!, 1]))
  const otherDown: Vec3.Vec3 = [-c, -d, down![2] + dot([a, b, c, d], mean)]
  const level = matches.slice(0, pixels.length).map(([, , x, y]) => [x!, y!, 1])
  const otherAlong = regression(level, inFirst(along!).slice(0, pixels.length))?.unknowns as Vec3.Vec3 | undefined
  if (!otherAlong) return O.none
  const [xs, ys] = [inFirst(along!), inFirst(down!)]
  const disparities = inSecond(otherAlong).map((x, i) => x - xs[i]!)
  return O.some({
    first: Mat3.fromRows(along!, down!, Vec3.unitZ),
    second: Mat3.fromRows(otherAlong, otherDown, Vec3.unitZ),
    size: [Math.ceil(Math.max(...xs)) + 1, Math.ceil(Math.max(...ys)) + 1],
    disparities: [Math.min(...disparities), Math.max(...disparities)],
    residual: Math.max(...inSecond(otherDown).map((y, i) => Math.abs(y - ys[i]!))),
  })
}
