import type { Readable } from 'node:stream'
import { printable } from '../../text/wording.js'

interface Screen {
  readonly isTTY?: boolean
  readonly columns?: number
}

/** What the command needs of a `Writable`. It must be done with the bytes when it calls back, as files, pipes and terminals are. */
export interface Output extends Screen {
  write(data: Uint8Array | string, done?: (error?: Error | null) => void): unknown
  on(event: 'error', listener: (error: Error) => void): unknown
}

/** The standard streams. */
export interface Streams {
  readonly stdin: Readable & Screen
  /** With it, a file or a pipe is read directly, and `stdin` is never touched. */
  readonly stdinDescriptor?: number
  readonly stdout: Output
  readonly stderr: Output
}

/** Resolves once the stream has taken the data, so that a slow reader slows the writer. */
export const send = (stream: Output, data: Uint8Array | string): Promise<void> =>
  new Promise((resolve, reject) => {
    stream.write(data, (error) => {
      if (error) reject(error)
      else resolve()
    })
  })

/** Whether a write failed because nobody reads any more, as after `| head`. */
export const isClosed = (error: unknown): boolean =>
  ['EPIPE', 'ECONNRESET', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '')

/** A failure is no reason to leave the work undone. The stream reports it, for whoever settles the exit code. */
const sent = (stream: Output, text: string): Promise<boolean> =>
  send(stream, text).then(
    () => true,
    () => false,
  )

/** A long report is written in pieces of about so many characters. */
const PIECE = 65_536

const sendLines = async (stream: Output, lines: Iterable<string>): Promise<void> => {
  let piece = ''
  for (const line of lines) {
    piece += `${printable(line)}\n`
    if (piece.length < PIECE) continue
    if (!(await sent(stream, piece))) return
    piece = ''
  }
  await sent(stream, piece)
}

/** Writes results. */
export const print = ({ stdout }: Streams, lines: Iterable<string>): Promise<void> => sendLines(stdout, lines)

/** Writes results for a program to read. Escaping leaves the JSON's meaning as it was. */
export const printJson = (streams: Streams, value: unknown): Promise<void> =>
  print(streams, JSON.stringify(value, null, 2).split('\n'))

/** Writes messages. */
export const tell = ({ stderr }: Streams, lines: readonly string[]): Promise<void> => sendLines(stderr, lines)

/** Writes messages about things that do not stop the command, each after the `path` that it is about, if given. */
export const warn = (streams: Streams, warnings: readonly string[], path?: string): Promise<void> =>
  tell(
    streams,
    warnings.map((warning) => `warning: ${path === undefined ? '' : `${path}: `}${warning}`),
  )
