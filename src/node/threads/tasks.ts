import type { Block } from '../table/block.js'
import type { MessagePort } from 'node:worker_threads'

/**
 * What a worker can do; each is loaded on first use. A task takes one input, and a list to which it may add the
 * buffers of its output that are to be moved and not copied.
 */
const tasks = {
  batch: async () => (await import('./share.js')).joinBatch,
  table: async () => {
    const { solveBlock } = await import('../table/block.js')
    return (block: Block) => solveBlock(block)
  },
}

export type TaskName = keyof typeof tasks
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>
export type Input<Name extends TaskName> = Parameters<Task<Name>>[0]
export type Output<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>

export interface Request {
  readonly id: number
  readonly task: TaskName
  readonly input: unknown
}

export type Reply = { readonly id: number } & ({ readonly output: unknown } | { readonly error: Error })

const answer = async (port: MessagePort, { id, task, input }: Request): Promise<void> => {
  try {
    const perform: (input: never, transfer: ArrayBuffer[]) => unknown = await tasks[task]()
    const transfer: ArrayBuffer[] = []
    port.postMessage({ id, output: await perform(input as never, transfer) }, transfer)
  } catch (error) {
    port.postMessage({ id, error })
  }
}

/** Answers each request that comes to the port. */
export const serve = (port: MessagePort): void => {
  port.on('message', (request: Request) => void answer(port, request))
}
