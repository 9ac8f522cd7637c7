// Adjusts RPCs: each image's pointing is off by a shift in pixels, which tie points and control points show.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import { mapPixels } from '../../../camera/image.js'
import { takesDegrees } from '../../../camera/modelOf.js'
import type { Rpc } from '../../../camera/types.js'
import { inPixels, MOST_PIXELS, MOST_UNCHECKED } from '../../../estimate/limits.js'
import { checkCertain } from '../../../solve/doubt.js'
import { allOf, type Check, type EstimateError, passed, refuse } from '../../../solve/errors.js'
import type { Cofactors } from '../../../solve/sparse/options.js'
import { varianceOfPart } from '../../../solve/uncertainty.js'
import { count, listed } from '../../../text/wording.js'
import { controlErrors } from '../../check/control.js'
import { measure } from '../../check/errors.js'
import { withErrors } from '../../edit/structure.js'
import { noteIf } from '../../io/input/notes.js'
import { labelOf } from '../../model/label.js'
import { observationsOf } from '../../model/parts/observations.js'
import type { CameraFile } from '../../model/types.js'
import type { Settings } from '../options.js'
import { fitOf, inliersOf } from '../report.js'
import type { Adjustment, Shift } from '../types.js'
import { openingsOf } from './openings.js'
import { type Offsets, positionsIn, type Shifting, shiftsAt } from './problem.js'
import { type Found, search } from './search.js'
import { sightedIn } from './sightings.js'

/** The time to find what the points leave open grows as the cube of this. */
const MOST_RPCS = 250

/** Points that a shift leaves with more noise than this, in pixels, are not the same in the images. */
const MOST_NOISE = 10

const errorsIn = (file: CameraFile): Float64Array => {
  const observations = observationsOf(file)
  return measure(file, observations, new Float64Array(observations.points.length)).errors
}

const checkRpcs = ({ cameras }: CameraFile<Rpc>, { positions }: Settings): Check => {
  if (cameras.length > MOST_RPCS)
    return refuse(
      'too-large',
      `the file has ${cameras.length} RPCs, and the limit is ${MOST_RPCS}; adjust them in parts`,
    )
  if (positions.length > 0) return refuse('invalid', 'an RPC has no position to measure; give it control points')
  return new Set(cameras.map(({ camera }) => takesDegrees(camera))).size > 1
    ? refuse('invalid', 'some of the RPCs take degrees and some take metres, so they share no ground')
    : passed
}

const shiftsOf = (file: CameraFile, shifting: Shifting, { solution, noise }: Found): E.Either<EstimateError, Shift[]> =>
  E.map(({ of }: Cofactors) =>
    file.cameras.map(({ name }, camera): Shift => {
      const at = shiftsAt(shifting) + 2 * camera
      const uncertainty = noise * Math.sqrt(varianceOfPart(of([shiftsAt(shifting) / 3 + camera]), 0, 2))
      return { camera, name, shift: [solution.value[at]!, solution.value[at + 1]!], uncertainty }
    }),
  )(E.mapLeft(({ code, message }: EstimateError) => ({ code, message }))(solution.cofactors()))

const checkShifts = (
  file: CameraFile,
  { controls }: Shifting,
  found: Found,
  shifts: readonly Shift[],
  limit = MOST_PIXELS,
): Check => {
  const worstBy = (size: (shift: Shift) => number): readonly [string, number] => {
    const worst = shifts.reduce((a, b) => (size(b) > size(a) ? b : a))
    return [labelOf(file.cameras[worst.camera]!, worst.camera), size(worst)]
  }
  const [[weakest, uncertainty], [farthest, length]] = [
    worstBy((one) => one.uncertainty),
    worstBy(({ shift }) => Vec2.length(shift)),
  ]
  const isUnchecked = length > MOST_UNCHECKED && (controls.length === 1 || found.spare <= 0)
  return allOf(
    checkCertain(found.noise, limit === Infinity ? limit : Math.max(limit, MOST_NOISE), {
      code: 'no-consensus',
      what: (amount) => `no shifts make most of the points agree: they are left with a noise of ${amount}`,
      show: inPixels,
      advice: 'check that each pixel goes with the right image, with x to the right and y down',
    }),
    checkCertain(isUnchecked ? length : 0, limit, {
      what: (amount) => `no point is left over to show a mistake, so the shift of ${farthest} by ${amount} is in doubt`,
      show: inPixels,
      advice: 'add one',
    }),
    checkCertain(uncertainty, limit, {
      what: (amount) => `the shift of ${weakest} is uncertain by ${amount}`,
      show: inPixels,
      advice: 'add tie points or control points in that image',
    }),
  )
}

const shifted = (file: CameraFile<Rpc>, shifting: Shifting, value: Offsets, shifts: readonly Shift[]): CameraFile => {
  const cameras = file.cameras.map((named, i) => ({
    ...named,
    camera: mapPixels(named.camera, Vec2.one, shifts[i]!.shift),
  }))
  if (!file.points) return { ...file, cameras }
  const [positions, positionOf] = [file.points.positions.slice(), positionsIn(shifting)]
  for (const [i, { index }] of shifting.ties.entries()) positions.set(positionOf(value, i), 3 * index)
  return { ...file, cameras, points: { ...file.points, positions } }
}

const warningsOf = (
  file: CameraFile,
  { controls, openings, unsettled }: Shifting,
  idle: readonly number[],
): string[] => {
  const labels = idle.map((camera) => labelOf(file.cameras[camera]!, camera))
  return [
    ...noteIf(idle.length > 0, `no point ties ${listed(labels)} to anything, so it was not shifted`),
    ...noteIf(
      unsettled.length > 0,
      `left out ${count(unsettled.length, 'tie point')} that no two images see from directions a degree apart`,
    ),
    ...noteIf(
      controls.length > 0 && openings.length > 0,
      `the control points leave the ground free in ${count(openings.length, 'direction')}, in which the RPCs were kept; mark them in more of the images`,
    ),
  ]
}

export const adjustShifts = (file: CameraFile<Rpc>, settings: Settings): E.Either<EstimateError, Adjustment> => {
  const checked = checkRpcs(file, settings)
  if (E.isLeft(checked)) return checked
  const errors = errorsIn(file)
  const sighted = sightedIn(file, errors, !settings.moves('points'))
  const seen = new Set([...sighted.ties, ...sighted.controls].flatMap(({ marks }) => marks.map(({ camera }) => camera)))
  if (seen.size === 0)
    return refuse(
      'too-few',
      sighted.unsettled.length > 0
        ? 'no two images see a tie point from directions a degree apart, so a shift cannot be told from a height; add control points'
        : 'RPCs are adjusted by tie points or control points, and the file has neither',
    )
  const wanted = [...file.cameras.keys()].filter(
    (camera) => settings.moves('poses') && !settings.heldCameras.has(camera),
  )
  const [free, idle] = [wanted.filter((camera) => seen.has(camera)), wanted.filter((camera) => !seen.has(camera))]
  if (free.length === 0) return refuse('invalid', 'every RPC that sees a point is held, which leaves no shift to find')
  const shifting = {
    ...sighted,
    cameras: file.cameras.map(({ camera }) => camera),
    free,
    openings: openingsOf(sighted, free),
  }
  const found = search(shifting, settings)
  if (E.isLeft(found)) return found
  const { solution, threshold, iterations } = found.right
  return E.flatMap(shiftsOf(file, shifting, found.right), (shifts) => {
    const moved = shifted(file, shifting, solution.value, shifts)
    const [residuals, control] = [errorsIn(moved), controlErrors(moved)]
    return E.as(checkShifts(file, shifting, found.right, shifts, settings.maxUncertainty), {
      value: withErrors(moved, () => residuals),
      ...{ before: fitOf(errors), after: fitOf(residuals), residuals, ...inliersOf(residuals, threshold) },
      ...{ threshold, iterations, converged: solution.isConverged, shifts, positions: [] },
      controlPoints: control.filter(({ role }) => role === 'control'),
      checkPoints: control.filter(({ role }) => role === 'check'),
      unsettled: { cameras: idle, points: sighted.unsettled },
      warnings: warningsOf(file, shifting, idle),
    })
  })
}
