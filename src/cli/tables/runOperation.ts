import { parseTitle } from '../../table/head/titles.js'
import { quote } from '../../text/wording.js'
import { chooseOne } from '../cameras/choosing.js'
import { openPlaced, type ReadingOptions } from '../cameras/reading.js'
import { earthFlagIn, type EarthOptions, namesEcef } from '../earth/options.js'
import { BadCall } from '../failure.js'
import type { Streams } from '../output/terminal.js'
import { type Operation, solverOf } from './operation.js'
import { solveTable, type TableOptions, type Work } from './streaming.js'

export interface OneCameraOptions extends ReadingOptions, TableOptions, EarthOptions {
  readonly height?: number
  /** In metres. */
  readonly worldUnit?: number
}

/** Points are in the map coordinates of the model, unless the user asks for others. */
export const withWorldAsMap = <O extends EarthOptions>(options: O): O => {
  const { worldCrs, crs, geojson } = options
  return worldCrs === undefined || namesEcef(worldCrs) || (crs ?? geojson) ? options : { ...options, crs: worldCrs }
}

/** Streams a table through an operation, on the Earth if an option or a title asks for that. */
export const runOperation = async (
  streams: Streams,
  table: string | undefined,
  operation: Operation,
  options: TableOptions & EarthOptions,
  isPlaced = false,
): Promise<void> => {
  const onEarth = async (): Promise<Work> =>
    (await import('./operationOnEarth.js')).workOnEarth(streams, operation, options)
  const operationFor: Work['operationFor'] = async (layout) => {
    const first = layout.titles[layout.columns[0]!] ?? ''
    if (isPlaced && parseTitle(first).name === 'easting')
      throw new BadCall(
        `the column ${quote(first)} is of a map, but the model has a world of its own; say which map with --crs`,
      )
    // A title such as `height (EGM96)` brings in the geoid with no option.
    return (layout.datum?.kind ?? 'ellipsoid') === 'ellipsoid' ? operation : (await onEarth()).operationFor(layout)
  }
  const work = earthFlagIn(options) ? await onEarth() : { wanted: solverOf(operation), operationFor }
  return solveTable(streams, table, work, options)
}

/** Runs `project` or `localize`. */
export const runOneCamera = async (
  streams: Streams,
  verb: 'project' | 'localize',
  path: string,
  table: string | undefined,
  given: OneCameraOptions,
): Promise<void> => {
  const options = withWorldAsMap(given)
  const { cameras, georeference } = await openPlaced(streams, path, options)
  const { camera } = cameras[chooseOne(verb, path, cameras, options.camera)]!
  const { height, worldUnit = georeference?.worldToEcef.scale } = options
  await runOperation(streams, table, { verb, camera, height, worldUnit }, options, georeference !== undefined)
}
