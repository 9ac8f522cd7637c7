import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { nearestLens } from '../../../estimate/nearestLens.js'
import { showPath } from '../../../text/faults.js'
import type { Format } from '../../format.js'
import { refuseSeveral, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import type { Readout } from '../../model/reconstruction.js'
import type { DecodeOptions } from '../../model/types.js'
import { coefficientsOf, FISHEYE, FLAT, pickEntries } from '../../shared/calibrationFile.js'
import { toCameraMatrix } from '../../shared/cameraMatrix.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { asPair } from '../../shared/rectification.js'
import { peekJson, readJson } from '../../syntax/json/read.js'
import { printFloats, printLines, printYamlText } from '../../syntax/print.js'
import { headOf } from '../../syntax/text.js'
import { validate } from '../../syntax/validate.js'
import { readYaml, type Entry } from '../../syntax/yaml.js'
import { CameraInfo, matricesOf, notesOf, toCamera, withoutWrongCount, type Read } from './cameraInfo.js'
import { hasCameraInfoKey, isEcho, jsonPathOf } from './marks.js'

/** The keys of a message, as `rostopic echo` and `ros2 topic echo` print it. */
const MESSAGE = new Map([
  ['width', 'image_width'],
  ['height', 'image_height'],
  ['k', 'camera_matrix'],
  ['d', 'distortion_coefficients'],
  ['r', 'rectification_matrix'],
  ['p', 'projection_matrix'],
])

/** An echo goes on until it is stopped, perhaps in the middle of a message. */
const firstMessageOf = (text: string): string => {
  const end = text.indexOf('\n---', text.search(/^k:/im))
  return end === -1 ? text : text.slice(0, end + 1)
}

const differs = (file: InputFile): boolean => new Set(headOf(file).match(/^k:[\s\d.,e+[\]-]*?(?=\n[a-z])/gim)).size > 1

/** Those of the message or the calibration, which in JSON may lie within a wrapper. */
const entriesOf = (file: InputFile): E.Either<FormatError, readonly Entry[]> => {
  const path = jsonPathOf(file)
  return path
    ? E.map(() => Object.entries<unknown>(peekJson(file, ...path) as Record<string, unknown>))(readJson(file))
    : readYaml(file, isEcho(file) ? firstMessageOf : undefined)
}

const readCamera = (file: InputFile, options: DecodeOptions): E.Either<FormatError, Read> => {
  const isMessage = !hasCameraInfoKey(file)
  const spellings = new Map<string, string>()
  const knownAs = (key: string): string | undefined => {
    const known = Object.hasOwn(CameraInfo.props, key) ? key : isMessage ? MESSAGE.get(key.toLowerCase()) : undefined
    if (known !== undefined) spellings.set(known, key)
    return known
  }
  const picked = E.flatMap(entriesOf(file), (entries) => pickEntries(file, entries, knownAs))
  return E.flatMap(picked, ({ values, unread }) => {
    const info = validate(CameraInfo, file, ([key = '', ...rest]) => showPath([spellings.get(key) ?? key, ...rest]))(
      withoutWrongCount(values),
    )
    const hasMore = isMessage && differs(file)
    const own = {
      unread: [...unread, ...noteIf(hasMore, 'the messages after the first')],
      warnings: noteIf(hasMore, 'the messages differ, and the first was read'),
    }
    const read = E.flatMap(info, (found) => toCamera(file, found, options))
    return E.map((one: Read) => ({ ...one, ...notesOf([one, own]) }))(read)
  })
}

const decode: Format['decode'] = (_, options, files) =>
  E.flatMap(E.traverseArray((file: InputFile) => readCamera(file, options))(files), (all) => {
    const found = all.map(({ named }) => named)
    const cameras = found.length === 1 ? found : asPair(found)
    return cameras ? E.right({ cameras, ...notesOf(all) }) : refuseSeveral(files)
  })

const printMatrix = (key: string, rows: number, data: readonly number[]): readonly string[] => [
  `${key}:`,
  `  rows: ${rows}`,
  `  cols: ${data.length / rows}`,
  `  data: ${printFloats(data)}`,
]

const printReadout = ({ binning, region, rectifiesRegion = false }: Readout): readonly string[] => {
  const { origin = [0, 0], size = [0, 0] } = region ?? {}
  return [
    ...[`binning_x: ${binning[0]}`, `binning_y: ${binning[1]}`, 'roi:'],
    ...[`  x_offset: ${origin[0]}`, `  y_offset: ${origin[1]}`, `  height: ${size[1]}`, `  width: ${size[0]}`],
    `  do_rectify: ${String(rectifiesRegion)}`,
  ]
}

const print = ({ name, camera, rectification, readout }: NamedPinhole): string => {
  const nearest = nearestLens([FLAT, FISHEYE])(camera)
  const coefficients = coefficientsOf(nearest.lens)
  const model =
    coefficients.length === 4 ? 'equidistant' : coefficients.length === 5 ? 'plumb_bob' : 'rational_polynomial'
  const [r, p] = matricesOf(nearest, rectification)
  return printLines([
    `image_width: ${camera.size[0]}`,
    `image_height: ${camera.size[1]}`,
    `camera_name: ${printYamlText(name)}`,
    ...printMatrix('camera_matrix', 3, toCameraMatrix(nearest)),
    `distortion_model: ${model}`,
    ...printMatrix('distortion_coefficients', 1, coefficients),
    ...printMatrix('rectification_matrix', 3, r!),
    ...printMatrix('projection_matrix', 3, p!),
    ...(readout ? printReadout(readout) : []),
  ])
}

/** A second camera has a file only if R and P make it the partner of the first, since nothing else could hold its pose. */
const encode: Format<Pinhole>['encode'] = ({ cameras }, { name }) => {
  const pair = cameras.every(({ rectification }) => rectification) ? asPair(cameras) : undefined
  if (!pair) return E.right({ files: { [`${name ?? 'camera'}.yaml`]: print(cameras[0]!) } })
  const left = name ?? 'left'
  const right = left.includes('left') ? left.replace('left', 'right') : `${left}_right`
  return E.right({
    files: { [`${left}.yaml`]: print(pair[0]!), [`${right}.yaml`]: print(pair[1]!) },
    order: pair[0] === cameras[0] ? [0, 1] : [1, 0],
  })
}

/** The calibration file of ROS's `camera_info_manager`, or a message as it is echoed or as JSON. Two files in a folder may be a stereo pair. */
export const format: Format<Pinhole> = {
  decode,
  encode,
}
