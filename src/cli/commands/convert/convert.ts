import { isLog } from '../../../formats/compare/logs.js'
import { encodePly } from '../../../formats/io/cloudFile.js'
import { noteIf } from '../../../formats/io/input/notes.js'
import { sizeOfCloud } from '../../../formats/model/cloud.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { namesFolder } from '../../../node/files/destinations.js'
import { count } from '../../../text/wording.js'
import { checkNeeds } from '../../arguments/needs.js'
import { formatNamed, open } from '../../cameras/reading.js'
import { writerOf, type WritingOptions } from '../../cameras/writing.js'
import { BadCall, BadData } from '../../failure.js'
import { withProjecting } from '../../output/progress.js'
import { print, type Streams } from '../../output/terminal.js'
import { showPixels } from '../../output/wording.js'
import { edit, type EditOptions } from './editing.js'
import type { RemakeOptions, Remaking } from './remaking.js'

interface ConvertOptions extends EditOptions, RemakeOptions, WritingOptions {
  readonly exportPoints?: string
  /** The lowest and the highest ground. Cameras become RPCs when it is given. */
  readonly heights?: readonly [number, number]
}

/** The mean error of the observations. Most files have none, and need not load the kernels. */
const errorOf = async (streams: Streams, file: CameraFile): Promise<string | undefined> => {
  const { observations } = file
  if (!observations) return undefined
  const { combined, measure } = await import('../../../formats/check/errors.js')
  const { totals } = await withProjecting(streams, (onProgress) => measure(file, observations, undefined, onProgress))
  const { count: projected, sum, unprojected } = totals.reduce(combined)
  const rest = unprojected > 0 ? ` (and ${unprojected} without a pixel)` : ''
  return projected > 0 ? `${showPixels(sum / projected)} over ${count(projected, 'observation')}${rest}` : undefined
}

/** Where a format holds no observations, its cameras are judged by those that it was given. */
const judged = (back: CameraFile, file: CameraFile): CameraFile =>
  back.observations || back.cameras.length < file.cameras.length
    ? back
    : { ...file, cameras: back.cameras.slice(0, file.cameras.length) }

/** The cloud that `--export-points` asks for, under its path. */
const exportOf = (input: string, { points }: CameraFile, path: string | undefined): Record<string, Uint8Array> => {
  if (path === undefined) return {}
  if (!points) throw new BadData(`${input}: there are no points to export`)
  return { [path]: encodePly(points) }
}

/** Refuses a flag that would change nothing without another. */
const checkFlags = (options: ConvertOptions): void => {
  const remaking = ['--undistort or --rectify', options.undistort ?? options.rectify] as const
  checkNeeds([
    ['--first-image', options.firstImage, '--images', options.images],
    ['--side-by-side', options.sideBySide, '--merge', options.merge],
    ['--principal-point', options.principalPoint, '--undistort', options.undistort],
    ['--cover', options.cover, ...remaking],
    ['--widest-angle', options.widestAngle, ...remaking],
    ['--maps', options.maps, ...remaking],
  ])
  if (options.undistort && options.rectify) throw new BadCall('--rectify undistorts too, so leave out --undistort')
}

const withImagesFolder = async (output: string, options: ConvertOptions): Promise<ConvertOptions> =>
  options.images === undefined || options.imagesFolder !== undefined
    ? options
    : { ...options, imagesFolder: (await import('./naming.js')).imagesFolderOf(options.images, output, options.to) }

/** Runs `convert`. */
export const run = async (streams: Streams, input: string, output: string, given: ConvertOptions): Promise<void> => {
  checkFlags(given)
  const options = await withImagesFolder(output, given)
  const { heights, to, exportPoints } = options
  if (exportPoints !== undefined && namesFolder(exportPoints))
    throw new BadCall('--export-points must name a file, such as points.ply')
  const write = writerOf(streams, [input], output, { ...options, keepsAxes: !(options.world ?? options.transform) })
  const ignoring = [
    ...noteIf(!!options.dropPoints || !(formatNamed(to).holdsColours ?? exportPoints), 'colours' as const),
    ...noteIf(isLog({ format: to }) || to === 'opk', 'intrinsics' as const),
  ]
  const whole = await open(streams, input, { ...options, observations: true, ignoring })
  const { file: raw, repeated } = await edit(streams, input, whole, options)
  const {
    file: edited,
    removed,
    others,
    lines,
  }: Remaking = options.undistort || options.rectify
    ? await (await import('./remaking.js')).remade(streams, input, raw, options)
    : { file: raw, others: {}, lines: [] }
  if (!heights && !formatNamed(to).kinds.includes('pinhole') && edited.georeference)
    throw new BadCall(`${to} can only hold an RPC; pass --heights LOW,HIGH to fit one over that range of ground`)
  const { file, losses } = heights
    ? (await import('./rpcs.js')).asRpcs(input, edited, heights)
    : { file: edited, losses: [] }
  const beside = { ...exportOf(input, file, exportPoints), ...others }
  const { back, isWhole, summary } = await write(file, losses, beside, { repeated, removed })
  const before = await errorOf(streams, whole)
  const after = file === whole && isWhole ? before : await errorOf(streams, judged(back, file))
  await print(streams, [
    ...(before === undefined ? [] : [`Mean reprojection error before: ${before}`]),
    ...(after === undefined ? [] : [`Mean reprojection error after:  ${after}`]),
    summary,
    ...(exportPoints === undefined
      ? []
      : [`Wrote ${count(sizeOfCloud(file.points), 'point')} as PLY: ${exportPoints}`]),
    ...lines,
  ])
}
