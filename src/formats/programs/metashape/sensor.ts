// cx and cy are offsets from the middle of the image, fx is f + b1, the skew is b2, and p1 and p2 are OpenCV's p2 and p1.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Lens from '../../../camera/Lens.js'
import { simplify } from '../../../camera/lens/lookup.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import * as Xml from '../../../codec/Xml.js'
import { nearestLens } from '../../../estimate/nearestLens.js'
import { printNumber } from '../../../text/number.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { fromCornerOrigin, toCornerOrigin, type Calibration } from '../../shared/cameras.js'
import { Count, each, fromText, Positive, Real } from '../../syntax/validate.js'
import { childOf, leaf } from '../../syntax/xml.js'
import { placeOf, readFields } from './fields.js'

const TYPES = { frame: null, fisheye: null, equidistant_fisheye: null, equisolid_fisheye: null, spherical: null }
const Kind = t.partial({ type: t.keyof(TYPES), projection: t.keyof(TYPES) })
const Resolution = t.type({ width: fromText(Count), height: fromText(Count) })
const Coefficients = t.intersection([
  t.type({ f: fromText(Positive) }),
  t.partial(each(['cx', 'cy', 'b1', 'b2', 'k1', 'k2', 'k3', 'k4', 'p1', 'p2', 'p3', 'p4'], Real)),
])

type Type = keyof typeof TYPES
type Coefficients = t.TypeOf<typeof Coefficients>

const lensOf = (type: Type, { k1, k2, k3, k4, p1, p2, p3 = 0, p4 = 0 }: Coefficients): Lens.Lens => {
  const { radial, tangential } = Lens.polynomial({ radial: [k1, k2, k3, k4], tangential: [p2, p1] })
  if (type === 'equisolid_fisheye') return { kind: 'equisolid', radial, tangential }
  return simplify({
    kind: 'brown',
    start: type === 'frame' ? 'flat' : 'angular',
    radial,
    tangential,
    profile: [p3, p4],
  })
}

/** A `<calibration>`, whose size is in `resolution`. The sensor's type wins over its own. */
export const readCalibration = (
  file: InputFile,
  stored: Xml.Element,
  resolution: Xml.Element,
  sensorType?: Type,
): E.Either<FormatError, Calibration> => {
  if (!childOf(stored, 'f') && childOf(stored, 'fx'))
    return refuse(
      file,
      placeOf(stored),
      'this old calibration has fx and fy in place of f; export it again from a newer Metashape',
    )
  return pipe(
    E.bindTo('kind')(readFields(file, stored, Kind)),
    E.bind('size', () => readFields(file, resolution, Resolution)),
    E.flatMap(({ kind, size: { width, height } }): E.Either<FormatError, Calibration> => {
      const type = sensorType ?? kind.type ?? kind.projection ?? 'frame'
      if (type === 'spherical') return E.right(Pinhole.equirectangular({ size: [width, height] }))
      return E.flatMap(readFields(file, stored, Coefficients), (terms) => {
        const { f, cx = 0, cy = 0, b1 = 0, b2 = 0, p3 = 0, p4 = 0 } = terms
        if (!Positive.is(f + b1))
          return refuse(file, placeOf(stored), `f + b1 is ${f + b1}, but a focal length must be positive`)
        if (type === 'equisolid_fisheye' && (p3 !== 0 || p4 !== 0))
          return refuse(file, placeOf(stored), 'an equisolid fisheye has no p3 or p4')
        const principalPoint = fromCornerOrigin([width / 2 + cx, height / 2 + cy])
        return E.right(
          Pinhole.make({
            size: [width, height],
            focal: [f + b1, f],
            principalPoint,
            skew: b2,
            lens: lensOf(type, terms),
          }),
        )
      })
    }),
  )
}

/** The calibration of a `<sensor>`: the adjusted one, else the first. A panorama needs none. */
export const readSensor = (file: InputFile, sensor: Xml.Element): E.Either<FormatError, Calibration> =>
  E.flatMap(readFields(file, sensor, Kind), ({ type }) => {
    const all = Xml.children('calibration')(sensor)
    const stored =
      all.find(({ attributes }) => attributes.class === 'adjusted') ??
      all[0] ??
      (type === 'spherical' ? sensor : undefined)
    const resolution = (stored && childOf(stored, 'resolution')) ?? childOf(sensor, 'resolution')
    return stored && resolution
      ? readCalibration(file, stored, resolution, type)
      : refuse(
          file,
          placeOf(sensor),
          `an aligned camera uses this sensor, but it has no ${stored ? 'resolution' : 'calibration'}`,
        )
  })

const nearestOf = (
  calibration: Calibration,
): Calibration & { readonly lens: Lens.Polynomial | Lens.Brown | Lens.Equisolid } => {
  const { lens } = calibration
  if (lens.kind === 'brown' || lens.kind === 'equisolid') return { ...calibration, lens }
  return nearestLens([
    { start: 'flat', radial: 4, tangential: 2 },
    { start: 'angular', radial: 4, tangential: 2 },
  ])(calibration)
}

/** The type of the sensor that is nearest to a calibration, and its elements. Coefficients of 0 are left out, as in Metashape. */
export const toSensor = (calibration: Calibration): { readonly type: Type; readonly parts: readonly Xml.Element[] } => {
  const [width, height] = calibration.size
  const resolution = Xml.element('resolution', { width, height })
  if (calibration.lens.kind === 'equirectangular') return { type: 'spherical', parts: [resolution] }
  const {
    focal: [fx, f],
    principalPoint,
    skew: b2,
    lens,
  } = nearestOf(calibration)
  const [[x, y], [k1, k2, k3, k4], [p2, p1]] = [toCornerOrigin(principalPoint), lens.radial, lens.tangential]
  const [p3, p4] = lens.kind === 'brown' ? lens.profile : [0, 0]
  const terms = Object.entries({
    f,
    cx: x - width / 2,
    cy: y - height / 2,
    b1: fx - f,
    b2,
    k1,
    k2,
    k3,
    k4,
    p1,
    p2,
    p3,
    p4,
  })
  const type = lens.kind === 'equisolid' ? 'equisolid_fisheye' : lens.start === 'flat' ? 'frame' : 'fisheye'
  const values = terms.filter(([, value]) => value !== 0).map(([name, value]) => leaf(name, printNumber(value)))
  return { type, parts: [resolution, Xml.element('calibration', { type, class: 'adjusted' }, [resolution, ...values])] }
}
