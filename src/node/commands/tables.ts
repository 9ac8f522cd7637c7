import type { Camera } from '../../camera/types.js'
import { count } from '../../text/wording.js'
import { BadCall } from '../failure.js'
import { solveTable, type TableOptions } from '../table/run.js'
import type { Streams } from '../terminal.js'
import { chooseOne } from './choosing.js'
import { open, openCameras, type ReadingOptions } from './opening.js'

export interface OneCameraOptions extends ReadingOptions, TableOptions {
  readonly height?: number
}

export interface TriangulateOptions extends ReadingOptions, TableOptions {
  readonly pixels?: string
}

/** Runs `project` or `localize`. */
export const throughCamera = async (
  streams: Streams,
  verb: 'project' | 'localize',
  path: string,
  table: string | undefined,
  options: OneCameraOptions,
): Promise<void> => {
  const { cameras } = await open(streams, path, options)
  const { camera } = cameras[chooseOne(verb, path, cameras, options.camera)]!
  await solveTable(streams, table, { verb, camera, height: options.height }, options)
}

/** Runs `triangulate`. */
export const triangulate = async (
  streams: Streams,
  paths: readonly string[],
  options: TriangulateOptions,
): Promise<void> => {
  const choices = options.camera
  if (choices && paths.length > 1 && choices.length !== paths.length)
    throw new BadCall(`with ${paths.length} camera files, give --camera once for each or not at all`)
  const cameras: Camera[] = []
  for (const [i, path] of paths.entries()) {
    const chosen = await openCameras(streams, path, {
      ...options,
      camera: paths.length > 1 ? choices?.slice(i, i + 1) : choices,
    })
    for (const { camera } of chosen) cameras.push(camera)
  }
  if (cameras.length < 2)
    throw new BadCall(`triangulate needs two or more cameras, but was given ${count(cameras.length, 'camera')}`)
  await solveTable(streams, options.pixels, { verb: 'triangulate', cameras }, options)
}
