// What `--dem`, `--geoid` and `--crs` bring to a command.
import { ALL_HEIGHTS, areaSeenBy, likelyHeights } from '../../camera/terrain/areaSeen.js'
import type { Camera } from '../../camera/types.js'
import { type Area, pointIn, widened } from '../../earth/area.js'
import type { HeightDatum } from '../../earth/datum.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { type Earth, loadTerrain } from '../../node/rasters/terrain.js'
import { type Streams, tell } from '../output/terminal.js'
import { checkShift, crsChosen, seaLevelFor } from './crsAndGeoid.js'
import type { EarthOptions } from './options.js'

export interface OpenEarth extends Earth {
  /** The geoid around the cameras, for heights that `subject` says are above `datum`. */
  readonly seaUnder: (subject: string, datum: HeightDatum | undefined) => Promise<Terrain | undefined>
}

/** Reads what the options name, for what the cameras see, or else for an area. */
export const openEarth = async (
  streams: Streams,
  cameras: readonly Camera[],
  { dem, geoid, crs: name, demCrs, worldCrs }: EarthOptions,
  area?: Area,
): Promise<OpenEarth> => {
  const [first] = cameras as [Camera]
  const seen = (): Area => areaSeenBy(cameras, first.kind === 'rpc' ? likelyHeights(first) : ALL_HEIGHTS)
  const isWorld = name === worldCrs
  const chosen = name === undefined ? undefined : await crsChosen(name)
  const crs = chosen && isWorld ? (await import('./worldCrs.js')).asWorld(chosen, name!) : chosen
  if (crs && !isWorld) await checkShift(streams, crs, pointIn(areaSeenBy([first], likelyHeights(first)), [0.5, 0.5]))
  const notes: string[] = []
  const note = (text: string): number => notes.push(`note: ${text}`)
  const terrain =
    dem === undefined
      ? undefined
      : await loadTerrain(dem, { cameras, area, geoid, crs: demCrs, tell: note }, 'give it with --dem-crs')
  await tell(streams, notes)
  const seaUnder: OpenEarth['seaUnder'] = (subject, datum) =>
    datum ? seaLevelFor(subject, datum, geoid, widened(area ?? seen(), 1)) : Promise.resolve(undefined)
  return {
    terrain,
    crs,
    seaUnder,
    geoid: await seaUnder('--geoid', geoid === undefined ? undefined : { kind: 'unknown' }),
  }
}
