// Plain cameras, with no distortion and no skew, that stand in for one with a lens.
import * as O from 'fp-ts/lib/Option.js'
import type { UnitQuat } from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { middleOf } from '../image.js'
import * as Lens from '../Lens.js'
import { simplify } from '../lens/lookup.js'
import { opticsOf } from '../lens/optics.js'
import type { Pinhole, Size } from '../types.js'
import { outlineOf } from './outline.js'
import { windowAround, windowWithin } from './windows.js'

/** Settings for `covering` and `inscribed`. */
export interface PlainOptions {
  /** The view is stretched to fill this size. Without it, pixels are as fine as on the camera's axis, and the size follows. */
  readonly size?: Size
  /** The view is cut off at half of this angle from the axis, across and down. In radians, and less than π. */
  readonly widestAngle?: number
  /** Puts the principal point in the middle of the image, for programs that know no other. */
  readonly centred?: boolean
}

/** Whether a camera has neither distortion nor skew. */
export const isPlain = ({ lens, skew }: Pinhole): boolean => skew === 0 && Lens.Eq.equals(simplify(lens), Lens.identity)

/** The focal lengths of a plain camera whose pixels are as fine on the axis. */
export const focalOnAxis = ({ focal, lens }: Pinhole): Vec2.Vec2 => {
  const [ofU, ofV] = opticsOf(lens).jacobian([0, 0, 1])
  return Vec2.multiply(focal, [ofU[0], ofV[1]])
}

/** The tangent of the angle at which a view is cut off at the latest. One that comes near it has no end. */
const HORIZON = 1e6

/** The share of a side that is taken for rounding, so that a plain camera keeps its size. */
const SLACK = 1e-8

/** The intrinsics of one plain camera with this `rotation`, for the views of all the cameras. */
export const plainFor = (
  fit: 'covering' | 'inscribed',
  cameras: readonly [Pinhole, ...Pinhole[]],
  rotation: UnitQuat,
  { size, widestAngle, centred = false }: PlainOptions,
): Pick<Pinhole, 'size' | 'focal' | 'principalPoint'> | undefined => {
  if (widestAngle !== undefined && !(widestAngle > 0 && widestAngle < Math.PI)) return undefined
  const reach = widestAngle === undefined ? HORIZON : Math.tan(widestAngle / 2)
  const outlines = cameras.flatMap((camera) => outlineOf(camera, rotation, reach) ?? [])
  if (outlines.length < cameras.length) return undefined
  const window = (fit === 'covering' ? windowAround : windowWithin)(outlines, centred)
  if (!window?.flat().every((edge) => Math.abs(edge) < HORIZON / 10)) return undefined
  const extent = Vec2.subtract(window[1], window[0])
  const focal: Vec2.Vec2 = size ? [size[0] / extent[0], size[1] / extent[1]] : focalOnAxis(cameras[0])
  const whole = (side: number): number =>
    fit === 'covering' ? Math.ceil(side * (1 - SLACK)) : Math.floor(side * (1 + SLACK))
  const sides = size ?? [whole(extent[0] * focal[0]), whole(extent[1] * focal[1])]
  const principalPoint = Vec2.subtract(middleOf(sides), Vec2.multiply(Vec2.lerp(...window, 0.5), focal))
  return [...sides, ...focal].every((x) => x > 0 && x < Infinity) ? { size: sides, focal, principalPoint } : undefined
}

const plain = <Own extends string, World extends string>(
  fit: 'covering' | 'inscribed',
  camera: Pinhole<Own, World>,
  options: PlainOptions,
): O.Option<Pinhole<Own, World>> => {
  const found = plainFor(fit, [camera], camera.cameraToWorld.rotation, options)
  return O.fromNullable(found && { ...camera, ...found, skew: 0, lens: Lens.identity })
}

/**
 * The smallest plain camera, in the same pose, whose image holds every pixel of this one's that has a ray. Render from it
 * to draw a scene through the lens. None for a view that reaches 90° from the axis, unless `widestAngle` cuts it off.
 * @example
 * const barrel = Pinhole.make({ size: [640, 480], focal: 500, lens: { kind: 'division', k: -0.2 } })
 * const wider = Pinhole.covering(barrel)
 * assert.deepStrictEqual(wider._tag === 'Some' && wider.value.size, [734, 551])
 */
export const covering = <Own extends string = string, World extends string = string>(
  camera: Pinhole<Own, World>,
  options: PlainOptions = {},
): O.Option<Pinhole<Own, World>> => plain('covering', camera, options)

/**
 * The largest plain camera, in the same pose, that sees nothing outside this one's image, so that an undistorted image has no
 * blank pixel. None if there is no largest, as for a view of 180° with no `widestAngle`, or if it must be `centred` on an
 * axis that misses the image.
 */
export const inscribed = <Own extends string = string, World extends string = string>(
  camera: Pinhole<Own, World>,
  options: PlainOptions = {},
): O.Option<Pinhole<Own, World>> => plain('inscribed', camera, options)
