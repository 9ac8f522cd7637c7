// A rotation is world to camera in our axes, with w first, and goes with the camera's centre. There is no size.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import type { Pinhole } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { sizeOfCloud } from '../../model/cloud.js'
import { eachCalibration } from '../../shared/cameras.js'
import { withNoneEmpty } from '../../shared/names.js'
import { sightingsOf } from '../../shared/tracks.js'
import { printCloud, printRow } from '../../syntax/print.js'
import { termOf } from './lens.js'
import { read } from './read.js'

const encode: Format<Pinhole>['encode'] = (file, { name: stem = 'model' }) => {
  const { cameras, points } = file
  const { names, warnings } = withNoneEmpty(cameras.map(({ name }) => name.replace(/[\s\0]/g, '_')))
  const terms = eachCalibration(cameras, termOf)
  const lines = cameras.map(({ camera: { focal, cameraToWorld } }, i) => {
    const pose = [...Quat.toScalarFirst(Quat.invert(cameraToWorld.rotation)), ...cameraToWorld.translation]
    return `${names[i]!} ${printRow([(focal[0] + focal[1]) / 2, ...pose, terms[i]!, 0])}`
  })
  const total = sizeOfCloud(points)
  // A count of no cameras ends the list of models.
  const ending = (isLast: boolean): string => (isLast ? '\n\n0' : '')
  const header = ['NVM_V3', '', String(cameras.length), ...lines, '', `${total}${ending(total === 0)}`]
  const sightings = sightingsOf(file, { oncePerCamera: true })
  const model = printCloud(header, points, (position, colour, point) => {
    const measurements = sightings(point).map(({ camera, feature, pixel }) =>
      printRow([camera, feature, ...Vec2.subtract(pixel, cameras[camera]!.camera.principalPoint)]),
    )
    return [position, colour, measurements.length, ...measurements].join(' ') + ending(point === total - 1)
  })
  return E.right({ files: { [`${stem}.nvm`]: model }, warnings })
}

/** VisualSFM's N-View Match file, which is read in pieces. */
export const format: Format<Pinhole> = { decode: read, encode }
