import type { Posed } from '../../../camera/Camera.js'
import type { Format } from '../../format.js'
import { checkSize } from '../../shared/outputSize.js'
import { read } from './read.js'
import { write } from './write.js'

/** The cameras of a glTF 2.0 scene, as JSON or as GLB. */
export const format: Format<Posed> = { decode: read, encode: write, checkSize }
