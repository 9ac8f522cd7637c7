import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { toRadians } from '../src/algebra/Scalar.js'
import * as Vec2 from '../src/algebra/Vec2.js'
import * as Vec3 from '../src/algebra/Vec3.js'
import type { Region, Size } from '../src/camera/Camera.js'
import { angle, fraction } from './arbitrary/algebra.js'
import { imageSize } from './arbitrary/camera.js'
import { directionAt } from './arbitrary/directions.js'
import { isolated } from './isolation.js'
import { compare, within } from './compare.js'
import { law, type Laws } from './law.js'
import { holds, skip, type Verdict } from './verdict.js'

type Answer = Iterable<number> | null | undefined

/** A camera of your own type. Points are in its own axes, and the centre of its top-left pixel is (0, 0). */
export interface CameraModel<C> {
  readonly size: (camera: C) => Size
  /** It gives nothing for a point that the camera does not see, as behind it or beyond a fold of its lens. */
  readonly project: (camera: C, point: Vec3.Vec3) => Answer
  /** A point that has the pixel. It may give nothing, as outside a fisheye's circle. */
  readonly unproject: (camera: C, pixel: Vec2.Vec2) => Answer
  readonly crop?: (camera: C, region: Region) => C
  readonly resize?: (camera: C, size: Size) => C
}

/** Spread evenly over the angle from the axis, mostly before the camera. */
const directions = (): fc.Arbitrary<Vec3.Vec3> => {
  const degrees = fc.noBias(fc.oneof(fc.nat(90), fc.integer({ min: 45, max: 90 }), fc.nat(180)))
  return fc.tuple(degrees, angle()).map(([offAxis, around]) => directionAt(toRadians(offAxis), around))
}

/** Digits are the matter of the other laws. This one is about a point that is taken for another. */
const isSameWay = within(
  0.01,
  (a: Vec3.Vec3, b: Vec3.Vec3) => O.toUndefined(Vec3.angleBetween(a, b)) ?? Infinity,
  'radians',
)

/**
 * `project` and `unproject` undo each other all over the image, its rim and corners too, and cropping and resizing move each pixel as
 * they move the picture. Errors of up to `pixels` are allowed. `points` are tried on `project`: every direction unless given.
 */
export const cameraLaws = <C>(
  model: CameraModel<C>,
  cameras: fc.Arbitrary<C>,
  {
    pixels = 1e-6,
    points = directions(),
  }: { readonly pixels?: number; readonly points?: fc.Arbitrary<Vec3.Vec3> } = {},
): Laws => {
  const [sizeOf, project, unproject] = [isolated(model.size), isolated(model.project), isolated(model.unproject)]
  const [crop, resize] = [model.crop && isolated(model.crop), model.resize && isolated(model.resize)]
  const isClose = within(pixels, Vec2.distance, 'px')
  const shares = fc.tuple(fraction(), fraction())
  /** A point of `camera` must be seen by `other` where its pixel is `moved` to. */
  const follows = (camera: C, share: Vec2.Vec2, other: C, moved: (pixel: Vec2.Vec2) => Vec2.Vec2, by = 1): Verdict => {
    const pixel = Vec2.multiply(share, Vec2.subtract(sizeOf(camera), Vec2.one))
    const answer = unproject(camera, pixel)
    if (!answer) return skip()
    const point = Vec3.scale(by)([...answer] as readonly number[] as Vec3.Vec3)
    const [x = NaN, y = NaN] = project(other, point) ?? []
    return compare(isClose, [x, y], moved(pixel))
  }
  const liesOnItsRay = (camera: C, point: Vec3.Vec3): Verdict => {
    const [x = NaN, y = NaN] = project(camera, point) ?? []
    const [width, height] = sizeOf(camera)
    const ray = x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1 && unproject(camera, [x, y])
    return ray ? compare(isSameWay, [...ray] as readonly number[] as Vec3.Vec3, point) : holds
  }
  const regions = fc.record({ origin: fc.tuple(fc.nat(200), fc.nat(200)), size: imageSize() })
  return {
    ...law('the middle of the image has a ray', [cameras], (camera) =>
      unproject(camera, Vec2.scale(0.5)(sizeOf(camera))) ? holds : 'it has none',
    ),
    ...law('project undoes unproject', [cameras, shares], (camera, share) =>
      follows(camera, share, camera, (pixel) => pixel),
    ),
    ...law(
      'every point of a ray has its pixel',
      [cameras, shares, fc.constantFrom(2, 0.125, 1000)],
      (camera, share, by) => follows(camera, share, camera, (pixel) => pixel, by),
    ),
    // Few of the points beyond a fold come back into the image, so each camera gets many.
    ...law(
      'a point that lands in the image lies on the ray of its pixel',
      [cameras, fc.array(points, { maxLength: 64, size: 'max' })],
      (camera, tried) =>
        tried.map((point) => liesOnItsRay(camera, point)).find((verdict) => verdict !== holds) ?? holds,
    ),
    ...(crop &&
      law('a crop moves each pixel by its origin', [cameras, shares, regions], (camera, share, region) =>
        follows(camera, share, crop(camera, region), (pixel) => Vec2.subtract(pixel, region.origin)),
      )),
    ...(resize &&
      law(
        'resizing keeps the corners of the image, and so the half pixel',
        [cameras, shares, imageSize()],
        (camera, share, size) => {
          const [width, height] = sizeOf(camera)
          return follows(camera, share, resize(camera, size), ([x, y]) => [
            ((x + 0.5) * size[0]) / width - 0.5,
            ((y + 0.5) * size[1]) / height - 0.5,
          ])
        },
      )),
  }
}
