import * as E from 'fp-ts/lib/Either.js'
import { parseNumber, words } from '../text/number.js'
import { count, listed, quote } from '../text/wording.js'
import { refuse, type FormatError } from './read/faults.js'
import { startsWith, type InputFile } from './read/inputFile.js'
import { looksLikeJson, readJson } from './read/json.js'
import { encodingOf, headOf, xmlRootOf } from './read/text.js'

/** What people pass by mistake, by its first bytes. */
const LOOKALIKES: readonly (readonly [magic: string, cause: string])[] = [
  ['\xff\xd8\xff', 'this is a JPEG image; pass the camera file that goes with it'],
  ['\x89PNG', 'this is a PNG image; pass the camera file that goes with it'],
  ['\0\0\0\x0cjP', 'this is a JPEG 2000 image; pass the camera file that goes with it, such as RPC_*.XML'],
  ['PK\x03\x04', 'this is a zip archive; unpack it first'],
  ['\x1f\x8b', 'this is compressed with gzip; unpack it first'],
  ['SQLite format 3', "this is a database; COLMAP's cameras are in its sparse folder"],
  ['ply', 'this is a PLY file, which has no cameras; pass the transforms.json that names it'],
  ['```', 'the text is inside a Markdown code fence; remove the first and last lines'],
  ['version https://git-lfs', 'this is a Git LFS pointer, not the file itself; run "git lfs pull"'],
]

const kindOfJson = (value: unknown): string => {
  const first: unknown = Array.isArray(value) ? value[0] : value
  const keys = typeof first === 'object' && first !== null ? Object.keys(first) : []
  return keys.length === 0 ? 'JSON with no keys' : `JSON with the keys ${listed(keys.map(quote), { most: 4 })}`
}

const kindOfText = (file: InputFile): string => {
  const root = xmlRootOf(file)
  if (root !== undefined) return `XML with the root ${quote(root)}`
  const head = headOf(file).trim().slice(0, 65_536)
  const tokens = words(head.replace(/[,;]/g, ' '))
  return tokens.length > 0 && tokens.every((token) => Number.isFinite(parseNumber(token)))
    ? `a list of ${count(tokens.length, 'bare number')}`
    : `text that starts with ${quote(head.split('\n', 1)[0]!)}`
}

/** The most useful thing to say of a file that no format recognises. */
export const refuseUnknown = (file: InputFile): E.Either<FormatError, never> => {
  const unknown = (what: string) => refuse(file, '', `${what} is not a known camera file`, 'unknown-format')
  const lookalike = LOOKALIKES.find(([magic]) => startsWith(file, magic))
  if (lookalike) return refuse(file, '', lookalike[1])
  if (/^(cameras|images|points3D)\.(txt|bin)$/i.test(file.baseName))
    return refuse(
      file,
      '',
      'this looks like one file of a COLMAP model, which needs its cameras and images files in one folder',
    )
  if (encodingOf(file) === 'binary') return unknown('this binary data')
  if (headOf(file).trim() === '') return refuse(file, '', 'the file is empty')
  return looksLikeJson(file)
    ? E.flatMap(readJson(file), (value) => unknown(kindOfJson(value)))
    : unknown(kindOfText(file))
}
