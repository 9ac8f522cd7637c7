// Corners that a model misses may be wrong, or the model may not suit the lens. It is the model if a richer one fits them.
import { inDegrees } from '../../solve/doubt.js'
import { type Check, passed, refuse } from '../../solve/errors.js'
import { inPixels } from '../limits.js'
import type { CalibrationModel } from './models.js'
import type { Plan } from './plan.js'
import { carried } from './rig.js'
import type { Settled } from './settle.js'

/** It comes near to almost every real lens, from a long one to a fisheye. */
export const REFERENCE: CalibrationModel = 'thin-prism-fisheye'

/** The share of the corners that the model may miss. A handful is always let through, since a richer model bends to a few wrong ones. */
const [MOST_SHARE, HANDFUL] = [0.02, 5]

/** A lens that sees farther from its axis is called a fisheye. */
const WIDE = Math.PI / 3

/** From the axis, among the inliers of one camera. */
export const widestAngle = ({ rig: { members, boards }, inliers }: Settled): number =>
  members[0]!.shots.reduce(
    (widest, { corners, moment }, s) =>
      inliers[0]![s]!.reduce((most, i) => {
        const [x, y, z] = carried(boards[moment]!, corners[i]!.point)
        return Math.max(most, Math.atan2(Math.hypot(x, y), z))
      }, widest),
    0,
  )

const remedyFor = ({ model, holds }: Plan, angle: number): string => {
  const ladder: CalibrationModel[] =
    angle > WIDE ? ['opencv-fisheye', REFERENCE] : ['opencv', 'opencv-rational', REFERENCE]
  const other = `choose another model, such as '${ladder[ladder.indexOf(model) + 1] ?? 'fisheye624'}'`
  return holds ? `check the values that are held, or ${other}` : other
}

export const checkModel = (plan: Plan, found: Settled, reference: Settled): Check => {
  const threshold = reference.thresholds[0]!
  let [missed, count] = [0, 0]
  reference.inliers[0]!.forEach((inliers, s) => {
    const [own, other] = [found.distances[0]![s]!, reference.distances[0]![s]!]
    count += inliers.length
    missed += inliers.filter((i) => own[i]! > threshold && other[i]! < threshold / 2).length
  })
  if (missed <= Math.max(HANDFUL, MOST_SHARE * count)) return passed
  const angle = widestAngle(reference)
  return refuse(
    'no-consensus',
    `the model '${plan.model}' does not suit this lens, which sees ${inDegrees(angle)} from its axis: it misses ${missed} of ` +
      `${count} right corners by more than ${inPixels(threshold)}; ${remedyFor(plan, angle)}, or raise the threshold to accept that`,
  )
}
