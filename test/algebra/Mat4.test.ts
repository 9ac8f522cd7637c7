import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { Matrix4 } from 'three'
import { describe, expect, test } from 'vitest'
import { Arbitrary, closeness, homomorphismLaws } from '../../laws/index.js'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'
import { exactly } from './exact.js'

const xToYToZ = [0.5, 0.5, 0.5, 0.5]
const parts = { translation: [5, 6, 7], rotation: xToYToZ, scale: [2, 3, 4] }
const m = [0, 2, 0, 0, 0, 0, 3, 0, 4, 0, 0, 0, 5, 6, 7, 1]
const dense = Mat4.fromMat3([2, -3, 5, 7, 11, -13, 17, 19, -23], [29, 31, 37])

testLaws('Mat3 to Mat4', homomorphismLaws(Mat3.Monoid, Mat4.Monoid, Mat4.fromMat3, Arbitrary.mat3(), closeness().tuple))

describe('transforms', () => {
  test('compose scales, then rotates, then translates', () => {
    expect(Mat4.compose(parts)).toEqual(m)
    const steps = [Mat4.fromTranslation([5, 6, 7]), Mat4.fromRotation(xToYToZ), Mat4.fromScale([2, 3, 4])]
    expect(steps.reduce(Mat4.multiply)).toEqual(m)
    expect(Mat4.decompose(m)).toEqual(O.some(parts))
  })

  test('parts are read and replaced', () => {
    expect(Mat4.toBasis(m)).toEqual([
      [0, 2, 0],
      [0, 0, 3],
      [4, 0, 0],
    ])
    expect(Mat4.withTranslation([5, 6, 7])(Mat4.fromBasis(...Mat4.toBasis(m)))).toEqual(m)
    expect([Mat4.translation(m), Mat4.rotation(m), Mat4.maxScale(m)]).toEqual([[5, 6, 7], O.some(xToYToZ), 4])
    expect(Mat4.rotation(Mat4.fromScale([1, -1, 1]))).toBe(O.none)
  })

  test('points move, vectors do not, and normals stay square to their surface', () => {
    expect(Mat4.transformPoint(dense)([2, 10, 100])).toEqual([1803, 2035, -2383])
    expect(Mat4.transformVector(dense)([2, 10, 100])).toEqual([1774, 2004, -2420])
    const normal = some(Mat4.transformNormal(dense)([1, 1, 1]))
    for (const tangent of [
      [1, -1, 0],
      [0, 1, -1],
    ])
      expectNear(Vec3.dot(normal, Mat4.transformVector(dense)(tangent)), 0, 1e-13)
    expectNear(some(Mat4.transformNormal(m)([5, 0, 0])), [0, 1, 0])
    expect([Mat4.normalMatrix(Mat4.zero), Mat4.transformNormal(Mat4.zero)([1, 0, 0])]).toEqual([O.none, O.none])
  })

  test('decompose undoes compose to 8 epsilons a column, for mirrors and uneven scales too', () => {
    fc.assert(
      fc.property(Arbitrary.mat4Parts({ zoom: 1e30 }), (given) => {
        const whole = Mat4.compose(given)
        const again = Mat4.toColumns(Mat4.compose(some(Mat4.decompose(whole))))
        return Mat4.toColumns(whole).every((column, i) => closeness({ epsilons: 8 }).tuple(column, again[i]))
      }),
    )
    expect(some(Mat4.decompose(Mat4.fromScale([1e-160, -1e-160, 1e-160]))).scale).toEqual([-1e-160, 1e-160, 1e-160])
  })

  test('decompose takes what float32 leaves, but no real shear, projection or flattening', () => {
    fc.assert(
      fc.property(Arbitrary.mat4Parts(), (given) => O.isSome(Mat4.decompose(Mat4.compose(given).map(Math.fround)))),
    )
    for (const place of [1, 2, 6, 15]) {
      const nudged = (by) => Mat4.decompose(Mat4.identity.with(place, Mat4.identity[place] - by))
      expect([O.isSome(nudged(9e-6)), O.isSome(nudged(1.1e-5))]).toEqual([true, false])
    }
    for (const [place, value] of [
      [3, 1e-9],
      [7, 1e-9],
      [11, 1e-9],
      [5, 0],
      [13, NaN],
    ])
      expect(Mat4.decompose(Mat4.identity.with(place, value))).toBe(O.none)
  })

  test('the inverse of an affine matrix is affine to the bit, and accurate in each column', () => {
    fc.assert(
      fc.property(Arbitrary.mat4Parts({ zoom: 10, reach: 1e7 }), (given) => {
        const inverse = some(Mat4.invert(Mat4.compose(given)))
        expect(Mat4.toRows(inverse)[3]).toEqual([0, 0, 0, 1])
        const exact = Mat4.toColumns(exactly(Mat4.compose(given)).inverse)
        // The scales differ by up to 100, and the translation feels that.
        return Mat4.toColumns(inverse).every((column, i) => closeness({ epsilons: 400 }).tuple(column, exact[i]))
      }),
    )
    expect(Mat4.invert(Mat4.compose({ ...parts, translation: [1e300, 0, 0], scale: [1e-20, 1e-20, 1e-20] }))).toBe(
      O.none,
    )
  })

  test.each([3, 7, 11, 15])('a matrix with entry %d changed is not inverted as an affine one', (place) => {
    const bent = m.with(place, 0.01)
    expect(Mat4.isClose({ relative: 16 * EPSILON })(some(Mat4.invert(bent)), exactly(bent).inverse)).toBe(true)
  })
})

describe('lookAt', () => {
  test('turns −z toward the target', () => {
    expectNear(some(Mat4.lookAt([5, 6, 7], [0, 6, 7], [1, 0, 9])), [0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 5, 6, 7, 1])
  })

  test('stays a rotation with up nearly along the view', () => {
    const turn = Mat4.toMat3(some(Mat4.lookAt([0.3, 0.5, 0.7], [0, 0, 0], [0.3, 0.5, 0.7 + 1e-14])))
    expectNear(turn, Quat.toMat3(some(Quat.fromMat3(turn))))
  })

  test('is none without a view or an up', () => {
    for (const [target, up] of [
      [
        [1, 2, 3],
        [0, 1, 0],
      ],
      [
        [0, 0, 0],
        [0.1, 0.2, 0.3],
      ],
      [
        [0, 0, 0],
        [0, 0, 0],
      ],
    ])
      expect(Mat4.lookAt([1, 2, 3], target, up)).toBe(O.none)
  })
})

describe('projections', () => {
  const volume = { left: -1, right: 3, bottom: -2, top: 6, near: 2, far: 10 }
  const at = (projection, point) => some(Mat4.projectPoint(some(projection))(point))

  test.each([
    [{}, -1, 1],
    [{ depth: 'webgl', reversed: true }, 1, -1],
    [{ depth: 'webgpu' }, 0, 1],
    [{ depth: 'webgpu', reversed: true }, 1, 0],
  ])('corners land on the clip volume for %j', (convention, atNear, atFar) => {
    const given = { ...volume, ...convention }
    expectNear(
      [at(Mat4.frustum(given), [-1, -2, -2]), at(Mat4.frustum(given), [15, 30, -10])],
      [
        [-1, -1, atNear],
        [1, 1, atFar],
      ],
    )
    expectNear(
      [at(Mat4.orthographic(given), [-1, -2, -2]), at(Mat4.orthographic(given), [3, 6, -10])],
      [
        [-1, -1, atNear],
        [1, 1, atFar],
      ],
    )
    const endless = Mat4.frustum({ ...given, far: Infinity })
    expectNear([at(endless, [0, 0, -2])[2], at(endless, [0, 0, -1e20])[2]], [atNear, atFar])
  })

  test('perspective is three.js’s matrix', () => {
    const ours = some(Mat4.perspective({ fieldOfView: 2 * Math.atan(0.5), aspect: 2, near: 2, far: 10 }))
    expectNear(ours, new Matrix4().makePerspective(-2, 2, 1, -1, 2, 10).elements)
    expect(Mat4.projectPoint(ours)([1, 1, 0])).toBe(O.none)
    expectNear(some(Mat4.invert(ours)), exactly(ours).inverse)
  })

  test('an empty volume is none', () => {
    for (const change of [{ near: 0 }, { near: -1 }, { far: 2 }, { far: 1 }, { right: -1 }, { top: -2 }])
      expect(Mat4.frustum({ ...volume, ...change })).toBe(O.none)
    for (const change of [{ far: 2 }, { far: Infinity }, { right: -1 }])
      expect(Mat4.orthographic({ ...volume, ...change })).toBe(O.none)
    for (const change of [
      { fieldOfView: 0 },
      { fieldOfView: -1 },
      { fieldOfView: Math.PI },
      { aspect: 0 },
      { aspect: -1 },
    ])
      expect(Mat4.perspective({ fieldOfView: 1, aspect: 1, near: 1, far: 2, ...change })).toBe(O.none)
  })
})
