import { onExit } from 'signal-exit'

/** Runs the work, and `cleanUp` if Ctrl-C or the like ends the process before the work is done. */
export const withCleanUp = async <A>(cleanUp: () => void, work: () => Promise<A>): Promise<A> => {
  const stopListening = onExit(cleanUp)
  try {
    return await work()
  } finally {
    // A signal that came during synchronous work is delivered only now, and would be lost with its handler.
    await new Promise(setImmediate).then(() => new Promise(setImmediate))
    stopListening()
  }
}
