// The RPC of a crop gives the pixels of the full image. The extension ICHIPB says where the crop's corners lie in that.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import { parseDecimal } from '../../../text/number.js'
import { invalid, type Flaw } from '../../io/input/faults.js'

const [CORNERS_START, FIELD_WIDTH] = [16, 12]

/** The corners are printed to a thousandth of a pixel. */
const SLACK = 0.01

/** What takes a pixel of the full image to the crop, as `pixel · factor + shift`, or else the reason why nothing does. */
export const chipOf = (body: string): E.Either<Flaw, { readonly factor: Vec2.Vec2; readonly shift: Vec2.Vec2 }> => {
  const field = (i: number): number =>
    parseDecimal(body.slice(CORNERS_START + i * FIELD_WIDTH, CORNERS_START + (i + 1) * FIELD_WIDTH).trim())
  // Each is a row and then a column, counted from the image's outer corner.
  const cornersFrom = (first: number): readonly Vec2.Vec2[] =>
    [0, 2, 4, 6].map((i) => [field(first + i + 1) - 0.5, field(first + i) - 0.5])
  const [own, full] = [cornersFrom(0), cornersFrom(8)]
  const along = (axis: 0 | 1): number => (own[3]![axis] - own[0]![axis]) / (full[3]![axis] - full[0]![axis])
  const factor = [along(0), along(1)] as const
  const shift = Vec2.subtract(own[0]!, Vec2.multiply(full[0]!, factor))
  const fits = full.every((at, i) => Vec2.distance(Vec2.add(Vec2.multiply(at, factor), shift), own[i]!) <= SLACK)
  return body.startsWith('00') && fits && !factor.includes(0)
    ? E.right({ factor, shift })
    : invalid(
        'the image is cut from another, but not by a shift and a scale alone, so its RPC does not fit it; pass the full image',
      )
}
