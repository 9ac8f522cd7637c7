// What `--crs` and `--geoid` say of the places that a user gives.
import * as E from 'fp-ts/lib/Either.js'
import type { Area } from '../../earth/area.js'
import type { HeightDatum } from '../../earth/datum.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { type Crs, crsNamed } from '../../node/crs/crs.js'
import { nameOfLength } from '../../table/head/units.js'
import { quote } from '../../text/wording.js'
import { BadCall, BadData } from '../failure.js'
import { type Streams, tell } from '../output/terminal.js'

export const crsChosen = async (name: string, flag = '--crs'): Promise<Crs> => {
  const found = await crsNamed(name)
  if (E.isLeft(found)) throw new BadCall(`${flag}: ${found.left}`)
  if (nameOfLength(found.right.vertical?.metresPerUnit ?? 1)) return found.right
  throw new BadCall(
    `${flag}: ${quote(name)} has depths, or heights in an unusual unit; give it without its vertical part`,
  )
}

/** Refuses a system whose datum is not tied to WGS 84 about a longitude and latitude, and tells of one that is tied loosely. */
export const checkShift = async (streams: Streams, crs: Crs, place: readonly number[]): Promise<void> => {
  const shift = crs.shiftAt(place)
  if (E.isLeft(shift)) throw new BadData(shift.left.message)
  if (shift.right !== undefined) await tell(streams, [`note: ${shift.right}`])
}

/** The geoid under heights that `subject` says are above `datum`. `--geoid none` does not overrule a title or a system. */
export const seaLevelFor = async (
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
  )
