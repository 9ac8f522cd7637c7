import { expect } from 'vitest'
import { Camera, Pinhole, Quat, Rigid, Vec3 } from '../../src/index.js'
import { some } from '../support.js'

/** Numbers that are the same in every run: evenly from −1 to 1, and normal. */
export const drawsOf = (seed: number) => {
  let state = 1 + ((Math.abs(seed) * 7919 + 12345) % 2147483646)
  const share = () => (state = (state * 48271) % 2147483647) / 2147483647
  const even = () => 2 * share() - 1
  const normal = () => Math.sqrt(-2 * Math.log(share())) * Math.cos(2 * Math.PI * share())
  const vector = (size = 1): Vec3.Vec3 => [size * even(), size * even(), size * even()]
  const pose = (reach = 5) => ({ rotation: Quat.fromRotationVector(vector(1.7)), translation: vector(reach) })
  return { even, normal, vector, pose }
}

export const listOf = <A>(length: number, item: (i: number) => A): A[] => Array.from({ length }, (_, i) => item(i))

export const plain = Pinhole.make({ size: [640, 480], focal: 500 })

/** Points from 4 to 8 away, all over the middle of the image. */
export const controlPointsOf = (camera, draws, total: number, noise = 0) =>
  listOf(total, () => {
    const [x, y] = [320 + 200 * draws.even(), 240 + 200 * draws.even()]
    const { origin, direction } = some(Camera.ray(camera)([x, y]))
    const point = Vec3.add(origin, Vec3.scale(6 + 2 * draws.even())(direction))
    return { point, pixel: [x + noise * draws.normal(), y + noise * draws.normal()] as const }
  })

export const rmsOf = (values: readonly number[]) => Math.hypot(...values) / Math.sqrt(values.length)

export const codeOf = (result) => result.left?.code

export const expectPose = (found, truth, tolerance: number) => {
  expect(Quat.angle(Quat.multiply(Quat.invert(found.rotation), truth.rotation))).toBeLessThan(tolerance)
  expect(Vec3.distance(found.translation, truth.translation)).toBeLessThan(10 * tolerance)
}

/** The step of `Estimate.similarities` from one value to another. */
export const stepBetween = (from, to): number[] => [
  ...Quat.toRotationVector(
    Rigid.multiply(Rigid.fromRotation(to.rotation), Rigid.invert(Rigid.fromRotation(from.rotation))).rotation,
  ),
  ...Vec3.subtract(to.translation, from.translation),
  ...(from.scale ? [Math.log(to.scale / from.scale)] : []),
]

/** Each product of two errors, over many trials, must be what the mean covariance says, within four of its own deviations. */
export const expectCovariance = (trials: readonly { error: readonly number[]; covariance }[]) => {
  const mean = (of) => trials.reduce((sum, trial) => sum + of(trial), 0) / trials.length
  const stated = (i: number, j: number) => mean(({ covariance }) => covariance[i][j])
  for (const i of trials[0].error.keys())
    for (const j of trials[0].error.keys()) {
      const deviation = Math.sqrt((stated(i, i) * stated(j, j) + stated(i, j) ** 2) / trials.length)
      expect(Math.abs(mean(({ error }) => error[i] * error[j]) - stated(i, j)), `${i}, ${j}`).toBeLessThan(
        4 * deviation,
      )
    }
}
