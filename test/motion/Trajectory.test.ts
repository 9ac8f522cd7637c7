import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arbitrary, eqLaws } from '../../laws/index.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Rigid from '../../src/motion/Rigid.js'
import * as Trajectory from '../../src/motion/Trajectory.js'
import { expectNear, right, some, testLaws } from '../support.js'

const driving = (time) => ({ time, pose: Rigid.exp({ angular: [0, 0, time / 10], linear: [time, 0, 0] }) })
const log = (times, options) => right(Trajectory.fromSamples(times.map(driving), options))

testLaws('Eq', eqLaws(Trajectory.Eq, Arbitrary.trajectory()))

test('a log grown sample by sample is the log made at once, and its earlier states stay as they were', () => {
  const times = Array.from({ length: 80 }, (_, i) => i - 5)
  const states = [Trajectory.empty()]
  for (const time of times) states.push(right(Trajectory.append(driving(time))(states.at(-1))))
  states.forEach((state, count) => {
    expect(state).toEqual(log(times.slice(0, count)))
    expect([Trajectory.size(state), Trajectory.toSamples(state)]).toEqual([count, times.slice(0, count).map(driving)])
    expect(Trajectory.span(state)).toEqual(count === 0 ? O.none : O.some([-5, count - 6]))
  })
})

test('poses between samples follow the chosen interpolation', () => {
  const times = [0, 1, 2, 3, 4, 5, 6]
  for (const time of times.slice(0, -1)) {
    expectNear(
      some(Trajectory.at(log(times, { interpolation: 'screw' }))(time + 0.25)),
      driving(time + 0.25).pose,
      1e-14,
    )
    expect(Trajectory.at(log(times))(time + 0.25)).toEqual(
      O.some(Rigid.interpolate(driving(time).pose, driving(time + 1).pose, 0.25)),
    )
  }
})

test('there is no pose outside the samples or inside a long gap, but there is at its ends', () => {
  const gapped = Trajectory.at(log([1, 3, 6], { maxGap: 2 }))
  expect([0.9, 1, 2, 3, 4, 6, 6.1, NaN].map((time) => O.isSome(gapped(time)))).toEqual([
    false,
    true,
    true,
    true,
    false,
    true,
    false,
    false,
  ])
  expect(gapped(2)).toEqual(O.some(Rigid.interpolate(driving(1).pose, driving(3).pose, 0.5)))
  expect(gapped(6)).toEqual(O.some(driving(6).pose))
  expect(Trajectory.at(Trajectory.empty())(0)).toBe(O.none)
})

test('times must rise and be finite', () => {
  for (const time of [3, 2.5, NaN, Infinity]) {
    const code = Number.isFinite(time) ? 'out-of-order' : 'not-finite'
    expect(Trajectory.append({ time, pose: Rigid.identity })(log([-3, -2, -1, 0, 1, 2, 3])).left).toMatchObject({
      code,
      index: 7,
    })
    expect(Trajectory.fromSamples([driving(3), { time, pose: Rigid.identity }]).left).toMatchObject({
      code,
      index: 1,
      message: expect.stringContaining('sample 1'),
    })
  }
})

test('dropBefore keeps the sample that the time still needs', () => {
  const options = { interpolation: 'screw', maxGap: 5 }
  expect([0, 2, 2.5, 9].map((time) => Trajectory.dropBefore(time)(log([1, 2, 3], options)))).toEqual(
    [[1, 2, 3], [2, 3], [2, 3], [3]].map((times) => log(times, options)),
  )
})

describe('a live log', () => {
  const still = (time) => ({ time, pose: Rigid.identity })
  const inserted = (samples, start = Trajectory.empty()) =>
    samples.reduce((grown, sample) => right(Trajectory.insert(sample)(grown)), start)
  const anyTime = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((time) => time + 0),
    fc.integer({ min: -99, max: 99 }),
    fc.nat(999).map((ticks) => 1.7e9 + ticks / 100),
  )

  test('is the same value in whatever order its samples came, and whatever it has forgotten', () =>
    fc.assert(
      fc.property(fc.array(anyTime, { maxLength: 300, size: 'max' }), anyTime, (times, cut) => {
        const sorted = [...new Set(times)].sort((a, b) => a - b)
        const grown = inserted(times.map(still))
        expect(grown).toEqual(right(Trajectory.fromSamples(sorted.map(still))))
        const kept = sorted.filter((_, i) => !(sorted[i + 1] <= cut))
        expect(Trajectory.dropBefore(cut)(grown)).toEqual(right(Trajectory.fromSamples(kept.map(still))))
      }),
      { numRuns: 40 },
    ))

  test('interpolates between every two neighbours of a long log', () => {
    const times = Array.from({ length: 200 }, (_, i) => 0.7 * i - 30)
    const at = Trajectory.at(log(times, { interpolation: 'screw' }))
    for (const time of times.slice(1))
      for (const back of [0.05, 0.65])
        expectNear(some(at(time - back)).translation, driving(time - back).pose.translation, 1e-12)
  })

  test('takes the newer of two samples at one time, and no time that is not finite', () => {
    expect(Trajectory.toSamples(inserted([still(2)], log([1, 2, 3])))).toEqual([driving(1), still(2), driving(3)])
    expect(Trajectory.insert(still(NaN))(log([1])).left.code).toBe('not-finite')
  })

  test('shares all but a path with the log before, out of order and while it forgets', () => {
    /** How many slots of new arrays and records a value has. */
    const fresh = (value, seen) => {
      if (typeof value !== 'object' || seen.has(value)) return 0
      seen.add(value)
      return Object.values(value).reduce((sum, part) => sum + 1 + fresh(part, seen), 0)
    }
    const timeOf = (tick) => 1.7e9 + tick / 100
    let live = right(Trajectory.fromSamples(Array.from({ length: 20_000 }, (_, i) => still(timeOf(i)))))
    const seen = new Set()
    expect(fresh(live, seen)).toBeGreaterThan(20_000)
    for (let i = 0; i < 300; i++) {
      const late = still(timeOf(i + ((i * 7919) % 19_000) + 1.5))
      live = Trajectory.dropBefore(timeOf(i))(inserted([still(timeOf(20_000 + i)), late], live))
      // Three paths, each of some ten forks with five fields and a list of at most 32.
      expect(fresh(live, seen)).toBeLessThan(300)
    }
  })
})

test('Eq and Show', () => {
  const moved = right(Trajectory.fromSamples([driving(1), { ...driving(3), time: 2 }]))
  const later = right(Trajectory.fromSamples([driving(1), { ...driving(2), time: 3 }]))
  for (const other of [
    log([1, 2, 3]),
    moved,
    later,
    log([1, 2], { maxGap: 9 }),
    log([1, 2], { interpolation: 'screw' }),
  ])
    expect(Trajectory.Eq.equals(log([1, 2]), other)).toBe(false)
  expect([log([1, 2, 4]), Trajectory.empty()].map(Trajectory.Show.show)).toEqual([
    'Trajectory(3 samples from 1 to 4, linear)',
    'Trajectory(0 samples, linear)',
  ])
})

describe('an attached trajectory', () => {
  const arm = Rigid.fromTranslation([2, 0, 0])
  const turn = (angle) => Rigid.fromRotation(Quat.fromAxisAngle([0, 0, 1], angle))
  const body = right(Trajectory.fromSamples([0, 1].map((time) => ({ time, pose: turn(time / 2) }))))
  const sensor = Trajectory.attach(arm)(body)
  const expectOnCircle = (trajectory, time, radius = 2) =>
    expectNear(
      some(Trajectory.at(trajectory)(time)).translation,
      [radius * Math.cos(time / 2), radius * Math.sin(time / 2), 0],
      16 * Number.EPSILON,
    )

  test('is the pose times the mount at every time', () =>
    fc.assert(
      fc.property(Arbitrary.trajectory(), Arbitrary.rigid(), Arbitrary.fraction(), (log, mount, share) => {
        const times = Trajectory.toSamples(log).map(({ time }) => time)
        for (const time of [...times, ...times.slice(1).map((end, i) => end + share * (times[i] - end))]) {
          const expected = O.toUndefined(O.map((pose) => Rigid.multiply(pose, mount))(Trajectory.at(log)(time)))
          const found = O.toUndefined(Trajectory.at(Trajectory.attach(mount)(log))(time))
          if (expected) expect(Rigid.isClose({ angle: 1e-14, distance: 1e-11 })(found, expected)).toBe(true)
          else expect(found).toBeUndefined()
        }
      }),
    ))

  test("stays on its arc as it grows, forgets and changes its world's unit", () => {
    const grown = right(Trajectory.append({ time: 2, pose: Rigid.multiply(turn(1), arm) })(sensor))
    expectOnCircle(sensor, 0.5)
    expectOnCircle(grown, 1.5)
    expectOnCircle(Trajectory.dropBefore(1.2)(grown), 1.5)
    expectOnCircle(Trajectory.transform({ ...Rigid.identity, scale: 3 })(sensor), 0.5, 6)
  })

  test("has the sensor's samples, and equals neither the body nor the chords between them", () => {
    const samples = Trajectory.toSamples(sensor)
    expect(samples[1].pose).toEqual(Rigid.multiply(turn(0.5), arm))
    expect([body, right(Trajectory.fromSamples(samples))].some((log) => Trajectory.Eq.equals(log, sensor))).toBe(false)
  })
})
