import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import { Random, Texture } from '../../src/index.js'
import { left, right } from './support.js'

const greys = (levels: number[]) => levels.flatMap((level) => [level, level + 100, level + 200])
const seeded = Random.fromSeed(1)

test('the keys are those of Easy3D', () => {
  const requests = [{ file: 'a.png' }, { file: 'a.png', stripes: 4 }, { stripes: 4, stride: 2 }]
  expect(requests.map(Texture.key)).toEqual(['a.png', 'a.png|4', 'random|4|2'])
})

test('an image is stored bottom row first', () => {
  expect(right(Texture.fromImage({ width: 2, height: 3, data: greys([1, 2, 3, 4, 5, 6]) }))).toEqual({
    width: 2,
    height: 3,
    channels: 3,
    data: Uint8Array.from(greys([5, 6, 3, 4, 1, 2])),
  })
  expect(left(Texture.fromImage({ width: 2, height: 1, data: [1, 2] })).code).toBe('wrong-length')
  expect(left(Texture.fromImage({ width: 2, height: 0, data: [] })).message).toContain('height is 0')
})

test('each stripe copies its first column, and the columns left over stay', () => {
  fc.assert(
    fc.property(Arbitrary.texture(), fc.integer({ min: 1, max: 14 }), (texture, stripes) => {
      const { width, channels } = texture
      const before = [...texture.data]
      const size = Math.floor(width / stripes)
      const expected = before.map((byte, i) => {
        const column = Math.floor(i / channels) % width
        return column < stripes * size ? before[i - channels * (column % size)] : byte
      })
      expect([[...right(Texture.stripe(stripes)(texture)).data], [...texture.data]]).toEqual([expected, before])
    }),
  )
})

test('random stripes are flat, from 76 to 254 in each channel, and set by the seed', () => {
  const [result, next] = Texture.randomStripes(2000, 2)(seeded)
  const { data, ...shape } = right(result)
  expect([shape, Math.min(...data), Math.max(...data)]).toEqual([{ width: 4000, height: 1, channels: 3 }, 76, 254])
  expect(data.every((byte, i) => i % 6 < 3 || byte === data[i - 3])).toBe(true)
  const firstColour = (generator) => right(Texture.randomStripes(1, 1)(generator)[0]).data
  expect(firstColour(seeded)).toEqual(data.slice(0, 3))
  expect(firstColour(next)).not.toEqual(data.slice(0, 3))
})

test('counts below 1, fractions and huge widths are errors', () => {
  const errorFor = (stripes: number, stride: number) => left(Texture.randomStripes(stripes, stride)(seeded)[0])
  expect([errorFor(0, 1), errorFor(1, 1.5), errorFor(1e30, 1)]).toEqual([
    { code: 'bad-count', message: expect.stringContaining('stripes is 0') },
    { code: 'bad-count', message: expect.stringContaining('stride is 1.5') },
    { code: 'too-large', message: expect.stringContaining('65536') },
  ])
  expect(left(Texture.stripe(-1)({ width: 1, height: 1, channels: 3, data: new Uint8Array(3) })).message).toContain(
    'stripes is -1',
  )
})
