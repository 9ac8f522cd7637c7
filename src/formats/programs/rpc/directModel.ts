// DIMAP holds a second model, from the image to the ground. rpcm and Shareloc do not open a file without it.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Camera from '../../../camera/Camera.js'
import * as Rpc from '../../../camera/Rpc.js'
import { valueAt } from '../../../camera/rpc/cubic.js'
import { fitRatio, latticeOf, type Ratio } from '../../../estimate/rpc/ratio.js'
import type { ListKey } from './record.js'

/** The lists of the model, with longitude in the place of samples and latitude in that of lines. */
export interface DirectModel {
  readonly lists: Readonly<Record<ListKey, Rpc.Cubic>>
  /** The farthest that a place which it gives projects from its pixel. */
  readonly pixels: number
}

/** Pixels and heights all over the model's range, with the places that they show, all as the cubics take them. */
const samplesOf = (rpc: Rpc.Rpc, along: Vec3): readonly { readonly image: Vec3; readonly ground: Vec3 }[] =>
  latticeOf(along).flatMap((image) => {
    const pixel = Vec2.add(rpc.pixelOffset, Vec2.multiply(rpc.pixelScale, [image[0], image[1]]))
    const place = Camera.localize(rpc, rpc.groundOffset[2] + image[2] * rpc.groundScale[2])(pixel)
    const ground = O.flatMap(place, Rpc.normalizePoint(rpc))
    return O.isSome(ground) ? [{ image, ground: ground.value }] : []
  })

const ratioAt = ({ numerator, denominator }: Pick<Ratio, 'numerator' | 'denominator'>, point: Vec3): number =>
  valueAt(numerator, ...point) / valueAt(denominator, ...point)

/** Undefined if the camera sees no ground. */
export const fitDirectModel = (rpc: Rpc.Rpc): DirectModel | undefined => {
  const samples = samplesOf(rpc, [9, 9, 5])
  if (samples.length < 4) return undefined
  const fit = (axis: 0 | 1): Ratio =>
    fitRatio(
      samples.map(({ image }) => image),
      samples.map(({ ground }) => ground[axis]),
    )
  const [east, north] = [fit(0), fit(1)]
  const misses = samplesOf(rpc, [6, 6, 4]).map(({ image }) => {
    const ground: Vec3 = [ratioAt(east, image), ratioAt(north, image), image[2]]
    const x = ratioAt({ numerator: rpc.xNumerator, denominator: rpc.xDenominator }, ground)
    const y = ratioAt({ numerator: rpc.yNumerator, denominator: rpc.yDenominator }, ground)
    return Vec2.length(Vec2.multiply(rpc.pixelScale, [x - image[0], y - image[1]]))
  })
  return {
    lists: {
      SAMP_NUM_COEFF: east.numerator,
      SAMP_DEN_COEFF: east.denominator,
      LINE_NUM_COEFF: north.numerator,
      LINE_DEN_COEFF: north.denominator,
    },
    pixels: Math.max(0, ...misses),
  }
}
