import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { sizeOfCloud } from '../../convert/cloud.js'
import type { Format } from '../../format.js'
import type { Points } from '../../model/types.js'
import { BYTES } from './layout.js'
import { MODELS, type StoredCamera } from './models.js'
import { binaryReaders } from './readBinary.js'
import { NO_ERROR, readModel, toRecords, type StoredImage } from './records.js'

const packCameras = (cameras: readonly StoredCamera[]): Uint8Array => {
  const out = new ByteWriter().u64(cameras.length)
  for (const [i, { model, size, parameters }] of cameras.entries())
    out
      .u32(i + 1)
      .u32(MODELS.indexOf(model))
      .u64(size[0])
      .u64(size[1])
      .f64s(parameters)
  return out.finish()
}

const packImages = (images: readonly StoredImage[]): Uint8Array => {
  const out = new ByteWriter().u64(images.length)
  for (const [i, { pose, cameraId, name }] of images.entries())
    out
      .u32(i + 1)
      .f64s(pose)
      .u32(cameraId)
      .text(name)
      .u8(0)
      .u64(0)
  return out.finish()
}

const packPoints = (points: Points | undefined): Uint8Array => {
  const total = sizeOfCloud(points)
  const out = new ByteWriter(BYTES.count + total * BYTES.point).u64(total)
  for (let i = 0; points && i < total; i++) {
    out.u64(i + 1)
    for (let axis = 0; axis < 3; axis++) out.f64(points.positions[3 * i + axis]!)
    for (let axis = 0; axis < 3; axis++) out.u8(points.colours[3 * i + axis]!)
    out.f64(NO_ERROR).u64(0)
  }
  return out.finish()
}

/** COLMAP's binary model. */
export const format: Format<Pinhole> = {
  decode: (file) => readModel(binaryReaders, file),
  encode: (file) => {
    const { cameras, images } = toRecords(file, (name) => name.replaceAll('\0', ''))
    return E.right({
      files: {
        'cameras.bin': packCameras(cameras),
        'images.bin': packImages(images),
        'points3D.bin': packPoints(file.points),
      },
    })
  },
}
