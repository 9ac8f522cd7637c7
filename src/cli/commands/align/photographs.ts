// A folder of photographs, as the table of their GPS positions.
import { catalogue } from '../../../formats/catalogue.js'
import { recognise } from '../../../formats/io/recognition.js'
import type { Georeference } from '../../../formats/model/reconstruction.js'
import { readPhotographs } from '../../../formats/programs/exif/photographs.js'
import { heightsOfAll } from '../../../formats/programs/exif/pose.js'
import { withDisk } from '../../../node/files/disk.js'
import type { Measurement, Measurements } from '../../../table/measurements.js'
import { count, listed, quote } from '../../../text/wording.js'
import { geoidOfAltitudes, tellOfUnusedAltitudes } from '../../earth/altitudes.js'
import type { EarthOptions } from '../../earth/options.js'
import { BadData, orThrow } from '../../failure.js'
import { type Streams, warn } from '../../output/terminal.js'

export interface Positions {
  readonly table: Measurements<readonly Measurement[]>
  /** The one that its heights are above. */
  readonly geoid: string | undefined
  /** Present if nothing settles what they are above. */
  readonly heights?: Georeference['heights']
}

/** Reads only the positions, so that a photograph needs no angles and no lens. */
export const openPhotographs = async (streams: Streams, path: string, options: EarthOptions): Promise<Positions> => {
  const { photographs, warnings } = await withDisk((disk) => {
    const match = orThrow(recognise(catalogue, disk.filesAt(path), 'exif', path, () => disk.jpegsAt(path)))
    return { ...match, photographs: orThrow(readPhotographs(match.gathered ?? [match.file])) }
  })
  const fixes = photographs.flatMap(({ fix, name, file }) => (fix ? [{ ...fix, name, file }] : []))
  if (fixes.length === 0) throw new BadData(`${path}: no photograph has a GPS position with an altitude`)
  const lost = photographs.filter(({ fix }) => !fix).map(({ name }) => quote(name))
  const skipped = `passed over ${count(lost.length, 'photograph')} with no GPS position or no altitude: ${listed(lost)}`
  await warn(streams, lost.length > 0 ? [...warnings, skipped] : warnings, path)
  const heights = orThrow(heightsOfAll(fixes))
  // Here `--geoid` has no DEM to speak of, so it speaks of the photographs.
  const said = { ...options, altitudes: options.altitudes ?? (options.geoid === 'none' ? 'ellipsoid' : options.geoid) }
  if (!heights) await tellOfUnusedAltitudes(streams, path, said)
  const geoid = heights ? geoidOfAltitudes(path, heights, said) : 'none'
  const table: Positions['table'] = {
    ...{ name: path, isOnEarth: true, order: 'lon-lat', orderSource: 'titles', titles: [], otherColumns: [0] },
    ...(heights === 'sea-level' && { datum: { kind: 'geoid' }, datumSource: 'by its GPSAltitudeRef,' }),
    rowNoun: 'photograph',
    rows: fixes.map(({ name, place }, i) => ({ line: i + 1, cells: [name], point: place, rest: [] })),
  }
  return { table, geoid, heights: geoid === undefined ? heights : undefined }
}
