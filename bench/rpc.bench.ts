import * as Fast from 'alidade/fast'
import { Threads } from 'alidade/node'
import { exampleRpc } from './harness/project.js'
import { inProcess, python, race, type Row, seededRandom } from './harness/index.js'
import { gdalMetadata } from './peers/gdalMetadata.js'

const items = 1e6

/** Triples spread evenly over `offset ± scale`. */
const spread = (offset: readonly number[], scale: readonly number[]): Float64Array => {
  const random = seededRandom()
  return Float64Array.from({ length: 3 * items }, (_, i) => offset[i % 3]! + scale[i % 3]! * (2 * random() - 1))
}

export default function* (): Iterable<Row> {
  const rpc = exampleRpc()
  const points = spread(rpc.groundOffset, rpc.groundScale)
  const pixels = spread([...rpc.pixelOffset, rpc.groundOffset[2]], [...rpc.pixelScale, rpc.groundScale[2]])
  const projecting = { task: 'project', source: points, width: 2, tolerance: 1e-6 } as const
  // GDAL stops within 1e-6 pixels of half a metre each, which is 1e-11°.
  const localizing = { task: 'localize', source: pixels, width: 3, tolerance: 2e-11 } as const
  const cases = [
    { name: 'RPC project, arena', ...projecting, on: Fast, inArena: true, must: 3, aim: 4 },
    { name: 'RPC project, ordinary arrays', ...projecting, on: Fast, inArena: false, must: 3, aim: 4 },
    { name: 'RPC project, two threads', ...projecting, on: Threads.withCount(2), inArena: true, must: 5, aim: 8 },
    { name: 'RPC localize, arena', ...localizing, on: Fast, inArena: true, must: 3, aim: 6 },
    { name: 'RPC localize, ordinary arrays', ...localizing, on: Fast, inArena: false, must: 3, aim: 6 },
  ]
  for (const { task, source, width, on, inArena, ...row } of cases) {
    const bytes = 8 * (3 + width) * items
    const allocate = inArena
      ? Fast.arena(bytes, { shared: on !== Fast }).float64
      : (length: number) => new Float64Array(length)
    const [from, out] = [allocate(3 * items), allocate(width * items)]
    from.set(source)
    const ours = inProcess(
      'alidade',
      () => on[task](rpc, from, out),
      () => out,
    )
    const gdal = python('GDAL', 'gdal_rpc.py', { items: source }, { task, metadata: gdalMetadata(rpc) })
    yield race({ ...row, items, ours, peers: [gdal], bytes })
  }
}
