import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { sizeOfCloud } from '../../model/cloud.js'
import type { Points } from '../../model/types.js'
import { printCloud, printLines } from '../print.js'

const headerOf = (format: string, points: Points): readonly string[] => [
  'ply',
  `format ${format} 1.0`,
  `element vertex ${sizeOfCloud(points)}`,
  ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
  ...['red', 'green', 'blue'].map((channel) => `property uchar ${channel}`),
  'end_header',
]

/** A cloud as ASCII PLY, with every digit. */
export const toAsciiPly = (points: Points): Uint8Array =>
  printCloud(headerOf('ascii', points), points, (position, colour) => `${position} ${colour}`)

const VERTEX_BYTES = 27

/** A cloud as binary PLY, in float64: float32 would move an Earth-centred point by a quarter of a metre. */
export const toBinaryPly = (points: Points): Uint8Array => {
  const { positions, colours } = points
  const header = printLines(headerOf('binary_little_endian', points))
  const out = new ByteWriter(header.length + VERTEX_BYTES * sizeOfCloud(points)).text(header)
  for (let i = 0; i < positions.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) out.f64(positions[i + axis]!)
    for (let axis = 0; axis < 3; axis++) out.u8(colours[i + axis]!)
  }
  return out.finish()
}
