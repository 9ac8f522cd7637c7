// Each file has as many lines of comment as COLMAP's own, since some programs skip that many without looking.
import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { printNumber } from '../../../text/number.js'
import { listed, quote } from '../../../text/wording.js'
import type { Format, Output } from '../../format.js'
import { noteIf } from '../../io/input/notes.js'
import type { Observations } from '../../model/reconstruction.js'
import { signed } from '../../model/tracks.js'
import { onOneLine } from '../../shared/names.js'
import { NumberText } from '../../syntax/numberText.js'
import { printLines, printRow } from '../../syntax/print.js'
import { SENSOR_TYPES } from './layout.js'
import { readModel } from './readModel.js'
import { textForm } from './readText.js'
import { storedPose } from './records.js'
import { toStoredModel, type StoredModel } from './writeModel.js'
import type { Field } from './writeRigs.js'

const printList = (noun: string, fields: string, records: readonly string[]): string =>
  printLines([`# One line for each ${noun}:`, `#   ${fields}`, `# Number of ${noun}s: ${records.length}`, ...records])

const printCamera = ([id, { model, size, parameters }]: StoredModel['cameras'][number]): string =>
  `${id} ${model.name} ${printRow([...size, ...parameters])}`

const printKeypoints = (out: NumberText, observations: Observations, image: number, ids: Float64Array): void => {
  const [{ starts, pixels }, points] = [observations, signed(observations.points)]
  for (let row = starts[image]!, end = starts[image + 1]!; row < end; row++) {
    out.number(pixels[2 * row]! + 0.5)
    out.number(pixels[2 * row + 1]! + 0.5)
    out.number(points[row]! < 0 ? -1 : ids[points[row]!]!)
  }
}

const printImages = ({ images, points: { ids }, observations, tracks }: StoredModel): Uint8Array => {
  const header = [
    '# Two lines for each image:',
    '#   IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME',
    '#   X Y POINT_ID for each of its 2D points',
    `# Number of images: ${images.length}, mean observations per image: ${tracks.rows.length / images.length}`,
  ]
  const out = new NumberText(200 * images.length + 50 * observations.points.length)
  out.text(printLines(header))
  images.forEach(({ id, cameraToWorld, cameraId, name }, i) => {
    for (const number of [id, ...storedPose(cameraToWorld), cameraId]) out.number(number)
    out.text(`${name}\n`)
    printKeypoints(out, observations, i, ids)
    out.endLine()
  })
  return out.finish()
}

const printPoints = ({ images, points, observations, tracks: { starts, rows, cameras } }: StoredModel): Uint8Array => {
  const { positions, colours, ids, errors } = points
  const header = [
    '# One line for each point:',
    '#   POINT_ID X Y Z R G B ERROR, then IMAGE_ID INDEX for each item of its track',
    `# Number of points: ${ids.length}, mean track length: ${rows.length / Math.max(1, ids.length)}`,
  ]
  const imageIds = Uint32Array.from(images, ({ id }) => id)
  const out = new NumberText(120 * ids.length + 14 * rows.length)
  out.text(printLines(header))
  for (let i = 0; i < ids.length; i++) {
    out.number(ids[i]!)
    for (let axis = 0; axis < 3; axis++) out.number(positions[3 * i + axis]!)
    for (let axis = 0; axis < 3; axis++) out.number(colours[3 * i + axis]!)
    out.number(errors[i]!)
    for (let item = starts[i]!; item < starts[i + 1]!; item++) {
      out.number(imageIds[cameras[item]!]!)
      out.number(rows[item]! - observations.starts[cameras[item]!]!)
    }
    out.endLine()
  }
  return out.finish()
}

const printFields = (fields: readonly Field[]): string =>
  fields.map(([kind, value]) => (kind === 'type' ? SENSOR_TYPES[value]! : printNumber(value))).join(' ')

const CAMERA_FIELDS = 'CAMERA_ID MODEL WIDTH HEIGHT PARAMETERS...'
const RIG_FIELDS = 'RIG_ID COUNT TYPE ID, then TYPE ID HAS_POSE [QW QX QY QZ TX TY TZ] for each further sensor'
const FRAME_FIELDS = 'FRAME_ID RIG_ID QW QX QY QZ TX TY TZ COUNT, then TYPE SENSOR_ID DATA_ID for each of its data'

const print = (model: StoredModel): Output => {
  const { images, rigged, warnings } = model
  const spaced = images.map(({ name }) => name).filter((name) => name.includes(' '))
  const message = `COLMAP cuts a name at its first space, as in ${listed(spaced.map(quote))}; colmap-binary keeps such names`
  return {
    files: {
      'cameras.txt': printList('camera', CAMERA_FIELDS, model.cameras.map(printCamera)),
      'images.txt': printImages(model),
      'points3D.txt': printPoints(model),
      ...(rigged && {
        'rigs.txt': printList('rig', RIG_FIELDS, rigged.rigs.map(printFields)),
        'frames.txt': printList('frame', FRAME_FIELDS, rigged.frames.map(printFields)),
      }),
    },
    losses: noteIf(spaced.length > 0, { message, pixels: 0 }),
    warnings,
  }
}

/** COLMAP's text model. */
export const format: Format<Pinhole> = {
  decode: (file, options) => readModel(textForm, file, options),
  encode: (file, options) => E.map(print)(toStoredModel(file, options, onOneLine)),
}
