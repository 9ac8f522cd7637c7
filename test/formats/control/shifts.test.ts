import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Vec2, Vec3 } from '../../../src/index.js'
import { linearRpc } from '../../cli/harness.js'
import { fileOf, right } from '../support.js'
import { bare, groundOf, marksOf, mispointed, randomOf, satellites } from './site.js'

const SHIFTS = [[12, -7], [-20, 31], [4, 9]] // prettier-ignore
const [three, two] = [mispointed(...SHIFTS), mispointed(...SHIFTS.slice(0, 2))]
const tied = (ties, file = three) => right(CameraFile.addTiePoints(ties)(file))
const controlled = (points, file) => right(CameraFile.addControl({ points, isOnEarth: true })(file))
const adjusted = (file, options) => right(CameraFile.adjust(options)(file))
const missOf = ({ shifts }) => Math.max(...shifts.map(({ shift }, i) => Vec2.distance(shift, SHIFTS[i])))
const sizeOf = (shifts) => Math.hypot(...shifts.flat())
const [ties, control] = [groundOf(200, 0.3), groundOf(6, 0, satellites, 9)]
const inFirst = (count) => (point) => ({ ...point, marks: point.marks.slice(0, count) })

describe('without control', () => {
  test('the images agree, and move no more than they must', () => {
    const shown = []
    const found = adjusted(tied(ties), { onProgress: ({ error }) => shown.push(error) })
    // Half of each point's six numbers are left over.
    expect([found.before.rms > 5, found.after.rms, found.converged]).toEqual([true, expect.closeTo(0.3, 1), true])
    expect(sizeOf(found.shifts.map(({ shift }) => shift))).toBeLessThan(sizeOf(SHIFTS))
    expect(CameraFile.check(found.value).reprojection.mean).toBeCloseTo(found.after.mean, 9)
    expect(shown.at(-1)).toBeLessThan(shown[0])
  })

  test('true RPCs stay, though a drift that no shift explains would carry them far along their rays', () => {
    const drifting = groundOf(500, 0.3).map(inFirst(2))
    for (const { marks } of drifting) marks[1].pixel[0] += 5e-5 * (marks[1].pixel[1] - 12000)
    const { shifts } = adjusted(tied(drifting, mispointed([0, 0], [0, 0])))
    expect(sizeOf(shifts.map(({ shift }) => shift))).toBeLessThan(0.2)
  })

  test('a held image stays, and the other moves across the lines that heights move it along', () => {
    const { shifts, after } = adjusted(tied(ties.map(inFirst(2)), two), { holdCameras: ['a'] })
    expect(shifts.map(({ shift }) => shift)).toEqual([
      [0, 0],
      [expect.closeTo(-32, 0), expect.closeTo(0, 0)],
    ])
    expect(after.rms).toBeLessThan(0.3)
  })
})

describe('with control', () => {
  test.each(['squared', 'huber', 'cauchy', 'tukey'])('one point places them all, by the %s loss', (loss) =>
    expect(missOf(adjusted(controlled(control.slice(0, 1), tied(ties)), { loss }))).toBeLessThan(0.1),
  )

  test('tie points carry it to an image that has none, and check points show that', () => {
    const found = adjusted(controlled([...control.slice(0, 3).map(inFirst(2)), control[3]], tied(ties)), {
      checkPoints: ['G4'],
    })
    expect(missOf(found)).toBeLessThan(0.15)
    expect([found.controlPoints.length, found.checkPoints[0].found.distance < 0.2, found.warnings]).toEqual([
      3,
      true,
      [],
    ])
  })

  test('a third of wrong tie points and a wrong control point do no harm', () => {
    const { next } = randomOf(5)
    const wrong = ties.map((tie, i) =>
      i % 3 > 0
        ? tie
        : {
            ...tie,
            marks: tie.marks.with(i % 2, {
              ...tie.marks[i % 2],
              pixel: Vec2.add(tie.marks[i % 2].pixel, [400 * next() - 100, 300 * next()]),
            }),
          },
    )
    const points = control.with(0, { ...control[0], position: Vec3.add(control[0].position, [0.001, 0, 30]) })
    const file = controlled(points, tied(wrong))
    expect(missOf(adjusted(file))).toBeLessThan(0.2)
    expect(missOf(adjusted(file, { loss: 'squared', maxUncertainty: Infinity }))).toBeGreaterThan(10)
  })

  test('a loose point counts by its deviations', () => {
    const off = { ...control[1], position: Vec3.add(control[1].position, [0, 0, 2]) }
    const missWith = (deviations) =>
      missOf(adjusted(controlled([control[0], { ...off, deviations }], three), { loss: 'squared', noise: 0.3 }))
    expect(missWith([50, 50, 50])).toBeLessThan(missWith([0.01, 0.01, 0.01]) / 100)
  })

  test('the uncertainty is that of a mean', () => {
    const { shifts } = adjusted(controlled(control.slice(0, 4), three), { noise: 1, loss: 'squared' })
    expect(shifts[0].uncertainty).toBeCloseTo(Math.sqrt(2 / 4), 6)
  })

  test('held tie points serve as control', () => {
    const { points, observations } = tied(groundOf(20), mispointed([0, 0], [0, 0], [0, 0]))
    const errors = new Float64Array(20).fill(9)
    const found = adjusted(
      { ...three, points: { ...points, errors }, observations },
      { hold: ['points'], threshold: 1 },
    )
    expect([missOf(found), Math.max(...found.value.points.errors)]).toEqual([
      expect.closeTo(0, 4),
      expect.closeTo(0, 4),
    ])
  })

  test('what it leaves open is told, as is an image that nothing ties', () => {
    const found = adjusted(controlled(control.map(inFirst(1)), tied(ties.map(inFirst(2)))))
    expect(found.warnings).toEqual([
      expect.stringContaining('ties camera 2 ("c") to anything'),
      expect.stringContaining('free in 1 direction'),
    ])
    expect(found.unsettled.cameras).toEqual([2])
  })

  test('RPCs in metres are shifted too', () => {
    const local = (lean) => linearRpc(lean, { groundOffset: [0, 0, 0], groundScale: [1000, 1000, 1000] })
    const truth = fileOf([local(0.3), local(-0.3)])
    const points = [
      [0, 0, 0],
      [300, 200, 50],
    ].map((position, i) => ({ name: `${i}`, position, marks: marksOf(position, () => 2, truth.cameras) }))
    const { shifts } = adjusted(right(CameraFile.addControl({ points })(truth)))
    expect(shifts.flatMap(({ shift }) => shift)).toEqual([2, 2, 2, 2].map((x) => expect.closeTo(x, 6)))
  })
})

test('says when its steps ran out', () => expect(adjusted(tied(ties), { maxIterations: 1 }).converged).toBe(false))

const alike = fileOf([linearRpc(0.001), linearRpc(0.0015)])
const shuffled = ties.map((tie, i) => ({ ...tie, marks: [tie.marks[0], ties[(i + 1) % 200].marks[1]] }))
const mistyped = [{ ...control[0], position: Vec3.add(control[0].position, [0.01, 0, 0]) }]

test.each([
  [() => three, {}, 'too-few', 'the file has neither'],
  [
    () => tied([{ name: '', marks: marksOf([10, 50, 0], undefined, alike.cameras) }], alike),
    {},
    'too-few',
    'a degree apart',
  ],
  [() => tied(ties), { hold: ['poses'] }, 'invalid', 'no shift to find'],
  [() => tied(ties), { positions: [{ camera: 0, position: [0, 0, 0], deviation: 1 }] }, 'invalid', 'no position'],
  [() => tied(shuffled, two), {}, 'no-consensus', 'goes with the right image'],
  [() => controlled(mistyped, tied(ties)), {}, 'uncertain', 'no point is left over'],
  [() => controlled([{ ...control[0], deviations: [30, 30, 30] }], tied(ties)), {}, 'uncertain', 'is uncertain by'],
  [() => fileOf(Array(251).fill(linearRpc())), {}, 'too-large', 'the limit is 250'],
  [() => fileOf([linearRpc(), linearRpc(1, { groundScale: [999, 999, 9] })]), {}, 'invalid', 'share no ground'],
  [() => ({ ...bare, cameras: [bare.cameras[0], satellites[0]] }), {}, 'invalid', 'together with other cameras'],
])('refuses %#', (make, options, code, words) =>
  expect(CameraFile.adjust(options)(make()).left).toMatchObject({ code, message: expect.stringContaining(words) }),
)
