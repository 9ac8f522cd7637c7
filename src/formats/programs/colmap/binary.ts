import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { textEncoder } from '../../../text/bytes.js'
import type { Format, Output } from '../../format.js'
import type { Observations } from '../../model/reconstruction.js'
import { signed } from '../../model/tracks.js'
import { BYTES } from './layout.js'
import { MODELS } from './models.js'
import { binaryForm } from './readBinary.js'
import { readModel } from './readModel.js'
import { storedPose } from './records.js'
import { toStoredModel, type StoredModel } from './writeModel.js'
import type { Field } from './writeRigs.js'

const packCameras = ({ cameras }: StoredModel): Uint8Array => {
  const out = new ByteWriter().u64(cameras.length)
  for (const [id, { model, size, parameters }] of cameras)
    out.u32(id).u32(MODELS.indexOf(model)).u64(size[0]).u64(size[1]).f64s(parameters)
  return out.finish()
}

const setId = (view: DataView, at: number, id: number): void => {
  view.setInt32(at, id | 0, true)
  view.setInt32(at + 4, Math.floor(id / 2 ** 32) | 0, true)
}

const packKeypoints = (view: DataView, observations: Observations, first: number, ids: Float64Array): void => {
  const [pixels, points] = [observations.pixels, signed(observations.points)]
  for (let at = 0, end = view.byteLength, row = first; at < end; at += BYTES.observation, row++) {
    view.setFloat64(at, pixels[2 * row]! + 0.5, true)
    view.setFloat64(at + 8, pixels[2 * row + 1]! + 0.5, true)
    // As 64 bits, −1 is the id that stands for no point.
    setId(view, at + 16, points[row]! < 0 ? -1 : ids[points[row]!]!)
  }
}

const packImages = ({ images, points: { ids }, observations }: StoredModel): Uint8Array => {
  const { starts, points } = observations
  const names = textEncoder().encode(images.map(({ name }) => `${name}\0`).join(''))
  const heads = names.length + images.length * (BYTES.image + BYTES.count)
  const out = new ByteWriter(BYTES.count + heads + points.length * BYTES.observation).u64(images.length)
  let at = 0
  images.forEach(({ id, cameraToWorld, cameraId }, i) => {
    out.u32(id).f64s(storedPose(cameraToWorld)).u32(cameraId)
    do out.u8(names[at]!)
    while (names[at++] !== 0)
    out.u64(starts[i + 1]! - starts[i]!)
    packKeypoints(out.take(BYTES.observation * (starts[i + 1]! - starts[i]!)), observations, starts[i]!, ids)
  })
  return out.finish()
}

const packPoints = ({ images, points, observations, tracks }: StoredModel): Uint8Array => {
  const { positions, colours, ids, errors } = points
  const { starts, rows, cameras } = tracks
  const imageIds = Uint32Array.from(images, ({ id }) => id)
  const out = new ByteWriter(BYTES.count + ids.length * BYTES.point + rows.length * BYTES.trackEntry).u64(ids.length)
  const view = out.take(ids.length * BYTES.point + rows.length * BYTES.trackEntry)
  for (let i = 0, at = 0; i < ids.length; i++) {
    setId(view, at, ids[i]!)
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat64(at + 8 + 8 * axis, positions[3 * i + axis]!, true)
      view.setUint8(at + 32 + axis, colours[3 * i + axis]!)
    }
    view.setFloat64(at + 35, errors[i]!, true)
    view.setUint32(at + 43, starts[i + 1]! - starts[i]!, true)
    at += BYTES.point
    for (let item = starts[i]!; item < starts[i + 1]!; item++, at += BYTES.trackEntry) {
      view.setUint32(at, imageIds[cameras[item]!]!, true)
      view.setUint32(at + 4, rows[item]! - observations.starts[cameras[item]!]!, true)
    }
  }
  return out.finish()
}

const packList = (records: readonly (readonly Field[])[]): Uint8Array => {
  const out = new ByteWriter().u64(records.length)
  for (const [kind, value] of records.flat()) out[kind === 'type' ? 'u32' : kind](value)
  return out.finish()
}

const pack = (model: StoredModel): Output => ({
  files: {
    'cameras.bin': packCameras(model),
    'images.bin': packImages(model),
    'points3D.bin': packPoints(model),
    ...(model.rigged && { 'rigs.bin': packList(model.rigged.rigs), 'frames.bin': packList(model.rigged.frames) }),
  },
  warnings: model.warnings,
})

/** COLMAP's binary model. */
export const format: Format<Pinhole> = {
  decode: (file, options) => readModel(binaryForm, file, options),
  encode: (file, options) => E.map(pack)(toStoredModel(file, options, (name) => name.replaceAll('\0', ''))),
}
