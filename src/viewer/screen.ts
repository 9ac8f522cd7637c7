// From meshes to the screen.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../algebra/Mat4.js'
import { clamp } from '../algebra/Scalar.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as View from '../scene/View.js'
import { distance, halfExtent, withPosition } from '../scene/view/geometry.js'

/** What a shader needs to know of the viewer. */
export interface Screen {
  /** From offsets from an origin to clip space. */
  readonly matrixAt: (origin: Vec3.Vec3) => Mat4.Mat4
  /** CSS pixels to a unit of length, where w is 1. */
  readonly scale: number
}

export const screenOfView = (view: View.View): Screen => {
  const clipped = { ...view, near: distance(view) / 500, far: Infinity }
  const projection = O.getOrElse(() => Mat4.zero)(View.projectionMatrix(clipped))
  // The large numbers cancel here, in float64.
  const from = (origin: Vec3.Vec3): View.View => withPosition(view, Vec3.subtract(view.pose.translation, origin))
  return {
    matrixAt: (origin) => Mat4.multiply(projection, View.viewMatrix(from(origin))),
    scale: view.size[1] / 2 / halfExtent(view, 1)[1],
  }
}

/** Where a point is on a screen of this size, unless it is behind the viewer. */
export const placeOn = (
  { matrixAt }: Screen,
  [width, height]: Vec2.Vec2,
): ((point: Vec3.Vec3) => Vec2.Vec2 | undefined) => {
  const toClip = Mat4.transformHomogeneous(matrixAt(Vec3.zero))
  return (point) => {
    const [x, y, , w] = toClip([...point, 1])
    return w > 0 ? [((1 + x / w) * width) / 2, ((1 - y / w) * height) / 2] : undefined
  }
}

/** The room around an image, in CSS pixels, for the buttons above and below it. */
const MARGIN: Vec2.Vec2 = [16, 56]

/** The size on the screen of an image that is shown whole, in the middle of a viewport. */
export const fittedImageSize = (image: Vec2.Vec2, viewport: Vec2.Vec2): Vec2.Vec2 => {
  const room = Vec2.max(Vec2.subtract(viewport, Vec2.scale(2)(MARGIN)), Vec2.scale(0.5)(viewport))
  return Vec2.scale(Math.min(room[0] / image[0], room[1] / image[1]))(image)
}

/** How much larger than whole an image is shown, and how far its middle is from the viewport's, in CSS pixels. */
export interface Zoom {
  readonly factor: number
  readonly shift: Vec2.Vec2
}

export const WHOLE: Zoom = { factor: 1, shift: Vec2.zero }

/**
 * Zooms about a place that is measured from the middle of the viewport, and then pans. `whole` is the image's size at
 * `WHOLE`.
 */
export const zoomed = (zoom: Zoom, by: number, about: Vec2.Vec2, whole: Vec2.Vec2, pan = Vec2.zero): Zoom => {
  const factor = clamp(1, 64)(zoom.factor * by)
  const most = Vec2.scale((factor - 1) / 2)(whole)
  const shift = Vec2.add(Vec2.lerp(about, zoom.shift, factor / zoom.factor), pan)
  return { factor, shift: Vec2.max(Vec2.negate(most), Vec2.min(most, shift)) }
}

/** Keeps the image under a pointer that moves, or under the first two of several. */
export const dragged = (zoom: Zoom, from: readonly Vec2.Vec2[], to: readonly Vec2.Vec2[], whole: Vec2.Vec2): Zoom => {
  const gripOf = ([a = Vec2.zero, b = a]: readonly Vec2.Vec2[]): readonly [middle: Vec2.Vec2, span: number] => [
    Vec2.lerp(a, b, 0.5),
    Math.max(Vec2.distance(a, b), 1),
  ]
  const [[start, before], [end, after]] = [gripOf(from), gripOf(to)]
  return zoomed(zoom, after / before, start, whole, Vec2.subtract(end, start))
}

/** For the meshes that `through` gives. */
export const screenOfImage = (image: Vec2.Vec2, viewport: Vec2.Vec2, { factor, shift }: Zoom = WHOLE): Screen => {
  const [width, height] = Vec2.scale(factor)(fittedImageSize(image, viewport))
  const [x, y] = [width / viewport[0], height / viewport[1]]
  const matrix = Mat4.multiply(
    Mat4.fromTranslation([(2 * shift[0]) / viewport[0] - x, y - (2 * shift[1]) / viewport[1], 0]),
    Mat4.fromScale([(2 * x) / image[0], (-2 * y) / image[1], 1]),
  )
  return { matrixAt: () => matrix, scale: width / image[0] }
}
