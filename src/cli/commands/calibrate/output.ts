// A calibration in the form in which each program wants it.
import { join, parse } from 'node:path'
import type { Pinhole } from '../../../camera/types.js'
import type { CalibrationModel } from '../../../estimate/calibration/models.js'
import { atOrigin } from '../../../formats/model/poses.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { encodeFor } from '../../../node/files/cameraFile.js'
import { count, listed, rounded } from '../../../text/wording.js'
import type { Write, WritingOptions } from '../../cameras/writing.js'
import { BadCall, orThrow } from '../../failure.js'
import { type Streams, warn } from '../../output/terminal.js'
import { ALONE } from './cameras.js'
import type { Calibrated } from './report.js'
import { rigFile, viewsFile } from './result.js'

export interface OutputOptions extends WritingOptions {
  readonly views?: boolean
  /** In degrees. */
  readonly widestAngle?: number
}

/** These hold a pair only by the matrices that rectify it. */
const isRos = ({ to }: WritingOptions): boolean => to.startsWith('ros-')

/** The model for a format whose programs have no k3, and so cannot use the usual one. */
export const modelFor = ({ to }: WritingOptions): CalibrationModel | undefined =>
  ['kalibr', 'euroc', 'nerf'].includes(to) ? 'radial-tangential' : undefined

/** Refuses what the format cannot hold, before any work is done. */
export const checkOutput = (options: OutputOptions, cameras: number): void => {
  const { to, views, widestAngle } = options
  if (widestAngle !== undefined && !(isRos(options) && cameras === 2))
    throw new BadCall('--widest-angle is for a stereo pair in ros-yaml or ros-ini')
  if (views && isRos(options)) throw new BadCall(`--views writes a pose for each image, which ${to} cannot hold`)
  if (cameras > 2 && isRos(options))
    throw new BadCall(
      `${to} holds one camera or a stereo pair, but these are ${cameras}; choose two with --camera, or pass --to kalibr`,
    )
}

/** No robot's cameras are farther apart, in metres. */
const LONGEST_BASELINE = 5

const rectified = async (
  streams: Streams,
  output: string,
  file: CameraFile<Pinhole>,
  { to, widestAngle }: OutputOptions,
): Promise<CameraFile> => {
  const baseline = Math.hypot(...file.cameras[1]!.camera.cameraToWorld.translation)
  if (baseline > LONGEST_BASELINE)
    await warn(streams, [
      `ROS takes the baseline of ${rounded(baseline, 4)} for metres; if the board is in another unit, state it, as in the title "x (mm)" or --spacing 25mm`,
    ])
  const { remade } = await import('../convert/remaking.js')
  return (await remade(streams, output, file, { to, widestAngle, rectify: true })).file
}

/** The path beside `output` for the camera `name`: `left.ini` gives `right.ini`, and `rig.ini` gives `rig_right.ini`. */
const pathBeside = (output: string, first: string, name: string): string => {
  const [{ dir, name: stem, ext }, word] = [parse(output), name.replace(/[^\p{L}\p{N}.-]/gu, '_')]
  return join(dir, (stem.includes(first) ? stem.replace(first, word) : `${stem}_${word}`) + ext)
}

/** Writes a file for each camera, all or none. */
const writeEach = async (write: Write, output: string, file: CameraFile, options: OutputOptions): Promise<string> => {
  const [first, ...others] = file.cameras.map((named) => ({
    ...file,
    // Its pose is in R and P.
    cameras: [isRos(options) ? { ...named, camera: atOrigin(named.camera as Pinhole) } : named],
  }))
  const paths = others.map(({ cameras }) => pathBeside(output, file.cameras[0]!.name, cameras[0]!.name))
  if (new Set(paths).size < paths.length)
    throw new BadCall(`two cameras would be written to one of ${listed(paths)}; name them, as in --camera NAME=PATTERN`)
  const encoded = await Promise.all(
    others.map(async (one, i) => orThrow(await encodeFor(paths[i]!, options.to, options)(one)).encoded),
  )
  const losses = encoded.flatMap((one, i) =>
    one.losses
      .filter(({ pixels }) => pixels > 0)
      .map((loss) => ({ ...loss, message: `${paths[i]!}: ${loss.message}` })),
  )
  await write(first!, losses, Object.fromEntries(encoded.map(({ files }, i) => [paths[i]!, Object.values(files)[0]!])))
  return `Wrote ${count(file.cameras.length, 'camera')} as ${options.to}: ${listed([output, ...paths])}`
}

/** Writes a calibration, and says what went where. */
export const save = async (
  streams: Streams,
  write: Write,
  output: string,
  result: Calibrated,
  options: OutputOptions,
): Promise<string> => {
  if (options.views) return (await write(viewsFile(result))).summary
  // ROS wants a name, while most formats would report a made-up one as lost.
  const names = result.names.map((name) => (name === ALONE && !isRos(options) ? '' : name))
  const plain = rigFile({ ...result, names })
  if (names.length === 1) return (await write(plain)).summary
  const file = isRos(options) ? await rectified(streams, output, plain, options) : plain
  return ['mrcal', 'ros-ini'].includes(options.to)
    ? writeEach(write, output, file, options)
    : (await write(file)).summary
}
