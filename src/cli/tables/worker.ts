// What each worker of a large table runs.
import { parentPort } from 'node:worker_threads'
import { serve } from '../../node/threads/serve.js'
import { solveBlock } from '../../table/solve/block.js'
import { solverOf } from './operation.js'
import type { Job } from './workerPool.js'

if (parentPort) serve(parentPort, (job: Job) => solveBlock(job, solverOf(job.operation)))
