// What `--crs` and `--geoid` say of the places that a user gives.
import type { Area } from '../../earth/area.js'
import type { HeightDatum } from '../../earth/datum.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { type Crs, crsNamed } from '../../node/crs/crs.js'
import type { Geoids } from '../../node/rasters/geoid.js'
import { nameOfLength } from '../../table/head/units.js'
import { quote } from '../../text/wording.js'
import { BadCall, orBadCall, orThrow } from '../failure.js'
import { type Streams, tell } from '../output/terminal.js'

interface Known {
  readonly systems: Map<string, ReturnType<typeof crsNamed>>
  readonly geoids: Geoids
  /** The models whose files leave their heights open, whether they still are, and whether `--geoid` settled them. */
  readonly altitudes: { readonly path: string; readonly isOpen: boolean; readonly takesGeoid: boolean }[]
}

const byRun = new WeakMap<Streams, Known>()

/** Several steps of a run need the same system and the same geoid, which are slow to read. */
export const knownTo = (run: Streams): Known => {
  if (!byRun.has(run))
    byRun.set(run, { systems: new Map(), geoids: { worded: (value) => `--geoid ${value}`, read: [] }, altitudes: [] })
  return byRun.get(run)!
}

export const crsChosen = async (streams: Streams, name: string, flag = '--crs'): Promise<Crs> => {
  const { systems } = knownTo(streams)
  if (!systems.has(name)) systems.set(name, crsNamed(name))
  const crs = orBadCall(await systems.get(name)!, flag)
  if (nameOfLength(crs.vertical?.metresPerUnit ?? 1)) return crs
  throw new BadCall(
    `${flag}: ${quote(name)} has depths, or heights in an unusual unit; give it without its vertical part`,
  )
}

/** Refuses a system whose datum is not tied to WGS 84 about a longitude and latitude, and tells of one that is tied loosely. */
export const checkShift = async (streams: Streams, crs: Crs, place: readonly number[]): Promise<void> => {
  const note = orThrow(crs.shiftAt(place))
  if (note !== undefined) await tell(streams, [`note: ${note}`])
}

/** The geoid under heights that `subject` says are above `datum`. `--geoid none` does not overrule a title or a system. */
export const seaLevelFor = async (
  streams: Streams,
  subject: string,
  datum: HeightDatum,
  given: string | undefined,
  area: Area,
): Promise<Terrain | undefined> =>
  (await import('../../node/rasters/geoid.js')).geoidFor(
    subject,
    datum,
    given === 'none' && datum.kind === 'geoid' ? undefined : given,
    area,
    knownTo(streams).geoids,
  )
