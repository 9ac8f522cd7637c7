import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Quat, Rigid, Trajectory, Vec3 } from '../../src/index.js'
import { expectNear, right } from '../support.js'
import { kernelLaw, onBothEngines } from './kernelLaw.js'

/** At samples, between them, and just outside. */
const timesIn = (trajectory: Trajectory.Trajectory): fc.Arbitrary<number> => {
  const times = [0, ...Trajectory.toSamples(trajectory).map(({ time }) => time)]
  const shifts = fc.oneof(fc.constant(0), Arbitrary.fraction(), fc.constant(-0.01))
  return fc
    .tuple(fc.nat(times.length - 1), shifts)
    .map(([i, u]) => times[i]! + u * ((times[i + 1] ?? times[i]! + 1) - times[i]!))
}

kernelLaw('deskew', {
  settings: Arbitrary.trajectory(),
  items: (trajectory) => fc.tuple(fc.tuple(timesIn(trajectory)), Arbitrary.vec3()),
  width: 3,
  fast: (trajectory, [times, points], out) => Fast.deskew(trajectory, times!, points!, out),
  pure: (trajectory, time, point) =>
    O.toUndefined(O.map((pose: Rigid.Rigid) => Rigid.transformPoint(pose)(point))(Trajectory.at(trajectory)(time[0]))),
  bound: ({ settings, items: [time, point], expected, epsilon }) => {
    const samples = Trajectory.toSamples({ ...settings, mount: undefined })
    const before = samples.findLastIndex((sample) => sample.time <= time![0]!)
    const near = samples.slice(before, before + 2).map(({ pose }) => pose.translation)
    const reach = [point!, settings.mount?.translation ?? [], ...near].reduce((sum, v) => sum + Math.hypot(...v), 0)
    return expected.map((x) => 32 * Number.EPSILON * reach + epsilon * Math.abs(x))
  },
})

onBothEngines(() => {
  test('a long log of a drive round a circle puts a sweep on that circle, in any order of time', () => {
    const onCircle = (angle: number): Vec3.Vec3 => [Math.cos(angle), Math.sin(angle), 0]
    const poseAt = (time: number) => ({ rotation: Quat.fromAxisAngle(Vec3.unitZ, time), translation: onCircle(time) })
    const samples = Array.from({ length: 1001 }, (_, time) => ({ time, pose: poseAt(time) }))
    const times = Float64Array.from({ length: 600 }, (_, i) => (i * 377.3) % 1000)
    const points = Float64Array.from({ length: 1800 }, (_, k) => Number(k % 3 === 0))
    Fast.deskew(right(Trajectory.fromSamples(samples, { interpolation: 'screw' })), times, points, points)
    expectNear(
      [...points],
      [...times].flatMap((time) => Vec3.scale(2)(onCircle(time))),
      32 * Number.EPSILON,
    )
  })

  test('there is no pose at a time that is not finite', () => {
    const still = right(Trajectory.fromSamples([0, 1].map((time) => ({ time, pose: Rigid.identity }))))
    const points = new Float32Array(9)
    Fast.deskew(still, Float64Array.of(-Infinity, Infinity, NaN), points, points)
    expect(points.every(Number.isNaN)).toBe(true)
  })
})
