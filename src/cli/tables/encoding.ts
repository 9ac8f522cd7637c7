import { BadData } from '../failure.js'

/** Gives the next piece, good until the next call, or undefined at the end. */
export type Read = () => Promise<Uint8Array | undefined>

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

/** Gives the pieces as UTF-8 with no byte-order mark, and counts the bytes that they came from. */
export const asUtf8 = (readRaw: Read): { read: Read; position: () => number } => {
  let position = 0
  let recode: Recode | undefined
  const readCounted: Read = async () => {
    const chunk = await readRaw()
    position += chunk?.length ?? 0
    return chunk
  }
  const readText: Read = async () => {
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
