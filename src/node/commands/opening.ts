import * as E from 'fp-ts/lib/Either.js'
import { catalogue } from '../../formats/catalogue.js'
import type { FormatInfo } from '../../formats/format.js'
import type { CameraFile, DecodeOptions, NamedCamera } from '../../formats/model/types.js'
import { formatOf } from '../../formats/recognition.js'
import { BadCall, flagAdvice, orThrow } from '../failure.js'
import { readAdvised } from '../files/cameraFile.js'
import { withSteps } from '../progress.js'
import { type Streams, warn } from '../terminal.js'
import { chooseCameras } from './choosing.js'

export interface ReadingOptions extends DecodeOptions {
  /** Names or indices. */
  readonly camera?: readonly string[]
}

/** The format of an id that the user gave. */
export const formatNamed = (id: string): FormatInfo => {
  const format = formatOf(catalogue, id)
  if (E.isLeft(format)) throw new BadCall(format.left.message)
  return format.right
}

/** Reads a camera file, and tells the user what the reader had to assume. */
export const open = async (streams: Streams, path: string, options: DecodeOptions): Promise<CameraFile> => {
  if (options.format !== undefined) formatNamed(options.format)
  const file = orThrow(await withSteps(streams, (show) => readAdvised(path, options, flagAdvice, show)))
  await warn(
    streams,
    file.warnings.map((warning) => `${path}: ${warning}`),
  )
  return file
}

/** The cameras of a file that `--camera` picks. */
export const openCameras = async (streams: Streams, path: string, options: ReadingOptions): Promise<NamedCamera[]> => {
  const { cameras } = await open(streams, path, options)
  return chooseCameras(path, cameras, options.camera).map((index) => cameras[index]!)
}
