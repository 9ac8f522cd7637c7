import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import { toDegrees } from '../../../algebra/Scalar.js'
import type { ControlPoint } from '../../../camera/editing.js'
import { takesDegrees } from '../../../camera/modelOf.js'
import type { Pinhole, Rpc } from '../../../camera/types.js'
import type { Area } from '../../../earth/area.js'
import { inPixels } from '../../../estimate/limits.js'
import type { PoseEstimate } from '../../../estimate/pose/estimate.js'
import { poseFrom } from '../../../estimate/pose/index.js'
import { type Correction, correctionFrom } from '../../../estimate/rpc/correction.js'
import { pickAt } from '../../../formats/edit/cameras.js'
import { dropPoints } from '../../../formats/edit/world.js'
import { mapCameras, move } from '../../../formats/model/edit.js'
import type { CameraFile } from '../../../formats/model/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import { type Indexed, viewOf } from '../../../numeric/indexed.js'
import { checkCertain } from '../../../solve/doubt.js'
import { varianceOfPart } from '../../../solve/uncertainty.js'
import type { Measurements } from '../../../table/measurements.js'
import { rounded } from '../../../text/wording.js'
import { chooseOne } from '../../cameras/choosing.js'
import { openWithLens } from '../../cameras/reading.js'
import { writerOf } from '../../cameras/writing.js'
import { BadCall, BadData } from '../../failure.js'
import { type EstimateOptions, fitTable, measurementsIn, openTable } from '../../measurements/fitTable.js'
import { type Placed, worldOf } from '../../measurements/places.js'
import { heightRows, reportOf, showUncertainty, worldRows } from '../../measurements/report.js'
import { print, type Streams, warn } from '../../output/terminal.js'
import { showPixels } from '../../output/wording.js'

interface FitOptions extends EstimateOptions {
  readonly threshold: number
  readonly affine?: boolean
}

interface Fitted {
  readonly file: CameraFile
  readonly report: Iterable<string>
  readonly warnings: readonly string[]
}

const controlPointsOf = ({ rows, places }: Placed, points = places): Indexed<ControlPoint> =>
  viewOf(rows, ({ rest }, i) => ({ point: points.at(i)!, pixel: [rest[0]!, rest[1]!] }))

/** The default limit for a pose. A marker that fills a quarter of the image's width comes to about half of it. */
const MOST_PIXELS_OF_POSE = 20

/** A camera is used all over its image, so its pixels must be certain as well as its pose. */
const checkImageIsCertain = ({ pixelUncertainty }: PoseEstimate, limit = MOST_PIXELS_OF_POSE) =>
  checkCertain(pixelUncertainty, limit, {
    what: (amount) => `at the edge of the image the camera is uncertain by ${amount}`,
    show: inPixels,
    advice: 'spread the control points over the image',
  })

const fitPose = async (
  streams: Streams,
  file: CameraFile,
  camera: Pinhole,
  table: Measurements,
  options: FitOptions,
): Promise<Fitted> => {
  const { threshold } = options
  const fit = (_: number, placed: Placed, trusted: readonly number[], limit?: number) => {
    const { points, georeference } = worldOf(table, placed, trusted)
    const maxUncertainty = limit === Infinity ? limit : undefined
    return E.flatMap(poseFrom(camera, { threshold, maxUncertainty }, controlPointsOf(placed, points)), (found) =>
      E.as(checkImageIsCertain(found, limit), { ...found, threshold, georeference }),
    )
  }
  const settled = await fitTable(streams, table, { choices: [table], fit }, options)
  const { value, covariance, alternative, uncertainty, pixelUncertainty, georeference } = settled.found
  const [pixels, turn, position] = [
    pixelUncertainty,
    toDegrees(uncertainty),
    Math.sqrt(varianceOfPart(covariance, 3)),
  ].map(showUncertainty)
  // The world is moved, so that the camera's rig comes with it.
  const moved = move(Rigid.multiply(value, Rigid.invert(camera.cameraToWorld)))(file)
  return {
    file: { ...moved, georeference },
    report: reportOf(settled, table.otherColumns[0], ' px', [
      [
        'Uncertainty',
        `${pixels!} px at the edge of the image, ${position!} in position, ${turn!}° (one standard deviation)`,
      ],
      ['Position', value.translation.map((x) => rounded(Number(x.toFixed(9)), 10)).join(' ')],
      ...worldRows(georeference, file.georeference),
      ...heightRows(table, options),
    ]),
    warnings: alternative
      ? [
          `a pose turned by ${rounded(toDegrees(Quat.angleBetween(value.rotation, alternative.value.rotation)), 3)}° fits almost as well, with ${showPixels(alternative.residual)}, which the uncertainty counts`,
        ]
      : [],
  }
}

/** An RPC means little far beyond the ground that it was fitted for. */
const groundOf = ({ groundOffset: [lon, lat], groundScale }: Rpc): Area => {
  const [wide, long] = [3 * Math.abs(groundScale[0]), 3 * Math.abs(groundScale[1])]
  return [lon - wide, lat - long, lon + wide, lat + long]
}

const fitCorrection = async (
  streams: Streams,
  file: CameraFile,
  camera: Rpc,
  table: Measurements,
  options: FitOptions,
): Promise<Fitted> => {
  const { threshold, affine } = options
  const fit = (_: number, placed: Placed, __: unknown, maxUncertainty?: number) =>
    E.map((found: Correction) => ({ ...found, threshold }))(
      correctionFrom(
        camera,
        { threshold, model: affine ? 'affine' : 'shift', maxUncertainty },
        controlPointsOf(placed),
      ),
    )
  const area = table.isOnEarth ? groundOf(camera) : undefined
  const settled = await fitTable(streams, table, { choices: [table], area, fit }, options)
  const { value, coefficients, inliers, uncertainty } = settled.found
  const terms = affine ? [' px', ' per x', ' per y'] : [' px']
  const added = (axis: number): string =>
    terms.map((term, i) => `${rounded(coefficients[axis * terms.length + i]!, 6)}${term}`).join(', ')
  return {
    file: mapCameras(() => value)(file),
    report: reportOf(settled, table.otherColumns[0], ' px', [
      ['Uncertainty', `${showUncertainty(uncertainty)} px at the worst corner of the image (one standard deviation)`],
      ['Added to x', added(0)],
      ['Added to y', added(1)],
      ...heightRows(table, options),
    ]),
    warnings:
      inliers.length > terms.length
        ? []
        : ['no control point is left over, so the uncertainty takes each to be good to a pixel'],
  }
}

/** Runs `fit`. */
export const run = async (
  streams: Streams,
  input: string,
  control: string,
  output: string,
  options: FitOptions,
): Promise<void> => {
  const write = writerOf(streams, [input, control], output, options)
  const whole = await openWithLens(streams, input, { ...options, observations: true, ignoring: ['axes'] })
  const file = dropPoints(pickAt([chooseOne('fit', input, whole.cameras, options.camera)])(whole))
  const { camera } = file.cameras[0]!
  if (camera.kind !== 'pinhole' && camera.kind !== 'rpc')
    throw new BadData(`${input}: fit takes a pinhole camera or an RPC, and this one is ${camera.kind}`)
  if (camera.kind === 'pinhole' && options.affine) throw new BadCall('--affine is for an RPC')
  const gps = camera.kind === 'rpc' ? takesDegrees(camera) : options.gps
  if (gps === false && options.crs !== undefined)
    throw new BadCall('--crs is for an RPC that takes degrees, and this one takes metres')
  const reading = { ...options, gps }
  const table = await measurementsIn(streams, await openTable(streams, control, 'pixel', reading), 'pixel', reading)
  const fitted = await (camera.kind === 'rpc'
    ? fitCorrection(streams, file, camera, table, options)
    : fitPose(streams, file, camera, table, options))
  await print(streams, fitted.report)
  await warn(streams, fitted.warnings)
  await print(streams, [(await write(fitted.file)).summary])
}
