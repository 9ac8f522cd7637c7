// What a table's titles and the options together say of its places.
import { datumOf } from '../../earth/places.js'
import type { Layout } from '../../table/head/layout.js'
import { parseTitle } from '../../table/head/titles.js'
import { quote } from '../../text/wording.js'
import { openEarth } from '../earth/openEarth.js'
import type { EarthOptions } from '../earth/options.js'
import { BadCall } from '../failure.js'
import type { Streams } from '../output/terminal.js'
import { type Operation, solverOf } from './operation.js'
import { mapOf } from './setting.js'
import type { Work } from './streaming.js'

const UNUSED_GEOID =
  "nothing says that the table's heights are above sea level, so --geoid would change nothing; if they are, title their column height_msl or pass a system with a vertical part, such as --crs EPSG:4326+5773, and otherwise leave --geoid out"

const hasSeaLevel = ({ titles }: Layout): boolean => titles.some((title) => parseTitle(title).datum?.kind === 'geoid')

/** The cameras are RPCs, or have Earth-centred metres for their world. */
export const workOnEarth = async (streams: Streams, operation: Operation, options: EarthOptions): Promise<Work> => {
  const { verb } = operation
  const cameras = verb === 'triangulate' ? operation.cameras : [operation.camera]
  const { terrain, crs, geoid, isGeoidUsed, seaUnder } = await openEarth(streams, cameras, options)
  const system = `--crs ${quote(options.crs ?? '')}`
  const mapSea = await seaUnder(system, verb === 'project' ? undefined : crs?.vertical?.datum)
  const setting = { terrain, crs: crs && mapOf(crs) }
  const operationFor: Work['operationFor'] = async (layout) => {
    const datum = datumOf(layout.datum, crs)
    const subject = layout.datum ? layout.datumSource! : system
    const sea = mapSea && datum === crs?.vertical?.datum ? mapSea : await seaUnder(subject, datum)
    // A table with no header keeps its three columns, for the programs that count them.
    const gainsHeight = verb === 'triangulate' || (verb === 'localize' && layout.hasHeader && !(sea && !terrain))
    if (geoid && !isGeoidUsed && !(terrain ?? sea ?? mapSea) && !gainsHeight && !datum && !hasSeaLevel(layout))
      throw new BadCall(UNUSED_GEOID)
    return { ...operation, setting: { ...setting, sea, mapSea, geoid: gainsHeight ? geoid : undefined } }
  }
  return { wanted: solverOf({ ...operation, setting }), operationFor }
}
