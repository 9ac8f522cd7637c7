import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { read } from './read.js'
import { write } from './write.js'

/** `transforms.json`, with the PLY file of points that it names. */
export const format: Format<Pinhole> = { decode: read, encode: (file, options) => E.right(write(file, options)) }
