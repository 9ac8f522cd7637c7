// Whether the views settle the lenses, and if not, why.
import * as Mat3 from '../../algebra/Mat3.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { checkCertain, inDegrees, inUnits } from '../../solve/doubt.js'
import { type Check, passed, refuse } from '../../solve/errors.js'
import { inPixels } from '../limits.js'
import type { Plan } from './plan.js'
import { chained } from './rig.js'
import type { Settled } from './settle.js'
import type { Shot } from './shots.js'
import { isFree } from './start.js'
import type { CameraFit } from './types.js'

const usedShots = ({ rig, inliers }: Settled, camera: number): Shot[] =>
  rig.members[camera]!.shots.filter((_, s) => inliers[camera]![s]!.length > 0)

/** More than half of a camera's views must be of use. */
export const checkConsensus = (settled: Settled): Check => {
  const [used, { length }] = [usedShots(settled, 0).length, settled.rig.members[0]!.shots]
  if (2 * used > length) return passed
  return refuse(
    'no-consensus',
    `only ${used} of ${length} views have half of their corners within ${inPixels(settled.thresholds[0]!)} of the best fit; ` +
      'check that each pixel is paired with its own point of the board, which it is not if rows and columns are swapped, or raise the threshold',
  )
}

/** The normals of the boards in a camera's axes. */
const normalsOf = (settled: Settled, camera: number, shots: readonly Shot[]): Vec3.Vec3[] => {
  const { members, boards } = settled.rig
  return shots.map(({ moment, normal }) =>
    Mat3.transformVector(chained(boards[moment]!, members[camera]!.mount).turn)(normal),
  )
}

/** The root mean square angle of some lines from one. */
const tiltFrom = (axis: Vec3.Vec3, normals: readonly Vec3.Vec3[]): number =>
  Math.asin(
    Math.min(
      1,
      Math.sqrt(normals.reduce((sum, n) => sum + Vec3.lengthSquared(Vec3.cross(axis, n)), 0) / normals.length),
    ),
  )

/** How much the boards' tilts differ from their mean. */
const varietyOf = (normals: readonly Vec3.Vec3[]): number => {
  const sum = normals.map((n) => (Vec3.dot(n, normals[0]!) < 0 ? Vec3.negate(n) : n)).reduce(Vec3.add)
  return tiltFrom(Vec3.scale(1 / Vec3.length(sum))(sum), normals)
}

const DEGREE = Math.PI / 180

/** Noise alone makes boards seem to differ by about a degree. */
const PARALLEL = 2.5 * DEGREE

/** Boards whose tilts differ by less settle a focal length only weakly. */
const LITTLE = 12 * DEGREE

export const areWellTilted = (settled: Settled): boolean =>
  varietyOf(normalsOf(settled, 0, usedShots(settled, 0))) >= LITTLE

/** A target with less relief counts as a board. */
const FLAT = 0.01

const TILT = 'add views in which the board is tilted by 30° or more, in different directions'

/**
 * Parallel boards all say the same two things of the focal lengths and the principal point, and boards that face the camera
 * say one (Sturm and Maybank, 1999). Noise or distortion would still pick an answer, which only seems to be certain.
 */
export const checkTilts = (settled: Settled, plans: readonly Plan[]): Check => {
  const shots = plans.flatMap((_, camera) => usedShots(settled, camera))
  if (!plans.every((plan) => isFree(plan, 0) && isFree(plan, 1)) || shots.some(({ relief }) => relief > FLAT))
    return passed
  const normals = normalsOf(settled, 0, shots)
  if (varietyOf(normals) > PARALLEL) return passed
  const isSquare = tiltFrom(Vec3.unitZ, normals) <= 2 * PARALLEL
  if (!isSquare && plans.some((plan) => !isFree(plan, 2) && !isFree(plan, 3))) return passed
  if (new Set(shots.map(({ moment }) => moment)).size === 1)
    return refuse('too-few', `one view of a flat board does not settle a lens; ${TILT}`)
  return refuse(
    'degenerate',
    isSquare
      ? `the board is square to the camera's axis in every view, so a longer lens that is farther away fits as well; ${TILT}`
      : `the board is tilted the same way in every view, which says no more than one view does; ${TILT}`,
  )
}

/** The share of the cells of a grid over the image that hold a corner. */
const coverOf = (shots: readonly Shot[], [width, height]: Plan['base']['size']): number => {
  const cells = shots.flatMap(({ corners }) =>
    corners.map(({ pixel: [x, y] }) => Math.floor((8 * x) / width) + 8 * Math.floor((8 * y) / height)),
  )
  return Math.min(1, new Set(cells).size / 64)
}

const adviceFor = (settled: Settled, camera: number): string => {
  const shots = usedShots(settled, camera)
  const variety = varietyOf(normalsOf(settled, camera, shots))
  const cover = coverOf(shots, settled.rig.members[camera]!.calibration.size)
  if (variety < LITTLE && shots.every(({ relief }) => relief <= FLAT))
    return `the board's tilts differ by only ${inDegrees(variety)}, so ${TILT}`
  return cover < 0.6
    ? `the corners cover only ${Math.round(100 * cover)}% of the image, so add views near its edges and corners or choose a model with fewer terms`
    : 'add views in which the board is nearer and more tilted or choose a model with fewer terms'
}

/** The default limit, as a share of the image's diagonal. */
const MOST_OF_DIAGONAL = 0.02

export const checkUncertainty = (settled: Settled, camera: number, fit: CameraFit, maxUncertainty?: number): Check => {
  const limit = maxUncertainty ?? MOST_OF_DIAGONAL * Math.hypot(...settled.rig.members[camera]!.calibration.size)
  if (fit.uncertainty <= limit) return passed
  const share = fit.deviations.fx! / fit.parameters.fx!
  const ofFocal = share > 0 && share < Infinity ? ` and its focal length by ${inUnits(100 * share)}%` : ''
  return checkCertain(fit.uncertainty, limit, {
    what: (amount) => `the calibration is uncertain by ${amount}${ofFocal}`,
    show: inPixels,
    advice: adviceFor(settled, camera),
  })
}
