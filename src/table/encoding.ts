// A table is scanned as UTF-8. Cells that are only passed through keep their bytes, whatever those are.
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js'
import * as E from 'fp-ts/lib/Either.js'
import { textDecoder, textEncoder } from '../text/bytes.js'
import { refuseAt, type TableError } from './error.js'

/** How many bytes `recoderFor` needs, if the table has as many. */
export const signatureLength = 4

const NO_TABLES: readonly (readonly [signature: RegExp, cause: string])[] = [
  [/^(504b0304|d0cf11e0)/, 'this is a workbook or an archive, not text; save the table as CSV'],
  [/^1f8b/, 'this is compressed; pipe it through gunzip'],
  [/^(49492[ab]00|4d4d002[ab]|89504e47|ffd8ff|4c415346)/, 'this is an image or a binary file, not a table of points'],
]

/** Gives each piece of a table in turn as UTF-8, with no byte-order mark. */
export type Recoder = (piece: Uint8Array) => Uint8Array

/** The recoder for a table whose first piece this is. */
export const recoderFor = (first: Uint8Array): E.Either<TableError, Recoder> => {
  const signature = Array.from(first.subarray(0, signatureLength), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  )
  const refusal = NO_TABLES.find(([pattern]) => pattern.test(signature))
  if (refusal) return refuseAt(1, 'not-text', refusal[1])
  const encoding = getBOMEncoding(first)
  if (signature === 'fffe0000' || (!encoding && first.subarray(0, signatureLength).includes(0)))
    return refuseAt(1, 'not-utf-8', 'this is not UTF-8 text; save the table as UTF-8')
  if (encoding === null || encoding === 'utf-8')
    return E.right((piece) => (encoding && piece === first ? piece.subarray(3) : piece))
  const [decoder, encoder] = [textDecoder(encoding), textEncoder()]
  return E.right((piece) => encoder.encode(decoder.decode(piece, { stream: true })))
}
