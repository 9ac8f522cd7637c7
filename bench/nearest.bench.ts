import * as Fast from 'alidade/fast'
import { compiled, type Contender, inProcess, python, race, type Row, seededRandom } from './harness/index.js'

const SIZE = 200_000
const random = seededRandom()
const cloud = (count: number, coordinate: (axis: number, point: number) => number): Float64Array =>
  new Float64Array(3 * count).map((_, n) => coordinate(n % 3, Math.floor(n / 3)))

const centres = cloud(50, random)
const clustered = (axis: number, point: number): number =>
  centres[3 * (point % 50) + axis]! + 1e-3 * (random() - random())

type Cloud = Float32Array | Float64Array

/** Distances are compared, since the indices of equally near points may differ. In float32 the peers round theirs. */
const toleranceFor = (points: Cloud): number => (points instanceof Float32Array ? 1e-7 : 1e-15)

/** With a count of 0 they time the building. */
const peersFor = (points: Cloud, queries: Cloud, count: number): Contender[] => {
  const arrays = { points: Float64Array.from(points), queries: Float64Array.from(queries) }
  const precision = points instanceof Float32Array ? 'float32' : 'float64'
  return [
    python('pykdtree', 'nearest.py', arrays, { precision, count }),
    compiled('nanoflann', 'nanoflann.cpp', arrays, [precision, String(count)]),
  ]
}

const queryRow = (name: string, points: Cloud, queries: Cloud, count: number, targets = {}): Row => {
  const items = queries.length / 3
  const index = Fast.pointIndex(points)
  const [out, distances] = [new Uint32Array(count * items), new Float64Array(count * items)]
  const search = (): void => Fast.kNearest(index, count, queries, out, distances)
  const ours = inProcess('alidade', search, () => distances)
  return race({
    name,
    items,
    ours,
    peers: peersFor(points, queries, count),
    tolerance: toleranceFor(points),
    ...targets,
  })
}

const buildRow = (name: string, points: Cloud, queries: Cloud): Row => {
  const firstDistances = (): Float64Array => {
    const distances = new Float64Array(100)
    Fast.nearest(Fast.pointIndex(points), queries.subarray(0, 300), new Uint32Array(100), distances)
    return distances
  }
  const ours = inProcess('alidade', () => Fast.pointIndex(points), firstDistances)
  const peers = peersFor(points, queries.subarray(0, 300), 0)
  return race({ name, items: SIZE, ours, peers, tolerance: toleranceFor(points), must: 1, aim: 2 })
}

export default function* (): Iterable<Row> {
  const [even, anywhere] = [cloud(SIZE, random), cloud(SIZE, random)]
  for (const [precision, type] of [
    ['float64', Float64Array],
    ['float32', Float32Array],
  ] as const) {
    const [points, queries] = [new type(even), new type(anywhere)]
    yield buildRow(`build a point index, ${precision}`, points, queries)
    yield queryRow(`nearest of 200,000 points, ${precision}`, points, queries, 1, { must: 2, aim: 4 })
    yield queryRow(`ten nearest of 200,000 points, ${precision}`, points, queries.subarray(0, 150_000), 10, {
      must: 1.5,
      aim: 3,
    })
  }
  const few = anywhere.subarray(0, 30_000)
  const flat = cloud(SIZE, (axis) => (axis === 2 ? 0.5 : random()))
  const repeated = cloud(SIZE, () => Math.floor(10 * random()) / 10)
  yield queryRow('nearest of 200,000 points, few queries', even, few, 1, { must: 1, aim: 2 })
  yield queryRow('nearest of 200,000 flat points', flat, few, 1)
  yield queryRow('nearest of 200,000 clustered points', cloud(SIZE, clustered), few, 1, { must: 1, aim: 2 })
  yield queryRow('nearest of 1,000 points, 200 times each', repeated, few, 1)
}
