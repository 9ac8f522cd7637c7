import * as Quat from '../../algebra/Quat.js'
import { toDegrees } from '../../algebra/Scalar.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { ControlPoint } from '../../camera/editing.js'
import { takesDegrees } from '../../camera/modelOf.js'
import type { Pinhole, Rpc } from '../../camera/types.js'
import { pose } from '../../estimate/pose/index.js'
import { correction } from '../../estimate/rpc/correction.js'
import { pickAt } from '../../formats/edit/cameras.js'
import { dropPoints } from '../../formats/edit/world.js'
import { mapCameras, move } from '../../formats/model/edit.js'
import type { CameraFile } from '../../formats/model/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { rounded } from '../../text/wording.js'
import { BadCall, BadData } from '../failure.js'
import { type Measurements, readMeasurements } from '../table/measurements.js'
import { print, type Streams, warn } from '../terminal.js'
import { showPixels } from '../wording.js'
import { chooseOne } from './choosing.js'
import { type EstimateOptions, placesOf, reportOf, settled, worldRows } from './measured.js'
import { open } from './opening.js'
import { writerOf } from './writing.js'

export interface FitOptions extends EstimateOptions {
  readonly threshold: number
  readonly affine?: boolean
}

interface Fitted {
  readonly file: CameraFile
  readonly report: readonly string[]
  readonly warnings: readonly string[]
}

const controlPointsOf = ({ rows }: Measurements, points: readonly Vec3[]): ControlPoint[] =>
  rows.map(({ rest: [x, y] }, i) => ({ point: points[i]!, pixel: [x!, y!] }))

const fitPose = (file: CameraFile, camera: Pinhole, table: Measurements, { threshold }: FitOptions): Fitted => {
  const { points, georeference } = placesOf(table)
  const found = settled(table, pose(camera, { threshold })(controlPointsOf(table, points)))
  const { value, covariance, alternative } = found
  const deviation = (at: number): number =>
    Math.sqrt([0, 1, 2].reduce((sum, i) => sum + covariance[at + i]![at + i]!, 0))
  const turn = alternative && Quat.angleBetween(value.rotation, alternative.value.rotation)
  // The world is moved, so that the camera's rig comes with it.
  const moved = move(Rigid.multiply(value, Rigid.invert(camera.cameraToWorld)))(file)
  return {
    file: { ...moved, georeference },
    report: reportOf(table, found, threshold, ' px', [
      ['Position', value.translation.map((x) => rounded(Number(x.toFixed(9)), 10)).join(' ')],
      [
        'Uncertainty',
        `${rounded(deviation(3), 2)} in position, ${rounded(toDegrees(deviation(0)), 2)}° (one standard deviation)`,
      ],
      ...worldRows(georeference),
    ]),
    warnings: alternative
      ? [
          `the points lie nearly in a plane, and a pose turned by ${rounded(toDegrees(turn!), 3)}° fits almost as well, with ${showPixels(alternative.residual)}; add a point off that plane`,
        ]
      : [],
  }
}

const fitCorrection = (
  file: CameraFile,
  camera: Rpc,
  table: Measurements,
  { threshold, affine }: FitOptions,
): Fitted => {
  const controlPoints = controlPointsOf(
    table,
    table.rows.map(({ point }) => point),
  )
  const found = settled(table, correction(camera, { threshold, model: affine ? 'affine' : 'shift' })(controlPoints))
  const terms = affine ? [' px', ' per x', ' per y'] : [' px']
  const added = (axis: number): string =>
    terms.map((term, i) => `${rounded(found.coefficients[axis * terms.length + i]!, 6)}${term}`).join(', ')
  return {
    file: mapCameras(() => found.value)(file),
    report: reportOf(table, found, threshold, ' px', [
      ['Added to x', added(0)],
      ['Added to y', added(1)],
    ]),
    warnings:
      found.inliers.length > terms.length ? [] : ['no control point is left over, so a mistake in one would not show'],
  }
}

/** Runs `fit`. */
export const fit = async (
  streams: Streams,
  input: string,
  control: string,
  output: string,
  options: FitOptions,
): Promise<void> => {
  const write = writerOf(streams, [input, control], output, options)
  const whole = await open(streams, input, { ...options, observations: true })
  const file = dropPoints(pickAt([chooseOne('fit', input, whole.cameras, options.camera)])(whole))
  const { camera } = file.cameras[0]!
  if (camera.kind !== 'pinhole' && camera.kind !== 'rpc')
    throw new BadData(`${input}: fit takes a pinhole camera or an RPC, and this one is ${camera.kind}`)
  if (camera.kind === 'pinhole' && options.affine) throw new BadCall('--affine is for an RPC')
  const table = await readMeasurements(
    streams,
    control,
    true,
    camera.kind === 'rpc' ? { ...options, gps: takesDegrees(camera) } : options,
  )
  const fitted =
    camera.kind === 'rpc' ? fitCorrection(file, camera, table, options) : fitPose(file, camera, table, options)
  await print(streams, fitted.report)
  await warn(streams, fitted.warnings)
  await print(streams, [(await write(fitted.file)).summary])
}
