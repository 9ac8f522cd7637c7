import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Mat3, Mat4, Quat, Rigid, Similarity, Vec3 } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import { roundings, sizes } from './bounds.js'
import { kernelLaw, onBothEngines } from './kernelLaw.js'

const lens = some(Mat4.frustum({ left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 3 }))
const items = () => fc.tuple(Arbitrary.vec3())

for (const [name, pure] of [
  ['transformPoints', Mat4.transformPoint],
  ['transformVectors', Mat4.transformVector],
] as const)
  kernelLaw(name, {
    settings: fc.tuple(Arbitrary.mat3(), Arbitrary.vec3()).map(([linear, shift]) => Mat4.fromMat3(linear, shift)),
    items,
    width: 3,
    fast: (m, [points], out) => Fast[name](m, points!, out),
    pure: (m, point) => pure(m)(point),
    bound: ({ settings, items: [point], epsilon }) =>
      roundings(3, epsilon, pure(sizes(settings))(sizes(point as never))),
  })

kernelLaw('projectPoints', {
  settings: Arbitrary.mat4(),
  items,
  width: 3,
  fast: (m, [points], out) => Fast.projectPoints(m, points!, out),
  pure: (m, point) => O.toUndefined(Mat4.projectPoint(m)(point)),
  // Exact, but for the rounding of a float32 output.
  bound: ({ expected, epsilon }) => expected.map((x) => (epsilon > Number.EPSILON ? Math.abs(Math.fround(x) - x) : 0)),
})

const condition = 10
kernelLaw('transformNormals', {
  settings: Arbitrary.invertibleMat3({ condition, zoom: 1e20 }).map((m) => Mat4.fromMat3(m)),
  items: () => fc.tuple(fc.oneof(Arbitrary.vec3(), Arbitrary.vec3({ reach: 1e30 }), Arbitrary.vec3({ reach: 1e-25 }))),
  width: 3,
  fast: (m, [normals], out) => Fast.transformNormals(m, normals!, out),
  pure: (m, normal) => O.toUndefined(Mat4.transformNormal(m)(normal)),
  bound: ({ epsilon }) => 4 * epsilon * condition,
})

onBothEngines(() => {
  test('every kind of transform moves a point as its own module does', () =>
    fc.assert(
      fc.property(Arbitrary.similarity(), Arbitrary.vec3(), (similarity, point) => {
        const rigid = Similarity.toRigid(similarity)
        const cases: [Fast.Transform, Vec3.Vec3][] = [
          [similarity, Similarity.transformPoint(similarity)(point)],
          [rigid, Rigid.transformPoint(rigid)(point)],
          [rigid.rotation, Quat.rotate(rigid.rotation)(point)],
          [Quat.toMat3(rigid.rotation), Quat.rotate(rigid.rotation)(point)],
        ]
        const reach = Math.max(1, similarity.scale) * Vec3.length(point) + Vec3.length(rigid.translation)
        return cases.every(([by, expected]) => {
          const out = Float64Array.from(point)
          Fast.transformPoints(by, out, out)
          return Vec3.distance([...out] as never, expected) <= 8 * Number.EPSILON * reach
        })
      }),
    ))

  test('a float64 output keeps all that float32 points hold, far from the origin', () => {
    const out = new Float64Array(3)
    Fast.transformPoints(Rigid.fromTranslation([6e6, 0, 0]), Float32Array.of(0.125, 2, 3), out)
    expect([...out]).toEqual([6000000.125, 2, 3])
  })

  test("a point in the camera's own plane has no image", () => {
    const out = Float32Array.of(1, 0, 0, 2, 4, -2)
    Fast.projectPoints(lens, out, out)
    expect([...out]).toEqual([NaN, NaN, NaN, 1, 2, 0.5])
  })

  test.each([3, 15])('what rounding has left at %d of an affine matrix is not passed over', (at) => {
    const m = Mat4.identity.with(at, Mat4.identity[at] + 2 ** -23)
    const out = Float64Array.of(1e6, 2, 3)
    Fast.transformPoints(m, out, out)
    expectNear([...out], Mat4.transformPoint(m)([1e6, 2, 3]), 1e6 * Number.EPSILON)
  })

  test('a transform that flattens space leaves no normals', () => {
    const out = new Float32Array(3)
    Fast.transformNormals(Mat3.fromScale([1, 0, 1]), Float32Array.of(1, 2, 3), out)
    expect([...out]).toEqual([NaN, NaN, NaN])
  })
})

test('a list that is no transform is refused', () => {
  const none = new Float32Array(0)
  expect(() => Fast.transformPoints([1, 2, 3] as never, none, none)).toThrow(/has 3 numbers/)
})

test.each(['transformPoints', 'transformVectors', 'transformNormals'])('%s refuses a perspective', (name) => {
  const points = Float32Array.of(1, 2, 3)
  expect(() => Fast[name](lens, points, points)).toThrow(/last row of the matrix is 0 0 -1 0.*Fast.projectPoints/)
  expect([...points]).toEqual([1, 2, 3])
})

test('coordinates in integers are refused, since they may or may not be normalized', () => {
  const [normals, out] = [Int8Array.of(127, 0, 0), new Float32Array(3)]
  expect(() => Fast.transformNormals(Quat.identity, normals, out)).toThrow(/Int8Array/)
  expect(() => Fast.transformPoints(Quat.identity, out, { array: normals, stride: 3 })).toThrow(/Int8Array/)
})
