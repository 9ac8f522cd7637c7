// RPCs with fused multiply-add, which Node has without being asked from version 22 on.
import { setFlagsFromString } from 'node:v8'
import type { Row } from './harness/index.js'
import { rpcRows } from './harness/rpcRows.js'

if (parseInt(process.versions.node) < 22) setFlagsFromString('--experimental-wasm-relaxed-simd')

export default (): Iterable<Row> =>
  rpcRows([
    { name: 'RPC project, fused, arena', task: 'project', inArena: true, must: 4.5, aim: 7 },
    { name: 'RPC project, fused, two threads', task: 'project', threads: 2, inArena: true, aim: 12 },
    { name: 'RPC localize, fused, arena', task: 'localize', inArena: true, must: 3, aim: 6 },
  ])
