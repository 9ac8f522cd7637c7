import { resolve } from 'node:path'
import fc from 'fast-check'
import { mat4, vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import {
  agreementLaws,
  aliasingLaws,
  Arbitrary,
  checkLaws,
  closeness,
  groupLaws,
  matchers,
  testLaws,
} from '../../laws/index.js'
import { Euler, Mat3, Mat4, Pinhole, Quat, Rigid, Vec3 } from '../../src/index.js'
import { faultsIn } from '../compiler.js'

const hintOf = (implementation) => /^likely +(.*)/m.exec(checkLaws(agreementLaws(implementation))[0].message)?.[1]

describe('a failure names the mistake', () => {
  test.each([
    [
      /^matrices are transposed[^,]*, and laid out by rows$/,
      { compose: (translation, rotation, scale) => Mat4.transpose(Mat4.compose({ translation, rotation, scale })) },
    ],
    [/transposed.*, or rotations are inverted/, { quatToMat3: (q) => Mat3.transpose(Quat.toMat3(q)) }],
    [/^quaternions have the scalar first$/, { rotate: ([w, x, y, z], v) => Quat.rotate([x, y, z, w])(v) }],
    [
      /^angles are in degrees$/,
      { eulerToQuat: (angles, order) => Euler.toQuat({ angles: Vec3.scale(Math.PI / 180)(angles), order }) },
    ],
    [/^rotations are inverted/, { fromAxisAngle: (axis, angle) => Quat.fromAxisAngle(axis, -angle) }],
    [/other order$/, { multiplyMatrices: (a, b) => Mat4.multiply(b, a) }],
    [/float32/, { multiplyQuats: (a, b) => Float32Array.from(Quat.multiply(a, b)) }],
  ])('%s', (words, implementation) => expect(hintOf(implementation)).toMatch(words))

  test('but not where none explains it', () =>
    expect([hintOf({ invert: () => null }), hintOf({ slerp: Quat.nlerp })]).toEqual([undefined, undefined]))

  test('and a float64 method that loses digits is not called float32', () =>
    expect(hintOf({ multiplyQuats: (a, b) => Quat.multiply(a, b).map((x) => x + 1e-9) })).toBeUndefined())

  test('under fc.assert too', () => {
    const [property] = Object.values(agreementLaws({ multiplyQuats: (a, b) => Quat.multiply(b, a) }))
    expect(() => fc.assert(property, { includeErrorInReport: true })).toThrow('other order')
  })
})

describe('aliasingLaws', () => {
  const [vectors, matrices] = [Arbitrary.vec3(), Arbitrary.mat4()]
  const broken = (operation) => checkLaws(aliasingLaws(operation, vectors, [vectors, vectors])).map(({ law }) => law)
  testLaws(test, aliasingLaws(vec3.transformMat4, vectors, [vectors, matrices]))
  test('hold for a product that reads before it writes', () =>
    expect(checkLaws(aliasingLaws(mat4.multiply, matrices, [matrices, matrices]))).toEqual([]))

  test('find an early write, a scratch input and a sum onto the output', () => {
    const early = (out, a, b) => out.forEach((_, i) => (out[i] = Vec3.cross(a, b)[i]))
    expect(broken(early)).toEqual(['the output may be input 1', 'the output may be input 2'])
    expect(broken((out, a, b) => vec3.add(out, a, vec3.negate(b, b)))).toEqual(['the inputs are left as they were'])
    expect(broken((out, a) => vec3.add(out, out, a))).toContain('what the output held before does not matter')
  })
})

// test/release/jest.release.ts runs them under Jest.
describe('the matchers', () => {
  expect.extend(matchers)
  const camera = Pinhole.make({ size: [640, 480], focal: 500 })

  test.each([
    ['toBeCloseToTuple', [1, 2], [1, 2 + 1e-15], [1, 2.001]],
    ['toBeCloseToRotation', Quat.identity, [0, 0, 0, -1], [1, 0, 0, 0]],
    [
      'toBeCloseToPose',
      Rigid.identity,
      { rotation: [0, 0, 0, -1], translation: [0, 0, 0] },
      Rigid.fromTranslation([1, 0, 0]),
    ],
    ['toBeCloseToCamera', camera, { ...camera, skew: 1e-12 }, { ...camera, skew: 1 }],
  ])('%s', (name, value, near, far) => {
    expect(value)[name](near)
    expect(() => expect(value)[name](far)).toThrow(/^got .*\nexpected .*\nerror /)
    expect(() => expect(value).not[name](near)).toThrow('not close')
  })

  test('toKeepLaws', () => {
    const lawsOf = (inverse) => groupLaws({ ...Quat.Group, inverse }, Arbitrary.unitQuat(), closeness().rotation)
    expect(() => expect(lawsOf(Quat.invert)).not.toKeepLaws()).toThrow('every law holds')
    expect(() => expect(lawsOf((q) => q)).toKeepLaws()).toThrow('followed by its inverse')
  })

  test('testLaws registers a test that fails for an empty set', async () => {
    const bodies = []
    testLaws((_, body) => bodies.push(body), {})
    await expect(bodies[0]()).rejects.toThrow('empty')
  })
})

test('the matchers and the adapters have their types', () =>
  expect(faultsIn(resolve(import.meta.dirname, 'fixtures/runners.ts'))).toEqual([]))
