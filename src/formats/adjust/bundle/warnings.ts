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

const few = (names: readonly string[]): string => listed(names, { most: 3 })

/** The cameras most of whose observations lie past the threshold. */
const misfitsOf = ({ file, errors, threshold, bundle }: Pass): number[] =>
  bundle.ties.counts.flatMap((total, camera) => {
    const { starts } = file.observations!
    let outliers = 0
    for (let row = starts[camera]!; row < starts[camera + 1]!; row++) outliers += Number(errors[row]! > threshold)
    return total > 0 && 2 * outliers > total ? camera : []
  })

export const warningsOf = (
  given: CameraFile,
  last: Pass,
  { before, after, unsettled, converged, iterations, positions, controlPoints }: Omit<Adjustment, 'warnings'>,
  settings: Settings,
): string[] => {
  const { file, bundle, pieces, noise, warnings } = last
  const about = <A>(items: readonly A[], name: (item: A) => string, say: (names: string) => string): string[] =>
    items.length > 0 ? [say(few(items.map(name)))] : []
  const label = (camera: number): string => labelOf(file.cameras[camera]!, camera)
  const named = ({ name }: { readonly name: string }): string => quote(name)
  const unseen = countMatched(file.observations!) - after.count
  const lost = before.count - after.count
  const strayPositions = positions.filter(
    ({ offset }, i) => Math.hypot(...offset.map((x, axis) => x / settings.positions[i]!.deviation[axis]!)) > FAR_OFF,
  )
  const surveyed = file.controlPoints?.filter(({ role }) => role === 'control') ?? []
  const strayControl = controlPoints.filter(({ marks, found }, i) => {
    const deviation = Math.max(...(surveyed[i]!.deviations ?? [0]))
    const isPlaced = found !== undefined && Vec3.distance(found.position, surveyed[i]!.position) <= FAR_OFF * deviation
    return marks.some((miss) => miss > 2 * FAR_OFF * noise) && !(isPlaced && found.residual <= FAR_OFF * noise)
  })
  const isUnrectified = given.cameras.some(({ rectification }, i) => rectification && !file.cameras[i]!.rectification)
  return [
    ...noteIf(
      !converged,
      `the search had not come to rest after ${count(iterations, 'step')}; adjust the result again, or allow more`,
    ),
    ...about(
      unsettled.cameras,
      label,
      (names) =>
        `the pose of ${names} was not adjusted, since that takes ${LEAST_POINTS} points that other cameras see too`,
    ),
    ...about(
      bundle.thinlySeen,
      label,
      (names) => `the calibration of ${names} was held, since it has too few observations`,
    ),
    ...noteIf(
      unsettled.points.length > 0,
      `${count(unsettled.points.length, 'point')} took no part, since fewer than two cameras see each`,
    ),
    ...noteIf(
      unseen > 0,
      `${count(unseen, 'observation')} cannot be projected${lost > 0 ? `, ${lost} more than before` : ''}, since the point is behind the camera or outside its lens's field; triangulate the points again, or drop those observations`,
    ),
    ...about(
      pieces.cameras.length > 1 ? pieces.cameras : [],
      ([first]) => label(first!),
      (names) =>
        `the model is in ${pieces.cameras.length} pieces that share no point, so nothing sets where they lie beside each other; they start at ${names}`,
    ),
    ...about(
      strayPositions,
      ({ camera }) => label(camera),
      (names) => `the measured position of ${names} is more than ${FAR_OFF} deviations from the adjusted one`,
    ),
    ...about(
      strayControl,
      named,
      (names) => `the model does not fit the control point ${names}; check the survey and the marks`,
    ),
    ...about(
      misfitsOf(last),
      label,
      (names) => `most observations of ${names} are outliers; check the pose and the lens, or leave the image out`,
    ),
    ...noteIf(
      after.median > MOST_PIXELS,
      `half of the observations are still missed by more than ${inPixels(after.median)}`,
    ),
    ...noteIf(isUnrectified, 'R and P were left out, as they no longer fit the cameras; rectify them again'),
    ...warnings,
  ]
}
