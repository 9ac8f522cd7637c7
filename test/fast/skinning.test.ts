import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Mat4, Quat } from '../../src/index.js'
import { roundings, sizes } from './bounds.js'
import { kernelLaw, onBothEngines } from './kernelLaw.js'

const four = (each) => fc.tuple(each, each, each, each)
const weights = four(fc.nat(3))
  .filter((shares) => shares.some(Boolean))
  .map((shares) => shares.map((x) => x / shares.reduce((a, b) => a + b)))
// The last index has no matrix.
const joints = four(fc.constantFrom(0, 1, 2, 0, 1, 2, 0, 1, 2, 3))
const blendOf = (matrices, shares, indices) =>
  shares.some((share, k) => share !== 0 && !matrices[indices[k]])
    ? undefined
    : shares.reduce(
        (sum, share, k) => (share === 0 ? sum : Mat4.add(sum, Mat4.scale(share)(matrices[indices[k]]))),
        Mat4.zero,
      )
const call =
  (skin) =>
  (matrices, [items, shares, indices], out) =>
    skin({ matrices: Float64Array.from(matrices.flat()), weights: shares, joints: indices }, items, out)

kernelLaw('skinPoints', {
  settings: fc.array(Arbitrary.mat4Parts().map(Mat4.compose), { minLength: 3, maxLength: 3 }),
  items: () => fc.tuple(Arbitrary.vec3(), weights, joints),
  width: 3,
  fast: call(Fast.skinPoints),
  pure: (matrices, point, ...rest) =>
    blendOf(matrices, ...rest) && Mat4.transformPoint(blendOf(matrices, ...rest))(point),
  bound: ({ settings, items: [point, ...rest], epsilon }) =>
    roundings(6, epsilon, Mat4.transformPoint(blendOf(settings.map(sizes), ...rest))(sizes(point))),
  runs: 8,
})

// Turns of less than a radian and stretches of at most 1.5 leave a blend with a condition below 3.
const gentle = (mirror) =>
  fc
    .tuple(Arbitrary.vec3({ reach: 0.5 }), Arbitrary.factor({ zoom: 1.5 }))
    .map(([turn, stretch]) => Mat4.compose({ rotation: Quat.fromRotationVector(turn), scale: [mirror, stretch, 1] }))

kernelLaw('skinNormals', {
  settings: fc.constantFrom(1, -1).chain((mirror) => fc.array(gentle(mirror), { minLength: 3, maxLength: 3 })),
  items: () => fc.tuple(Arbitrary.unitVec3(), weights, joints),
  width: 3,
  fast: call(Fast.skinNormals),
  pure: (matrices, normal, ...rest) =>
    blendOf(matrices, ...rest) && O.toUndefined(Mat4.transformNormal(blendOf(matrices, ...rest))(normal)),
  bound: ({ epsilon }) => 8 * 3 ** 2 * epsilon,
  runs: 8,
})

onBothEngines(() =>
  test('a skeleton may have a thousand joints, named in 16 bits', () => {
    const matrices = Float32Array.from(Array.from({ length: 1000 }, (_, i) => Mat4.fromTranslation([i, 0, 0])).flat())
    const points = Float32Array.of(0, 1, 2)
    Fast.skinPoints(
      { matrices, joints: Uint16Array.of(999, 1, 0, 0), weights: Float32Array.of(0.5, 0.5, 0, 0) },
      points,
      points,
    )
    expect([...points]).toEqual([500, 1, 2])
  }),
)

const apart = Float32Array.from([...Mat4.identity, ...Mat4.fromTranslation([10, 0, 0])])

onBothEngines(() =>
  test.each([
    [Uint8Array.of(204, 51, 0, 0), [3, 2, 3]],
    [Uint16Array.of(52428, 13107, 0, 0), [3, 2, 3]],
    [{ array: Uint8Array.of(9, 127, 127, 0, 0), stride: 5, offset: 1 }, [6, 2, 3]],
    [Float64Array.of(0.25, 0.25, 0, 0), [6, 2, 3]],
    [new Uint8Array(4), [NaN, NaN, NaN]],
  ])('each of the weights %o is its share of their sum', (weights, expected) => {
    const points = Float32Array.of(1, 2, 3)
    Fast.skinPoints({ matrices: apart, joints: Uint8Array.of(0, 1, 0, 0), weights }, points, points)
    expect([...points]).toEqual(expected)
  }),
)

test('joints that are laid out by rows are refused', () => {
  const matrices = Float32Array.from(Mat4.transpose(Mat4.fromTranslation([10, 0, 0])))
  const [skin, points] = [
    { matrices, joints: new Uint8Array(4), weights: Uint8Array.of(255, 0, 0, 0) },
    new Float32Array(3),
  ]
  expect(() => Fast.skinPoints(skin, points, points)).toThrow(/joint 0 is 10 0 0 1/)
})
