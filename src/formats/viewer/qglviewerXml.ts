import * as E from 'fp-ts/lib/Either.js'
import type { Format } from '../format.js'
import { read } from './qglviewer/read.js'
import { write } from './qglviewer/write.js'
import * as signatures from './signatures.js'

export const qglviewerXml: Format = {
  ...signatures.qglviewerXml,
  decode: read,
  encode: (file, options) => E.right(write(file, options)),
}
