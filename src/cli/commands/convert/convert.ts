import { isLog } from '../../../formats/compare/logs.js'
import { encodePly } from '../../../formats/io/cloudFile.js'
import { noteIf } from '../../../formats/io/input/notes.js'
import { sizeOfCloud } from '../../../formats/model/cloud.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { namesFolder } from '../../../node/files/destinations.js'
import { count } from '../../../text/wording.js'
import { formatNamed, open } from '../../cameras/reading.js'
import { writerOf, type WritingOptions } from '../../cameras/writing.js'
import { BadCall, BadData } from '../../failure.js'
import { withProjecting } from '../../output/progress.js'
import { print, type Streams } from '../../output/terminal.js'
import { showPixels } from '../../output/wording.js'
import { edit, type EditOptions } from './editing.js'

interface ConvertOptions extends EditOptions, WritingOptions {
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

/** Runs `convert`. */
export const run = async (streams: Streams, input: string, output: string, options: ConvertOptions): Promise<void> => {
  const { heights, to, exportPoints } = options
  if (exportPoints !== undefined && namesFolder(exportPoints))
    throw new BadCall('--export-points must name a file, such as points.ply')
  const write = writerOf(streams, [input], output, { ...options, keepsAxes: !(options.world ?? options.transform) })
  const ignoring = [
    ...noteIf(!!options.dropPoints || !(formatNamed(to).holdsColours ?? exportPoints), 'colours' as const),
    ...noteIf(isLog({ format: to }) || to === 'opk', 'intrinsics' as const),
  ]
  const whole = await open(streams, input, { ...options, observations: true, ignoring })
  const edited = await edit(streams, input, whole, options)
  if (!heights && !formatNamed(to).kinds.includes('pinhole') && edited.georeference)
    throw new BadCall(`${to} can only hold an RPC; pass --heights LOW,HIGH to fit one over that range of ground`)
  const { file, losses } = heights
    ? (await import('./rpcs.js')).asRpcs(input, edited, heights)
    : { file: edited, losses: [] }
  const { back, isWhole, summary } = await write(file, losses, exportOf(input, file, exportPoints))
  const before = await errorOf(streams, whole)
  const after = file === whole && isWhole ? before : await errorOf(streams, judged(back, file))
  await print(streams, [
    ...(before === undefined ? [] : [`Mean reprojection error before: ${before}`]),
    ...(after === undefined ? [] : [`Mean reprojection error after:  ${after}`]),
    summary,
    ...(exportPoints === undefined
      ? []
      : [`Wrote ${count(sizeOfCloud(file.points), 'point')} as PLY: ${exportPoints}`]),
  ])
}
