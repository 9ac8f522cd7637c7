// cx and cy are offsets from the middle of the image, fx is f + b1, the skew is b2, and p1 and p2 are OpenCV's p2 and p1.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Lens from '../../../camera/Lens.js'
import * as Xml from '../../../codec/Xml.js'
import { nearestLens } from '../../../estimate/nearestLens.js'
import { printNumber } from '../../../text/number.js'
import { fromCornerOrigin, toCornerOrigin, type Calibration } from '../../convert/cameras.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { checked, Count, fromText, Positive, Real } from '../../read/validate.js'
import { childOf, placeOf, readFields } from './fields.js'

const Zero = checked(Real, (x) =>
  x === 0 ? undefined : `found ${x}, but only 0 can be read; optimise the cameras without p3 and p4`,
)

const Kind = t.partial({ type: t.keyof({ frame: null, fisheye: null }) })
const Resolution = t.type({ width: fromText(Count), height: fromText(Count) })
const Coefficients = t.intersection([
  t.type({ f: fromText(Positive) }),
  t.partial({
    cx: Real,
    cy: Real,
    b1: Real,
    b2: Real,
    k1: Real,
    k2: Real,
    k3: Real,
    k4: Real,
    p1: Real,
    p2: Real,
    p3: Zero,
    p4: Zero,
  }),
])

/** The calibration of a `<sensor>`: the adjusted one, else the first. */
export const readSensor = (file: InputFile, sensor: Xml.Element): E.Either<FormatError, Calibration> => {
  const all = Xml.children('calibration')(sensor)
  const stored = all.find(({ attributes }) => attributes.class === 'adjusted') ?? all[0]
  const resolution = (stored && childOf(stored, 'resolution')) ?? childOf(sensor, 'resolution')
  return E.flatMap(readFields(file, sensor, Kind), (sensorKind) => {
    if (!stored || !resolution)
      return refuse(
        file,
        placeOf(sensor),
        `an aligned camera uses this sensor, but it has no ${stored ? 'resolution' : 'calibration'}`,
      )
    if (!childOf(stored, 'f') && childOf(stored, 'fx'))
      return refuse(
        file,
        placeOf(stored),
        'this old calibration has fx and fy in place of f; export it again from a newer Metashape',
      )
    return pipe(
      E.Do,
      E.bind('kind', () => readFields(file, stored, Kind)),
      E.bind('size', () => readFields(file, resolution, Resolution)),
      E.bind('terms', () => readFields(file, stored, Coefficients)),
      E.flatMap(
        ({ kind, size: { width, height }, terms: { f, cx = 0, cy = 0, b1 = 0, b2 = 0, k1, k2, k3, k4, p1, p2 } }) => {
          if (!Positive.is(f + b1))
            return refuse(file, placeOf(stored), `f + b1 is ${f + b1}, but a focal length must be positive`)
          const start = (sensorKind.type ?? kind.type) === 'fisheye' ? 'angular' : 'flat'
          return E.right<FormatError, Calibration>({
            kind: 'pinhole',
            size: [width, height],
            focal: [f + b1, f],
            principalPoint: fromCornerOrigin([width / 2 + cx, height / 2 + cy]),
            skew: b2,
            lens: Lens.polynomial({ start, radial: [k1, k2, k3, k4], tangential: [p2, p1] }),
          })
        },
      ),
    )
  })
}

/** The `<sensor>` nearest to a calibration. Coefficients of 0 are left out, as Metashape leaves them. */
export const toSensor = (calibration: Calibration, id: number): Xml.Element => {
  const {
    size: [width, height],
    focal: [fx, f],
    principalPoint,
    skew,
    lens,
  } = nearestLens([
    { start: 'flat', radial: 4, tangential: 2 },
    { start: 'angular', radial: 4, tangential: 2 },
  ])(calibration)
  const [x, y] = toCornerOrigin(principalPoint)
  const {
    radial: [k1, k2, k3, k4],
    tangential: [p2, p1],
  } = lens
  const terms = Object.entries({
    f,
    cx: x - width / 2,
    cy: y - height / 2,
    b1: fx - f,
    b2: skew,
    k1,
    k2,
    k3,
    k4,
    p1,
    p2,
  })
  const type = lens.start === 'flat' ? 'frame' : 'fisheye'
  const resolution = Xml.element('resolution', { width, height })
  return Xml.element('sensor', { id, label: `sensor ${id}`, type }, [
    resolution,
    Xml.element('calibration', { type, class: 'adjusted' }, [
      resolution,
      ...terms.filter(([, value]) => value !== 0).map(([name, value]) => Xml.element(name, {}, [printNumber(value)])),
    ]),
  ])
}
