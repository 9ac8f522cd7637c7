// Files and pipes are written directly. Node's own streams take longer to load than a small command takes to run, and
// where the disk fills up in the middle of a write they drop the rest and report nothing.
import { EventEmitter } from 'node:events'
import { fstatSync, statSync, writeSync } from 'node:fs'
import type { Output } from './terminal.js'

const mayBeTerminal = (descriptor: number): boolean => {
  const stats = fstatSync(descriptor)
  if (stats.isFile() || stats.isFIFO() || stats.isSocket()) return false
  return process.platform === 'win32' || stats.rdev !== statSync('/dev/null', { throwIfNoEntry: false })?.rdev
}

/** Gives what is left where a pipe is full, and another program has told it not to wait. */
const writeWhatFits = (descriptor: number, bytes: Uint8Array): Uint8Array => {
  let rest = bytes
  try {
    while (rest.length > 0) rest = rest.subarray(writeSync(descriptor, rest))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error
  }
  return rest
}

/** `openStream` gives Node's stream for the descriptor. That serves a terminal, and a pipe that must be waited for. */
export const outputAt = (descriptor: number, openStream: () => Output): Output => {
  if (mayBeTerminal(descriptor)) return openStream()
  const events = new EventEmitter()
  const report = (error: Error): boolean => events.emit('error', error)
  let stream: Output | undefined
  const write: Output['write'] = (data, done) => {
    if (stream) return stream.write(data, done)
    try {
      const rest = writeWhatFits(descriptor, typeof data === 'string' ? Buffer.from(data) : data)
      if (rest.length === 0) return done?.()
      stream = openStream()
      stream.on('error', report)
      return stream.write(rest, done)
    } catch (error) {
      done?.(error as Error)
      return report(error as Error)
    }
  }
  return Object.assign(events, { write })
}
