const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

const pending = new Set<() => void>()

const cleanUpAll = (): void => {
  for (const cleanUp of pending) cleanUp()
}

const listen = (method: 'on' | 'off'): void => {
  process[method]('exit', cleanUpAll)
  for (const signal of SIGNALS) process[method](signal, stop)
}

const stop = (signal: NodeJS.Signals): void => {
  // A program with a handler of its own decides for itself whether to end.
  if (process.listenerCount(signal) > 1) return
  cleanUpAll()
  listen('off')
  process.kill(process.pid, signal)
}

/** Runs the work, and `cleanUp` if Ctrl-C or the like ends the process before the work is done. */
export const withCleanUp = async <A>(cleanUp: () => void, work: () => Promise<A>): Promise<A> => {
  if (pending.add(cleanUp).size === 1) listen('on')
  try {
    return await work()
  } finally {
    // A signal that came during synchronous work is delivered only now, and would be lost with its handler.
    await new Promise(setImmediate).then(() => new Promise(setImmediate))
    pending.delete(cleanUp)
    if (pending.size === 0) listen('off')
  }
}
