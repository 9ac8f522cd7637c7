import { hasKnownEdges } from '../../camera/border.js'
import type { Camera } from '../../camera/types.js'
import { BadData } from '../failure.js'

/** Refuses an RPC whose image could end anywhere. */
export const checkExtent = (path: string, camera: Camera): void => {
  if (!hasKnownEdges(camera))
    throw new BadData(
      `${path}: the file gives no size for the image, and its RPC was fitted to other pixels, as after a crop; pass --size WxH, or the image itself`,
    )
}
