// A model in the coordinates of `--crs`, for a format that holds those.
import { join, parse, resolve } from 'node:path'
import { areaOf, widened } from '../../earth/area.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { placeTo } from '../../earth/places.js'
import { centreOf } from '../../formats/model/place.js'
import type { CameraFile } from '../../formats/model/types.js'
import { toMap } from '../../formats/shared/mapCoordinates.js'
import type { Saving } from '../../node/files/saving.js'
import { textEncoder } from '../../text/bytes.js'
import { quote } from '../../text/wording.js'
import { checkShift, crsChosen, seaLevelFor } from '../earth/crsAndGeoid.js'
import { type EarthOptions, namesEcef, refusalOfAltitudes } from '../earth/options.js'
import { asWorld, checkArea } from '../earth/worldCrs.js'
import { orThrow } from '../failure.js'
import type { Streams } from '../output/terminal.js'
import { placedOnEarth } from './placeOnEarth.js'

/** The file on the map `name`, and the `.prj` file that says so beside `output`. */
export const onMap = async (
  streams: Streams,
  [path, output]: readonly [input: string, output: string],
  file: CameraFile,
  name: string,
  { geoid }: EarthOptions,
): Promise<{ readonly file: CameraFile; readonly others: Saving['others'] }> => {
  const { georeference, ...placed } = placedOnEarth(path, file, '--crs')
  if (namesEcef(name)) return { file: placed, others: {} }
  const chosen = await crsChosen(streams, name)
  if (chosen.vertical && georeference!.heights) throw refusalOfAltitudes(path, `--crs ${quote(name)}`)
  const [crs, middle] = [asWorld(chosen, name, '--crs'), Geodetic.fromEcef(centreOf(placed))]
  checkArea(path, crs, name, middle)
  await checkShift(streams, crs, middle)
  const sea = await seaLevelFor(
    streams,
    `--crs ${quote(name)}`,
    crs.vertical!.datum,
    geoid,
    widened(areaOf([middle]), 2),
  )
  const { dir, name: stem } = parse(output)
  const prj = join(dir, `${stem}.prj`)
  return {
    file: orThrow(toMap(placeTo(crs, sea), crs.metresPerUnit)(placed, georeference!), `${path}, in ${quote(name)}`),
    others: resolve(prj) === resolve(name) ? {} : { [prj]: textEncoder().encode(`${crs.definition}\n`) },
  }
}
