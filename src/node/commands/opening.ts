import * as E from 'fp-ts/lib/Either.js'
import { catalogue } from '../../formats/catalogue.js'
import type { FormatInfo } from '../../formats/format.js'
import type { CameraFile, DecodeOptions } from '../../formats/model.js'
import { formatOf } from '../../formats/recognition.js'
import { readCameraFile } from '../cameraFile.js'
import { BadCall, orThrow } from '../failure.js'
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
  const file = orThrow(await readCameraFile(path, options))
  await warn(
    streams,
    file.warnings.map((warning) => `${path}: ${warning}`),
  )
  return file
}

/** As `open`, with only the cameras that `--camera` picks. */
export const openChosen = async (streams: Streams, path: string, options: ReadingOptions): Promise<CameraFile> => {
  const file = await open(streams, path, options)
  return { ...file, cameras: chooseCameras(path, file.cameras, options.camera).map((index) => file.cameras[index]!) }
}
