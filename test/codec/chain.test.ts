import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { kinds } from '../../src/chain/steps/index.js'
import * as Codec from '../../src/codec/index.js'
import { Chain, Mat4, Pinhole, Rigid, Similarity, Trajectory } from '../../src/index.js'
import { geoid, ground, join, origin, rpc, zone } from '../chain/support.js'
import { right } from '../support.js'
import { expectGolden, refusal, testRoundTrips } from './support.js'

testRoundTrips('chain', Codec.chain, Arbitrary.chain(), { numRuns: 30 })

test('every kind of step is stored as in the golden files', () => {
  const [pose, camera] = [Rigid.fromTranslation([1, 2, 3]), Pinhole.make({ size: [4, 3], focal: 2 })]
  const chain = join(
    ...[pose, { ...Similarity.identity, scale: 2 }, Mat4.fromScale([1, 2, 3])].map(Chain.move),
    Chain.backAlong(right(Trajectory.fromSamples([{ time: 1, pose }]))),
    ...[Chain.fromEnu(origin), Chain.toUtm(zone), Chain.fromUtm(zone), Chain.toWebMercator, Chain.fromWebMercator],
    ...[Chain.toSeaLevel(geoid), Chain.drape(ground), Chain.project(rpc), Chain.localize(camera, 5, { above: geoid })],
    ...[Chain.fromEcef, Chain.project(rpc), Chain.localize(rpc, ground)],
  )
  expect(new Set(['custom', ...chain.steps.map(({ kind }) => kind)])).toEqual(new Set(Object.keys(kinds)))
  expectGolden('chain', Codec.chain, chain)
})

test.each([
  [[{ kind: 'ecef' }, { kind: 'ecef' }], /step 2 .* takes a place above the ellipsoid, but is given a point/],
  [[{ kind: 'matrix', matrix: Mat4.zero }], /step 1 .* last row/],
  [[{ kind: 'utm', zone: { ...zone, number: 0 } }], /steps\[0\].zone.number/],
  [[{ kind: 'custom' }], /steps\[0\].kind/],
])('steps that do not fit are refused: %#', (steps, message) =>
  expect(refusal(Codec.json(Codec.chain).decode({ steps }))).toMatch(message),
)

test('a step of your own is named, and is not left out', () => {
  const chain = join(Chain.toEcef, Chain.custom({ name: 'tide', apply: O.some }))
  expect(Codec.json(Codec.chain).is(chain)).toBe(false)
  for (const medium of [Codec.jsonText, Codec.xmlText, Codec.binary])
    expect(() => medium(Codec.chain).encode(chain)).toThrow('step 2 (apply tide) is made of functions')
})
