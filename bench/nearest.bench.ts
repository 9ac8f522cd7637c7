import * as Fast from 'alidade/fast'
import { inProcess, python, race, type Row, seededRandom } from './harness/index.js'

const SIZE = 200_000
const random = seededRandom()
const cloud = (count: number, coordinate: (axis: number, point: number) => number): Float64Array =>
  new Float64Array(3 * count).map((_, n) => coordinate(n % 3, Math.floor(n / 3)))

const centres = cloud(50, random)
const clustered = (axis: number, point: number): number =>
  centres[3 * (point % 50) + axis]! + 1e-3 * (random() - random())

/** Distances are compared, since the indices of equally near points may differ. Both take the root of the same sum. */
const tolerance = 1e-15

const queryRow = (name: string, points: Float64Array, queries: Float64Array, count: number, targets = {}): Row => {
  const items = queries.length / 3
  const index = Fast.pointIndex(points)
  const [out, distances] = [new Uint32Array(count * items), new Float64Array(count * items)]
  const search = (): void =>
    count === 1 ? Fast.nearest(index, queries, out, distances) : Fast.kNearest(index, count, queries, out, distances)
  const peer = python('SciPy cKDTree', 'nearest.py', { points, queries }, { timed: 'query', count })
  return race({
    name,
    items,
    ours: inProcess('alidade', search, () => distances),
    peers: [peer],
    tolerance,
    ...targets,
  })
}

const buildRow = (points: Float64Array, queries: Float64Array): Row => {
  const firstDistances = (): Float64Array => {
    const distances = new Float64Array(100)
    Fast.nearest(Fast.pointIndex(points), queries.subarray(0, 300), new Uint32Array(100), distances)
    return distances
  }
  const ours = inProcess('alidade', () => Fast.pointIndex(points), firstDistances)
  const peer = python('SciPy cKDTree', 'nearest.py', { points, queries }, { timed: 'build' })
  return race({ name: 'build a point index', items: SIZE, ours, peers: [peer], tolerance })
}

export default function* (): Iterable<Row> {
  const [points, queries] = [cloud(SIZE, random), cloud(SIZE, random)]
  const few = queries.subarray(0, 30_000)
  yield queryRow('nearest of 200,000 points', points, queries, 1, { must: 1, aim: 2 })
  yield queryRow('nearest of 200,000 points', points, few, 1, { must: 1, aim: 2 })
  yield queryRow('10 nearest of 200,000 points', points, few, 10)
  yield queryRow(
    'nearest of 200,000 flat points',
    cloud(SIZE, (axis) => (axis === 2 ? 0.5 : random())),
    few,
    1,
  )
  yield queryRow('nearest of 200,000 clustered points', cloud(SIZE, clustered), few, 1)
  yield queryRow(
    'nearest of 1,000 points, 200 times each',
    cloud(SIZE, () => Math.floor(10 * random()) / 10),
    few,
    1,
  )
  yield buildRow(points, queries)
}
