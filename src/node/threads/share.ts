// One thread's share of a batch. Each takes the next part that is free, so a late or slow thread holds nobody up.
import { jobOf, type JobName } from '../../fast/jobs.js'
import { type Perform, prepare } from '../../fast/runtime/job.js'
import { adopt } from '../../fast/runtime/workspace.js'

/** A call whose arrays all lie in shared memory. */
export interface Batch {
  readonly name: JobName
  readonly values: readonly unknown[]
  readonly count: number
  /** Items in one part. */
  readonly grain: number
  /** Three shared counters: parts taken, parts finished, parts failed. */
  readonly progress: Int32Array
}

const [TAKEN, FINISHED, FAILED] = [0, 1, 2]

export const createProgress = (): Int32Array => new Int32Array(new SharedArrayBuffer(12))

/** Does parts until none is left. */
export const takeParts = ({ name, values, count, grain, progress }: Batch): void => {
  // Prepared only while holding a part: once the batch is over, another thread may be given this one's slot.
  let perform: Perform | undefined
  for (let start; (start = Atomics.add(progress, TAKEN, 1) * grain) < count;)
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

/** A short one, counted and not timed, so that a process that was suspended does not lose patience. */
const WAIT_MILLISECONDS = 50

/**
 * Blocks until the parts that other threads took are done. A blocked thread hears no event, so a worker that has died shows
 * only in that no part ends for `patience` milliseconds. Its part cannot be done again, since it may be half done in place.
 */
export const awaitParts = ({ name, count, grain, progress }: Batch, patience = Infinity): void => {
  for (let finished, waited = 0; (finished = Atomics.load(progress, FINISHED)) * grain < count;) {
    waited =
      Atomics.wait(progress, FINISHED, finished, WAIT_MILLISECONDS) === 'timed-out' ? waited + WAIT_MILLISECONDS : 0
    if (waited > patience)
      throw new Error(`Threads.${name}: a worker thread died or stalled, so the output is not whole`)
  }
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
  takeParts(batch)
}
