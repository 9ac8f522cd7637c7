import { basename, dirname, extname } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { encodePly } from '../../formats/cloudFile.js'
import { sizeOfCloud } from '../../formats/convert/cloud.js'
import { faultOfVariant, type FormatInfo } from '../../formats/format.js'
import type { CameraFile, EncodeOptions, Loss } from '../../formats/model/types.js'
import { withAdvice } from '../../formats/read/faults.js'
import { count, listed, rounded } from '../../text/wording.js'
import { BadCall, BadData, flagAdvice, orThrow } from '../failure.js'
import { encodeFor, saveEncoded } from '../files/cameraFile.js'
import { placeFor } from '../files/places.js'
import { saveFiles } from '../files/saving.js'
import { withSteps } from '../progress.js'
import { print, type Streams, tell, warn } from '../terminal.js'
import { showPixels } from '../wording.js'
import { edit, type EditOptions } from './editing.js'
import { formatNamed, open } from './opening.js'

export interface ConvertOptions extends EditOptions, Omit<EncodeOptions, 'name'> {
  readonly to: string
  readonly maxLoss: number
  readonly lossless?: boolean
  readonly force?: boolean
  readonly exportPoints?: string
}

/** The endings that are not simply a variant's name. */
const ENDINGS: Readonly<Record<string, string>> = { '.kf': 'keyframes' }

/** The one asked for, or else the one that the output's ending names, so that `a.glb` is never JSON. */
const variantOf = (format: FormatInfo, output: string, asked: string | undefined): string | undefined => {
  const fault = faultOfVariant(format, asked)
  if (fault !== undefined) throw new BadCall(fault)
  const ending = extname(output).toLowerCase()
  return asked ?? format.variants?.find((variant) => variant === (ENDINGS[ending] ?? ending.slice(1)))
}

const showLoss = ({ message, pixels }: Loss): string =>
  `${pixels === 0 ? 'dropped' : `loss of ${rounded(pixels, 4)} px`}: ${message}`

const UNDISTORT =
  'this format has no such lens, so the images need undistorting: run "colmap image_undistorter --image_path IMAGES ' +
  '--input_path MODEL --output_path undistorted" on the COLMAP model, and convert undistorted/sparse'

const checkLosses = (losses: readonly Loss[], { maxLoss, lossless }: ConvertOptions): void => {
  if (lossless && losses.length > 0) throw new BadData('nothing was written: --lossless allows no loss at all')
  const worst = Math.max(0, ...losses.map(({ pixels }) => pixels))
  if (worst <= maxLoss) return
  // Rounded up, so that the advice is enough.
  const enough = Number.isFinite(worst) ? rounded(worst * 1.051, 2) : 'any'
  const isLens = losses.some(({ code, pixels }) => code === 'needs-undistorting' && pixels > maxLoss)
  const remedy = isLens ? UNDISTORT : `pass --max-loss ${enough} to accept it`
  throw new BadData(
    `nothing was written: a loss of ${rounded(worst, 4)} px is above the limit of ${maxLoss} px; ${remedy}`,
  )
}

/** The mean error of the observations. Most files have none, and need not load the kernels. */
const errorOf = async (streams: Streams, file: CameraFile): Promise<string | undefined> => {
  if (!file.observations) return undefined
  const { reprojection, unprojected } = await (await import('./check.js')).checkShown(streams, file)
  const rest = unprojected > 0 ? ` (and ${unprojected} without a pixel)` : ''
  return reprojection && `${showPixels(reprojection.mean)} over ${count(reprojection.count, 'observation')}${rest}`
}

/** Where a format holds no observations, its cameras are judged by those that it was given. */
const judged = (back: CameraFile, file: CameraFile): CameraFile =>
  back.observations || back.cameras.length < file.cameras.length
    ? back
    : { ...file, cameras: back.cameras.slice(0, file.cameras.length) }

/** Refuses at once what would fail, and gives the step that writes the cloud. */
const prepareExport = (
  input: string,
  { points }: CameraFile,
  { exportPoints: path, force = false }: ConvertOptions,
) => {
  if (path === undefined) return () => Promise.resolve([])
  if (!points) throw new BadData(`${input}: there are no points to export`)
  placeFor(path, force)
  return async () => {
    await saveFiles(dirname(path), { [basename(path)]: encodePly(points) }, force)
    return [`Wrote ${count(sizeOfCloud(points), 'point')} as PLY: ${path}`]
  }
}

/** Runs `convert`. */
export const convert = async (
  streams: Streams,
  input: string,
  output: string,
  options: ConvertOptions,
): Promise<void> => {
  const format = formatNamed(options.to)
  if (options.cameraModel !== undefined && !format.id.startsWith('colmap-'))
    throw new BadCall(`--camera-model is for COLMAP, and not for ${format.id}`)
  // "Any" accepts every loss, but is no reason to make one.
  const maxLoss = Math.min(options.maxLoss, 1)
  const settings = { ...options, maxLoss, source: input, variant: variantOf(format, output, options.variant) }
  const whole = await open(streams, input, { ...options, observations: true })
  const file = await edit(streams, input, whole, options)
  const exportPoints = prepareExport(input, file, options)
  const { encoded, back } = orThrow(
    await withSteps(streams, (show) => {
      show(`writing ${format.id}`)
      return encodeFor(output, format.id, settings)(file)
    }),
  )
  await tell(streams, encoded.losses.map(showLoss))
  checkLosses(encoded.losses, options)
  const [before, after] = [await errorOf(streams, whole), await errorOf(streams, judged(back, file))]
  const saved = await saveEncoded(output, format.id, settings)(encoded)
  const { paths, warnings } = orThrow(E.mapLeft(withAdvice(flagAdvice))(saved))
  await warn(streams, warnings)
  const kept = count(Math.min(file.cameras.length, back.cameras.length), 'camera')
  await print(streams, [
    ...(before === undefined ? [] : [`Mean reprojection error before: ${before}`]),
    ...(after === undefined ? [] : [`Mean reprojection error after:  ${after}`]),
    `Wrote ${kept} as ${format.id}${encoded.losses.length > 0 ? '' : ', with no loss'}: ${listed(paths)}`,
    ...(await exportPoints()),
  ])
}
