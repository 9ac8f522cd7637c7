// Where a photograph was taken, and how its camera was turned.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import { toRadians } from '../../../algebra/Scalar.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Geodetic from '../../../earth/Geodetic.js'
import * as Euler from '../../../motion/Euler.js'
import * as Rigid from '../../../motion/Rigid.js'
import { parseDecimal } from '../../../text/number.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import type { Georeference } from '../../model/reconstruction.js'
import type { Tags } from './tags.js'

/** A place, and what its altitude is above if that is not the ellipsoid. */
export interface Fix extends Pick<Georeference, 'heights'> {
  readonly place: Geodetic.Geodetic
}

const numberAt = ({ xmp }: Tags, name: string): number => parseDecimal(xmp.get(name) ?? '')

const wordOf = (value: unknown): string => (typeof value === 'string' ? value.trim().toUpperCase() : '')

/** `sides` are the letters for a positive and a negative angle. With neither, the sign is not known. */
const degreesOf = (parts: unknown, side: unknown, sides: string): number => {
  const [degrees, minutes = 0, seconds = 0] = [parts].flat().map((part) => (typeof part === 'number' ? part : NaN))
  return ([1, -1][sides.indexOf(wordOf(side)[0] ?? '?')] ?? NaN) * (degrees! + minutes / 60 + seconds / 3600)
}

/** A receiver with no fix writes zeros. */
const isPlace = ([longitude, latitude]: readonly [number, number]): boolean =>
  Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90 && (longitude !== 0 || latitude !== 0)

const groundOf = (tags: Tags): readonly [number, number] | undefined => {
  const { exif, xmp } = tags
  const longitude = numberAt(tags, xmp.has('dji:GpsLongitude') ? 'dji:GpsLongitude' : 'dji:GpsLongtitude')
  const ofDji = [longitude, numberAt(tags, 'dji:GpsLatitude')] as const
  if (isPlace(ofDji)) return ofDji
  const isVoid = wordOf(exif.GPSStatus) === 'V' || !/^(WGS.?(19)?84|$)/.test(wordOf(exif.GPSMapDatum))
  const ofExif = [
    degreesOf(exif.GPSLongitude, exif.GPSLongitudeRef, 'EW'),
    degreesOf(exif.GPSLatitude, exif.GPSLatitudeRef, 'NS'),
  ] as const
  return isPlace(ofExif) && !isVoid ? ofExif : undefined
}

const RTK_FIX = 50

/** The place of a photograph, if its tags give all three numbers. */
export const fixOf = (tags: Tags): Fix | undefined => {
  const [ground, absolute] = [groundOf(tags), numberAt(tags, 'dji:AbsoluteAltitude')]
  if (!ground) return undefined
  if (Number.isFinite(absolute))
    return { place: [...ground, absolute], heights: numberAt(tags, 'dji:RtkFlag') === RTK_FIX ? undefined : 'unknown' }
  const { GPSAltitude: altitude, GPSAltitudeRef: reference = 0 } = tags.exif
  const kind = [0, 1, 2, 3].indexOf(Number(reference))
  if (typeof altitude !== 'number' || !Number.isFinite(altitude) || kind < 0) return undefined
  // 0 and 1 were sea level before Exif 3.0 and are the ellipsoid since, and makers have always written either.
  return { place: [...ground, kind % 2 === 1 ? -altitude : altitude], heights: kind < 2 ? 'unknown' : 'sea-level' }
}

/** What the altitudes of all are above. Those above sea level cannot share a world with any others. */
export const heightsOfAll = (
  fixes: readonly (Fix & { readonly file: InputFile })[],
): E.Either<FormatError, Fix['heights']> => {
  const [sea, other] = [true, false].map((is) => fixes.find(({ heights }) => (heights === 'sea-level') === is))
  return sea && other
    ? refuse(
        other.file,
        '',
        `its altitude is not said to be above sea level, as that of ${sea.file.baseName} is; put them in two folders`,
      )
    : E.right(fixes.find(({ heights }) => heights)?.heights)
}

const turn = (order: Euler.Order, degrees: readonly number[]): Quat.UnitQuat =>
  Euler.toQuat({ order, angles: degrees.map(toRadians) as unknown as Vec3 })

/** From the camera to a body's forward, right and down. */
const [LOOKING_FORWARD, LOOKING_DOWN] = [turn('ZYX', [90, 0, 90]), turn('ZYX', [90, 0, 0])]
const NED_TO_ENU = turn('ZYX', [90, 0, 180])

const anglesOf = (tags: Tags, nameOf: (angle: string) => string): readonly number[] | undefined => {
  const angles = ['Yaw', 'Pitch', 'Roll'].map((angle) => numberAt(tags, nameOf(angle)))
  return angles.every(Number.isFinite) ? angles : undefined
}

/** From the camera to true north, east and down. Readers disagree on a reversed gimbal and on senseFly's roll. */
const attitudeOf = (tags: Tags): Quat.UnitQuat | undefined => {
  const isReversed = ['dji:CamReverse', 'dji:GimbalReverse'].some((name) => numberAt(tags, name) === 1)
  if (isReversed || wordOf(tags.exif.Make).startsWith('SENSEFLY')) return undefined
  const gimbal = anglesOf(tags, (angle) => `dji:Gimbal${angle}Degree`)
  const angles = gimbal ?? anglesOf(tags, (angle) => `pix4d:${angle}`)
  return angles && Quat.multiply(turn('ZYX', angles), gimbal ? LOOKING_FORWARD : LOOKING_DOWN)
}

/** From the camera to Earth-centred metres, if the tags give three angles. */
export const poseOf = (tags: Tags, { place }: Fix): Rigid.Rigid | undefined => {
  const attitude = attitudeOf(tags)
  return attitude && Rigid.multiply(Geodetic.enuToEcef(place), Rigid.fromRotation(Quat.multiply(NED_TO_ENU, attitude)))
}
