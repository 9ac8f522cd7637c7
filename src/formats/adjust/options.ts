// The checks of an adjustment's options, and the cameras and control points that they name.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { allOf, type Check, checkPositive, type EstimateError, passed, refuse } from '../../solve/errors.js'
import { LOSSES } from '../../solve/losses.js'
import { listed, quote } from '../../text/wording.js'
import { indicesOf } from '../edit/cameras.js'
import { repeatedNamesOf } from '../model/label.js'
import type { CameraFile } from '../model/types.js'
import { type Adjustable, ADJUSTABLE, type AdjustOptions, type MeasuredPosition } from './types.js'

/** A measured position, with its camera's index. */
export interface Position extends MeasuredPosition {
  readonly camera: number
  readonly deviation: Vec3.Vec3
}

/** The options, as they bear on one file. */
export interface Settings extends Omit<AdjustOptions, 'hold' | 'free' | 'holdCameras' | 'checkPoints'> {
  readonly moves: (part: Adjustable) => boolean
  readonly heldCameras: ReadonlySet<number>
  readonly positions: readonly Position[]
}

const HELD_BY_DEFAULT: readonly Adjustable[] = ['principal-point', 'rig']

const checkThat = (isSound: boolean, message: () => string): Check => (isSound ? passed : refuse('invalid', message()))

const checkWords = (option: string, given: readonly string[], known: readonly string[]): Check => {
  const stray = given.find((word) => !known.includes(word))
  return checkThat(stray === undefined, () => {
    return `${option} takes ${listed(known, { last: 'or' })}, but not ${quote(String(stray))}`
  })
}

/** The checks that need no file. */
export const checkOptions = (options: AdjustOptions): Check => {
  const { loss = 'cauchy', hold = [], free = [], threshold, noise, maxIterations = 1, maxUncertainty } = options
  const both = hold.find((part) => free.includes(part))
  return allOf(
    checkWords('loss', [loss], Object.keys(LOSSES)),
    checkWords('hold', hold, ADJUSTABLE),
    checkWords('free', free, ADJUSTABLE),
    checkThat(both === undefined, () => `${quote(both!)} cannot be both held and free`),
    checkPositive({ threshold, noise, maxIterations, maxUncertainty }),
    checkThat(Number.isInteger(maxIterations), () => 'maxIterations must be a whole number'),
    checkThat(threshold !== Infinity && noise !== Infinity, () => 'threshold and noise must be finite'),
  )
}

const noCamera = (purpose: string, choice: string | number): E.Either<EstimateError, never> =>
  refuse('invalid', `the model has no camera ${typeof choice === 'string' ? quote(choice) : choice} ${purpose}`)

const heldCamerasOf = ({ cameras }: CameraFile, choices: readonly (string | number)[]) =>
  E.traverseArray((choice: string | number) => {
    const found = typeof choice === 'string' ? indicesOf(choice, cameras) : cameras[choice] ? [choice] : []
    return found.length > 0 ? E.right(found) : noCamera('to hold', choice)
  })(choices)

const isTriple = (numbers: readonly number[]): boolean => numbers.length === 3 && numbers.every(Number.isFinite)

const positionsOf = ({ cameras }: CameraFile, positions: readonly MeasuredPosition[]) => {
  const indices = new Map(cameras.map(({ name }, index) => [name, index]))
  const repeated = new Set(['', ...repeatedNamesOf(cameras.map(({ name }) => name))])
  return E.traverseArrayWithIndex((i, given: MeasuredPosition): E.Either<EstimateError, Position> => {
    const camera = typeof given.camera === 'string' ? (indices.get(given.camera) ?? -1) : given.camera
    if (!cameras[camera]) return noCamera(`for position ${i}`, given.camera)
    if (repeated.has(given.camera as string))
      return refuse('invalid', `the name of position ${i} does not tell the cameras apart; give the camera's index`)
    const deviation = Array.isArray(given.deviation)
      ? (given.deviation as Vec3.Vec3)
      : Vec3.fromScalar(given.deviation as number)
    if (!isTriple(given.position)) return refuse('invalid', `position ${i} must be three finite numbers`)
    if (given.axes && !(Math.abs(Quat.length(given.axes) - 1) < 1e-6))
      return refuse('invalid', `the axes of position ${i} must be a quaternion of length 1`)
    return isTriple(deviation) && deviation.every((x) => x > 0)
      ? E.right({ ...given, camera, deviation })
      : refuse('invalid', `the deviation of position ${i} must be one finite number above 0, or three`)
  })(positions)
}

export const settingsOf = (options: AdjustOptions, file: CameraFile): E.Either<EstimateError, Settings> => {
  const { hold = [], free = [], holdCameras = [], positions = [] } = options
  const moves: Settings['moves'] = (part) =>
    HELD_BY_DEFAULT.includes(part) ? free.includes(part) : !hold.includes(part)
  return E.flatMap(heldCamerasOf(file, holdCameras), (held) =>
    E.map((found: readonly Position[]) => ({ ...options, moves, heldCameras: new Set(held.flat()), positions: found }))(
      positionsOf(file, positions),
    ),
  )
}

/** The file with the control points of these names as check points. */
export const withCheckPoints = <File extends CameraFile>(
  file: File,
  names: readonly string[] = [],
): E.Either<EstimateError, File> => {
  if (names.length === 0) return E.right(file)
  const { controlPoints = [] } = file
  const stray = names.find((name) => !controlPoints.some((point) => point.name === name))
  if (stray !== undefined) return refuse('invalid', `the model has no control point ${quote(stray)} to check with`)
  return E.right({
    ...file,
    controlPoints: controlPoints.map((point) => (names.includes(point.name) ? { ...point, role: 'check' } : point)),
  })
}
