// A Python literal is never evaluated. It is spelled as JSON, line for line, and read as that.
import * as E from 'fp-ts/lib/Either.js'
import type { FormatError } from '../../io/input/faults.js'
import { toInputFile, type InputFile } from '../../io/input/inputFile.js'
import { readJson } from '../../syntax/json/read.js'
import { readText } from '../../syntax/text.js'

const TOKENS = /b?'[^'\n]*'|b?"[^"\n]*"|#.*|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|[()]/g

const SPELLINGS = new Map(Object.entries({ True: 'true', False: 'false', None: 'null', '(': '[', ')': ']' }))

const respelled = (token: string): string => {
  if (token.startsWith('#')) return ''
  // Bytes hold only the inputs of a calibration, which run to megabytes.
  if (/^b['"]/.test(token)) return '""'
  if (/^['"]/.test(token)) return JSON.stringify(token.slice(1, -1))
  return SPELLINGS.get(token) ?? (Number.isFinite(Number(token)) ? String(Number(token)) : token)
}

/** The value of a file that holds one Python dictionary. A fault names its line. */
export const readLiteral = (file: InputFile): E.Either<FormatError, unknown> =>
  E.flatMap(readText(file), (text) =>
    readJson(toInputFile(file.name, text.replace(TOKENS, respelled).replace(/,(?=\s*[\]}])/g, ''))),
  )
