import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/Arbitrary.js'
import * as Fast from '../../../src/fast/index.js'
import { Chain, Mat4, Pinhole, Quat, Rigid, Trajectory, Vec3 } from '../../../src/index.js'
import { expectNear, right } from '../../support.js'
import { kernelLaw, onBothEngines } from '../kernelLaw.js'

const inTurn = (...chains) => chains.reduce((first, next) => Chain.andThen(next)(first), Chain.identity)
const pure = (chain, point, time?) => O.toUndefined(Chain.apply(chain)(point, time))
const applied = (chain, points, width = 3) => {
  const out = new Float64Array(width * points.length)
  Fast.apply(chain, Float64Array.from(points.flat()), out)
  return [...out]
}

const poses = Arbitrary.rigid({ reach: 10 })
const points = Arbitrary.vec3({ reach: 10 })
const camera = Pinhole.make({ size: [101, 101], focal: 100, cameraToWorld: Rigid.fromTranslation([0, 0, -200]) })
const swap = Chain.custom({ name: 'swap', apply: ([x, y, z]) => (z > 9 ? O.none : O.some([y, x, z])) })
const drift = Chain.custom({ name: 'drift', isMoving: true, apply: ([x, y, z], time) => O.some([x + time, y, z]) })
const drives = fc
  .tuple(poses, poses, poses, fc.option(poses), fc.constantFrom('linear', 'screw'))
  .map(([a, b, c, mount, interpolation]) => {
    const samples = [a, b, c].map((pose, time) => ({ time, pose }))
    const drive = right(Trajectory.fromSamples(samples, { interpolation }))
    return mount ? Trajectory.attach(mount)(drive) : drive
  })

// No number on the way is above 300, and each of some five steps rounds it a few times.
const bound = ({ expected, epsilon }) => expected.map((x) => 32 * 300 * Number.EPSILON + epsilon * Math.abs(x))

const still = (name, settings, items, width) =>
  kernelLaw(`apply, ${name},`, {
    settings,
    items: () => fc.tuple(items),
    width,
    fast: (chain, [from], out) => Fast.apply(chain, from, out),
    pure,
    bound,
    runs: 8,
  })

still(
  'from poses to pixels',
  fc.tuple(poses, poses).map((both) => inTurn(...both.map(Chain.move), Chain.project(camera))),
  points,
  2,
)

still(
  'from pixels through a step of our own',
  poses.map((pose) => inTurn(Chain.localize(camera, -190), swap, Chain.move(pose))),
  points.map(([x, y]) => [x, y]),
  3,
)

kernelLaw('applyAt, through moving links both ways,', {
  settings: fc
    .tuple(drives, poses, drives, fc.constantFrom(Chain.identity, drift))
    .map(([there, pose, back, own]) => inTurn(Chain.along(there), Chain.move(pose), own, Chain.backAlong(back))),
  items: () => fc.tuple(points, fc.tuple(Arbitrary.fraction().map((share) => 2.25 * share))),
  width: 3,
  fast: (chain, [from, times], out) => Fast.applyAt(chain, times, from, out),
  pure: (chain, point, [time]) => pure(chain, point, time),
  bound,
  runs: 15,
})

onBothEngines(() => {
  test('a matrix before a camera counts, whether or not it can be folded into it', () => {
    for (const [scale, pixel] of [
      [
        [2, -2, 2],
        [52, 49],
      ],
      [
        [100, 1, 1],
        [150, 50.5],
      ],
      [
        [2, 0, 0],
        [52, 50],
      ],
    ])
      expectNear(
        applied(inTurn(Chain.move(Mat4.fromScale(scale)), Chain.project(camera)), [[2, 1, 0]], 2),
        pixel,
        1e-12,
      )
  })

  test('a point that is not finite, or comes to overflow, is NaN throughout', () => {
    const [good, none] = [
      [1, 2, 3],
      [NaN, NaN, NaN],
    ]
    expect(applied(Chain.identity, [[Infinity, 0, 0], good, [0, NaN, 0], [0, 0, -Infinity]])).toEqual(
      [none, good, none, none].flat(),
    )
    expect(applied(Chain.move(Mat4.fromScale([1, 1, 1e300])), [[1, 1, 1e300]])).toEqual(none)
  })

  test('a latitude beyond a pole has no answer', () => {
    for (const chain of [Chain.toEcef, Chain.toEnu([0, 0, 0])])
      expect(
        applied(chain, [
          [0, -90.5, 0],
          [100, 90, 1000],
        ]).map(Number.isNaN),
      ).toEqual([true, true, true, false, false, false])
  })

  test('a step of our own may itself use the kernels, beside a log too long for their usual room', () => {
    const turnAt = (time) => Rigid.fromRotation(Quat.fromAxisAngle(Vec3.unitZ, time / 100))
    const log = right(Trajectory.fromSamples(Array.from({ length: 400 }, (_, time) => ({ time, pose: turnAt(time) }))))
    const lift = Chain.custom({
      name: 'lift',
      apply: (point) => O.some(applied(Chain.move(Rigid.fromTranslation([0, 0, 1])), [point])),
    })
    const chain = inTurn(Chain.move(Mat4.fromScale([2, 2, 2])), lift, Chain.along(log))
    const times = Float64Array.from({ length: 2500 }, (_, i) => i / 7)
    const cloud = Float64Array.from({ length: 7500 }, (_, k) => Number(k % 3 === 0))
    Fast.applyAt(chain, times, cloud, cloud)
    expectNear(
      [...cloud],
      [...times].flatMap((time) => [2 * Math.cos(time / 100), 2 * Math.sin(time / 100), 1]),
      1e-14,
    )
  })
})

test('a chain that cannot be run is refused by the step at fault, and nothing is written', () => {
  const [from, out] = [Float64Array.of(1, 2, 3), new Float64Array(3)]
  expect(() => Fast.apply(inTurn(swap, drift), from, out)).toThrow(
    /^Fast.apply: step 2 \(apply drift\) needs a time.*applyAt/,
  )
  expect(() => Fast.applyAt(inTurn(Chain.project(camera), swap), Float64Array.of(0), from, out)).toThrow(
    /^Fast.applyAt: step 2 \(apply swap\) takes a point, but is given a pixel/,
  )
  expect(() => Fast.apply(swap, from, new Int32Array(3))).toThrow(TypeError)
  expect([...out]).toEqual([0, 0, 0])
})
