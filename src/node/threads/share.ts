// One thread's share of a batch. Each takes the next part that is free, so a late or slow thread holds nobody up.
import { threadId } from 'node:worker_threads'
import { jobOf, type JobName } from '../../fast/jobs.js'
import { type Perform, prepare } from '../../fast/runtime/job.js'
import { adopt, MAX_THREADS } from '../../fast/runtime/workspace.js'

/** A call whose arrays all lie in shared memory. */
export interface Batch {
  readonly name: JobName
  readonly values: readonly unknown[]
  readonly count: number
  /** Items in one part. */
  readonly grain: number
  /** Shared counters of the parts taken, finished and failed, and then for each slot the id of the worker that is in it. */
  readonly progress: Int32Array
}

const [TAKEN, FINISHED, FAILED, WORKERS] = [0, 1, 2, 3]

export const createProgress = (): Int32Array => new Int32Array(new SharedArrayBuffer(4 * (WORKERS + MAX_THREADS)))

/** Does parts until none is left. */
export const takeParts = ({ name, values, count, grain, progress }: Batch, watch?: () => void): void => {
  // Prepared only while holding a part: once the batch is over, another thread may be given this one's slot.
  let perform: Perform | undefined
  for (let start; (start = Atomics.add(progress, TAKEN, 1) * grain) < count; watch?.())
    try {
      perform ??= prepare(jobOf(name, values), count)
      perform(start, Math.min(start + grain, count))
    } catch (error) {
      Atomics.add(progress, FAILED, 1)
      throw error
    } finally {
      Atomics.add(progress, FINISHED, 1)
      Atomics.notify(progress, FINISHED)
    }
}

/** How often to ask whether the workers still live. */
const WATCH_MILLISECONDS = 10

/**
 * A check to call again and again, which throws once a worker of the batch has died. Its part cannot be done again, since
 * it may be half done in place.
 */
export const watchOver = ({ name, progress }: Batch, isAlive: (threadId: number) => boolean): (() => void) => {
  let last = performance.now()
  return () => {
    if (performance.now() - last < WATCH_MILLISECONDS) return
    last = performance.now()
    if (progress.subarray(WORKERS).some((id) => id !== 0 && !isAlive(id)))
      throw new Error(`Threads.${name}: a worker thread died, so the output is not whole`)
  }
}

/** Blocks until the parts that other threads took are done, however slow they are. */
export const awaitParts = ({ name, count, grain, progress }: Batch, watch: () => void): void => {
  for (let finished; (finished = Atomics.load(progress, FINISHED)) * grain < count;)
    if (Atomics.wait(progress, FINISHED, finished, WATCH_MILLISECONDS) === 'timed-out') watch()
  if (Atomics.load(progress, FAILED) > 0)
    throw new Error(`Threads.${name}: a worker thread failed, so the output is not whole`)
}

/** What a worker is sent: the batch, the kernel memories that its arrays lie in, and its own slot in them. */
export interface Assignment {
  readonly batch: Batch
  readonly memories: readonly WebAssembly.Memory[]
  readonly slot: number
}

export const joinBatch = ({ batch, memories, slot }: Assignment): void => {
  for (const memory of memories) adopt(memory, slot)
  Atomics.store(batch.progress, WORKERS + slot, threadId)
  try {
    takeParts(batch)
  } finally {
    Atomics.store(batch.progress, WORKERS + slot, 0)
  }
}
