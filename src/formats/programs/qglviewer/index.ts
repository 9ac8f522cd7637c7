import * as E from 'fp-ts/lib/Either.js'
import type { Posed } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { read } from './read.js'
import { write } from './write.js'

export const format: Format<Posed> = {
  decode: read,
  encode: (file, options) => E.right(write(file, options)),
}
