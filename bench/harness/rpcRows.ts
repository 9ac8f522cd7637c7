import * as Fast from 'alidade/fast'
import { Threads } from 'alidade/node'
import { exampleRpc } from './project.js'
import { inProcess, python, race, type Row, seededRandom } from './index.js'
import { gdalMetadata } from '../peers/gdalMetadata.js'

const items = 1e6

/** Triples spread evenly over `offset ± scale`. */
const spread = (offset: readonly number[], scale: readonly number[]): Float64Array => {
  const random = seededRandom()
  return Float64Array.from({ length: 3 * items }, (_, i) => offset[i % 3]! + scale[i % 3]! * (2 * random() - 1))
}

export interface RpcCase {
  readonly name: string
  readonly task: 'project' | 'localize'
  readonly threads?: number
  readonly inArena: boolean
  readonly must?: number
  readonly aim: number
}

/** A million points of the example camera, against GDAL. */
export function* rpcRows(cases: readonly RpcCase[]): Iterable<Row> {
  const rpc = exampleRpc()
  const points = spread(rpc.groundOffset, rpc.groundScale)
  const pixels = spread([...rpc.pixelOffset, rpc.groundOffset[2]], [...rpc.pixelScale, rpc.groundScale[2]])
  const tasks = {
    project: { source: points, width: 2, tolerance: 1e-6 },
    // GDAL stops within 1e-6 pixels of half a metre each, which is 1e-11°.
    localize: { source: pixels, width: 3, tolerance: 2e-11 },
  }
  for (const { task, threads, inArena, ...row } of cases) {
    const { source, width, tolerance } = tasks[task]
    const on = threads ? Threads.withCount(threads) : Fast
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
    yield race({ ...row, items, ours, peers: [gdal], bytes, tolerance })
  }
}
