import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { sizeOfCloud } from '../../convert/cloud.js'
import { joinBytes } from '../../convert/print.js'
import type { Format } from '../../format.js'
import type { Points } from '../../model/types.js'
import { dataView } from '../../read/inputFile.js'
import { BYTES } from './layout.js'
import { MODELS, type StoredCamera } from './models.js'
import { binaryReaders } from './readBinary.js'
import { NO_ERROR, readModel, toRecords, type StoredImage } from './records.js'

const filled = (length: number, fill: (view: DataView, bytes: Uint8Array) => void): Uint8Array => {
  const bytes = new Uint8Array(length)
  fill(dataView(bytes), bytes)
  return bytes
}

const setDoubles = (view: DataView, at: number, values: ArrayLike<number>): void => {
  for (let i = 0; i < values.length; i++) view.setFloat64(at + 8 * i, values[i]!, true)
}

const counted = (records: readonly Uint8Array[]): Uint8Array =>
  joinBytes([
    filled(BYTES.count, (view) => {
      view.setUint32(0, records.length, true)
    }),
    ...records,
  ])

const packCamera = ({ model, size, parameters }: StoredCamera, index: number): Uint8Array =>
  filled(BYTES.camera + 8 * parameters.length, (view) => {
    view.setUint32(0, index + 1, true)
    view.setInt32(4, MODELS.indexOf(model), true)
    view.setBigUint64(8, BigInt(size[0]), true)
    view.setBigUint64(16, BigInt(size[1]), true)
    setDoubles(view, BYTES.camera, parameters)
  })

const packImage = ({ pose, cameraId, name }: StoredImage, index: number): Uint8Array => {
  const nameBytes = new TextEncoder().encode(name)
  return filled(BYTES.image + nameBytes.length + 1 + BYTES.count, (view, bytes) => {
    view.setUint32(0, index + 1, true)
    setDoubles(view, 4, pose)
    view.setUint32(60, cameraId, true)
    bytes.set(nameBytes, BYTES.image)
  })
}

const packPoints = (points: Points | undefined): Uint8Array => {
  const total = sizeOfCloud(points)
  return filled(BYTES.count + total * BYTES.point, (view, bytes) => {
    view.setUint32(0, total, true)
    for (let i = 0; points && i < total; i++) {
      const at = BYTES.count + i * BYTES.point
      view.setUint32(at, i + 1, true)
      setDoubles(view, at + 8, points.positions.subarray(3 * i, 3 * i + 3))
      bytes.set(points.colours.subarray(3 * i, 3 * i + 3), at + 32)
      view.setFloat64(at + 35, NO_ERROR, true)
    }
  })
}

/** COLMAP's binary model. */
export const format: Format<Pinhole> = {
  decode: (file) => readModel(binaryReaders, file),
  encode: (file) => {
    const { cameras, images } = toRecords(file, (name) => name.replaceAll('\0', ''))
    return E.right({
      files: {
        'cameras.bin': counted(cameras.map(packCamera)),
        'images.bin': counted(images.map(packImage)),
        'points3D.bin': packPoints(file.points),
      },
    })
  },
}
