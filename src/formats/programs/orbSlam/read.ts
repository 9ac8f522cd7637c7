// The world is the IMU, or else the left camera. Axes and pixel origin are ours. Version 1.0 of the settings numbers
// its cameras from 1; before it the first had no number, and the poses had other names.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import type { Size } from '../../../camera/types.js'
import { radialLens } from '../../../estimate/nearestLens.js'
import * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { words } from '../../../text/number.js'
import { count, quote } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import { invalid, orInvalid, refuse, refuseWithoutSize, type Flaw, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf, unreadNames } from '../../io/input/notes.js'
import { namesFisheye } from '../../shared/calibrationFile.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { CameraMatrix, Line, PoseMatrix, Projection, Square } from '../../shared/matrices.js'
import { asPair } from '../../shared/rectification.js'
import { asRig, IMU } from '../../shared/rig.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { convertWith, Count, fromText, optional, Positive, Real, validate } from '../../syntax/validate.js'
import { fromOpenCvYaml, readYaml, type Entry } from '../../syntax/yaml.js'

type Result<A> = E.Either<FormatError, A>

interface Settings {
  readonly file: InputFile
  readonly has: (...keys: readonly string[]) => boolean
  /** Decodes the first of these keys that the file has. */
  readonly get: <A>(codec: t.Decoder<unknown, A>, ...keys: readonly string[]) => Result<A>
  /** The keys that nothing has got so far. */
  readonly unused: () => readonly string[]
}

const settingsOf = (file: InputFile, entries: readonly Entry[]): Settings => {
  const [values, used] = [new Map(entries), new Set(['File.version'])]
  return {
    file,
    has: (...keys) => keys.some((key) => values.has(key)),
    get: (codec, ...keys) => {
      const key = keys.find((one) => values.has(one)) ?? keys[0]!
      used.add(key)
      const given = new Set(entries.flatMap(([other, value]) => (other === key ? [JSON.stringify(value)] : [])))
      return given.size > 1
        ? refuse(file, '', `${quote(key)} is given twice; keep one`)
        : validate(codec, file, (path) => key + (path.length > 0 ? `.${showPath(path)}` : ''))(values.get(key))
    },
    unused: () => [...values.keys()].filter((key) => !used.has(key)),
  }
}

type Model = 'flat' | 'fisheye' | 'rectified'

/** OpenVSLAM's settings have the same keys, with `perspective` and `fisheye` for a model. */
const Model = convertWith(
  t.string,
  (name): E.Either<Flaw, Model> => {
    if (namesFisheye(name)) return E.right('fisheye')
    if (/^rectified$/i.test(name)) return E.right('rectified')
    return /^(?:pinhole|perspective)$/i.test(name)
      ? E.right('flat')
      : invalid(`found ${quote(name)}, but expected PinHole, Rectified or KannalaBrandt8`)
  },
  t.identity,
)

const readSize = ({ file, has, get }: Settings, prefix: string, given: Size | undefined): Result<Size> => {
  const sides = ['width cols', 'height rows'].map((names) => words(names).map((name) => `${prefix}.${name}`))
  if (!has(...sides.flat())) return given ? E.right(given) : refuseWithoutSize(file)
  return E.map(([width, height]: readonly number[]): Size => [width!, height!])(
    E.traverseArray((keys: readonly string[]) => get(fromText(Count), ...keys))(sides),
  )
}

const readLens = ({ file, has, get }: Settings, prefix: string, model: Model): Result<Lens.Lens | undefined> => {
  const termsOf = (names: string, codec: t.Decoder<unknown, number | undefined>): Result<readonly number[]> =>
    E.traverseArray((name: string) => E.map((term?: number) => term ?? 0)(get(codec, `${prefix}.${name}`)))(
      words(names),
    )
  if (model === 'rectified') return E.right(Lens.identity)
  if (model === 'fisheye')
    return E.map((terms: readonly number[]) => radialLens('angular', terms))(termsOf('k1 k2 k3 k4', Real))
  return E.flatMap(termsOf('k1 k2 p1 p2 k3 k4 k5 k6', optional(Real)), (terms) =>
    terms[5] !== 0 && !has(`${prefix}.k5`)
      ? refuse(file, `${prefix}.k4`, 'a PinHole has no k4; for a fisheye, set Camera.type to "KannalaBrandt8"')
      : E.right(O.toUndefined(Lens.fromOpenCv(terms))),
  )
}

const readCamera = (settings: Settings, prefix: string, model: Model, size: Size): Result<Pinhole.Pinhole> =>
  pipe(
    E.bindTo('fx')(settings.get(fromText(Positive), `${prefix}.fx`)),
    E.bind('fy', () => settings.get(fromText(Positive), `${prefix}.fy`)),
    E.bind('cx', () => settings.get(Real, `${prefix}.cx`)),
    E.bind('cy', () => settings.get(Real, `${prefix}.cy`)),
    E.bind('lens', () => readLens(settings, prefix, model)),
    E.map(({ fx, fy, cx, cy, lens }) => Pinhole.make({ size, focal: [fx, fy], principalPoint: [cx, cy], lens })),
  )

/** The right camera, if there is one. That of a depth camera is only imagined, and a pair with a lens is not rectified. */
const readRight = (settings: Settings, model: Model, left: Pinhole.Pinhole): Result<readonly Pinhole.Pinhole[]> => {
  const { has, get } = settings
  if (model !== 'rectified' && has('Camera2.fx'))
    return E.flatMap(readCamera(settings, 'Camera2', model, left.size), (camera) =>
      E.map((cameraToWorld: Rigid.Rigid) => [{ ...camera, cameraToWorld }])(get(PoseMatrix, 'Stereo.T_c1_c2', 'Tlr')),
    )
  const isBare = JSON.stringify(left.lens) === JSON.stringify(Lens.identity)
  if (!isBare || has('DepthMapFactor', 'RGBD.DepthMapFactor', 'depthmap_factor')) return E.right([])
  const perUnit = has('Stereo.b') ? 1 : left.focal[0]
  return E.map((baseline: number = 0) =>
    noteIf(baseline > 0, { ...left, cameraToWorld: Rigid.fromTranslation([baseline / perUnit, 0, 0]) }),
  )(get(optional(Real), 'Stereo.b', 'Camera.bf', 'Camera.focal_x_baseline'))
}

const readNumbered = (settings: Settings, given: Size | undefined): Result<readonly NamedPinhole[]> =>
  pipe(
    E.bindTo('model')(
      E.map((model: Model = 'flat') => model)(settings.get(optional(Model), 'Camera.type', 'Camera.model')),
    ),
    E.bind('size', () => readSize(settings, 'Camera', given)),
    E.bind('left', ({ model, size }) =>
      readCamera(settings, settings.has('Camera1.fx') ? 'Camera1' : 'Camera', model, size),
    ),
    E.bind('right', ({ model, left }) => readRight(settings, model, left)),
    E.map(({ left, right }) => [left, ...right].map((camera) => ({ name: '', camera }))),
  )

const Distortion = convertWith(
  Line,
  (terms) =>
    orInvalid(`found ${count(terms.length, 'number')}, but expected 4, 5, 8, 12 or 14`)(Lens.fromOpenCv(terms)),
  () => [],
)

const readSide = (settings: Settings, side: string, given: Size | undefined): Result<NamedPinhole> =>
  pipe(
    E.bindTo('size')(readSize(settings, side, given)),
    E.bind('intrinsics', () => settings.get(CameraMatrix, `${side}.K`)),
    E.bind('lens', () => settings.get(Distortion, `${side}.D`)),
    E.bind('rows', () => settings.get(Square, `${side}.R`)),
    E.bind('projection', () => settings.get(Projection, `${side}.P`)),
    E.map(({ size, intrinsics, lens, rows, projection }) => ({
      name: '',
      camera: Pinhole.make({ size, ...intrinsics, lens }),
      rectification: { size, rotation: Mat3.transpose(rows), projection },
    })),
  )

/** The cameras of the raw images, which the program rectifies to those of `Camera.fx` and the rest. */
const readSides = (settings: Settings, given: Size | undefined): Result<readonly NamedPinhole[]> =>
  E.flatMap(E.traverseArray((side: string) => readSide(settings, side, given))(['LEFT', 'RIGHT']), (sides) => {
    const pair = asPair(sides)
    return pair
      ? E.right(pair)
      : refuse(
          settings.file,
          'RIGHT.P',
          'this is no stereo pair: each R must be a rotation, and only the right P has a baseline',
        )
  })

/** The program rounds every number to float32, and not only those of a matrix. We keep the digits that were given. */
const mend = (text: string): string => fromOpenCvYaml(text).replace(/^([ \t]+dt:[ \t]*)f\b/gm, '$1d')

export const read: Format['decode'] = (file, { size }) =>
  pipe(
    E.bindTo('settings')(E.map((entries: readonly Entry[]) => settingsOf(file, entries))(readYaml(file, mend))),
    E.bind('cameras', ({ settings }) =>
      (settings.has('LEFT.K') && !settings.has('Camera1.fx') ? readSides : readNumbered)(settings, size),
    ),
    E.bind('toImu', ({ settings }) => settings.get(optional(PoseMatrix), 'IMU.T_b_c1', 'Tbc')),
    E.map(({ settings, cameras, toImu }) => ({
      ...asRig(
        'body',
        cameras.map(({ camera, ...rest }, i) => ({
          ...rest,
          name: `cam${i}`,
          camera: toImu ? { ...camera, cameraToWorld: Rigid.multiply(toImu, camera.cameraToWorld) } : camera,
        })),
        noteIf(toImu !== undefined, IMU),
      ),
      unread: unreadNames('key', settings.unused()),
      warnings: settings.unused().length === 0 ? warnOfOpenLastLine(file) : [],
    })),
  )
