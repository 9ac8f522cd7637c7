import type { Camera } from '../../camera/types.js'
import { count } from '../../text/wording.js'
import { BadCall } from '../failure.js'
import { solveTable, type TableOptions, type Work } from '../table/run.js'
import { type Operation, solverOf } from '../table/solver.js'
import type { Streams } from '../terminal.js'
import { chooseOne } from './choosing.js'
import { earthFlagIn, type EarthOptions } from './earthOptions.js'
import { openCameras, openPlaced, type ReadingOptions } from './opening.js'

export interface OneCameraOptions extends ReadingOptions, TableOptions, EarthOptions {
  readonly height?: number
  /** In metres. */
  readonly worldUnit?: number
}

export interface TriangulateOptions extends ReadingOptions, TableOptions, EarthOptions {
  readonly pixels?: string
}

const solve = async (
  streams: Streams,
  table: string | undefined,
  operation: Operation,
  options: TableOptions & EarthOptions,
): Promise<void> => {
  const onEarth = async (): Promise<Work> => (await import('./earthTables.js')).earthWork(streams, operation, options)
  // A title such as `height (EGM96)` brings in the geoid with no option.
  const solverFor: Work['solverFor'] = async (layout) =>
    (layout.datum?.kind ?? 'ellipsoid') === 'ellipsoid' ? undefined : (await onEarth()).solverFor(layout)
  const work = earthFlagIn(options) ? await onEarth() : { operation, wanted: solverOf(operation), solverFor }
  return solveTable(streams, table, work, options)
}

/** Runs `project` or `localize`. */
export const throughCamera = async (
  streams: Streams,
  verb: 'project' | 'localize',
  path: string,
  table: string | undefined,
  options: OneCameraOptions,
): Promise<void> => {
  const { cameras, georeference } = await openPlaced(streams, path, options)
  const { camera } = cameras[chooseOne(verb, path, cameras, options.camera)]!
  const { height, worldUnit = georeference?.worldToEcef.scale } = options
  await solve(streams, table, { verb, camera, height, worldUnit }, options)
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
  await solve(streams, options.pixels, { verb: 'triangulate', cameras }, options)
}
