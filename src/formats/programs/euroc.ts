// Each sensor has a folder with a sensor.yaml, whose T_BS takes the sensor's points to the body.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Pinhole from '../../camera/Pinhole.js'
import { radialLens } from '../../estimate/nearestLens.js'
import type { Rigid } from '../../motion/Rigid.js'
import { byNumberedName, count, listed } from '../../text/wording.js'
import type { Format } from '../format.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { madeUp, noteIf, unreadNames } from '../io/input/notes.js'
import type { NamedPinhole } from '../shared/cameras.js'
import { PoseMatrix } from '../shared/matrices.js'
import { withNoneRepeated } from '../shared/names.js'
import { rowsOfPose } from '../shared/poses.js'
import { asRig, otherSensorsOf, type OtherSensor } from '../shared/rig.js'
import { fromRadialTangential, toFourTerms } from '../shared/robotLens.js'
import { printFloats, printLines, printYamlText } from '../syntax/print.js'
import { arrayOf, checked, Count, fromText, listOf, oneOf, optional, Real, validate } from '../syntax/validate.js'
import { readYaml } from '../syntax/yaml.js'

const Sensor = t.type({ sensor_type: optional(t.string), T_BS: PoseMatrix })
const Camera = t.type({
  resolution: listOf(2, fromText(Count)),
  camera_model: optional(oneOf('pinhole')),
  intrinsics: checked(listOf(4, Real), ([fx, fy]) =>
    fx > 0 && fy > 0 ? undefined : 'the focal lengths must be positive',
  ),
  distortion_model: oneOf('radial-tangential', 'radtan', 'plumb_bob', 'equidistant', 'none'),
  distortion_coefficients: optional(arrayOf(Real)),
})

const toCamera = (file: InputFile, values: unknown, cameraToWorld: Rigid): E.Either<FormatError, Pinhole.Pinhole> =>
  E.flatMap(validate(Camera, file)(values), (found) => {
    const {
      resolution: size,
      intrinsics: [fx, fy, cx, cy],
      distortion_model: model,
      distortion_coefficients = [],
    } = found
    const terms = model === 'none' ? [] : distortion_coefficients
    if (model !== 'none' && (terms.length < 4 || terms.slice(4).some((term) => term !== 0)))
      return refuse(file, 'distortion_coefficients', `found ${count(terms.length, 'number')}, but ${model} takes 4`)
    const lens = model === 'equidistant' ? radialLens('angular', terms) : fromRadialTangential(terms)
    return E.right(Pinhole.make({ size, focal: [fx, fy], principalPoint: [cx, cy], lens, cameraToWorld }))
  })

const folderOf = ({ path }: InputFile): string => path.split('/').at(-2) ?? ''
const sequenceOf = ({ path }: InputFile): string => path.split('/').slice(0, -2).join('/')

const decode: Format['decode'] = (first, _, all) => {
  const files = all
    .filter((file) => sequenceOf(file) === sequenceOf(first))
    .sort((a, b) => byNumberedName(a.path, b.path))
  const [cameras, others, keys]: [NamedPinhole[], OtherSensor[], string[]] = [[], [], []]
  for (const file of files) {
    const entries = readYaml(file)
    if (E.isLeft(entries)) return entries
    const values = Object.fromEntries(entries.right)
    const sensor = validate(Sensor, file)(values)
    if (E.isLeft(sensor)) return sensor
    const { sensor_type: kind = 'intrinsics' in values ? 'camera' : 'sensor', T_BS: pose } = sensor.right
    const camera = kind === 'camera' ? toCamera(file, values, pose) : undefined
    if (camera && E.isLeft(camera)) return camera
    if (camera) cameras.push({ name: folderOf(file), camera: camera.right })
    else others.push({ kind: kind.toLowerCase(), name: folderOf(file), pose })
    keys.push(
      ...Object.keys(values).filter((key) => !(key in Sensor.props || key in Camera.props || key === 'comment')),
    )
  }
  if (cameras.length === 0) return refuse(first, '', 'this describes a sensor that is no camera; pass the mav0 folder')
  const elsewhere = [...new Set(all.map(sequenceOf))].slice(1)
  return E.right({
    ...asRig('body', cameras, others),
    unread: unreadNames('key', keys),
    warnings: noteIf(
      elsewhere.length > 0,
      `the sensors in ${sequenceOf(first)} were read, and not those in ${listed(elsewhere)}`,
    ),
  })
}

const printSensor = (kind: string, pose: Rigid): readonly string[] => [
  `sensor_type: ${/^[a-z][\w-]*$/.test(kind) ? kind : printYamlText(kind)}`,
  ...['T_BS:', '  cols: 4', '  rows: 4', `  data: ${printFloats(rowsOfPose(pose).flat())}`],
]

const printCamera = (camera: Pinhole.Pinhole): readonly string[] => {
  const { isFisheye, intrinsics, terms } = toFourTerms(camera)
  return [
    ...printSensor('camera', camera.cameraToWorld),
    'rate_hz: 20',
    `resolution: [${camera.size.join(', ')}]`,
    'camera_model: pinhole',
    `intrinsics: ${printFloats(intrinsics)}`,
    `distortion_model: ${isFisheye ? 'equidistant' : 'radial-tangential'}`,
    `distortion_coefficients: ${printFloats(terms)}`,
  ]
}

/** The `mav0` folder of the EuRoC data set, whose layout many others follow. */
export const format: Format<Pinhole.Pinhole> = {
  decode,
  encode: (file, { variant }) => {
    const sensors = [
      ...file.cameras.map(({ camera }, i) => ({ name: `cam${i}`, lines: printCamera(camera) })),
      ...otherSensorsOf(file).map(({ kind, name, pose }) => ({
        name: name === kind ? `${kind}0` : name,
        lines: printSensor(kind, pose),
      })),
    ]
    const folders = withNoneRepeated(sensors.map(({ name }) => name.replace(/\W/g, '_') || 'sensor'))
    // OpenCV's reader needs this line, and PyYAML refuses it.
    const header = noteIf(variant === 'opencv', '%YAML:1.0')
    return E.right({
      files: Object.fromEntries(
        sensors.map(({ lines }, i) => [`mav0/${folders[i]!}/sensor.yaml`, printLines([...header, ...lines])]),
      ),
      warnings: [madeUp('a rate of 20 Hz')],
    })
  },
}
