import type { Camera } from '../../camera/types.js'
import { count } from '../../text/wording.js'
import { BadCall } from '../failure.js'
import { solveTable, type TableOptions } from '../table/run.js'
import { type Operation, solverOf } from '../table/solver.js'
import type { Streams } from '../terminal.js'
import { chooseOne } from './choosing.js'
import { earthFlagIn, type EarthOptions } from './earthOptions.js'
import { openCameras, openPlaced, type ReadingOptions } from './opening.js'

export interface OneCameraOptions extends ReadingOptions, TableOptions, EarthOptions {
  readonly height?: number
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
  if (!earthFlagIn(options)) return solveTable(streams, table, operation, solverOf(operation), options)
  const [{ openEarth }, { earthSolver }] = await Promise.all([import('./earth.js'), import('../table/earthSolver.js')])
  const earth = await openEarth(
    streams,
    operation.verb === 'triangulate' ? operation.cameras : [operation.camera],
    options,
  )
  // A worker would need its own copy of the terrain.
  return solveTable(streams, table, operation, earthSolver(operation, earth), { ...options, threads: 1 })
}

/** Runs `project` or `localize`. */
export const throughCamera = async (
  streams: Streams,
  verb: 'project' | 'localize',
  path: string,
  table: string | undefined,
  options: OneCameraOptions,
): Promise<void> => {
  const { cameras } = await openPlaced(streams, path, options)
  const { camera } = cameras[chooseOne(verb, path, cameras, options.camera)]!
  await solve(streams, table, { verb, camera, height: options.height }, options)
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
