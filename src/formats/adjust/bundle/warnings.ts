// What an adjustment left out, and what its user should look at.
import * as Vec3 from '../../../algebra/Vec3.js'
import { inPixels, MOST_PIXELS } from '../../../estimate/limits.js'
import { count, listed, quote } from '../../../text/wording.js'
import { noteIf } from '../../io/input/notes.js'
import { labelOf } from '../../model/label.js'
import { countMatched } from '../../model/tracks.js'
import type { CameraFile } from '../../model/types.js'
import type { Settings } from '../options.js'
import type { Adjustment } from '../types.js'
import type { Pass } from './pass.js'
import { LEAST_POINTS } from './ties.js'

/** A measurement that lies so many deviations off is wrong, or its deviation is. */
const FAR_OFF = 5

type Report = Omit<Adjustment, 'warnings'>

/** A warning that ends with the things that it is about, if there are any. */
const about = (names: readonly string[], what: string): readonly string[] =>
  noteIf(names.length > 0, `${what}: ${listed(names, { most: 3 })}`)

const labelsOf = ({ cameras }: CameraFile, indices: readonly number[]): string[] =>
  indices.map((i) => labelOf(cameras[i]!, i))

/** The cameras most of whose observations lie past the threshold. */
const misfitsOf = ({ file, errors, threshold, bundle }: Pass): number[] =>
  bundle.ties.counts.flatMap((total, camera) => {
    const { starts } = file.observations!
    let outliers = 0
    for (let row = starts[camera]!; row < starts[camera + 1]!; row++) outliers += Number(errors[row]! > threshold)
    return total > 0 && 2 * outliers > total ? camera : []
  })

const ofLeftOut = ({ file, bundle, pieces }: Pass, { before, after, unsettled }: Report): string[] => {
  const [unseen, lost] = [countMatched(file.observations!) - after.count, before.count - after.count]
  const firsts = pieces.cameras.length > 1 ? pieces.cameras.map(([first]) => first!) : []
  return [
    ...about(
      labelsOf(file, unsettled.cameras),
      `the pose is not adjusted where a camera shares fewer than ${LEAST_POINTS} points with others`,
    ),
    ...about(labelsOf(file, bundle.thinlySeen), 'the calibration is held where it has too few observations'),
    ...noteIf(
      unsettled.points.length > 0,
      `${count(unsettled.points.length, 'point')} took no part, since fewer than two cameras see each`,
    ),
    ...noteIf(
      unseen > 0,
      `${count(unseen, 'observation')} cannot be projected${lost > 0 ? `, ${lost} more than before` : ''}, since the point is behind the camera or outside its lens's field; triangulate the points again, or drop those observations`,
    ),
    ...about(labelsOf(file, firsts), `the model is in ${firsts.length} pieces that share no point, which start at`),
  ]
}

const ofMeasurements = ({ file, noise }: Pass, { positions, controlPoints }: Report, settings: Settings): string[] => {
  const strayPositions = positions.filter(
    ({ offset }, i) => Math.hypot(...offset.map((x, axis) => x / settings.positions[i]!.deviation[axis]!)) > FAR_OFF,
  )
  const surveyed = file.controlPoints?.filter(({ role }) => role === 'control') ?? []
  const strayControl = controlPoints.filter(({ marks, found }, i) => {
    const { position, deviations = Vec3.zero } = surveyed[i]!
    // The marks of a loose point may meet well at some way from where it was surveyed.
    const isNear = found && Vec3.distance(found.position, position) <= FAR_OFF * Math.max(...deviations)
    const hasGivenWay = isNear && found.residual <= FAR_OFF * noise && found.strays.length === 0
    return !hasGivenWay && marks.some((miss) => miss > 2 * FAR_OFF * noise)
  })
  return [
    ...about(
      labelsOf(
        file,
        strayPositions.map(({ camera }) => camera),
      ),
      `the measured position lies more than ${FAR_OFF} deviations from the adjusted one`,
    ),
    ...about(
      strayControl.map(({ name }) => quote(name)),
      'the model misses the marks of a control point, so check them and its survey',
    ),
  ]
}

export const warningsOf = (given: CameraFile, last: Pass, report: Report, settings: Settings): string[] => {
  const { file, converged, iterations, typical } = last
  const isUnrectified = given.cameras.some(({ rectification }, i) => rectification && !file.cameras[i]!.rectification)
  return [
    ...noteIf(
      !converged,
      `the search had not come to rest after ${count(iterations, 'step')}; adjust the result again, or allow more`,
    ),
    ...ofLeftOut(last, report),
    ...ofMeasurements(last, report, settings),
    ...about(
      labelsOf(file, misfitsOf(last)),
      'most observations of a camera are outliers, so check its pose and its lens',
    ),
    ...noteIf(typical > MOST_PIXELS, `half of the observations are still missed by more than ${inPixels(typical)}`),
    ...noteIf(isUnrectified, 'R and P were left out, as they no longer fit the cameras; rectify them again'),
    ...last.warnings,
  ]
}
