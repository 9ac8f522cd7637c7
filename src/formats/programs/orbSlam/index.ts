import type { Pinhole } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { read } from './read.js'
import { write } from './write.js'

/** The settings of ORB-SLAM2 and ORB-SLAM3. */
export const format: Format<Pinhole> = { decode: read, encode: write }
