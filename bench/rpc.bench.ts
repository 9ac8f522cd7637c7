import type { Row } from './harness/index.js'
import { rpcRows } from './harness/rpcRows.js'

export default (): Iterable<Row> =>
  rpcRows([
    { name: 'RPC project, arena', task: 'project', inArena: true, must: 3, aim: 4 },
    { name: 'RPC project, ordinary arrays', task: 'project', inArena: false, must: 3, aim: 4 },
    { name: 'RPC project, two threads', task: 'project', threads: 2, inArena: true, must: 5, aim: 8 },
    { name: 'RPC localize, arena', task: 'localize', inArena: true, must: 3, aim: 6 },
    { name: 'RPC localize, ordinary arrays', task: 'localize', inArena: false, must: 3, aim: 6 },
  ])
