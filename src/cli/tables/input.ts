import { closeSync, fstatSync, openSync, read, readSync } from 'node:fs'
import type { Readable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import { promisify } from 'node:util'
import { type Recoder, recoderFor, signatureLength } from '../../table/encoding.js'
import { BadData } from '../failure.js'
import type { Streams } from '../output/terminal.js'
import { orRefuse } from './refusal.js'

/** How much is read, and handed to a thread, at a time. */
export const chunkLength = 1 << 18

/** Gives the next piece, good until the next call, or undefined at the end. */
type Read = () => Promise<Uint8Array | undefined>

/** The bytes of a table. */
export interface TableInput {
  /** For messages. */
  readonly name: string
  /** In bytes, if it is known. */
  readonly length?: number
  /** Whether it comes from a keyboard. */
  readonly isTyped?: boolean
  /** How many bytes have been read. */
  readonly position: () => number
  /** As UTF-8. */
  readonly read: Read
  readonly close: () => void
}

/** Gives the pieces as UTF-8, and counts the bytes that they came from. */
const asUtf8 = (readRaw: Read): Pick<TableInput, 'read' | 'position'> => {
  let position = 0
  let recode: Recoder | undefined
  const readCounted: Read = async () => {
    const chunk = await readRaw()
    position += chunk?.length ?? 0
    return chunk
  }
  const readText: Read = async () => {
    let chunk = await readCounted()
    if (!chunk || recode) return chunk && recode!(chunk)
    let start = Buffer.from(chunk)
    while (start.length < signatureLength && (chunk = await readCounted())) start = Buffer.concat([start, chunk])
    recode = orRefuse(recoderFor(start))
    return recode(start)
  }
  return { read: readText, position: () => position }
}

/** One buffer serves every read, so memory stays level however long the file is. */
const descriptorInput = (name: string, descriptor: number, close: TableInput['close']): TableInput => {
  const stats = fstatSync(descriptor)
  const buffer = Buffer.allocUnsafe(chunkLength)
  const readChunk: Read = async () => {
    if (stats.isDirectory()) throw new BadData('line 1: this is a folder, not a table')
    // A file never keeps us waiting, and the trip to another thread takes longer than the read. The pause lets workers answer.
    const bytesRead = stats.isFile()
      ? await setImmediate(readSync(descriptor, buffer))
      : (await promisify(read)(descriptor, buffer, 0, chunkLength, null)).bytesRead
    return bytesRead > 0 ? buffer.subarray(0, bytesRead) : undefined
  }
  return { name, length: stats.isFile() ? stats.size : undefined, ...asUtf8(readChunk), close }
}

/** A table on disk. */
export const fileInput = (path: string): TableInput => {
  const descriptor = openSync(path, 'r')
  return descriptorInput(path, descriptor, () => {
    closeSync(descriptor)
  })
}

const readerOf = (stream: Readable): Read => {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>
  return async () => (await chunks.next()).value
}

/** A stream would make a new buffer for each piece, and tens of megabytes of them would wait to be collected. */
const pipeInput = async (name: string, descriptor: number): Promise<TableInput> => {
  const [{ Socket }, { PassThrough }] = await Promise.all([import('node:net'), import('node:stream')])
  const buffer = Buffer.allocUnsafe(chunkLength)
  const pieces = new PassThrough({ objectMode: true })
  const pause = (length: number): boolean => {
    pieces.write(buffer.subarray(0, length))
    return false
  }
  const options = { fd: descriptor, readable: true, writable: false, onread: { buffer, callback: pause } }
  const socket = new Socket(options)
  socket
    .pause()
    .on('end', () => pieces.end())
    .on('error', (error) => pieces.destroy(error))
  const next = readerOf(pieces)
  return { name, ...asUtf8(() => (socket.resume(), next())), close: () => void socket.destroy() }
}

/** The table on standard input. With `< file` it is read as that file, whose length is known. */
export const standardInput = (streams: Streams): TableInput | Promise<TableInput> => {
  const name = 'standard input'
  const descriptor = streams.stdinDescriptor
  if (descriptor !== undefined) {
    const stats = fstatSync(descriptor)
    if (stats.isFile()) return descriptorInput(name, descriptor, () => undefined)
    if (stats.isFIFO() || stats.isSocket()) return pipeInput(name, descriptor)
  }
  const { stdin } = streams
  return { name, isTyped: stdin.isTTY, ...asUtf8(readerOf(stdin)), close: () => void stdin.destroy() }
}
