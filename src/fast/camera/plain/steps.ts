// The plain loops pass one small array through a list of steps, so that nothing is allocated for an item.
import type { Rigid } from '../../../motion/Rigid.js'
import type { Job } from '../../runtime/index.js'
import { poseParameters } from '../parameters.js'

/**
 * Changes an item in place. The first three numbers are a point, a pixel and its height, or a ray's origin; the next
 * three are a ray's direction. An item that has no answer gets a NaN.
 */
export type Step = (item: Float64Array) => void

export const DIRECTION = 3

export const put = (item: Float64Array, x: number, y: number, z: number, at = 0): void => {
  item[at] = x
  item[at + 1] = y
  item[at + 2] = z
}

/** The steps are made on first use, since the kernel usually runs instead. */
export const loopOf = (inWidth: number, outWidth: number, makeSteps: () => readonly Step[]): Job['plain'] => {
  let steps: readonly Step[] | undefined
  return (count, from, to) => {
    steps ??= makeSteps()
    const item = new Float64Array(8)
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < inWidth; k++) item[k] = from[inWidth * i + k]!
      for (let k = 0; k < steps.length; k++) steps[k]!(item)
      let flaw = 0
      for (let k = 0; k < outWidth; k++) flaw += item[k]! - item[k]!
      for (let k = 0; k < outWidth; k++) to[outWidth * i + k] = item[k]! + flaw
    }
  }
}

/** Takes the point from a pose's outer frame to its own. */
export const enterPose = (pose: Rigid): Step => {
  const m = poseParameters(pose)
  return (item) => {
    const x = item[0]! - m[9]!
    const y = item[1]! - m[10]!
    const z = item[2]! - m[11]!
    for (let k = 0; k < 3; k++) item[k] = m[3 * k]! * x + m[3 * k + 1]! * y + m[3 * k + 2]! * z
  }
}

/** Takes the point, or the direction, from a pose's own frame to its outer one. */
export const leavePose = (pose: Rigid, at: 0 | typeof DIRECTION = 0): Step => {
  const m = poseParameters(at === 0 ? pose : { ...pose, translation: [0, 0, 0] })
  return (item) => {
    const x = item[at]!
    const y = item[at + 1]!
    const z = item[at + 2]!
    for (let k = 0; k < 3; k++) item[at + k] = m[k]! * x + m[3 + k]! * y + m[6 + k]! * z + m[9 + k]!
  }
}

export const normalizeDirection: Step = (item) => {
  const length = Math.sqrt(item[3]! ** 2 + item[4]! ** 2 + item[5]! ** 2)
  for (let k = DIRECTION; k < 6; k++) item[k]! /= length
}
