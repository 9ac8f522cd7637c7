// A point in a camera's axes through its calibration, with the derivatives by that point and by the terms that move.
import { wrapAngle } from '../../algebra/Scalar.js'
import { BY_PARAMETERS, BY_POINT } from '../../camera/lens/evaluate.js'
import { type Linearizer, partialLinearizerOf } from '../../camera/lens/linearize.js'
import { type Intrinsics, LENS, type Term } from './terms.js'

export { BY_POINT }
/** Where the derivatives by the terms start. */
export const BY_TERMS = BY_PARAMETERS

export interface Projector {
  /**
   * `miss` reads the point from its start, and writes pairs of x and y: the projection less the pixel, its derivatives
   * by the point's three coordinates from `BY_POINT`, and those by each term from `BY_TERMS`.
   */
  readonly io: Float64Array
  /** The pixel is the pair at `at`. False if the point is plainly outside the field. It allocates nothing. */
  readonly miss: (pixels: Float64Array, at: number, withSlopes: boolean) => boolean
}

const SLOPES_OF_PARALLEL_RAYS = [1, 0, 0, 1, 0, 0]

const parallelRays: Linearizer['evaluate'] = (io) => {
  for (let i = 0; i < 6; i++) io[BY_POINT + i] = SLOPES_OF_PARALLEL_RAYS[i]!
  return true
}

/** The terms must be in the order of `termsOf`. The lens's formula goes on past a fold, so check a result with `seesAll`. */
export const projectorOf = (intrinsics: Intrinsics, terms: readonly Term[]): Projector => {
  const isPinhole = intrinsics.kind === 'pinhole'
  const [fx, fy] = isPinhole ? intrinsics.focal : intrinsics.pixelsPerUnit
  const [[cx, cy], skew] = [intrinsics.principalPoint, isPinhole ? intrinsics.skew : 0]
  const linear = terms.filter(([place]) => place! < LENS)
  const distortion = terms.slice(linear.length).map(([place]) => place! - LENS)
  const [lensStart, end] = [BY_TERMS + 2 * linear.length, BY_TERMS + 2 * terms.length]
  const evaluate = isPinhole ? partialLinearizerOf(intrinsics.lens, distortion, lensStart).evaluate : parallelRays
  const depth = distortion.length > 0 ? 2 : 1
  const isPanorama = isPinhole && intrinsics.lens.kind === 'equirectangular'
  // For each linear term, 1 or 0: whether it is fx, fy, cx and cy.
  const shares = Float64Array.from(linear.flatMap((term) => [0, 1, 2, 3].map((place) => Number(term.includes(place)))))
  const io = new Float64Array(end)

  const toPixels = (from: number, to: number): void => {
    for (let at = from; at < to; at += 2) {
      io[at] = fx * io[at]! + skew * io[at + 1]!
      io[at + 1]! *= fy
    }
  }
  const miss: Projector['miss'] = (pixels, at, withSlopes) => {
    const isSeen = evaluate(io, withSlopes ? depth : 0)
    const u = io[0]!
    const v = io[1]!
    io[0] = fx * u + skew * v + cx - pixels[at]!
    io[1] = fy * v + cy - pixels[at + 1]!
    // A panorama's left and right edges meet, so a miss goes the short way round.
    if (isPanorama) io[0] = fx * wrapAngle(io[0] / fx)
    if (!withSlopes) return isSeen
    toPixels(BY_POINT, BY_TERMS)
    toPixels(lensStart, end)
    for (let to = BY_TERMS, i = 0; to < lensStart; to += 2, i += 4) {
      io[to] = shares[i]! * u + shares[i + 2]!
      io[to + 1] = shares[i + 1]! * v + shares[i + 3]!
    }
    return isSeen
  }
  return { io, miss }
}
