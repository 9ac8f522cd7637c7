import type { Pool } from '../../node/threads/pool.js'
import type { Block, BlockResult } from '../../table/solve/block.js'
import { chunkLength } from './input.js'
import type { Operation } from './operation.js'
import { type PostedSetting, toPosted } from './setting.js'

/** A block, and what a worker needs to make its solver. */
export interface Job extends Block {
  /** Without its setting. */
  readonly operation: Operation
  readonly setting?: PostedSetting
}

/** Without PROJ each thread costs some 20 MB, and this many keep the whole process under 150. */
const usualThreads = 3
/** One block to work on and one waiting, so that a worker is never idle. */
const blocksPerWorker = 2

/** Memory for one block and its output. It is used again and again. */
interface Buffers {
  readonly input: Uint8Array
  readonly room: Uint8Array
}

/** Shared memory is not cloned for a worker, but is slower to copy into. */
const newBuffers = (isShared: boolean): Buffers => {
  const Memory = isShared ? SharedArrayBuffer : ArrayBuffer
  return { input: new Uint8Array(new Memory(2 * chunkLength)), room: new Uint8Array(new Memory(4 * chunkLength)) }
}

/** Solves blocks on this thread and on any workers that are free, and delivers the results in order. */
export class WorkerPool {
  private pool: Pool<Job, BlockResult> | undefined
  private freeSlots = 0
  private mostUndelivered = 0
  private readonly spareBuffers: Buffers[] = []
  private readonly deliveries: Promise<void>[] = []

  constructor(
    private settings: Omit<Job, 'bytes' | 'room'>,
    private readonly solveHere: (block: Block) => BlockResult,
    private readonly deliver: (result: BlockResult) => Promise<void>,
  ) {}

  /** Starts workers, once. Each is given blocks when it is ready; if one cannot start, the others do its share. */
  async start(most?: number): Promise<void> {
    const threads = most ?? Math.min(usualThreads, (await import('node:os')).availableParallelism())
    if (this.pool || threads < 2) return
    const { startPool } = await import('../../node/threads/pool.js')
    const { operation } = this.settings
    const setting = operation.setting && toPosted(operation.setting)
    this.settings = { ...this.settings, operation: { ...operation, setting: undefined }, setting }
    this.spareBuffers.length = 0
    // The built command lies in a folder beside this one.
    this.pool = startPool(new URL('../tables/worker.cjs', import.meta.url), threads - 1)
    const nothing = { ...this.settings, bytes: new Uint8Array(), room: new Uint8Array() }
    const onReady = (): void => {
      this.freeSlots += blocksPerWorker
      this.mostUndelivered += 2 * blocksPerWorker
    }
    for (let worker = 1; worker < threads; worker++) this.pool.run(nothing).then(onReady, () => undefined)
  }

  /** Resolves when there is room for another block. Without workers, that is when this one has been delivered. */
  async submit(bytes: Uint8Array): Promise<void> {
    const buffers = this.spareBuffers.pop() ?? newBuffers(this.pool !== undefined)
    const delivery = Promise.all([this.solve(bytes, buffers), this.deliveries.at(-1)]).then(async ([result]) => {
      await this.deliver(result)
      this.spareBuffers.push(buffers)
    })
    // A failure is thrown where the delivery is awaited, which may be some blocks later.
    delivery.catch(() => undefined)
    this.deliveries.push(delivery)
    while (this.deliveries.length > this.mostUndelivered) await this.deliveries.shift()
  }

  /** Resolves when every result has been delivered. */
  async finish(): Promise<void> {
    for (const delivery of this.deliveries.splice(0)) await delivery
  }

  async close(): Promise<void> {
    await this.pool?.close()
  }

  private solve(bytes: Uint8Array, { input, room }: Buffers): BlockResult | Promise<BlockResult> {
    if (!this.pool || this.freeSlots === 0 || bytes.length > input.length)
      return this.solveHere({ ...this.settings, bytes, room })
    input.set(bytes)
    this.freeSlots--
    const block = { ...this.settings, bytes: input.subarray(0, bytes.length), room }
    // If its worker dies, the block is done here.
    return this.pool
      .run(block)
      .catch(() => this.solveHere(block))
      .finally(() => this.freeSlots++)
  }
}
