import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads'
import type { Input, Output, Reply, TaskName } from './tasks.js'

/** Worker threads that start as they are needed. Idle ones do not keep the process alive. */
export interface Pool {
  /** Posts a task at once to the least busy worker. The buffers in `transfer` are moved, not copied. */
  readonly run: <Name extends TaskName>(
    task: Name,
    input: Input<Name>,
    transfer?: readonly ArrayBuffer[],
  ) => Promise<Output<Name>>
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

const startMember = (onEnd: (member: Member) => void): Member => {
  const { port1: lifeline, port2 } = new MessageChannel()
  // Without execArgv a worker inherits flags such as --input-type, and dies of them.
  const worker = new Worker(new URL('../worker.js', import.meta.url), {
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

/** A pool of at most `size` workers. */
export const startPool = (size: number): Pool => {
  const members = new Set<Member>()
  let nextId = 0

  const leastBusy = (): Member => {
    const [best] = [...members].sort((a, b) => a.waiting.size - b.waiting.size)
    if (best && (best.waiting.size === 0 || members.size >= size)) return best
    const member = startMember((ended) => members.delete(ended))
    members.add(member)
    return member
  }

  return {
    run: (task, input, transfer = []) =>
      new Promise((resolve, reject) => {
        const { worker, waiting } = leastBusy()
        const id = nextId++
        worker.postMessage({ id, task, input }, transfer)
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
