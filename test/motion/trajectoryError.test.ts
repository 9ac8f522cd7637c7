import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Quat, Similarity, Trajectory } from '../../src/index.js'
import { drawsOf, listOf } from '../estimate/support.js'
import { expectNear, right, some } from '../support.js'

const logOf = (samples) => right(Trajectory.fromSamples(samples))
const draws = drawsOf(1)
const samples = listOf(20, (i) => ({ time: i / 10, pose: draws.pose() }))

test('errors are those worked out by hand', () => {
  const along = (xs, turn = 0) =>
    logOf(
      xs.map((x, time) => ({
        time,
        pose: { rotation: Quat.fromRotationVector([turn * time, 0, 0]), translation: [x, 0, 0] },
      })),
    )
  const { absolute, relative } = some(Trajectory.compare(along([0, 1, 2]), along([0, 4, 6], 0.5)))
  expectNear(absolute.distance, { rms: Math.sqrt(25 / 3), mean: 7 / 3, median: 3, worst: 4 }, 1e-14)
  expectNear(relative.distance, { rms: Math.sqrt(5), mean: 2, median: 2, worst: 3 }, 1e-14)
  expectNear([absolute.angle.worst, relative.angle.worst], [1, 0.5], 1e-14)
})

test.each([
  ['rigid', 1],
  ['similarity', 3],
])('a %s alignment undoes a change of world', (align, scale) => {
  const change = { ...draws.pose(), scale }
  const moved = logOf(samples.map(({ time, pose }) => ({ time, pose: Similarity.transformPose(change)(pose) })))
  const { absolute, relative } = some(Trajectory.compare(logOf(samples), moved, { align }))
  expectNear([absolute.distance.worst, absolute.angle.worst, relative.distance.worst], [0, 0, 0], 1e-12)
})

test('the shorter log is paired with the nearest in time, within the limit', () => {
  const late = logOf(samples.filter((_, i) => i % 4 === 0).map(({ time, pose }) => ({ time: time + 0.02, pose })))
  expect(Trajectory.compare(logOf(samples), late)).toEqual(O.none)
  for (const logs of [
    [logOf(samples), late],
    [late, logOf(samples)],
  ])
    expect(some(Trajectory.compare(...logs, { maxTimeDifference: 0.09 }))).toMatchObject({
      pairs: 5,
      absolute: { distance: { worst: 0 } },
    })
})
