// Whether the observations settle what was adjusted. Each measure is one that no move of the whole model changes.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Pinhole } from '../../../camera/types.js'
import { inPixels } from '../../../estimate/limits.js'
import { BY_TERMS, projectorOf } from '../../../estimate/reprojection/projector.js'
import * as Rigid from '../../../motion/Rigid.js'
import { median } from '../../../numeric/median.js'
import { indicesTo, spaced, spacedIndices } from '../../../numeric/spacing.js'
import { checkCertain } from '../../../solve/doubt.js'
import { type Check, type EstimateError, passed, refuse } from '../../../solve/errors.js'
import type { Cofactors } from '../../../solve/sparse/options.js'
import { varianceAlong } from '../../../solve/uncertainty.js'
import type { Blocks } from './blocks.js'
import type { Bundle } from './bundle.js'
import { poseOf, type State } from './network.js'
import type { Pieces } from './pieces.js'
import type { Scene } from './scene.js'
import { totalsBy } from './ties.js'

/** So many points show how all of them are seen. */
const MOST_POINTS = 200

/** Half of the points must shift by more than `least` pixels between their cameras, beyond what a turn explains. */
export const checkParallax = ({ network, ties, free }: Bundle, state: State, least: number): Check => {
  if (!free.points || state.calibrations.some(({ kind }) => kind !== 'pinhole')) return passed
  const centres = network.bodyOf.map((_, camera) => poseOf(network, state, camera).translation)
  const shifts = spacedIndices(ties.sources.length, MOST_POINTS).map((point) => {
    const cameras = spaced([...ties.cameras.subarray(ties.starts[point], ties.starts[point + 1])], 8)
    const [first, ...rays] = cameras.map((camera) => Vec3.subtract(tripleAt(state.points, point), centres[camera]!))
    const sines = rays.map((ray) => Vec3.length(Vec3.cross(first!, ray)) / Vec3.length(first!) / Vec3.length(ray))
    return Math.max(...sines) * (state.calibrations[network.calibrationOf[cameras[0]!]!] as Pinhole).focal[0]
  })
  const shift = median(shifts)
  return shift > least
    ? passed
    : refuse(
        'degenerate',
        `the cameras see most points from nearly one place (the parallax is ${inPixels(shift)}), which settles no depths; add images from other places, or hold the points`,
      )
}

/** The default limit of a calibration, as a share of its image's diagonal. It comes to 3 or 4% of the focal length. */
const MOST_OF_DIAGONAL = 0.01

/** A model that was free to fit, and still misses by more than that, has come to rest in the wrong place. */
export const checkFit = ({ network, free }: Bundle, typical: number): Check => {
  const diagonal = median(network.calibrations.map(({ size }) => Math.hypot(...size)))
  return typical <= MOST_OF_DIAGONAL * diagonal || !free.points || !free.bodies.includes(true)
    ? passed
    : refuse(
        'no-convergence',
        `half of the observations are still missed by more than ${inPixels(typical)}, so the model starts too far off, or its lenses or its matches are wrong; a check of the model may name the mistake`,
      )
}

/** What a judgement needs. */
export interface Evidence {
  readonly bundle: Bundle
  readonly blocks: Blocks
  readonly pieces: Pieces
  readonly state: Scene
  readonly cofactors: Cofactors
  readonly noise: number
  /** Of each row of the file's observations. */
  readonly errors: Float64Array
  readonly labelOf: (camera: number) => string
}

/** A refusal, or else warnings. */
export type Verdict = E.Either<EstimateError, readonly string[]>

/** The deviation that a calibration gives to the pixels at which its best camera sees points. */
const doubtOf = (
  { bundle: { network, ties, free }, blocks, state, cofactors, noise }: Evidence,
  camera: number,
): number => {
  const calibration = network.calibrationOf[camera]!
  const terms = free.terms[calibration]!
  const whole = cofactors.of([blocks.ofCalibration(calibration)])
  const first = whole.length - blocks.termCount
  const own = whole.slice(first, first + terms.length).map((row) => row.slice(first, first + terms.length))
  const { io, miss } = projectorOf(state.calibrations[calibration]!, terms)
  const toCamera = Rigid.transformPoint(Rigid.invert(poseOf(network, state, camera)))
  const items = [ties.cameras.indexOf(camera)]
  while (items.length < Math.min(ties.counts[camera]!, 1000))
    items.push(ties.cameras.indexOf(camera, items.at(-1)! + 1))
  const variances = spaced(items, 25).map((item) => {
    io.set(toCamera(tripleAt(state.points, ties.points[item]!)))
    miss(ties.pixels, 2 * ties.rows[item]!, true)
    return varianceAlong(
      own,
      [0, 1].map((side) => terms.map((_, term) => io[BY_TERMS + 2 * term + side]!)),
    )
  })
  return noise * Math.sqrt(Math.abs(median(variances)))
}

/** Of more calibrations than twice this, only so many typical ones are judged, and so many with the fewest observations. */
const JUDGED = 3

/** A model is refused if the calibrations of most of its observations are uncertain, and the others are named. */
export const judgeCalibrations = (evidence: Evidence, maxUncertainty: number | undefined): Verdict => {
  const {
    bundle: {
      network: { calibrationOf, calibrations },
      ties,
      free,
    },
    labelOf,
  } = evidence
  const seen = totalsBy(calibrationOf, calibrations.length, ties.counts)
  const byCount = indicesTo(calibrationOf.length).sort((a, b) => ties.counts[a]! - ties.counts[b]!)
  const best = new Map(byCount.map((camera) => [calibrationOf[camera]!, camera]))
  const typical = indicesTo(JUDGED).map(
    (i) => calibrationOf[ties.cameras[Math.floor(((i + 0.5) / JUDGED) * ties.cameras.length)]!]!,
  )
  const moving = indicesTo(calibrations.length)
    .filter((i) => free.terms[i]!.length > 0)
    .sort((a, b) => seen[a]! - seen[b]!)
  const judged = moving.filter((one, i) => moving.length <= 2 * JUDGED || i < JUDGED || typical.includes(one))
  const doubts = judged.flatMap((calibration) => {
    const camera = best.get(calibration)!
    const limit = maxUncertainty ?? MOST_OF_DIAGONAL * Math.hypot(...(calibrations[calibration] as Pinhole).size)
    const checked = checkCertain(doubtOf(evidence, camera), limit, {
      what: (amount) => `the observations leave the calibration of ${labelOf(camera)} uncertain by ${amount}`,
      show: inPixels,
      advice: 'hold the focal length and the distortion, or add images that look from other directions',
    })
    return E.isLeft(checked) ? { calibration, error: checked.left } : []
  })
  const common = typical.flatMap((one) => doubts.find(({ calibration }) => calibration === one) ?? [])
  return 2 * common.length > JUDGED ? E.left(common[0]!.error) : E.right(doubts.map(({ error }) => error.cause!))
}
