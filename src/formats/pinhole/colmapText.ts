import * as E from 'fp-ts/lib/Either.js'
import type { Format } from '../format.js'
import { quote } from '../io/error.js'
import type { StoredCamera } from './colmap/models.js'
import { textReaders } from './colmap/readText.js'
import { NO_ERROR, readModel, toRecords, type StoredImage } from './colmap/records.js'
import { listed, noteIf } from './common/notes.js'
import { printCloud, printLines, printRow } from './common/print.js'
import * as signatures from './signatures.js'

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
export const colmapText: Format = {
  ...signatures.colmapText,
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
