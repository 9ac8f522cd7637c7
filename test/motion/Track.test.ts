// gltf.interop.ts beside it holds every interpolation to three.js.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary, eqLaws, roundTripLaws } from '../../laws/index.js'
import { Mat4, Quat, Track } from '../../src/index.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

const trackOf = (sampler) => some(O.fromEither(Track.fromGltf(sampler)))

testLaws('a sampler', roundTripLaws(Track.toGltf, trackOf, Arbitrary.track(), Track.Eq.equals))
testLaws('equality', eqLaws(Track.Eq, Arbitrary.track()))

test('a track has its keys at their times, holds its ends, and keeps a rotation one', () =>
  fc.assert(
    fc.property(Arbitrary.track(), Arbitrary.fraction(), (track, share) => {
      const [at, [start, end]] = [Track.at(track), Track.span(track)]
      expect([start - 1, ...track.keys.map(({ time }) => time), end + 1].map(at)).toEqual(
        [track.keys[0], ...track.keys, track.keys.at(-1)].map(({ value }) => value),
      )
      if (track.path === 'rotation') expectNear(Quat.length(at(start + share * (end - start))), 1, 8 * EPSILON)
    }),
  ))

test('a cubic track is exact for a cubic, with tangents per unit of time', () => {
  const track = trackOf({ path: 'weights', interpolation: 'CUBICSPLINE', input: [1, 3], output: [3, 1, 3, 27, 27, 27] })
  expectNear([1.5, 2].flatMap(Track.at(track)), [1.5 ** 3, 8], 32 * EPSILON)
})

test('two keys at one time are a jump, and integers are fractions', () => {
  const jump = trackOf({ path: 'weights', input: [0, 1, 1, 2], output: Uint8Array.of(0, 51, 255, 255) })
  expect([0.5, 1].flatMap(Track.at(jump))).toEqual([0.1, 1])
  for (const output of [Int8Array.of(0, 0, 0, -128), Int16Array.of(0, 0, 0, -32767)])
    expect(trackOf({ path: 'weights', input: [0], output }).keys[0].value).toEqual([0, 0, 0, -1])
})

test("a node's tracks replace its parts", () => {
  const tracks = [trackOf({ path: 'scale', interpolation: 'STEP', input: [0, 1], output: [2, 2, 2, 3, 3, 3] })]
  expect(Mat4.compose({ translation: [1, 0, 0], ...Track.valuesAt(tracks)(0.9) })).toEqual([
    2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 1, 0, 0, 1,
  ])
})

test.each([
  [{ path: 'position' }, 'unknown-name', "'position'"],
  [{ interpolation: 'CUBIC' }, 'unknown-name', "'CUBIC'"],
  [{ input: [] }, 'empty', 'input'],
  [{ output: [1, 2, 3] }, 'wrong-length', 'needs 8'],
  [{ path: 'weights', output: [1, 2, 3] }, 'wrong-length', 'a multiple of 2'],
  [{ input: [1, 0] }, 'out-of-order', 'key 1', 1],
  [{ input: [0, NaN] }, 'not-finite', 'key 1', 1],
  [{ output: [0, 0, 0, 1, 0, 0, 0, 0] }, 'zero-rotation', 'key 1', 1],
  [{ output: [0, 0, 0, Infinity, 0, 0, 0, 1] }, 'not-finite', 'key 0', 0],
])('%j is refused', (change, code, words, index) =>
  expect(Track.fromGltf({ path: 'rotation', input: [0, 1], output: [0, 0, 0, 1, 1, 0, 0, 0], ...change }).left).toEqual(
    { code, message: expect.stringContaining(words), index },
  ),
)
