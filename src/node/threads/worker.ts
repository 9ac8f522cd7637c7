// What each worker of `Threads` runs.
import { parentPort } from 'node:worker_threads'
import { serve } from './serve.js'
import { joinBatch } from './share.js'

if (parentPort) serve(parentPort, joinBatch)
