// How two satellite images stand to each other.
import * as O from 'fp-ts/lib/Option.js'
import { toDegrees } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import { outerEdges, pixelAt } from '../camera/border.js'
import { modelOf } from '../camera/modelOf.js'
import { normalizePoint, type Rpc } from '../camera/Rpc.js'

export interface Overlap {
  /** Of the first image, at its middle height. */
  readonly share: number
  /** Between the two lines of sight to a place that both see. NaN if there is none. */
  readonly degrees: number
}

const SAMPLES = 40

export const overlapOf = (a: Rpc, b: Rpc): Overlap => {
  const [first, second, normalize, [low, high]] = [modelOf(a), modelOf(b), normalizePoint(b), outerEdges(b)]
  const shared = Array.from({ length: SAMPLES ** 2 }, (_, i) =>
    pixelAt(a, [((i % SAMPLES) + 0.5) / SAMPLES, (Math.floor(i / SAMPLES) + 0.5) / SAMPLES]),
  ).flatMap((pixel) => {
    const place = first.localize(pixel, a.groundOffset[2])
    // Far from where they were fitted, the cubics fold the ground back into the image.
    const seen =
      place && O.exists(([x, y]: Vec3.Vec3) => Math.hypot(x, y) < 3)(normalize(place))
        ? second.project(place)
        : undefined
    return seen?.every((at, axis) => at >= low[axis]! && at <= high[axis]!) ? [[pixel, seen] as const] : []
  })
  const [one, other] = shared[shared.length >> 1]?.map((pixel, i) => [first, second][i]!.sight(pixel)) ?? []
  const angle = one && other && O.toUndefined(Vec3.angleBetween(one.direction, other.direction))
  return { share: shared.length / SAMPLES ** 2, degrees: toDegrees(angle ?? NaN) }
}
