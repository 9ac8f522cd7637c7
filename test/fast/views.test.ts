import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Quat, Rigid, Vec3 } from '../../src/index.js'
import { expectNear, some } from '../support.js'

const { Packing } = Fast
const kinds = Object.keys(Packing).filter((name) => !['struct', 'std140', 'std430', 'wgsl'].includes(name)) as 'rigid'[]

test.each(kinds)('%s comes back from float64 bit for bit', (kind) =>
  fc.assert(
    fc.property(fc.array(Arbitrary[kind](), { maxLength: 3 }), (values) => {
      expect(Fast.unpackArray(Packing[kind], Fast.packArray(Packing[kind], values))).toEqual(O.some(values))
    }),
    { numRuns: 20 },
  ),
)

test('a value is packed at its offset, field by field, and nothing else is touched', () => {
  const stamped = Packing.struct({ time: Packing.scalar, pose: Packing.rigid })
  const array = Array<number>(10).fill(9)
  Fast.pack(stamped, { time: 5, pose: Rigid.fromTranslation([1, 2, 3]) }, array, 1)
  expect(array).toEqual([9, 5, 0, 0, 0, 1, 1, 2, 3, 9])
})

test('a rotation that float32 rounded is read with length 1', () => {
  const q = Quat.fromRotationVector([1, 2, 3])
  const read = some(Fast.unpack(Packing.unitQuat, Fast.packArray(Packing.unitQuat, [q], new Float32Array(4))))
  expectNear(Quat.length(read), 1)
  expectNear(read, q, 2 ** -23)
})

test.each([
  ['scalar', [NaN]],
  ['vec2', [0, Infinity]],
  ['unitQuat', [0, 0, 0, 1.001]],
  ['sphere', [0, 0, 0, -1]],
  ['box', [0, 2, 0, 1, 1, 1]],
  ['similarity', [0, 0, 0, 1, 0, 0, 0, 0]],
] as const)('numbers that are no %s read as none', (kind, numbers) => {
  expect(Fast.unpack(Packing[kind as 'scalar'], numbers)).toEqual(O.none)
})

test('a view reads and writes the array itself', () => {
  const array = new Float64Array(6)
  const rotation = Fast.view(Packing.unitQuat, array, 2)
  expect(rotation.modify(Quat.invert)).toEqual(O.none)
  expect([...array]).toEqual([0, 0, 0, 0, 0, 0])
  array[5] = 1
  expect(rotation.get()).toEqual(O.some(Quat.identity))
  const turn = Quat.fromAxisAngle(Vec3.unitZ, 1)
  expect(rotation.modify(Quat.andThen(turn))).toEqual(O.some(turn))
  expect([...array]).toEqual([0, 0, ...turn])
  Fast.view(Packing.vec2, array).set([7, 8])
  expect([...array]).toEqual([7, 8, ...turn])
})

test('a place outside the array is refused', () => {
  const array = new Float32Array(5)
  for (const offset of [-1, 0.5, 2]) expect(() => Fast.view(Packing.quat, array, offset)).toThrow(RangeError)
  expect(() => Fast.pack(Packing.mat3, [1, 0, 0, 0, 1, 0, 0, 0, 1], array)).toThrow(/9 numbers from offset 0/)
  expect(() => Fast.unpack(Packing.mat3, array)).toThrow(RangeError)
  expect(() => Fast.packArray(Packing.vec2, [[1, 2]], array)).toThrow(/out has 5/)
  expect(() => Fast.unpackArray(Packing.vec2, array)).toThrow(/not a multiple of 2/)
})
