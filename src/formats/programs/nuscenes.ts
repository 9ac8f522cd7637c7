// Two tables. A pose takes the sensor's points to the vehicle, with w first. The size is in neither.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import type * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Lens from '../../camera/Lens.js'
import * as Pinhole from '../../camera/Pinhole.js'
import { crc32 } from '../../codec/media/crc32.js'
import { nearestLens } from '../../estimate/nearestLens.js'
import { textEncoder } from '../../text/bytes.js'
import { count, listed, quote } from '../../text/wording.js'
import type { Contents, Format } from '../format.js'
import { invalid, orInvalid, refuse, refuseWithoutSize, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { madeUp, noteIf } from '../io/input/notes.js'
import { repeatedNamesOf } from '../model/label.js'
import type { DecodeOptions } from '../model/types.js'
import { coefficientsOf } from '../shared/calibrationFile.js'
import { fromCameraMatrix, toCameraRows } from '../shared/cameraMatrix.js'
import type { NamedPinhole } from '../shared/cameras.js'
import { checkSize } from '../shared/outputSize.js'
import { rotationFromQuat } from '../shared/poses.js'
import { asRig, otherSensorsOf, type OtherSensor } from '../shared/rig.js'
import { printJson } from '../syntax/json/print.js'
import { readJson } from '../syntax/json/read.js'
import { arrayOf, convertWith, Finite, listOf, optional, validate } from '../syntax/validate.js'

const Distortion = convertWith(
  arrayOf(Finite),
  (terms) => {
    if (terms.length === 0) return E.right(Lens.identity)
    const lens = terms.slice(5).some((term) => term !== 0) ? O.none : Lens.fromOpenCv(terms.slice(0, 5))
    return orInvalid(`found ${count(terms.length, 'coefficient')}, but only k1 k2 p1 p2 k3 can be read`)(lens)
  },
  coefficientsOf,
)

const Intrinsics = convertWith(
  arrayOf(listOf(3, Finite)),
  (rows) => {
    if (rows.length === 0) return E.right(undefined)
    return rows.length === 3
      ? fromCameraMatrix(rows.flat() as readonly number[] as Mat3.Mat3)
      : invalid('expected three rows, or none')
  },
  (intrinsics) => (intrinsics ? toCameraRows(intrinsics) : []),
)

const Calibrated = t.type({
  sensor_token: t.string,
  translation: listOf(3, Finite),
  rotation: convertWith(listOf(4, Finite), (wxyz) => rotationFromQuat(Quat.fromScalarFirst(wxyz)), Quat.toScalarFirst),
  camera_intrinsic: Intrinsics,
  camera_distortion: optional(Distortion),
})
const Sensor = t.type({ token: t.string, channel: t.string, modality: optional(t.string) })

const join = (
  file: InputFile,
  records: readonly t.TypeOf<typeof Calibrated>[],
  sensors: readonly t.TypeOf<typeof Sensor>[] | undefined,
  { size }: DecodeOptions,
): E.Either<FormatError, Contents> => {
  const byToken = new Map(sensors?.map((sensor) => [sensor.token, sensor]))
  const [cameras, others]: [NamedPinhole[], OtherSensor[]] = [[], []]
  for (const [index, { sensor_token: token, rotation, translation, ...record }] of records.entries()) {
    const { channel: name = '', modality: kind = 'sensor' } = byToken.get(token) ?? {}
    const pose = { rotation, translation }
    if (!record.camera_intrinsic) others.push({ kind: kind === 'camera' ? 'sensor' : kind, name, pose })
    else if (sensors && !byToken.has(token))
      return refuse(file, `[${index}].sensor_token`, `sensor.json has no sensor ${quote(token)}`)
    else if (!size) return refuseWithoutSize(file)
    else
      cameras.push({
        name,
        camera: Pinhole.make({ size, ...record.camera_intrinsic, lens: record.camera_distortion, cameraToWorld: pose }),
      })
  }
  const repeated = repeatedNamesOf(cameras.map(({ name }) => name))
  const warning = `the table holds several calibrations of ${listed(repeated.map(quote), { most: 3 })}, so it is more than one rig`
  return E.right({ ...asRig('vehicle', cameras, others), warnings: noteIf(repeated.length > 0, warning) })
}

/** 32 hexadecimal digits that depend on the record, so that the tables can join others. */
const tokenOf = (record: unknown): string =>
  [0, 1, 2, 3].reduce(
    (token) =>
      token +
      crc32(textEncoder().encode(token + JSON.stringify(record)))
        .toString(16)
        .padStart(8, '0'),
    '',
  )

const encode: Format<Pinhole.Pinhole>['encode'] = (file, { variant }) => {
  const hasLens = variant === 'nuimages'
  const nearest = nearestLens([{ start: 'flat', radial: 3, tangential: 2 }])
  const all = [
    ...file.cameras.map(({ name, camera }, i) => ({
      channel: name || `CAM_${i}`,
      modality: 'camera',
      pose: camera.cameraToWorld,
      calibration: hasLens ? nearest(camera) : { ...camera, lens: undefined },
    })),
    ...otherSensorsOf(file).map(({ name, kind, pose }) => ({
      channel: name,
      modality: kind,
      pose,
      calibration: undefined,
    })),
  ]
  const sensors = all.map(({ channel, modality }) => ({ token: tokenOf([channel, modality]), channel, modality }))
  const records = all.map(({ pose, calibration }, i) => {
    const parts = {
      sensor_token: sensors[i]!.token,
      ...pose,
      camera_intrinsic: calibration,
      camera_distortion: calibration?.lens,
    }
    const record = Calibrated.encode(parts)
    return { token: tokenOf([i, record]), ...record, ...(hasLens && !calibration && { camera_distortion: [] }) }
  })
  const distinct = [...new Map(sensors.map((sensor) => [sensor.token, sensor])).values()]
  const isUnnamed = file.cameras.some(({ name }) => name === '')
  return E.right({
    files: { 'calibrated_sensor.json': printJson(records), 'sensor.json': printJson(distinct) },
    warnings: noteIf(isUnnamed, madeUp('the channel of each camera that has no name')),
  })
}

/** `calibrated_sensor.json` and `sensor.json` of nuScenes, nuImages, Lyft and TIER IV. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (file, options) => {
    const names = file.sibling('sensor.json')
    const sensors = names ? E.flatMap(readJson(names), validate(arrayOf(Sensor), names)) : E.right(undefined)
    return E.flatMap(E.flatMap(readJson(file), validate(arrayOf(Calibrated), file)), (records) =>
      E.flatMap(sensors, (all) => join(file, records, all, options)),
    )
  },
  encode,
  checkSize,
}
