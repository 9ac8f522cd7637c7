// OpenDroneMap rewrites OpenSfM's file in UTM, less an offset of whole metres, and makes that offset its reference.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Geodetic } from '../../../earth/Geodetic.js'
import * as Utm from '../../../earth/Utm.js'
import { type Contents, toFile } from '../../format.js'
import { type FormatError, refuse } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { fromMap } from '../../shared/mapCoordinates.js'
import { headOf } from '../../syntax/text.js'
import { TOPOCENTRIC } from './marks.js'

const isWhole = (metres: number): boolean => Math.abs(metres - Math.round(metres)) < 1e-3

/** The zones that a project about a place may be in. That of its first photograph may be a neighbour of the place's own. */
export const zonesAround = ([longitude, latitude]: Geodetic): readonly Utm.Zone[] =>
  [latitude, -latitude].flatMap((north) => [0, -6, 6].map((east) => Utm.zoneOf([longitude + east, north, 0])))

/** The zone in which a reference is such an offset. */
export const zoneOfOffset = (reference: Geodetic): Utm.Zone | undefined =>
  zonesAround(reference).find(
    (zone) =>
      reference[2] === 0 && O.exists((point: Vec3.Vec3) => point.every(isWhole))(Utm.fromGeodetic(zone)(reference)),
  )

const zoneOfProject = (file: InputFile): Utm.Zone | undefined => {
  const coords = file.inParent('odm_georeferencing/coords.txt')
  const [, number, half] = (coords && /^WGS84 UTM (\d+) ?([NS])/.exec(headOf(coords))) ?? []
  return half ? { number: Number(number), hemisphere: half === 'N' ? 'north' : 'south' } : undefined
}

/** A model in UTM, less any offset, in metres east, north and up. Its heights are those of its photographs or control points. */
export const fromUtm = (
  file: InputFile,
  zone: Utm.Zone,
  contents: Contents,
  { offset = Vec3.zero, reference }: { readonly offset?: Vec3.Vec3; readonly reference?: Geodetic } = {},
): E.Either<FormatError, Contents> => {
  const placeOf = (point: Vec3.Vec3): Geodetic =>
    O.toUndefined(Utm.toGeodetic(zone)(Vec3.add(offset, point))) ?? [NaN, NaN, NaN]
  const placed = fromMap(placeOf, 1, reference)(toFile('odm', contents))
  if (E.isLeft(placed)) return refuse(file, '', placed.left)
  const cause = `x, y and z are east, north and up of ${reference ? `the reference, as in ${TOPOCENTRIC}` : 'the middle of the cameras'}, and no longer OpenDroneMap's UTM${reference ? ' less an offset' : ''}`
  return E.right({
    ...placed.right,
    georeference: { ...placed.right.georeference!, heights: 'unknown' },
    warnings: [...(contents.warnings ?? []), { cause, about: 'axes' }],
  })
}

/** The model in metres east, north and up of its reference, as OpenSfM's own are. */
export const levelled = (file: InputFile, reference: Geodetic, contents: Contents): E.Either<FormatError, Contents> => {
  if (file.baseName === TOPOCENTRIC) return E.right(contents)
  const isRewritten = reference[2] === 0 && file.sibling(TOPOCENTRIC) !== undefined
  const zone = zoneOfOffset(reference) ?? (isRewritten ? zoneOfProject(file) : undefined)
  const offset = zone && O.toUndefined(Utm.fromGeodetic(zone)(reference))
  if (!offset)
    return isRewritten
      ? refuse(file, '', `OpenDroneMap has moved it to a UTM zone that is not known; read ${TOPOCENTRIC} beside it`)
      : E.right(contents)
  return fromUtm(file, zone, contents, { offset, reference })
}
