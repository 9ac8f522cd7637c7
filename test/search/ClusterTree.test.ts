import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { unitQuat, vec3 } from '../../laws/arbitrary/algebra.js'
import { clusterTree } from '../../laws/arbitrary/shape.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Random from '../../src/random/Random.js'
import * as ClusterTree from '../../src/search/ClusterTree.js'
import { drawing } from '../shape/support.js'

const gap = (a: number, b: number) => Math.abs(a - b)
const onLine = (radii: number[], items: number[]) => ClusterTree.fromArray({ metric: gap, radii })(items)
const tenths = fc.integer({ min: -30, max: 30 }).map((x) => x / 10)
const word = fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 5, maxLength: 5 })

describe.each([
  ['points', vec3(), Vec3.distance],
  ['points at every scale', vec3({ reach: 1e30 }), Vec3.distance],
  ['rotations', unitQuat(), Quat.angleBetween],
  ['tenths, whose differences round and tie', tenths, gap],
  ['tenths, measured in float32', tenths, (a, b) => Math.fround(gap(a, b))],
  ['words', word, (a, b) => [...a].filter((letter, i) => letter !== b[i]).length],
  [
    'islands that are infinitely far apart',
    fc.integer({ min: 0, max: 20 }),
    (a, b) => ((a - b) % 2 ? Infinity : gap(a, b)),
  ],
])('%s', (_, items, metric) => {
  test('every search equals brute force', () =>
    fc.assert(
      fc.property(clusterTree(items, metric), items, fc.nat(6), (tree, query, count) => {
        const all = ClusterTree.toArray(tree)
          .map((item, index) => ({ item, index, distance: metric(query, item) }))
          .sort((a, b) => a.distance - b.distance || 0)
        const radius = all[count]?.distance ?? 1
        expect(ClusterTree.nearest(tree)(query)).toEqual(O.fromNullable(all[0]))
        expect(ClusterTree.kNearest(tree, count)(query)).toEqual(all.slice(0, count))
        expect(ClusterTree.within(tree, radius)(query)).toEqual(all.filter(({ distance }) => distance <= radius))
      }),
    ))
})

test('the first item of a later cluster keeps its own index', () => {
  expect(ClusterTree.nearest(onLine([1, 4], [0, 10, 10.5]))(9)).toEqual(O.some({ item: 10, index: 1, distance: 1 }))
})

test('an item joins the nearest cluster within reach, the first on a tie, or founds what is missing', () => {
  const tree = onLine([1, 4], [0, 1, 2, 1, 1.5, 7, 4, 3.4, 4.5])
  const keys = ClusterTree.ancestry(tree).map((chain) => chain.join(''))
  expect(keys).toEqual(['00', '00', '20', '00', '20', '55', '65', '65', '65'])
  expect(tree.clusters.map(({ radius }) => radius)).toEqual([2, 3.6])
  expect(ClusterTree.summary(tree)).toBe('items: 9; clusters: 4 within 1, 2 within 4')
  expect(ClusterTree.summary(onLine([], [1, 2]))).toBe('items: 2; clusters: none')
})

test('an insertion leaves the old tree as it was', () => {
  const old = onLine([1, 4], [0, 0.5, 9])
  const before = structuredClone(old.clusters)
  const branches = [0.2, 2, 30].map((item) => pipe(old, ClusterTree.insert(item)))
  expect(branches.map(ClusterTree.toArray)).toEqual([0.2, 2, 30].map((item) => [0, 0.5, 9, item]))
  expect(old.clusters).toEqual(before)
  expect(branches[0].clusters[1]).toBe(old.clusters[1])
})

test('new radii cluster the same items anew', () => {
  expect(ClusterTree.withRadii([2])(onLine([1, 4], [0, 2, 9]))).toEqual(onLine([2], [0, 2, 9]))
})

test('trees are compared and shown by their radii and items', () => {
  const tree = onLine([1], [5, 3])
  const others = [
    onLine([1], [5, 3]),
    onLine([1], [3, 5]),
    onLine([1], [5, 3, 1]),
    onLine([2], [5, 3]),
    onLine([1, 2], [5, 3]),
  ]
  expect(others.map((other) => ClusterTree.getEq(N.Eq).equals(tree, other))).toEqual([true, false, false, false, false])
  expect(ClusterTree.getShow(N.Show).show(tree)).toBe('{ radii: [1], items: [5, 3] }')
})

test('a crowd of equal items stays in a few runs', () => {
  const tree = onLine([1], new Array(10_000).fill(7))
  expect(tree.clusters[0].runs.map((run) => run.length)).toEqual([8192, 1024, 512, 256, 16])
  expect(ClusterTree.kNearest(tree, 2.5)(0).map(({ index }) => index)).toEqual([0, 1])
})

test('a search measures a small part of the items', () => {
  const draw = drawing(1)
  let calls = 0
  const metric = (a, b) => (calls++, Vec3.distance(a, b))
  const tree = ClusterTree.fromArray({ metric, radii: [0.08, 0.2, 0.5] })(
    Array.from({ length: 5000 }, () => draw(Random.vec3)),
  )
  calls = 0
  for (let i = 0; i < 100; i++) ClusterTree.nearest(tree)(draw(Random.vec3))
  expect(calls / 100).toBeLessThan(5000 / 25)
})
