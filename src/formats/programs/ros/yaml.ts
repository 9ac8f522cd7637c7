// One camera with no pose, with our pixel origin. It is that of the raw image, not of the rectified one.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { nearestLens, radialLens } from '../../../estimate/nearestLens.js'
import { printFloat } from '../../../text/number.js'
import { count } from '../../../text/wording.js'
import {
  CameraMatrix,
  coefficientsOf,
  FISHEYE,
  Line,
  Matrix,
  pickEntries,
  RATIONAL,
  sizeKeys,
  sizeOf,
} from '../../convert/calibrationFile.js'
import { toCameraMatrix, type Intrinsics } from '../../convert/cameraMatrix.js'
import type { NamedPinhole } from '../../convert/cameras.js'
import { noteIf } from '../../convert/notes.js'
import { printLines } from '../../convert/print.js'
import type { Contents, Format } from '../../format.js'
import type { DecodeOptions } from '../../model/types.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { optional, validate } from '../../read/validate.js'
import { readYaml } from '../../read/yaml.js'

/** How many coefficients each model has. */
const MODELS = { plumb_bob: 5, rational_polynomial: 8, equidistant: 4 } as const

const CameraInfo = t.type({
  ...sizeKeys,
  camera_name: optional(t.string),
  camera_matrix: CameraMatrix,
  distortion_model: optional(t.keyof(MODELS)),
  distortion_coefficients: Line,
  rectification_matrix: t.unknown,
  projection_matrix: t.unknown,
})
type CameraInfo = t.TypeOf<typeof CameraInfo>

/** K with a fourth column of zeros: the projection of an image that needs no rectifying. */
const projectionOf = (intrinsics: Intrinsics): readonly number[] =>
  toCameraMatrix(intrinsics).flatMap((x, i) => (i % 3 === 2 ? [x, 0] : [x]))

/** Whether a matrix says anything that the one we would write in its place does not. */
const differs = (stored: unknown, plain: readonly number[]): boolean =>
  stored !== undefined && !E.exists(({ data }: Matrix) => data.join() === plain.join())(Matrix.decode(stored))

const toContents = (
  file: InputFile,
  info: CameraInfo,
  options: DecodeOptions,
): E.Either<FormatError, Contents & { readonly unread: readonly string[] }> => {
  const { camera_name: name = '', distortion_model: model = 'plumb_bob', distortion_coefficients: coefficients } = info
  const found = model === 'equidistant' ? O.some(radialLens('angular', coefficients)) : Lens.fromOpenCv(coefficients)
  if (O.isNone(found) || coefficients.length !== MODELS[model])
    return refuse(
      file,
      'distortion_coefficients',
      `found ${count(coefficients.length, 'number')}, but ${model} takes ${MODELS[model]}`,
    )
  return E.flatMap(sizeOf(file, info, options.size), (size) =>
    E.right({
      cameras: [{ name, camera: Pinhole.make({ size, ...info.camera_matrix, lens: found.value }) }],
      unread: [
        ...noteIf(differs(info.rectification_matrix, Mat3.identity), 'the rectification_matrix of the rectified image'),
        ...noteIf(
          differs(info.projection_matrix, projectionOf(info.camera_matrix)),
          'the projection_matrix of the rectified image',
        ),
      ],
      warnings: noteIf(info.distortion_model === undefined, 'there is no distortion_model; plumb_bob is assumed'),
    }),
  )
}

const decode: Format['decode'] = (file, options) =>
  E.flatMap(
    E.flatMap(readYaml(file), (entries) =>
      pickEntries(file, entries, (key) => (Object.hasOwn(CameraInfo.props, key) ? key : undefined)),
    ),
    ({ values, unread }) =>
      E.flatMap(
        E.flatMap(validate(CameraInfo, file)(values), (info) => toContents(file, info, options)),
        (contents) => E.right({ ...contents, unread: [...contents.unread, ...unread] }),
      ),
  )

const printMatrix = (key: string, rows: number, data: readonly number[]): readonly string[] => [
  `${key}:`,
  `  rows: ${rows}`,
  `  cols: ${data.length / rows}`,
  `  data: [${data.map(printFloat).join(', ')}]`,
]

/** JSON's quoting is YAML's too, once the characters that YAML does not allow bare are escaped as well. */
const printName = (name: string): string =>
  JSON.stringify(name).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

const print = ({ name, camera }: NamedPinhole): string => {
  const nearest = nearestLens([RATIONAL, FISHEYE])(camera)
  const coefficients = coefficientsOf(nearest.lens)
  const [model] = Object.entries(MODELS).find(([, length]) => length === coefficients.length)!
  return printLines([
    `image_width: ${camera.size[0]}`,
    `image_height: ${camera.size[1]}`,
    `camera_name: ${printName(name)}`,
    ...printMatrix('camera_matrix', 3, toCameraMatrix(nearest)),
    `distortion_model: ${model}`,
    ...printMatrix('distortion_coefficients', 1, coefficients),
    ...printMatrix('rectification_matrix', 3, Mat3.identity),
    ...printMatrix('projection_matrix', 3, projectionOf(nearest)),
  ])
}

/** The calibration file of ROS's `camera_info_manager`. */
export const format: Format<Pinhole.Pinhole> = {
  decode,
  encode: (file, { name = 'camera' }) => E.right({ files: { [`${name}.yaml`]: print(file.cameras[0]!) } }),
}
