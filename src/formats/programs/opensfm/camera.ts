// Lengths are shares of the image's longer side, counted from its middle.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { middleOf } from '../../../camera/image.js'
import * as Lens from '../../../camera/Lens.js'
import { simplify } from '../../../camera/lens/lookup.js'
import { areZero } from '../../../camera/lens/terms.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import type { Size } from '../../../camera/types.js'
import { nearestLens, type LensFamily } from '../../../estimate/nearestLens.js'
import { words } from '../../../text/number.js'
import { invalid, type Flaw } from '../../io/input/faults.js'
import { fromShares, toShares } from '../../shared/cameras.js'
import { convertWith, Count, each, Finite, Positive } from '../../syntax/validate.js'

/** The coefficients of each projection. */
const TYPES = {
  perspective: 'k1 k2',
  fisheye: 'k1 k2',
  dual: 'k1 k2',
  brown: 'k1 k2 k3 p1 p2',
  radial: 'k1 k2',
  simple_radial: 'k1',
  fisheye_opencv: 'k1 k2 k3 k4',
  fisheye62: 'k1 k2 k3 k4 k5 k6 p1 p2',
  fisheye624: 'k1 k2 k3 k4 k5 k6 p1 p2 s0 s1 s2 s3',
  spherical: '',
  equirectangular: '',
}
type Type = keyof typeof TYPES

/** These have one focal length, and their principal point in the middle. */
const isPlain = (type: Type): boolean => ['perspective', 'fisheye', 'dual'].includes(type)

const Stored = t.intersection([
  t.type({ width: Count, height: Count }),
  t.partial({ projection_type: t.keyof(TYPES), focal: Positive, focal_x: Positive, focal_y: Positive }),
  t.partial(each(words(`${TYPES.fisheye624} c_x c_y transition`), Finite)),
])
type Stored = t.TypeOf<typeof Stored>

const toCamera = (stored: Stored): E.Either<Flaw, Pinhole.Pinhole> => {
  const { projection_type: type = 'perspective', transition = 0.5 } = stored
  const size: Size = [stored.width, stored.height]
  const side = Math.max(...size)
  if (TYPES[type] === '')
    return E.right(Pinhole.make({ size, focal: side / (2 * Math.PI), lens: { kind: 'equirectangular' } }))
  const [fx, fy] = isPlain(type) ? [stored.focal, stored.focal] : [stored.focal_x, stored.focal_y]
  if (fx === undefined || fy === undefined)
    return invalid(`a ${type} camera needs ${isPlain(type) ? 'focal' : 'focal_x and focal_y'}`)
  if (!(transition >= 0 && transition <= 1)) return invalid(`the transition is ${transition}, but must be from 0 to 1`)
  const [k1, k2, k3, k4, k5, k6, p1, p2, s0, s1, s2, s3] = words(TYPES.fisheye624).map((name) =>
    TYPES[type].includes(name) ? stored[name] : 0,
  )
  const start = type.startsWith('fisheye') ? 'angular' : 'flat'
  const lens = Lens.polynomial({
    start,
    radial: [k1, k2, k3, k4, k5, k6],
    tangential: [p1, p2],
    prism: [s0, s1, s2, s3],
  })
  return E.right(
    Pinhole.make({
      size,
      focal: [side * fx, side * fy],
      principalPoint: isPlain(type) ? middleOf(size) : fromShares(size, [stored.c_x ?? 0, stored.c_y ?? 0]),
      lens: type === 'dual' ? { kind: 'dual', transition, radial: lens.radial } : lens,
    }),
  )
}

const FAMILIES: readonly LensFamily[] = [
  { start: 'flat', radial: 3, tangential: 2 },
  { start: 'angular', radial: 6, tangential: 2, prism: 'all' },
]

/** Simplest first. */
const CHOICES = {
  flat: ['perspective', 'brown'],
  angular: ['fisheye', 'fisheye_opencv', 'fisheye62', 'fisheye624'],
} as const

const fromCamera = (camera: Pinhole.Pinhole): Stored => {
  const [width, height] = camera.size
  const side = Math.max(width, height)
  const given = simplify(camera.lens)
  if (given.kind === 'equirectangular') return { projection_type: 'spherical', width, height } as Stored
  const { focal, principalPoint, lens } =
    given.kind === 'dual'
      ? { ...camera, lens: Lens.polynomial({ radial: given.radial }) }
      : nearestLens(FAMILIES)(camera)
  const [c_x, c_y] = toShares(camera.size, principalPoint)
  const values = [...lens.radial, ...lens.tangential, ...lens.prism]
  const terms = words(TYPES.fisheye624).map((name, i) => [name, values[i]!] as const)
  const holds = (type: Type): boolean =>
    terms.every(([name, value]) => value === 0 || TYPES[type].includes(name)) &&
    (!isPlain(type) || areZero([c_x, c_y, focal[0] - focal[1]]))
  const type = given.kind === 'dual' ? 'dual' : CHOICES[lens.start].find(holds)!
  return {
    ...{ projection_type: type, width, height },
    ...(isPlain(type)
      ? { focal: (focal[0] + focal[1]) / 2 / side }
      : { focal_x: focal[0] / side, focal_y: focal[1] / side, c_x, c_y }),
    ...Object.fromEntries(terms.filter(([name]) => TYPES[type].includes(name))),
    ...(given.kind === 'dual' && { transition: given.transition }),
  } as Stored
}

/** An item of `cameras`, as a camera at the origin. */
export const Calibration = convertWith(Stored, toCamera, fromCamera)
