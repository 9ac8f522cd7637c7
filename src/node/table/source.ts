import { fstatSync, read, readSync } from 'node:fs'
import { open } from 'node:fs/promises'
import type { Readable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import { promisify } from 'node:util'
import { BadData } from '../failure.js'

/** How much is read, and handed to a thread, at a time. */
export const chunkLength = 1 << 18

/** The bytes of a table. */
export interface Source {
  /** For messages. */
  readonly name: string
  /** In bytes, if it is known. */
  readonly length?: number
  /** How many bytes have been read. */
  readonly position: () => number
  /** The next piece as UTF-8, good until the next call, or undefined at the end. */
  readonly read: () => Promise<Uint8Array | undefined>
  readonly close: () => Promise<void> | void
}

const notText: readonly (readonly [RegExp, string])[] = [
  [/^(504b0304|d0cf11e0)/, 'this is a workbook or an archive, not text; save the table as CSV'],
  [/^1f8b/, 'this is compressed; pipe it through gunzip'],
  [/^(fffe0000|0000feff)/, 'this is UTF-32; save the table as UTF-8'],
  [/^(49492[ab]00|4d4d002[ab]|89504e47|ffd8ff|4c415346)/, 'this is an image or a binary file, not a table of points'],
]

type Recode = (chunk: Uint8Array) => Uint8Array

/** Chooses by the first four bytes. UTF-16 without a byte-order mark shows in the zeros of its ASCII. */
const recoderFor = (start: Buffer): Recode => {
  const signature = start.toString('hex', 0, 4)
  const refusal = notText.find(([pattern]) => pattern.test(signature))
  if (refusal) throw new BadData(`line 1: ${refusal[1]}`)
  const isLittle = /^(fffe|..00..00)/.test(signature)
  if (!isLittle && !/^(feff|00..00)/.test(signature)) return (chunk) => chunk
  const decoder = new TextDecoder(isLittle ? 'utf-16le' : 'utf-16be')
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }))
}

const asUtf8 = (readRaw: Source['read']): Pick<Source, 'read' | 'position'> => {
  let position = 0
  let recode: Recode | undefined
  const readCounted: Source['read'] = async () => {
    const chunk = await readRaw()
    position += chunk?.length ?? 0
    return chunk
  }
  const readText: Source['read'] = async () => {
    let chunk = await readCounted()
    if (!chunk || recode) return chunk && recode!(chunk)
    let start = Buffer.from(chunk)
    while (start.length < 4 && (chunk = await readCounted())) start = Buffer.concat([start, chunk])
    recode = recoderFor(start)
    const text = Buffer.from(recode(start))
    return text.subarray(text.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0)
  }
  return { read: readText, position: () => position }
}

/** One buffer serves every read, so memory stays level however long the file is. */
const descriptorSource = (name: string, descriptor: number, close: Source['close']): Source => {
  const stats = fstatSync(descriptor)
  const buffer = Buffer.allocUnsafe(chunkLength)
  const readChunk: Source['read'] = async () => {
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
export const fileSource = async (path: string): Promise<Source> => {
  const file = await open(path)
  return descriptorSource(path, file.fd, () => file.close())
}

/** A table that arrives on a stream. With `< file` it is read as that file, whose length is known. */
export const streamSource = (name: string, stream: Readable & { readonly fd?: number }): Source => {
  const close = (): void => void stream.destroy()
  if (stream.fd !== undefined && fstatSync(stream.fd).isFile()) return descriptorSource(name, stream.fd, close)
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>
  return { name, ...asUtf8(async () => (await chunks.next()).value), close }
}
