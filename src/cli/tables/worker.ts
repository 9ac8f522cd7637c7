// What each worker of a large table runs.
import { parentPort } from 'node:worker_threads'
import { serve } from '../../node/threads/serve.js'
import { solveBlock } from '../../table/solve/block.js'
import type { Solver } from '../../table/solve/solver.js'
import { solverOf } from './operation.js'
import { fromPosted } from './setting.js'
import type { Job } from './workerPool.js'

const solverFor = async ({ operation, setting }: Job): Promise<Solver> =>
  solverOf({ ...operation, setting: setting && (await fromPosted(setting)) })

// A worker serves one table, and its solver keeps what it has learnt of the camera and the ground.
let solver: Promise<Solver> | undefined

if (parentPort) serve(parentPort, async (job: Job) => solveBlock(job, await (solver ??= solverFor(job))))
