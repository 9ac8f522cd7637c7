// A worker's end of a pool.
import type { MessagePort } from 'node:worker_threads'

export interface Request {
  readonly id: number
  readonly input: unknown
}

export type Reply = { readonly id: number } & ({ readonly output: unknown } | { readonly error: Error })

/** Answers each request that comes to the port with what the task gives, or with what it throws. */
export const serve = (port: MessagePort, task: (input: never) => unknown): void => {
  port.on('message', ({ id, input }: Request) => {
    try {
      port.postMessage({ id, output: task(input as never) })
    } catch (error) {
      port.postMessage({ id, error })
    }
  })
}
