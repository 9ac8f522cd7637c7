import { directionMap } from '../../../fast/camera/maps.js'
import { npyHeader } from '../../syntax/npy.js'
import type { ImageMap } from './remake.js'

/** `remap` does not know NaN. This is out of the reach of its widest filter. */
const NOWHERE = -16

/**
 * A map as a NumPy file of float32, height by width by 2: for each new pixel, the x and y of the old one, or −16 where there is
 * none. `cv2.remap(image, numpy.load(path), None, cv2.INTER_LINEAR)` makes the new image.
 */
export const encodeMap = ({ source, target }: Pick<ImageMap, 'source' | 'target'>): Uint8Array => {
  const [width, height] = target.size
  const header = npyHeader('f4', [height, width, 2])
  const bytes = new Uint8Array(header.length + 8 * width * height)
  bytes.set(header)
  const map = new Float32Array(bytes.buffer, header.length)
  directionMap(target, source, map)
  const [right, bottom] = [source.size[0] - 1, source.size[1] - 1]
  for (let at = 0; at < map.length; at += 2) {
    const x = map[at]!
    const y = map[at + 1]!
    const isInside = x >= -0.5 && x <= right + 0.5 && y >= -0.5 && y <= bottom + 0.5
    // In the outer half of a pixel on the border, `remap` would mix in black.
    map[at] = isInside ? Math.min(right, Math.max(0, x)) : NOWHERE
    map[at + 1] = isInside ? Math.min(bottom, Math.max(0, y)) : NOWHERE
  }
  return bytes
}
