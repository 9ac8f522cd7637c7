// A worker's end of a pool.
import type { MessagePort } from 'node:worker_threads'

export interface Request {
  readonly id: number
  readonly input: unknown
}

export type Reply = { readonly id: number } & ({ readonly output: unknown } | { readonly error: Error })

/** Answers each request that comes to the port with what the task gives or promises, or with why it fails. */
export const serve = (port: MessagePort, task: (input: never) => unknown): void => {
  const answer = async ({ id, input }: Request): Promise<void> => {
    try {
      port.postMessage({ id, output: await task(input as never) })
    } catch (error) {
      port.postMessage({ id, error })
    }
  }
  port.on('message', (request: Request) => void answer(request))
}
