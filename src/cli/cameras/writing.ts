// How every command writes a camera file: it prints what is lost, refuses too much, and saves all or nothing.
import { extname } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { isLog } from '../../formats/compare/logs.js'
import { checkVariant, refuseReadOnly, type FormatInfo } from '../../formats/format.js'
import { withAdvice } from '../../formats/io/input/faults.js'
import type { CameraFile, EncodeOptions, Loss, UpAxis } from '../../formats/model/types.js'
import { leftOutOf } from '../../node/files/amounts.js'
import { encodeFor, saveEncoded } from '../../node/files/cameraFile.js'
import { type Amounts, type Input, inputsSoFar } from '../../node/files/inputs.js'
import type { Saving } from '../../node/files/saving.js'
import { count, listed, rounded } from '../../text/wording.js'
import type { EarthOptions } from '../earth/options.js'
import { BadCall, BadData, flagAdvice, orBadCall, orThrow } from '../failure.js'
import { withSteps } from '../output/progress.js'
import { type Streams, tell, warn } from '../output/terminal.js'
import { checkLens, formatNamed } from './reading.js'

export interface WritingOptions extends Omit<EncodeOptions, 'name'>, Pick<EarthOptions, 'crs' | 'worldCrs' | 'geoid'> {
  readonly to: string
  readonly maxLoss: number
  readonly lossless?: boolean
  readonly force?: boolean
  /** More camera files that the written one is made from. */
  readonly merge?: readonly string[]
  readonly intrinsics?: string
  /** Whether any points that are written are others than theirs. */
  readonly dropPoints?: boolean
  /** Whether the world still has the axes that it was read with. */
  readonly keepsAxes?: boolean
}

export interface Written {
  /** The file as it reads back. */
  readonly back: CameraFile
  /** Whether that has lost nothing. */
  readonly isWhole: boolean
  /** What was written where. */
  readonly summary: string
}

/** The endings that are not simply a variant's name. */
const ENDINGS: Readonly<Record<string, string>> = { '.kf': 'keyframes' }

/** The one asked for, or else the one that the output's ending names, so that `a.glb` is never JSON. */
const variantOf = (format: FormatInfo, output: string, asked: string | undefined): string | undefined => {
  orBadCall(checkVariant(format, asked))
  const ending = extname(output).toLowerCase()
  return asked ?? format.variants?.find((variant) => variant === (ENDINGS[ending] ?? ending.slice(1)))
}

const checkOptions = ({ id, up }: FormatInfo, options: WritingOptions): void => {
  if (options.cameraModel !== undefined && !id.startsWith('colmap-'))
    throw new BadCall(`--camera-model is for COLMAP, and not for ${id}`)
  if (options.up && up !== 'y') throw new BadCall(`--up is for gltf and chan, and not for ${id}`)
  if (options.animate && id !== 'gltf') throw new BadCall(`--animate is for gltf, and not for ${id}`)
  if (options.fps && !options.animate) throw new BadCall('--fps needs --animate')
}

/** The axis that is up: as the user says, or the file's place on the Earth, or its format. */
const upOf = async (file: CameraFile, { up, keepsAxes }: WritingOptions): Promise<UpAxis | undefined> =>
  up ??
  (file.georeference
    ? (await import('../../formats/shared/upright.js')).upOnEarth(file)
    : keepsAxes
      ? formatNamed(file.format).up
      : undefined)

const UNKNOWN_UP = 'which way is up is not known, so y is taken for it; pass --up, such as --up z or --up -y'

const showLoss = ({ message, pixels }: Loss): string =>
  `${pixels === 0 ? 'dropped' : `loss of ${rounded(pixels, 4)} px`}: ${message}`

const UNDISTORT =
  'this format has no such lens, so the images need undistorting: pass --undistort --maps FOLDER to "alidade convert"'

const checkLosses = (losses: readonly Loss[], { maxLoss, lossless }: WritingOptions): void => {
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

/** A table of poses holds them exactly, and whoever reads it brings the lens. */
const withLensDropped = (losses: readonly Loss[]): readonly Loss[] => [
  ...(losses.some(({ pixels }) => pixels > 0) ? [{ message: 'opk cannot hold the lenses', pixels: 0 }] : []),
  ...losses.filter(({ pixels }) => pixels === 0),
]

/** The last reading of each of these camera files. An earlier one was for another purpose, such as `--intrinsics`. */
const sourcesAmong = (inputs: readonly Input[], paths: readonly string[]): readonly Input[] =>
  [...new Set(paths)].flatMap((path) => inputs.findLast(({ model }) => model?.path === path) ?? [])

/** What the counts of a file and of its sources do not show. */
export interface Edits {
  /** What several sources had, and the file has once. */
  readonly repeated?: Amounts
  /** What else the file has given up, such as `the lenses`. */
  readonly removed?: string
}

/**
 * Writes a camera file, and any `others` with it, which are under their paths. The `earlier` losses are those of the
 * command's own work.
 */
export type Write = (
  file: CameraFile,
  earlier?: readonly Loss[],
  others?: Saving['others'],
  edits?: Edits,
) => Promise<Written>

/** Refuses wrong options at once, and gives the step that writes. */
export const writerOf = (
  streams: Streams,
  [input, ...tables]: readonly [camera: string, ...tables: string[]],
  output: string,
  options: WritingOptions,
): Write => {
  const format = formatNamed(options.to)
  if (format.isReadOnly) orBadCall(refuseReadOnly(format))
  checkOptions(format, options)
  const settings = { ...options, source: input, variant: variantOf(format, output, options.variant) }
  const isTable = format.id === 'opk'
  const map = isTable ? (options.crs ?? options.worldCrs) : undefined
  return async (given, earlier = [], beside = {}, { repeated, removed = '' } = {}) => {
    const { file, others: prj } =
      map === undefined
        ? { file: given, others: {} }
        : await (await import('./onMap.js')).onMap(streams, [input, output], given, map, options)
    const others = { ...beside, ...prj }
    const inputs = [...inputsSoFar(), { files: new Set(tables.map((path) => (path === '-' ? '/dev/stdin' : path))) }]
    const sources = sourcesAmong(inputs, [input, ...(options.merge ?? [])])
    // A log has no use for a lens, and our own formats keep the warning that it is made up.
    if (!isLog({ format: format.id }) && !isTable && !format.id.startsWith('alidade-'))
      for (const { model } of sources) checkLens(model!.path, model!, options)
    const up = format.up === 'y' ? await upOf(file, options) : undefined
    const fewer = leftOutOf(sources, options.dropPoints ? { ...file, points: undefined } : file, repeated)
    const leftOut = [removed, fewer].filter(Boolean).join(', and ')
    const { encoded, back } = orThrow(
      await withSteps(streams, (show) => {
        show(`writing ${format.id}`)
        return encodeFor(output, format.id, { ...settings, up })(file)
      }),
    )
    const losses = [...earlier, ...(isTable ? withLensDropped(encoded.losses) : encoded.losses)]
    await tell(streams, losses.map(showLoss))
    checkLosses(losses, options)
    const remake = { sources, format: format.id, leftOut, losses }
    const saved = await saveEncoded(output, format.id, settings, { inputs, remake, others })(encoded)
    const { paths, warnings } = orThrow(E.mapLeft(withAdvice(flagAdvice))(saved))
    await warn(streams, [...warnings, ...(format.up === 'y' && !up ? [UNKNOWN_UP] : [])])
    const cameras = count(Math.min(file.cameras.length, back.cameras.length), 'camera')
    const remark = leftOut ? `, leaving out ${leftOut}` : losses.length === 0 ? ', with no loss' : ''
    return {
      // A table's cameras have only a stand-in for a lens, by which no observation can be judged.
      back: isTable ? { ...back, cameras: [] } : back,
      isWhole: losses.length === 0,
      summary: `Wrote ${cameras} as ${format.id}${remark}: ${listed(paths)}`,
    }
  }
}
