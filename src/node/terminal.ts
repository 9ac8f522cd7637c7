import type { Readable, Writable } from 'node:stream'
import { printable } from '../text/wording.js'

interface Screen {
  readonly isTTY?: boolean
  readonly columns?: number
}

/** The standard streams. */
export interface Streams {
  readonly stdin: Readable & Screen
  /** With it, a file or a pipe is read directly, and `stdin` is never touched. */
  readonly stdinDescriptor?: number
  /** It must be done with the bytes when it calls back, as files, pipes and terminals are. */
  readonly stdout: Writable & Screen
  readonly stderr: Writable & Screen
}

/** Resolves once the stream has taken the data, so that a slow reader slows the writer. */
export const send = (stream: Writable, data: Uint8Array | string): Promise<void> =>
  new Promise((resolve, reject) => {
    stream.write(data, (error) => {
      if (error) reject(error)
      else resolve()
    })
  })

const asText = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('')

/** Writes results. */
export const print = ({ stdout }: Streams, lines: readonly string[]): Promise<void> => send(stdout, asText(lines))

/** Writes results for a program to read. Escaping leaves the JSON's meaning as it was. */
export const printJson = (streams: Streams, value: unknown): Promise<void> =>
  print(streams, JSON.stringify(value, null, 2).split('\n'))

/** Writes messages. Nobody may be reading them, which is no reason to stop. */
export const tell = ({ stderr }: Streams, lines: readonly string[]): Promise<void> =>
  send(stderr, asText(lines)).catch(() => undefined)

/** Writes messages about things that do not stop the command. */
export const warn = (streams: Streams, warnings: readonly string[]): Promise<void> =>
  tell(
    streams,
    warnings.map((warning) => `warning: ${warning}`),
  )
