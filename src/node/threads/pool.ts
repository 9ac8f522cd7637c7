import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads'
import type { Reply } from './serve.js'

/** Worker threads that start as they are needed. Idle ones do not keep the process alive. */
export interface Pool<Input, Output> {
  /** Posts a task at once to the least busy worker. */
  readonly run: (input: Input) => Promise<Output>
  /** Whether one of its workers still runs. The answer needs no event, so a thread that blocks may ask. */
  readonly isAlive: (threadId: number) => boolean
  /** Ends the workers, which rejects the tasks that are not done. A later task starts new ones. */
  readonly close: () => Promise<void>
}

interface Member {
  readonly worker: Worker
  /** A port whose other end the worker holds, and which Node closes however the worker ends. */
  readonly lifeline: MessagePort
  readonly waiting: Map<number, { readonly resolve: (output: never) => void; readonly reject: (error: Error) => void }>
}

const startMember = (script: URL, onEnd: (member: Member) => void): Member => {
  const { port1: lifeline, port2 } = new MessageChannel()
  // Without execArgv a worker inherits flags such as --input-type, and dies of them.
  const worker = new Worker(script, {
    execArgv: [],
    workerData: port2,
    transferList: [port2],
  })
  const member: Member = { worker, lifeline, waiting: new Map() }
  const end = (error: Error): void => {
    onEnd(member)
    for (const { reject } of member.waiting.values()) reject(error)
  }
  worker.on('message', (reply: Reply) => {
    const { resolve, reject } = member.waiting.get(reply.id)!
    member.waiting.delete(reply.id)
    if (member.waiting.size === 0) worker.unref()
    if ('error' in reply) reject(reply.error)
    else resolve(reply.output as never)
  })
  worker.on('error', end)
  worker.on('exit', () => {
    end(new Error('A worker thread ended before its task was done'))
  })
  worker.unref()
  return member
}

/** Node's `postMessage` returns whether there is still another end, although its types do not say so. */
const isRunning = ({ lifeline }: Member): boolean => (lifeline.postMessage as (value: null) => unknown)(null) !== false

/** A pool of at most `size` workers, each of which runs a script that calls `serve`. */
export const startPool = <Input, Output>(script: URL, size: number): Pool<Input, Output> => {
  const members = new Set<Member>()
  let nextId = 0

  const leastBusy = (): Member => {
    const [best] = [...members].sort((a, b) => a.waiting.size - b.waiting.size)
    if (best && (best.waiting.size === 0 || members.size >= size)) return best
    const member = startMember(script, (ended) => members.delete(ended))
    members.add(member)
    return member
  }

  return {
    run: (input) =>
      new Promise((resolve, reject) => {
        const { worker, waiting } = leastBusy()
        const id = nextId++
        worker.postMessage({ id, input })
        waiting.set(id, { resolve, reject })
        worker.ref()
      }),
    isAlive: (id) => [...members].some((member) => member.worker.threadId === id && isRunning(member)),
    close: async () => {
      const ending = [...members].map(({ worker }) => worker.terminate())
      members.clear()
      await Promise.all(ending)
    },
  }
}
