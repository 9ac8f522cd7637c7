// `--world-crs`, which places a model that is in map coordinates.
import { areaOf, eastward, isWithin, widened } from '../../earth/area.js'
import { placeFrom } from '../../earth/places.js'
import type { Crs } from '../../earth/system.js'
import { centreOf } from '../../formats/model/place.js'
import type { CameraFile } from '../../formats/model/types.js'
import { fromMap } from '../../formats/shared/mapCoordinates.js'
import * as Similarity from '../../motion/Similarity.js'
import { quote } from '../../text/wording.js'
import { BadCall, BadData, orThrow } from '../failure.js'
import { type Streams, tell } from '../output/terminal.js'
import { checkShift, crsChosen, seaLevelFor } from './crsAndGeoid.js'
import { type EarthOptions, namesEcef } from './options.js'

/** A model has one unit, so its z is in that of x and y. */
export const asWorld = (crs: Crs, name: string, flag = '--world-crs'): Crs => {
  const { isGeographic, metresPerUnit, vertical = { datum: { kind: 'ellipsoid' }, metresPerUnit } } = crs
  if (!isGeographic && Math.abs(vertical.metresPerUnit / metresPerUnit - 1) < 1e-5) return { ...crs, vertical }
  throw new BadCall(
    `${flag}: ${quote(name)} does not have one unit of length on all three axes, as a model's world does`,
  )
}

/** How far from its area of use a system is still plausible, in degrees. A country may keep to one zone of UTM. */
const MARGIN = 6

const isMeantFor = ({ area = [-180, -90, 180, 90] }: Crs, place: readonly number[]): boolean =>
  isWithin(widened(eastward(area), MARGIN), place)

/** Refuses to put cameras about a place on a map that is for another part of the Earth. */
export const checkArea = (path: string, crs: Crs, name: string, place: readonly number[]): void => {
  if (!isMeantFor(crs, place))
    throw new BadData(
      `${path}: the cameras lie about lon ${place[0]!.toFixed(2)}, lat ${place[1]!.toFixed(2)}, which is far outside the area of ${quote(name)}`,
    )
}

export const placedByMap = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  { worldCrs: name, geoid, dem }: EarthOptions & { readonly worldCrs: string },
): Promise<CameraFile> => {
  if (file.georeference ?? file.cameras.some(({ camera }) => camera.kind === 'rpc')) {
    await tell(streams, [`note: ${path} says where it lies, so --world-crs is not applied to it`])
    return file
  }
  if (namesEcef(name)) return { ...file, georeference: { worldToEcef: Similarity.identity } }
  const chosen = await crsChosen(streams, name, '--world-crs')
  if (file.format !== 'opk' && !chosen.vertical && (geoid ?? 'none') !== 'none' && dem === undefined)
    throw new BadCall(
      `--world-crs does not say whether the model's heights are above that geoid; add a vertical part, as in EPSG:32632+5773 for EGM96 or EPSG:32632+4979 for the ellipsoid`,
    )
  const [crs, centre] = [asWorld(chosen, name), centreOf(file)]
  const middle = crs.toDegrees(centre)
  if (!isMeantFor(crs, middle))
    throw new BadData(
      `${path}: the cameras lie about x ${centre[0].toFixed(0)}, y ${centre[1].toFixed(0)}, which is far outside the area of ${quote(name)}; if an offset was taken from the coordinates, add it back with "alidade convert --transform"`,
    )
  await checkShift(streams, crs, middle)
  const around = widened(areaOf([middle]), 2)
  const sea = await seaLevelFor(streams, `--world-crs ${quote(name)}`, crs.vertical!.datum, geoid, around)
  const placed = orThrow(fromMap(placeFrom(crs, sea), crs.metresPerUnit)(file), `${path}, in ${quote(name)}`)
  // Surveys give either kind of height, and most give sea level.
  const isOpen = file.format === 'opk' && !chosen.vertical
  return isOpen ? { ...placed, georeference: { ...placed.georeference!, heights: 'unknown' } } : placed
}
