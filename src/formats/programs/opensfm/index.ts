import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Geodetic from '../../../earth/Geodetic.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import type { Format } from '../../format.js'
import type { CameraFile } from '../../model/types.js'
import { calibrationsById } from '../../shared/cameras.js'
import { landmarksOf } from '../../shared/landmarks.js'
import { onOneLine, withNoneEmpty, withNoneRepeated } from '../../shared/names.js'
import { checkSize } from '../../shared/outputSize.js'
import { seatsOf } from '../../shared/rig.js'
import { printJson } from '../../syntax/json/print.js'
import { Calibration } from './camera.js'
import { zoneOfOffset } from './odm.js'
import { Pose, read } from './read.js'
import { printTracks } from './tracks.js'

/** The format can place only a world of metres east, north and up. */
const referenceOf = ({ georeference }: CameraFile): object | undefined => {
  if (!georeference) return undefined
  const place = Geodetic.fromEcef(georeference.worldToEcef.translation)
  const level = Similarity.fromRigid(Geodetic.enuToEcef(place))
  const isLevel = Similarity.isClose({ angle: 1e-11, distance: 1e-4, scale: 1e-11 })(level, georeference.worldToEcef)
  // A micrometre of altitude keeps the file from being taken for OpenDroneMap's, whose world is UTM.
  const altitude = place[2] === 0 && zoneOfOffset(place) ? 1e-6 : place[2]
  return isLevel ? { latitude: place[1], longitude: place[0], altitude } : undefined
}

/** Once a file has any rig, OpenSfM wants each other shot in one of its own. */
const rigsOf = (file: CameraFile<Pinhole>, shots: readonly string[], keys: readonly string[]): object => {
  const seats = seatsOf(file)
  if (seats.every((seat) => !seat)) return {}
  const sensors = new Map<string, object>()
  const instances = new Map<string, { readonly rig_camera_ids: Map<string, string> }>()
  seats.forEach((seat, i) => {
    const [sensor, instance] = seat
      ? [`rig ${seat.rig} camera ${seat.sensor}`, `frame ${seat.frame}`]
      : [keys[i]!, `shot ${i}`]
    sensors.set(sensor, Pose.encode(seat?.sensorToRig ?? Rigid.identity))
    const pose = Pose.encode(seat?.rigToWorld ?? file.cameras[i]!.camera.cameraToWorld)
    if (!instances.has(instance)) instances.set(instance, { ...pose, rig_camera_ids: new Map() })
    instances.get(instance)!.rig_camera_ids.set(shots[i]!, sensor)
  })
  return { rig_cameras: sensors, rig_instances: instances }
}

const encode: Format<Pinhole>['encode'] = (file) => {
  const { cameras } = file
  const { names, warnings } = withNoneEmpty(cameras.map(({ name }) => onOneLine(name).replaceAll('\t', ' ')))
  const shots = withNoneRepeated(names)
  const { shared, ids } = calibrationsById(cameras)
  const labels = withNoneRepeated(shared.map(([id, { calibration }]) => calibration?.name ?? `camera ${id}`))
  const labelOf = new Map(shared.map(([id], i) => [id, labels[i]!]))
  const keys = ids.map((id) => labelOf.get(id)!)
  const cloud = landmarksOf({ ...file, observations: undefined })
  const reference = referenceOf(file)
  const model = {
    cameras: new Map(shared.map(([, { camera }], i) => [labels[i]!, Calibration.encode(camera)])),
    shots: new Map(
      cameras.map(({ camera, time }, i) => [
        shots[i]!,
        { camera: keys[i], ...Pose.encode(camera.cameraToWorld), capture_time: time },
      ]),
    ),
    points: new Map(cloud.map(({ id, position, colour }) => [String(id), { coordinates: position, color: colour }])),
    ...rigsOf(file, shots, keys),
    reference_lla: reference,
  }
  // OpenSfM's later steps open this file, and take 0, 0, 0 for a model with no place.
  const origin = printJson(reference ?? { latitude: 0, longitude: 0, altitude: 0 })
  return E.right({
    files: {
      'reconstruction.json': printJson([model]),
      'tracks.csv': printTracks(file, shots),
      'reference_lla.json': origin,
    },
    warnings,
  })
}

/** `reconstruction.json` and `tracks.csv` of OpenSfM and OpenDroneMap. */
export const format: Format<Pinhole> = { decode: read, encode, checkSize }
