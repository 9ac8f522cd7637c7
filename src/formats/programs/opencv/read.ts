// The cameras in OpenCV's FileStorage, whatever its syntax. Axes and pixel origin are ours.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { radialLens } from '../../../estimate/nearestLens.js'
import * as Rigid from '../../../motion/Rigid.js'
import { type Path, showPath } from '../../../text/faults.js'
import { count } from '../../../text/wording.js'
import {
  CameraMatrix,
  coefficientsOf,
  Line,
  pickEntries,
  sizeKeys,
  sizeOf,
  Square,
} from '../../convert/calibrationFile.js'
import type { Intrinsics } from '../../convert/cameraMatrix.js'
import { noteIf } from '../../convert/notes.js'
import { rotationOf } from '../../convert/poses.js'
import type { Contents } from '../../format.js'
import type { DecodeOptions } from '../../model/types.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { convertWith, optional, Real, validate } from '../../read/validate.js'
import type { Entry } from '../../read/yaml.js'

/** OpenCV stores a `Vec3d` or a `std::vector` as a plain list, not as a matrix. */
const List = new t.Type(
  Line.name,
  Line.is,
  (input, context) =>
    Line.validate(Array.isArray(input) ? { rows: 1, cols: input.length, data: input } : input, context),
  Line.encode,
)

const Flag = new t.Type(
  'a number',
  t.boolean.is,
  (input, context) =>
    /^(true|false)$/i.test(String(input).trim())
      ? t.success(/true/i.test(String(input)))
      : E.map((x: number) => x !== 0)(Real.validate(input, context)),
  Number,
)

const Common = t.type({ ...sizeKeys, fisheye_model: optional(Flag) })

const toLens =
  (isFisheye: boolean) =>
  (list: readonly number[]): E.Either<string, Lens.Polynomial> => {
    const found = count(list.length, 'coefficient')
    if (!isFisheye)
      return E.fromOption(() => `found ${found}, but OpenCV's lens takes 4, 5, 8, 12 or 14`)(Lens.fromOpenCv(list))
    return list.length === 4
      ? E.right(radialLens('angular', list))
      : E.left(`found ${found}, but OpenCV's fisheye takes 4`)
  }

const Shift = convertWith(
  List,
  (list) =>
    list.length === 3 ? E.right(list as Vec3) : E.left(`found ${count(list.length, 'number')}, but expected 3`),
  t.identity,
)
const FirstToSecond = t.type({ R: rotationOf(Square), T: Shift })

/** The keys of one camera. */
type EyeKeys = readonly [cameraMatrix: string, distortion: string]

const SINGLE = [['camera_matrix', 'distortion_coefficients']] as const
const STEREO = [
  ['M1', 'D1'],
  ['M2', 'D2'],
] as const

/** Each program spells the keys in its own way. */
const plainKey = (key: string): string =>
  key
    .toLowerCase()
    .replaceAll('_', '')
    .replace(/^distcoeffs$/, 'distortioncoefficients')

interface Eye {
  readonly intrinsics: Intrinsics
  readonly lens: Lens.Lens
  readonly warnings: readonly string[]
}

/** The values of the keys that are read, under our spellings, and where each is in the file's. */
interface Storage {
  readonly file: InputFile
  readonly values: Readonly<Record<string, unknown>>
  readonly placeOf: (path: Path) => string
}

const readEye = (
  { file, values, placeOf }: Storage,
  isFisheye: boolean,
  [k, d]: EyeKeys,
): E.Either<FormatError, Eye> => {
  const at = <A>(key: string, codec: t.Decoder<unknown, A>) =>
    validate(codec, file, (path) => placeOf([key, ...path]))(values[key])
  const skewed = `${placeOf([k])} has a skew, which is kept, though OpenCV's projectPoints ignores it`
  return pipe(
    E.Do,
    E.bind('intrinsics', () => at(k, CameraMatrix)),
    E.bind('lens', () => at(d, optional(convertWith(List, toLens(isFisheye), coefficientsOf)))),
    E.map(({ intrinsics, lens }) => ({
      intrinsics,
      lens: lens ?? Lens.polynomial({ start: isFisheye ? 'angular' : 'flat' }),
      warnings: [
        ...noteIf(lens === undefined, `there is no ${d}; a lens without distortion is assumed`),
        ...noteIf(intrinsics.skew !== 0, skewed),
      ],
    })),
  )
}

const readCameras = (
  storage: Storage,
  eyeKeys: readonly EyeKeys[],
  options: DecodeOptions,
): E.Either<FormatError, Contents> => {
  const { file, values, placeOf } = storage
  const hasPose = 'R' in values || 'T' in values
  return pipe(
    E.Do,
    E.bind('common', () => validate(Common, file, placeOf)(values)),
    E.bind('eyes', ({ common }) =>
      E.traverseArray((keys: EyeKeys) => readEye(storage, common.fisheye_model ?? false, keys))(eyeKeys),
    ),
    E.bind('pair', () => validate(optional(FirstToSecond), file, placeOf)(hasPose ? values : undefined)),
    E.bind('size', ({ common }) => sizeOf(file, common, options.size)),
    E.map(({ eyes, pair, size }) => {
      const poses = [Rigid.identity, pair && Rigid.invert({ rotation: pair.R, translation: pair.T })]
      return {
        cameras: eyes.map(({ intrinsics, lens }, i) => ({
          name: '',
          camera: Pinhole.make({ size, ...intrinsics, lens, cameraToWorld: poses[i] }),
        })),
        warnings: [
          ...eyes.flatMap(({ warnings }) => warnings),
          ...noteIf(eyes.length > 1 && !pair, 'there is no R and T; both cameras are put at the origin'),
        ],
      }
    }),
  )
}

/** Reads one camera or a stereo pair from the top-level entries of a file. */
export const readStorage = (
  file: InputFile,
  entries: readonly Entry[],
  options: DecodeOptions,
): E.Either<FormatError, Contents> => {
  const spellings = new Map(entries.map(([key]) => [plainKey(key), key]))
  const isStereo = spellings.has('m1') && (spellings.has('m2') || !spellings.has('cameramatrix'))
  if (!isStereo && !spellings.has('cameramatrix'))
    return refuse(file, '', 'the file holds no camera: it has neither camera_matrix, nor M1 and M2')
  const eyeKeys = isStereo ? STEREO : SINGLE
  const keys = [...Object.keys(Common.props), ...eyeKeys.flat(), ...(isStereo ? ['R', 'T'] : [])]
  const known = new Map(keys.map((key) => [plainKey(key), key]))
  const placeOf = ([key = '', ...rest]: Path): string => showPath([spellings.get(plainKey(key)) ?? key, ...rest])
  return E.flatMap(
    pickEntries(file, entries, (key) => known.get(plainKey(key))),
    ({ values, unread }) =>
      E.map((contents: Contents) => ({ ...contents, unread }))(
        readCameras({ file, values, placeOf }, eyeKeys, options),
      ),
  )
}
