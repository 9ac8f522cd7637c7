import * as E from 'fp-ts/lib/Either.js'
import * as Camera from '../../camera/Camera.js'
import type { Similarity } from '../../motion/Similarity.js'
import { indicesWhere } from '../../numeric/spacing.js'
import { count, listed, quote } from '../../text/wording.js'
import { refuseCall, type FormatError } from '../io/input/faults.js'
import { labelOf } from '../model/label.js'
import { inWorldOf } from '../model/place.js'
import { posesOf } from '../model/poses.js'
import type { CameraFile } from '../model/types.js'
import { type CalibrationDifference, calibrationDifferences } from './calibrations.js'
import { explain, type Explanation } from './explain.js'
import { type MatchedBy, type Matching, matchFiles, matchInOrder } from './matching.js'
import { pixelShifts, separation } from './measure.js'
import { bestSimilarity, largest } from './poses.js'
import { TWO_FILES } from './mistake.js'

export type { CalibrationDifference, PixelDifference } from './calibrations.js'
export type { Explanation } from './explain.js'

/** How far apart two cameras are. */
export interface Difference {
  /** The farthest that a pixel moves, measured as a `Loss` is. Infinity if the second does not see all that the first does. */
  readonly pixels: number
  /** In radians, between the orientations; for RPCs, between the rays of a pixel. */
  readonly angle: number
  /** Between the positions, in the first file's unit; for RPCs, in metres between the ground points of a pixel. */
  readonly distance: number
}

/** A camera and its partner. */
export interface Pair extends Difference {
  /** In the first file and in the second. */
  readonly indices: readonly [number, number]
  /** For pinhole cameras of one image size, in files with up to 32 calibrations. */
  readonly calibration?: CalibrationDifference
}

/** How the cameras of two files differ. */
export interface Comparison {
  readonly matchedBy: MatchedBy
  readonly pairs: readonly Pair[]
  /** The indices of the cameras without a partner, in the first file and in the second. */
  readonly unmatched: readonly [readonly number[], readonly number[]]
  /** The largest of each measure over all pairs. */
  readonly worst: Difference
  /** What moved the second file onto the first, if `align` was asked for. */
  readonly alignment?: Similarity
  /** A flipped axis, an inverted pose or a half-pixel shift, if one accounts for the difference. */
  readonly explanation?: Explanation
}

/** Settings for comparing. */
export interface CompareOptions {
  /** Measures after the similarity that brings the second file's cameras nearest to the first's. */
  readonly align?: boolean
  /** Pairs the cameras in the order of the files, whatever their names. */
  readonly byOrder?: boolean
}

const unmatchedIn = ({ cameras }: CameraFile, matches: Matching['matches'], side: 0 | 1): number[] => {
  const isTaken = new Uint8Array(cameras.length)
  for (const match of matches) isTaken[match[side]] = 1
  return indicesWhere(cameras.length, (index) => !isTaken[index])
}

/** Measures how far apart the cameras of each pair are. There must be a pair. */
export const compareMatched = (
  a: CameraFile,
  b: CameraFile,
  { matchedBy, matches }: Matching,
  align = false,
  sides = TWO_FILES,
): E.Either<FormatError, Comparison> => {
  const first = matches.map(([i]) => a.cameras[i]!.camera)
  const second = matches.map(([, i]) => b.cameras[i]!.camera)
  const misfit = matches.find((_, i) => (first[i]!.kind === 'rpc') !== (second[i]!.kind === 'rpc'))
  if (misfit)
    return refuseCall(
      'incomparable',
      `${labelOf(a.cameras[misfit[0]]!, misfit[0])} is an RPC in only one of the files, so they share no coordinates`,
    )
  if (align && first.some(({ kind }) => kind === 'rpc'))
    return refuseCall('incomparable', 'an RPC is fixed to the Earth and cannot be aligned')

  const alignment = align ? bestSimilarity(posesOf(first), posesOf(second)) : undefined
  const moved = second.map((camera) =>
    alignment && camera.kind !== 'rpc' ? Camera.transform(alignment)(camera) : camera,
  )
  const shifts = pixelShifts(first, moved)
  const pairs = matches.map((indices, i): Pair => {
    const { angle, distance } = separation(first[i]!, moved[i]!)
    return { indices, pixels: shifts[i]!, angle, distance }
  })
  const worstOf = (measure: keyof Difference): number => largest(pairs.map((pair) => pair[measure]))
  const worst = { pixels: worstOf('pixels'), angle: worstOf('angle'), distance: worstOf('distance') }
  // Inverted poses have no best similarity to speak of, and are plain only as they were.
  const explanation =
    explain(first, moved, worst.pixels, sides) ?? (alignment && explain(first, second, worst.pixels, sides))
  return E.right({
    matchedBy,
    pairs,
    unmatched: [unmatchedIn(a, matches, 0), unmatchedIn(b, matches, 1)],
    worst,
    ...(alignment && { alignment }),
    ...(explanation && { explanation }),
  })
}

const describeNames = ({ cameras }: CameraFile): string => {
  const names = cameras.filter(({ name }) => name !== '').map(({ name }) => quote(name))
  return names.length === 0 ? `${count(cameras.length, 'camera')} with no name` : listed(names, { most: 3 })
}

const unpaired = (a: CameraFile, b: CameraFile): FormatError => {
  const cause = `no camera can be paired by name: the first file has ${describeNames(a)}, and the second ${describeNames(b)}`
  return {
    code: 'unpaired',
    message: `${cause}; if both are in the same order, pass the byOrder option`,
    faults: [{ code: 'unpaired', file: '', place: '', cause }],
  }
}

/**
 * Pairs the cameras of two files by the longest common end of their names, and measures how far apart each pair is. Order
 * serves only between files of as many cameras, if each has one or either has no names. Two files that are placed on
 * the Earth are compared there, in the world of the first. It fails if no camera can be paired, or
 * if an RPC is to be aligned or is paired with another kind.
 */
export const compare = (
  a: CameraFile,
  b: CameraFile,
  { align, byOrder }: CompareOptions = {},
): E.Either<FormatError, Comparison> => {
  if (a.cameras.length === 0) return refuseCall('incomparable', 'the first file has no camera to compare')
  if (b.cameras.length === 0) return refuseCall('incomparable', 'the second file has no camera to compare')
  const matching = byOrder ? matchInOrder(a.cameras, b.cameras) : matchFiles(a, b)
  if (matching.matches.length === 0) return E.left(unpaired(a, b))
  // Only the cameras are moved, since the points may be millions.
  const placed = inWorldOf(a)({ ...b, points: undefined, observations: undefined })
  return E.map((comparison: Comparison) => {
    const { matches } = matching
    const found = calibrationDifferences(
      matches.map(([i]) => a.cameras[i]!),
      matches.map(([, j]) => b.cameras[j]!),
    )
    // In Node 20 a spread that adds a key gives each object a hidden class of its own.
    const pairs = comparison.pairs.map((pair, i): Pair => {
      const [{ indices, pixels, angle, distance }, calibration] = [pair, found[i]]
      return calibration ? { indices, pixels, angle, distance, calibration } : pair
    })
    return { ...comparison, pairs }
  })(compareMatched(a, placed, matching, align))
}
