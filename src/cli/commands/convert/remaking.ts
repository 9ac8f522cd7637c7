// `--undistort` and `--rectify`, with the maps that make the new images.
import { join } from 'node:path'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Mat4 from '../../../algebra/Mat4.js'
import { toRadians } from '../../../algebra/Scalar.js'
import { encodeMap } from '../../../formats/edit/remake/maps.js'
import { rectify } from '../../../formats/edit/remake/rectify.js'
import type { ImageMap } from '../../../formats/edit/remake/remake.js'
import { undistort } from '../../../formats/edit/remake/undistort.js'
import type { CameraFile } from '../../../formats/model/types.js'
import type { Saving } from '../../../node/files/saving.js'
import { count } from '../../../text/wording.js'
import { warn, type Streams } from '../../output/terminal.js'
import { orAdvised } from './advice.js'

export interface RemakeOptions {
  readonly to: string
  readonly undistort?: boolean
  readonly rectify?: boolean
  readonly cover?: boolean
  /** In degrees. */
  readonly widestAngle?: number
  readonly principalPoint?: 'middle' | 'free'
  /** A folder. */
  readonly maps?: string
}

/** A file with its new cameras, and what else there is to save and to say. */
export interface Remaking {
  readonly file: CameraFile
  /** What the file has given up. */
  readonly removed?: string
  readonly others: Saving['others']
  readonly lines: readonly string[]
}

const nameOf = (index: number): string => `map-${index}.npy`

const entryOf = ({ images, source, target, rectification, disparityToDepth }: ImageMap, index: number): object => ({
  map: nameOf(index),
  sourceSize: source.size,
  size: target.size,
  ...(rectification && { R: Mat3.toRows(rectification.rotation), P: rectification.projection }),
  ...(disparityToDepth && { Q: Mat4.toRows(disparityToDepth) }),
  images,
})

/** Made only as it is saved, since a model may have a map of 100 MB for every image. */
function* lazily(map: ImageMap): Iterable<Uint8Array> {
  yield encodeMap(map)
}

const filesOf = (folder: string, maps: readonly ImageMap[]): Saving['others'] => ({
  [join(folder, 'maps.json')]: `[${maps.map((map, i) => `\n  ${JSON.stringify(entryOf(map, i))}`).join()}\n]\n`,
  ...Object.fromEntries(maps.map((map, i) => [join(folder, nameOf(i)), lazily(map)])),
})

export const remade = async (
  streams: Streams,
  path: string,
  before: CameraFile,
  options: RemakeOptions,
): Promise<Remaking> => {
  const { cover, widestAngle, principalPoint, maps: folder } = options
  const view = { fit: cover ? ('covering' as const) : undefined, widestAngle: widestAngle && toRadians(widestAngle) }
  // ROS rectifies the raw images itself.
  const keepRaw = options.rectify === true && options.to.startsWith('ros-')
  const edit = options.rectify
    ? rectify({ ...view, keepRaw })
    : undistort({ ...view, centred: principalPoint && principalPoint === 'middle' })
  const { file, maps } = orAdvised(edit(before), path)
  await warn(streams, file.warnings.slice(before.warnings.length))
  const isChanged = maps.length > 0 && !keepRaw
  const depths = maps.flatMap(({ disparityToDepth: q }) =>
    q ? [`Disparity to depth (Q): ${JSON.stringify(Mat4.toRows(q))}`] : [],
  )
  const unchanged = maps.length === 0 ? ['No camera has distortion, so the images fit as they are'] : []
  const next =
    folder === undefined
      ? isChanged
        ? ['The images are not changed: pass --maps FOLDER for the maps with which cv2.remap makes the new ones']
        : []
      : [
          `Wrote ${count(maps.length, 'map')} for cv2.remap, with the images that each is for: ${join(folder, 'maps.json')}`,
        ]
  return {
    file,
    ...(isChanged && { removed: 'the lenses' }),
    others: folder === undefined ? {} : filesOf(folder, maps),
    lines: [...depths, ...unchanged, ...next],
  }
}
