// Spreads one call of a batch function over the calling thread and some workers.
import { arena } from '../../fast/arena.js'
import { jobOf, type JobName } from '../../fast/jobs.js'
import { type ArrayType, countOf, type NumberArray, overlaps, trails } from '../../fast/runtime/items.js'
import { type Job, run } from '../../fast/runtime/job.js'
import { isShared, workspaceOf } from '../../fast/runtime/workspace.js'
import { type Pool, startPool } from './pool.js'
import { type Assignment, awaitParts, type Batch, createProgress, takeParts, watchOver } from './share.js'

/** Items in one part. A batch of fewer than two is done before a worker could wake. */
const GRAIN = 8192

/** A worker holds the memory it was sent until it collects garbage, which an idle one never does. So it is ended. */
const IDLE_MILLISECONDS = 2000

const pools = /* @__PURE__ */ new Map<
  number,
  { readonly pool: Pool<Assignment, undefined>; readonly idle: NodeJS.Timeout }
>()

const poolOf = (size: number): Pool<Assignment, undefined> => {
  if (!pools.has(size)) {
    const pool = startPool<Assignment, undefined>(new URL('./worker.js', import.meta.url), size)
    pools.set(size, { pool, idle: setTimeout(() => void pool.close(), IDLE_MILLISECONDS).unref() })
  }
  const { pool, idle } = pools.get(size)!
  idle.refresh()
  return pool
}

/** Whether no item's output touches another item's input. */
const isInAnyOrder = ({ inputs, outputs }: Job): boolean =>
  inputs.every((input) => outputs.every((out) => !overlaps(input, out) || (trails(out, input) && trails(input, out))))

/** Copies, in one shared arena, of those arrays that other threads cannot see. */
const sharedCopies = (arrays: readonly NumberArray[]): Map<unknown, NumberArray> => {
  const unshared = [...new Set(arrays)].filter(({ buffer }) => !isShared(buffer))
  if (unshared.length === 0) return new Map()
  const memory = arena(
    unshared.reduce((bytes, { byteLength }) => bytes + byteLength, 0),
    { shared: true },
  )
  return new Map(
    unshared.map((array) => {
      const { buffer, byteOffset } = memory.uint8(array.byteLength)
      const copy = new (array.constructor as ArrayType)(buffer, byteOffset, array.length)
      copy.set(array)
      return [array, copy]
    }),
  )
}

const isStrided = (value: unknown): value is { array: unknown; stride: unknown; offset: unknown } =>
  typeof value === 'object' && value !== null && 'stride' in value

/** An argument as it can be posted: with the shared copy of its array, and without the methods of a vertex buffer. */
const toShared = (copies: Map<unknown, NumberArray>, value: unknown): unknown =>
  isStrided(value)
    ? { array: toShared(copies, value.array), stride: value.stride, offset: value.offset }
    : (copies.get(value) ?? value)

export const spread = (threads: number, name: JobName, values: readonly unknown[]): void => {
  const job = jobOf(name, values)
  const operands = [...job.inputs, ...job.outputs]
  const count = countOf(name, operands)
  const workers = Math.min(threads, Math.floor(count / GRAIN)) - 1
  if (workers < 1 || job.holdsFunctions || !isInAnyOrder(job)) {
    run(job)
    return
  }

  const copies = sharedCopies(operands.map(({ array }) => array))
  const buffers = new Set(operands.map(({ array }) => (copies.get(array) ?? array).buffer))
  if (job.consults && isShared(job.consults)) buffers.add(job.consults)
  const memories = [...buffers].flatMap((buffer) => workspaceOf(buffer)?.memory ?? [])
  const batch: Batch = {
    name,
    values: values.map((value) => toShared(copies, value)),
    count,
    grain: GRAIN,
    progress: createProgress(),
  }
  const pool = poolOf(threads - 1)
  // A worker that cannot start takes no part, and one that fails in a part says so through `progress`.
  for (let slot = 1; slot <= workers; slot++) pool.run({ batch, memories, slot }).catch(() => undefined)
  const watch = watchOver(batch, pool.isAlive)
  try {
    takeParts(batch, watch)
    awaitParts(batch, watch)
  } catch (error) {
    // So that none goes on writing to the caller's arrays.
    void pool.close()
    throw error
  }
  for (const { array } of job.outputs) if (copies.has(array)) array.set(copies.get(array)!)
}
