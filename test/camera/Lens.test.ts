import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Lens from '../../src/camera/Lens.js'
import { firstRoot } from '../../src/numeric/roots.js'
import { expectNear, some } from '../support.js'
import { lenses } from './examples.js'

const at = (lens: Lens.Lens, point: Vec3.Vec3) => some(Lens.project(lens)(point))
const sees = (lens: Lens.Lens, point: Vec3.Vec3): boolean => O.isSome(Lens.project(lens)(point))
const shows = (lens: Lens.Lens, u: number, v = 0): boolean => O.isSome(Lens.unproject(lens)([u, v]))
const offAxis = (angle: number): Vec3.Vec3 => [0.6 * Math.sin(angle), -0.8 * Math.sin(angle), Math.cos(angle)]

describe('making a lens', () => {
  test('absent coefficients are zero', () => {
    expect(Lens.polynomial({})).toEqual(Lens.identity)
    expect(Lens.polynomial({ start: 'angular', radial: [1], tilt: [2] })).toEqual({
      kind: 'polynomial',
      start: 'angular',
      radial: [1, 0, 0, 0, 0, 0],
      rational: [0, 0, 0],
      tangential: [0, 0],
      prism: [0, 0, 0, 0],
      tilt: [2, 0],
    })
  })

  test("OpenCV's list has k3 after the tangential terms, and only five lengths", () => {
    const list = (length: number): number[] => Array.from({ length }, (_, i) => i + 1)
    expect(some(Lens.fromOpenCv(Float64Array.from(list(14))))).toEqual(
      Lens.polynomial({
        radial: [1, 2, 5],
        tangential: [3, 4],
        rational: [6, 7, 8],
        prism: [9, 10, 11, 12],
        tilt: [13, 14],
      }),
    )
    expect(list(16).filter((length) => O.isSome(Lens.fromOpenCv(list(length))))).toEqual([4, 5, 8, 12, 14])
    expect(Lens.fromOpenCv([0, 0, NaN, 0])).toEqual(O.none)
  })
})

describe('each model has its formula', () => {
  // The flat point is (0.3, −0.4), at a radius of 0.5.
  const point: Vec3.Vec3 = [0.6, -0.8, 2]
  const angle = Math.atan(0.5)
  const toRadius = (radius: number): number[] => [0.6 * radius, -0.8 * radius]
  const [x, y] = toRadius(angle * (1 + 0.5 * angle ** 2)) as [number, number]
  const s = x * x + y * y

  test.each<[string, Lens.Lens, number[]]>([
    ['flat', Lens.identity, [0.3, -0.4]],
    ['angular', lenses.equidistant!, toRadius(angle)],
    ['radial', Lens.polynomial({ radial: [4, 32, 192, 1024, 5120, 24576] }), toRadius(0.5 * 22)],
    ['rational', Lens.polynomial({ rational: [0.4, 0.16, 0.064] }), toRadius(0.5 / 1.111)],
    ['p1', Lens.polynomial({ tangential: [0.1, 0] }), [0.3 - 0.024, -0.4 + 0.057]],
    ['p2', Lens.polynomial({ tangential: [0, 0.1] }), [0.3 + 0.043, -0.4 - 0.024]],
    ['prism', Lens.polynomial({ prism: [0.04, 0.016, 0.08, 0.048] }), [0.311, -0.377]],
    [
      'tilt',
      Lens.polynomial({ tilt: [Math.asin(0.6), Math.asin(0.28)] }),
      [0.24, -0.384 - 0.0504].map((part) => part / (0.084 + 0.2304 + 0.768)),
    ],
    [
      'fisheye624',
      { kind: 'fisheye624', radial: [0.5, 0, 0, 0, 0, 0], tangential: [0.1, 0], prism: [0.2, 0, 0, 0] },
      [x + 0.2 * x * y + 0.2 * s, y + 0.1 * (s + 2 * y * y)],
    ],
    ['field of view', { kind: 'fieldOfView', omega: Math.PI / 2 }, toRadius(0.5)],
    ['no field of view', { kind: 'fieldOfView', omega: 0 }, toRadius(0.5)],
    ['division', { kind: 'division', k: -3 }, toRadius(1 / 3)],
    ['unified', { kind: 'unified', alpha: 0.25, beta: 12 }, toRadius(0.4)],
    ['equirectangular', { kind: 'equirectangular' }, [Math.atan(0.3), -Math.atan(0.8 / Math.hypot(0.6, 2))]],
  ])('%s', (_, lens, expected) => expectNear(at(lens, point), expected, 1e-14))

  test('field of view, away from the radius that it leaves alone', () =>
    expectNear(at({ kind: 'fieldOfView', omega: 0.9 }, [2, 0, 1]), [Math.atan(4 * Math.tan(0.45)) / 0.9, 0]))
})

describe.each(Object.entries(lenses))('the %s lens', (_, lens) => {
  test('leaves the axis in the centre, and does not see its own centre', () => {
    expectNear(at(lens, [0, 0, 3]), [0, 0], 0)
    expectNear(some(Lens.unproject(lens)([0, 0])), [0, 0, 1], 0)
    expect(sees(lens, [0, 0, 0])).toBe(false)
  })

  test('gives back every direction that it sees, and sees those near the axis', () => {
    for (let angle = 0.05; angle < 3.1; angle += 0.11)
      for (const turn of [0, 1, 2.2, 3.3, 4.4, 5.5]) {
        const direction: Vec3.Vec3 = [
          Math.cos(turn) * Math.sin(angle),
          Math.sin(turn) * Math.sin(angle),
          Math.cos(angle),
        ]
        if (angle < 0.7 || sees(lens, direction))
          expectNear(some(Lens.unproject(lens)(at(lens, direction))), direction, 1e-11)
      }
  })

  test('gives no direction that it does not take back to the point', () => {
    for (let u = -6; u < 6; u += 0.37)
      for (const v of [-5.1, -1.9, -0.7, 0, 0.4, 1.3, 4.2])
        if (shows(lens, u, v)) expectNear(at(lens, some(Lens.unproject(lens)([u, v]))), [u, v], 1e-11)
  })
})

describe('the field', () => {
  test('of a flat lens is what lies in front', () => {
    expect([1e-30, 0, -1].map((z) => sees(Lens.identity, [1, 0, z]))).toEqual([true, false, false])
  })

  test('of a fisheye reaches behind it, but not to the point straight behind', () => {
    expectNear(at(lenses.equidistant!, offAxis(3)), [1.8, -2.4], 1e-14)
    expect(sees(lenses.equidistant!, [0, 0, -1])).toBe(false)
    expect([Math.PI, 3.15].map((u) => shows(lenses.equidistant!, u))).toEqual([true, false])
  })

  test('of a panorama is everything', () => {
    const lens = lenses.equirectangular!
    expectNear(
      [at(lens, [0, 0, -1]), at(lens, [0, 2, 0]), at(lens, [-2, 0, 0])],
      [
        [Math.PI, 0],
        [0, Math.PI / 2],
        [-Math.PI / 2, 0],
      ],
    )
    expect([shows(lens, -Math.PI, Math.PI / 2), shows(lens, -3.15), shows(lens, 0, -1.58)]).toEqual([
      true,
      false,
      false,
    ])
  })

  // Each radius is where the derivative of the distorted radius, or its divisor, first reaches zero.
  test.each<[string, Lens.Lens, number]>([
    ['a barrel', Lens.polynomial({ radial: [-1 / 12] }), 2],
    ['a barrel that turns outward again', Lens.polynomial({ radial: [-5 / 12, 1 / 20] }), 1],
    ['a pincushion that turns inward', Lens.polynomial({ radial: [0.25, -1 / 20] }), 2],
    ['a sixth coefficient', Lens.polynomial({ radial: [0, 0, 0, 0, 0, -1 / 13] }), 1],
    ['a divisor that grows', Lens.polynomial({ rational: [0.25] }), 2],
    [
      'a divisor that grows for a while',
      Lens.polynomial({ radial: [0.1], rational: [4 / 3] }),
      Math.sqrt(3.875 - 0.375 * Math.sqrt(481 / 9)),
    ],
    ['a pole', Lens.polynomial({ rational: [-1.25, 0.25] }), 1],
    ['a division', { kind: 'division', k: 1 / 16 }, 2],
    ['a unified lens', { kind: 'unified', alpha: 2, beta: 0.75 }, 2],
  ])('ends at the fold of %s, and does not begin again', (_, lens, fold) => {
    const seen = [1 - 1e-9, 1 + 1e-9, 1.5, 2.5, 4, 100].map((share) =>
      sees(lens, [0.6 * fold * share, 0.8 * fold * share, 1]),
    )
    expect(seen).toEqual([true, false, false, false, false, false])
  })

  test('of a unified lens goes on past 90°', () => {
    // With α = ½ and β = 1 it is stereographic, which puts the angle θ at the radius 2·tan(θ/2).
    const [u] = some(Lens.project({ kind: 'unified', alpha: 0.5, beta: 1 })([4, 0, -3]))
    expect(u).toBeCloseTo(4, 14)
  })

  test('ends where tangential terms fold the image, on that side only', () => {
    const lens = Lens.polynomial({ tangential: [0, 1 / 6] })
    expect([9, -0.999, -1.001, -2, -9].map((x) => sees(lens, [x, 0, 1]))).toEqual([true, true, false, false, false])
    expect([2.99, 3.01].map((y) => sees(lens, [0, y, 1]))).toEqual([true, false])
  })

  test('ends at the horizon of a tilted sensor', () => {
    const lens = Lens.polynomial({ tilt: [0, Math.PI / 4] })
    expect([-0.999, -1.001].map((x) => sees(lens, [x, 0, 1]))).toEqual([true, false])
    expect([1.414, 1.415].map((u) => shows(lens, u))).toEqual([true, false])
  })

  test('has an image that ends too', () => {
    const barrel = Lens.polynomial({ radial: [-1 / 12] })
    expect([4 / 3 - 1e-9, 4 / 3 + 1e-9].map((u) => shows(barrel, u))).toEqual([true, false])
    expect([1.57, 1.58, 3.3].map((u) => shows({ kind: 'fieldOfView', omega: 1 }, u))).toEqual([true, false, false])
    for (const k of [0.25, -0.25])
      expect([1.99, 2].map((u) => shows({ kind: 'division', k }, u))).toEqual([true, false])
  })

  test.each<Lens.PolynomialParts>([{ tangential: [0, 0.01] }, { prism: [0.01] }, { prism: [0, 0.003] }])(
    'has an image that %j pushes beyond that of the radial terms',
    (parts) => {
      const lens = Lens.polynomial({ radial: [-1 / 12], ...parts })
      expectNear(some(Lens.unproject(lens)(at(lens, [1.99, 0, 1]))), some(Vec3.normalize([1.99, 0, 1])), 1e-13)
    },
  )

  test('gives none, not infinity, on overflow', () => {
    expect(sees(Lens.polynomial({ radial: [1, 1, 1] }), [1e30, 0, 1e-30])).toBe(false)
  })
})

test('unproject is exact to rounding, however near the centre or far from it', () => {
  const lens = Lens.polynomial({ radial: [0.3, 0.1, 0.02] })
  for (const x of [1e-30, 1e-4, 0.7, 50]) {
    const direction = some(Lens.unproject(lens)(at(lens, [x, 0, 1])))
    expectNear(direction[0] / direction[2] / x, 1, 2e-15)
  }
})

test('unproject undoes project for every lens', () =>
  fc.assert(
    fc.property(Arbitrary.lens(), fc.double({ min: 0, max: 0.69, noNaN: true }), (lens, angle) =>
      expectNear(some(Lens.unproject(lens)(at(lens, offAxis(angle)))), offAxis(angle), 1e-14),
    ),
  ))

test.each<[number[], number]>([
  [[1], Infinity],
  [[1, 2, 0], Infinity],
  [[1, -1, 1], Infinity],
  [[1, -4, 0, 0], 0.25],
  [[1, -1e-20], 1e20],
  [[6, -11, 6, -1], 1],
  [[10, -12, 7, -1], 5],
  [[1.0001, -2.0001, 1], 1],
])('the first root of %j is %d', (polynomial, root) => {
  const found = firstRoot(polynomial)
  if (root === Infinity) expect(found).toBe(root)
  else expectNear(found / root, 1, 1e-11)
})

test('lenses compare by model and coefficient, and show as code', () => {
  const lens: Lens.Lens = { kind: 'division', k: -0 }
  expect([0, 1e-3].map((k) => Lens.Eq.equals(lens, { kind: 'division', k }))).toEqual([true, false])
  expect([1e-3, 3e-3].map((k) => Lens.isClose(2e-3)(lens, { kind: 'division', k }))).toEqual([true, false])
  expect(Lens.isClose(9)(Lens.identity, lenses.equidistant!)).toBe(false)
  expect(Lens.Show.show(lens)).toBe("{ kind: 'division', k: -0 }")
})
