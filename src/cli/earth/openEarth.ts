// What `--dem`, `--geoid` and `--crs` bring to a command.
import { ALL_HEIGHTS, areaSeenBy, likelyHeights } from '../../camera/terrain/areaSeen.js'
import type { Camera } from '../../camera/types.js'
import { type Area, pointIn, widened } from '../../earth/area.js'
import type { HeightDatum } from '../../earth/datum.js'
import type { Crs } from '../../earth/system.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { loadTerrain } from '../../node/rasters/terrain.js'
import { type Streams, tell, warn } from '../output/terminal.js'
import { checkShift, crsChosen, knownTo, seaLevelFor } from './crsAndGeoid.js'
import { type EarthOptions, refusalOfAltitudes } from './options.js'

/** What a command knows of the Earth. */
export interface Earth {
  /** Above the ellipsoid. */
  readonly terrain?: Terrain
  readonly geoid?: Terrain
  /** Whether the cameras' own altitudes are above that. */
  readonly isGeoidUsed: boolean
  readonly crs?: Crs
  /** The geoid around the cameras, for heights that `subject` says are above `datum`. */
  readonly seaUnder: (subject: string, datum: HeightDatum | undefined) => Promise<Terrain | undefined>
}

const AS_GIVEN =
  'it does not say what its altitudes are above, so every height is taken to be above the same; --altitudes says what that is'

/** Reads what the options name, for what the cameras see, or else for an area. */
export const openEarth = async (
  streams: Streams,
  cameras: readonly Camera[],
  { dem, geoid, crs: name, demCrs, worldCrs }: EarthOptions,
  area?: Area,
): Promise<Earth> => {
  const [first] = cameras as [Camera]
  const seen = (): Area => areaSeenBy(cameras, first.kind === 'rpc' ? likelyHeights(first) : ALL_HEIGHTS)
  const isWorld = name === worldCrs
  const chosen = name === undefined ? undefined : await crsChosen(streams, name)
  const crs = chosen && isWorld ? (await import('./worldCrs.js')).asWorld(chosen, name!) : chosen
  if (crs && !isWorld) await checkShift(streams, crs, pointIn(areaSeenBy([first], likelyHeights(first)), [0.5, 0.5]))
  const { altitudes } = knownTo(streams)
  const unsettled = altitudes.find(({ isOpen }) => isOpen)?.path
  const checkAltitudes = (other: string): void => {
    if (unsettled !== undefined) throw refusalOfAltitudes(unsettled, other)
  }
  if (dem !== undefined) checkAltitudes('--dem')
  const seaUnder: Earth['seaUnder'] = async (subject, datum) => {
    if (!datum) return undefined
    checkAltitudes(subject)
    return seaLevelFor(streams, subject, datum, geoid, widened(area ?? seen(), 1))
  }
  // Read first, since its area holds that of the DEM as a rule.
  const given = await seaUnder('--geoid', (geoid ?? 'none') === 'none' ? undefined : { kind: 'unknown' })
  if (chosen?.vertical) checkAltitudes('a --crs with a vertical part')
  const notes: string[] = []
  const note = (text: string): number => notes.push(`note: ${text}`)
  const terrain =
    dem === undefined
      ? undefined
      : await loadTerrain(
          dem,
          { cameras, area, geoid, crs: demCrs, tell: note },
          'give it with --dem-crs',
          knownTo(streams).geoids,
        )
  await tell(streams, notes)
  if (unsettled !== undefined) await warn(streams, [AS_GIVEN], unsettled)
  return { terrain, crs, seaUnder, geoid: given, isGeoidUsed: altitudes.some(({ takesGeoid }) => takesGeoid) }
}
