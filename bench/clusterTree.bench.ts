import * as ClusterTree from 'alidade/ClusterTree'
import * as Vec3 from 'alidade/Vec3'
import { ceiling, inProcess, race, type Row, seededRandom, takeTurns } from './harness/index.js'

const QUERIES = 200

/** The same radii serve both sizes, for points spread through the unit cube. */
const build = ClusterTree.fromArray({ metric: Vec3.distance, radii: [0.04, 0.1, 0.25, 0.6] })

const scan = (points: readonly Vec3.Vec3[], query: Vec3.Vec3): number => {
  let [nearest, least] = [0, Infinity]
  for (let i = 0; i < points.length; i++) {
    const distance = Vec3.distance(query, points[i]!)
    if (distance < least) [nearest, least] = [i, distance]
  }
  return nearest
}

export default function* (): Iterable<Row> {
  const random = seededRandom()
  const cloud = (length: number): Vec3.Vec3[] => Array.from({ length }, () => [random(), random(), random()])
  const queries = cloud(QUERIES)
  const clouds = [cloud(1e4), cloud(1e5)]
  const seconds = takeTurns(clouds.map((points) => inProcess('alidade', () => build(points)))).map(
    (best) => best!.seconds,
  )
  for (const [i, points] of clouds.entries()) {
    const items = points.length
    yield ceiling({ name: 'cluster tree, insert', items, value: (1e6 * seconds[i]!) / items, unit: 'µs' })
    const nearest = ClusterTree.kNearest(build(points), 1)
    const search = (): number[] => queries.map((query) => nearest(query)[0]!.index)
    const scanAll = (): number[] => queries.map((query) => scan(points, query))
    yield race({
      name: `cluster tree, nearest of ${items.toLocaleString('en')}`,
      items: QUERIES,
      ours: inProcess('alidade', search, search),
      peers: [inProcess('brute force', scanAll, scanAll)],
      tolerance: 0,
    })
  }
  yield ceiling({
    name: 'cluster tree, inserting ten times the items',
    value: seconds[1]! / seconds[0]!,
    unit: '×',
    must: 20,
  })
}
