// gpu.interop.ts beside it holds std140 to WebGL2's own offsets, and WGSL's to a shader.
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Fast from '../../src/fast/index.js'
import { members, value } from './scene.js'

const { Packing } = Fast

test.each(['std140', 'std430', 'wgsl'])(
  'a %s block comes back from either kind of array, within a record too',
  (rules) => {
    const packing = Packing.struct({ time: Packing.scalar, block: Packing[rules](members) })
    for (const array of [new Float32Array(packing.length + 2), new Float64Array(packing.length + 2)]) {
      Fast.pack(packing, { time: 1, block: value }, array, 2)
      expect(Fast.unpack(packing, array, 2)).toEqual(O.some({ time: 1, block: value }))
      expect(Fast.unpack(packing, array.fill(NaN, 3, 4), 2)).toEqual(O.none)
    }
  },
)

test('std430 pads no array and no struct to 16 bytes', () => {
  const small = { a: 'float', b: ['float', 2], c: { d: 'vec2' }, e: 'mat2', f: 'vec3', g: 'float' }
  expect(Object.values(Packing.std430(small).byteOffsets)).toEqual([0, 4, 8, 16, 24, 48, 60])
  expect(Object.values(Packing.std140(small).byteOffsets)).toEqual([0, 16, 32, 48, 64, 96, 108])
  expect([Packing.std430({ a: 'float' }).byteLength, Packing.std140({ a: 'float' }).byteLength]).toEqual([4, 16])
})

test('what does not fit is refused by name', () => {
  const block = Packing.std140({ lights: [{ colour: 'vec3' }, 1] })
  expect(() => block.toNumbers({ lights: [{ colour: [1, 2, 3, 4] }] })).toThrow(
    'lights[0].colour has 4 numbers, but a vec3 has 3',
  )
  expect(() => block.toNumbers({ lights: [{}, {}] })).toThrow('lights has 2 items, but room for 1')
  expect(() => Packing.std140({ a: 'vec5' })).toThrow('there is no type "vec5"')
  expect(() => Packing.std140({ a: ['float', 0] })).toThrow('the length 0')
})
