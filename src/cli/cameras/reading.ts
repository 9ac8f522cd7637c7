import { catalogue } from '../../formats/catalogue.js'
import { isLog } from '../../formats/compare/logs.js'
import type { FormatInfo } from '../../formats/format.js'
import { formatOf } from '../../formats/io/recognition.js'
import { select } from '../../formats/model/edit.js'
import type { CameraFile, DecodeOptions } from '../../formats/model/types.js'
import { type MatchReader, readAdvised } from '../../node/files/cameraFile.js'
import { earthFlagIn, type EarthOptions } from '../earth/options.js'
import { BadCall, flagAdvice, orBadCall, orThrow } from '../failure.js'
import { withSteps } from '../output/progress.js'
import { type Streams, warn } from '../output/terminal.js'
import { chooseCameras } from './choosing.js'

export interface OpeningOptions
  extends Omit<DecodeOptions, 'intrinsics'>, Pick<EarthOptions, 'worldCrs' | 'geoid' | 'dem' | 'altitudes'> {
  /** The path of a camera file. */
  readonly intrinsics?: string
  readonly intrinsicsCamera?: string
}

export interface ReadingOptions extends OpeningOptions {
  /** Names or indices. */
  readonly camera?: readonly string[]
}

/** The format of an id that the user gave. */
export const formatNamed = (id: string): FormatInfo => orBadCall(formatOf(catalogue, id))

const openIntrinsics = async (streams: Streams, options: OpeningOptions): Promise<CameraFile | undefined> => {
  const { intrinsics: path, intrinsicsCamera: choice = '0', size } = options
  if (path === undefined) return undefined
  const file = await read(streams, path, { size })
  return select({ cameras: chooseCameras(path, file.cameras, [choice]) })(file)
}

const read = async (
  streams: Streams,
  path: string,
  options: OpeningOptions,
  intrinsics?: CameraFile,
  reader?: MatchReader,
): Promise<CameraFile> => {
  if (options.format !== undefined) formatNamed(options.format)
  const settings = {
    observations: false,
    // A command that skips the observations neither writes nor shows the points.
    ignoring: options.observations ? [] : (['colours'] as const),
    ...options,
    intrinsics: (await openIntrinsics(streams, options)) ?? intrinsics,
  }
  const file = orThrow(await withSteps(streams, (show) => readAdvised(path, settings, flagAdvice, show, reader)))
  await warn(streams, file.warnings, path)
  return file
}

/** Reads a camera file, and tells the user what the reader had to assume. `intrinsics` serve unless the options name some. */
export const open: typeof read = async (streams, path, options, intrinsics, reader) => {
  const file = await read(streams, path, options, intrinsics, reader)
  const { worldCrs } = options
  const placed =
    worldCrs === undefined
      ? file
      : await (await import('../earth/worldCrs.js')).placedByMap(streams, path, file, { ...options, worldCrs })
  return (placed.georeference?.heights ?? options.altitudes) === undefined
    ? placed
    : (await import('../earth/altitudes.js')).withAltitudes(streams, path, placed, options)
}

/** The refusal of a log with no `--intrinsics`, since the camera that stands in for its own would pass for real. */
export const lensRefusal = (
  path: string,
  file: Pick<CameraFile, 'format'>,
  { intrinsics }: Pick<OpeningOptions, 'intrinsics'>,
): BadCall | undefined =>
  (isLog(file) || file.format === 'opk') && intrinsics === undefined
    ? new BadCall(`${path} is a ${isLog(file) ? 'log' : 'table'} of poses and has no lens; pass --intrinsics FILE`)
    : undefined

/** Throws the `lensRefusal`, if there is one. */
export const checkLens = (...given: Parameters<typeof lensRefusal>): void => {
  const refusal = lensRefusal(...given)
  if (refusal) throw refusal
}

/** As `open`, for a command that computes pixels. */
export const openWithLens = async (streams: Streams, path: string, options: OpeningOptions): Promise<CameraFile> => {
  const file = await open(streams, path, {
    ...options,
    ignoring: ['colours', 'intrinsics', ...(options.ignoring ?? [])],
  })
  checkLens(path, file, options)
  return file
}

/** The same, but in an Earth-centred world if an option needs that. */
export const openPlaced = async (
  streams: Streams,
  path: string,
  options: OpeningOptions & EarthOptions,
): Promise<CameraFile> => {
  const flag = earthFlagIn(options)
  const file = await openWithLens(streams, path, { ...options, ignoring: flag ? ['axes'] : [] })
  return flag ? (await import('./placeOnEarth.js')).placedOnEarth(path, file, flag) : file
}
