import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { listed, quote } from '../../../text/wording.js'
import { noteIf } from '../../convert/notes.js'
import { printCloud, printLines, printRow } from '../../convert/print.js'
import type { Format } from '../../format.js'
import type { StoredCamera } from './models.js'
import { textReaders } from './readText.js'
import { NO_ERROR, readModel, toRecords, type StoredImage } from './records.js'

const printCameras = (cameras: readonly StoredCamera[]): string =>
  printLines([
    '# CAMERA_ID MODEL WIDTH HEIGHT PARAMETERS...',
    ...cameras.map(({ model, size, parameters }, i) => `${i + 1} ${model.name} ${printRow([...size, ...parameters])}`),
  ])

const printImages = (images: readonly StoredImage[]): string =>
  printLines([
    '# IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, and then a line of its points',
    ...images.flatMap(({ pose, cameraId, name }, i) => [`${printRow([i + 1, ...pose, cameraId])} ${name}`, '']),
  ])

/** COLMAP's text model. */
export const format: Format<Pinhole> = {
  decode: (file) => readModel(textReaders, file),
  encode: (file) => {
    const { cameras, images } = toRecords(file, (name) => name.replace(/[\0\r\n]+/g, ' ').trim())
    const spaced = images.map(({ name }) => name).filter((name) => name.includes(' '))
    const message = `COLMAP cuts a name at its first space, as in ${listed(spaced.map(quote))}; colmap-binary keeps such names`
    return E.right({
      files: {
        'cameras.txt': printCameras(cameras),
        'images.txt': printImages(images),
        'points3D.txt': printCloud(
          ['# POINT_ID X Y Z R G B ERROR TRACK...'],
          file.points,
          (position, colour, i) => `${i + 1} ${position} ${colour} ${NO_ERROR}`,
        ),
      },
      losses: noteIf(spaced.length > 0, { message, pixels: 0 }),
    })
  },
}
