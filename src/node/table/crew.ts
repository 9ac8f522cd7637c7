import { availableParallelism } from 'node:os'
import { type Pool, startPool } from '../threads/pool.js'
import { type Answer, answerBlock, type Block } from './block.js'
import { chunkLength } from './source.js'

/** Each thread costs some 20 MB, and this many keep the whole process under 150. */
const usualThreads = 3
/** One block to work on and one waiting, so that a worker is never idle. */
const blocksPerWorker = 2

/** Memory for one block and its output. It is used again and again, and shared so that nothing is cloned. */
interface Desk {
  readonly input: Uint8Array
  readonly room: Uint8Array
}

const newDesk = (): Desk => ({
  input: new Uint8Array(new SharedArrayBuffer(2 * chunkLength)),
  room: new Uint8Array(new SharedArrayBuffer(4 * chunkLength)),
})

/** Answers blocks on this thread and on any workers that are free, and delivers the answers in order. */
export class Crew {
  private pool: Pool | undefined
  private freePlaces = 0
  private mostUndelivered = 0
  private readonly desks: Desk[] = []
  private readonly deliveries: Promise<void>[] = []

  constructor(
    private readonly settings: Omit<Block, 'bytes' | 'room'>,
    private readonly deliver: (answer: Answer) => Promise<void>,
  ) {}

  /** Starts workers, once. Each is given blocks when it is ready; if one cannot start, the others do its share. */
  hire(threads = Math.min(usualThreads, availableParallelism())): void {
    if (this.pool || threads < 2) return
    this.pool = startPool(threads - 1)
    const nothing = { ...this.settings, bytes: new Uint8Array(), room: new Uint8Array() }
    const welcome = (): void => {
      this.freePlaces += blocksPerWorker
      this.mostUndelivered += 2 * blocksPerWorker
    }
    for (let worker = 1; worker < threads; worker++) this.pool.run('table', nothing).then(welcome, () => undefined)
  }

  /** Resolves when there is room for another block. Without workers, that is when this one has been delivered. */
  async take(bytes: Uint8Array): Promise<void> {
    const desk = this.desks.pop() ?? newDesk()
    const delivery = Promise.all([this.answer(bytes, desk), this.deliveries.at(-1)]).then(async ([answer]) => {
      await this.deliver(answer)
      this.desks.push(desk)
    })
    // A failure is thrown where the delivery is awaited, which may be some blocks later.
    delivery.catch(() => undefined)
    this.deliveries.push(delivery)
    while (this.deliveries.length > this.mostUndelivered) await this.deliveries.shift()
  }

  /** Resolves when every answer has been delivered. */
  async finish(): Promise<void> {
    for (const delivery of this.deliveries.splice(0)) await delivery
  }

  async dismiss(): Promise<void> {
    await this.pool?.close()
  }

  private answer(bytes: Uint8Array, { input, room }: Desk): Answer | Promise<Answer> {
    if (!this.pool || this.freePlaces === 0 || bytes.length > input.length)
      return answerBlock({ ...this.settings, bytes, room })
    input.set(bytes)
    this.freePlaces--
    return this.pool
      .run('table', { ...this.settings, bytes: input.subarray(0, bytes.length), room })
      .finally(() => this.freePlaces++)
  }
}
