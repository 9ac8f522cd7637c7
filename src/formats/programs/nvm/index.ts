// A rotation is world to camera in our axes, with w first, and goes with the camera's centre. There is no size.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import * as Lens from '../../../camera/Lens.js'
import { simplify } from '../../../camera/lens/lookup.js'
import type { Pinhole } from '../../../camera/types.js'
import { samplesOf } from '../../../estimate/nearestLens.js'
import { leastSquares } from '../../../numeric/leastSquares.js'
import type { Format } from '../../format.js'
import { sizeOfCloud } from '../../model/cloud.js'
import { eachCalibration, type Calibration } from '../../shared/cameras.js'
import { withNoneEmpty } from '../../shared/names.js'
import { sightingsOf } from '../../shared/tracks.js'
import { printCloud, printRow } from '../../syntax/print.js'
import { read } from './read.js'

/** The one term that undistorts, fitted over the image unless the lens has it already. */
const termOf = (calibration: Calibration): number => {
  const { lens, focal, principalPoint } = calibration
  if (lens.kind === 'inverseRadial') return lens.k
  if (Lens.Eq.equals(simplify(lens), Lens.identity)) return 0
  const pairs = samplesOf(calibration).flatMap(({ pixel, direction }) => {
    const distorted = [0, 1].map((axis) => (pixel[axis]! - principalPoint[axis]!) / focal[axis]!)
    const square = distorted[0]! ** 2 + distorted[1]! ** 2
    return distorted.map((d, axis) => [d * square, direction[axis]! / direction[2] - d] as const)
  })
  const fit = leastSquares(
    pairs.map(([effect]) => [effect]),
    pairs.map(([, change]) => change),
  )
  return fit.unknowns[0] ?? 0
}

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
