// What each worker thread runs: it does the tasks that a pool posts to it, and answers each.
import { parentPort } from 'node:worker_threads'
import { serve } from './threads/tasks.js'

if (parentPort) serve(parentPort)
