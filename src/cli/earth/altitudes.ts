// `--altitudes`, which says what the heights of a model are above where its file leaves that open.
import * as Vec3 from '../../algebra/Vec3.js'
import { areaOf, widened } from '../../earth/area.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { heightsOf } from '../../earth/places.js'
import { centreOf } from '../../formats/model/place.js'
import type { Georeference } from '../../formats/model/reconstruction.js'
import type { CameraFile } from '../../formats/model/types.js'
import { bent } from '../../formats/shared/mapCoordinates.js'
import * as Similarity from '../../motion/Similarity.js'
import { BadCall, BadData } from '../failure.js'
import { type Streams, tell } from '../output/terminal.js'
import { knownTo, seaLevelFor } from './crsAndGeoid.js'
import type { EarthOptions } from './options.js'

/** The file with everything raised by the height of the geoid below it. */
const raised = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  { worldToEcef }: Georeference,
  geoid: string,
): Promise<CameraFile> => {
  const toEcef = Similarity.transformPoint(worldToEcef)
  const toWorld = Similarity.transformPoint(Similarity.invert(worldToEcef))
  const placeOf = (point: Vec3.Vec3): Geodetic.Geodetic => Geodetic.fromEcef(toEcef(point))
  const places = file.cameras.flatMap(({ camera }) =>
    camera.kind === 'rpc' ? [] : [placeOf(camera.cameraToWorld.translation)],
  )
  const seaAt = heightsOf(await seaLevelFor(streams, path, { kind: 'geoid' }, geoid, widened(areaOf(places), 1)))
  if (places.some((place) => Number.isNaN(seaAt(place))))
    throw new BadData(`${geoid}: the geoid does not reach every camera of ${path}`)
  // For stray points, far off the grid.
  const usual = seaAt(placeOf(centreOf(file))) || 0
  return bent((point) => {
    const place = placeOf(point)
    const sea = seaAt(place)
    return toWorld(Geodetic.toEcef([place[0], place[1], place[2] + (Number.isNaN(sea) ? usual : sea)]))
  }, file)
}

/** The geoid that the options give for such heights, `none` for the ellipsoid, or undefined if they do not say. */
export const geoidOfAltitudes = (
  path: string,
  heights: Georeference['heights'],
  { altitudes, geoid }: EarthOptions,
): string | undefined => {
  if (altitudes !== 'ellipsoid' && altitudes !== 'none')
    return altitudes ?? (heights === 'sea-level' && geoid !== 'none' ? geoid : undefined)
  if (heights === 'sea-level')
    throw new BadCall(
      `${path} says that its altitudes are above sea level; pass --altitudes egm96, or the file of another geoid`,
    )
  return 'none'
}

/** Tells the user that `--altitudes` has nothing to settle. */
export const tellOfUnusedAltitudes = (
  streams: Streams,
  path: string,
  { altitudes = 'ellipsoid' }: EarthOptions,
): Promise<void> =>
  tell(
    streams,
    altitudes === 'ellipsoid'
      ? []
      : [`note: ${path} does not leave the datum of its heights open, so --altitudes is not applied to it`],
  )

/** The file with its heights above the ellipsoid, if the options settle them. If not, `openEarth` keeps them from any datum. */
export const withAltitudes = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  options: EarthOptions,
): Promise<CameraFile> => {
  if (!file.georeference?.heights) return tellOfUnusedAltitudes(streams, path, options).then(() => file)
  const { heights, ...georeference } = file.georeference
  const geoid = geoidOfAltitudes(path, heights, options)
  knownTo(streams).altitudes.push({
    path,
    isOpen: geoid === undefined,
    takesGeoid: geoid !== undefined && options.altitudes === undefined,
  })
  if (geoid === undefined) return file
  return { ...(geoid === 'none' ? file : await raised(streams, path, file, georeference, geoid)), georeference }
}
