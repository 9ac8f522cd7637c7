import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Quat from '../../../algebra/Quat.js'
import * as Geodetic from '../../../earth/Geodetic.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { showPath } from '../../../text/faults.js'
import { count, quote } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type Flaw, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf, unreadNames } from '../../io/input/notes.js'
import { cloudBuilder, GREY } from '../../model/cloud.js'
import { isMounted } from '../../model/stale.js'
import { fromShares, type NamedPinhole } from '../../shared/cameras.js'
import { fromSeats, type Seat, type Seated } from '../../shared/rig.js'
import { ObservationList } from '../../shared/tracks.js'
import { keysOf, readJson } from '../../syntax/json/read.js'
import { convertWith, Finite, FiniteOrLost, listOf, optional, validate } from '../../syntax/validate.js'
import { Calibration } from './camera.js'
import { keysInOrder } from './keyOrder.js'
import { levelled } from './odm.js'
import { hasTracks, readTracks } from './tracks.js'

/** Stored from the world, as a rotation vector and a translation. */
export const Pose = convertWith(
  t.type({ rotation: listOf(3, FiniteOrLost), translation: listOf(3, FiniteOrLost) }),
  ({ rotation, translation }): E.Either<Flaw, Rigid.Rigid> =>
    E.right(Rigid.invert({ rotation: Quat.fromRotationVector(rotation), translation })),
  (pose) => {
    const { rotation, translation } = Rigid.invert(pose)
    return { rotation: Quat.toRotationVector(rotation), translation }
  },
)

const Shot = t.type({ camera: t.string, capture_time: optional(Finite) })
const Point = t.type({ coordinates: listOf(3, Finite), color: optional(listOf(3, Finite)) })
const Instance = t.type({ rig_camera_ids: t.record(t.string, t.string) })
const Model = t.type({
  cameras: t.record(t.string, Calibration),
  shots: t.UnknownRecord,
  points: optional(t.UnknownRecord),
  rig_cameras: optional(t.record(t.string, Pose)),
  rig_instances: optional(t.UnknownRecord),
  reference_lla: optional(t.type({ latitude: Finite, longitude: Finite, altitude: Finite })),
})
type Model = t.TypeOf<typeof Model>

const readAt = <A>(file: InputFile, codec: t.Decoder<unknown, A>, value: unknown, ...keys: readonly string[]) =>
  validate(codec, file, ['0', ...keys])(value)

const readShots = (file: InputFile, { cameras, shots }: Model): E.Either<FormatError, readonly NamedPinhole[]> => {
  const ids = new Map(Object.keys(cameras).map((name, i) => [name, i + 1]))
  return E.traverseArray((name: string) =>
    E.flatMap(readAt(file, Shot, shots[name], 'shots', name), ({ camera: key, capture_time: time }) => {
      const id = ids.get(key)
      if (!id)
        return refuse(
          file,
          showPath(['0', 'shots', name]),
          `it names the camera ${quote(key)}, which the file does not have`,
        )
      return E.map((cameraToWorld: Rigid.Rigid) => ({
        name,
        camera: { ...cameras[key]!, cameraToWorld },
        calibration: { id, name: key },
        // 0 stands for a time that is not known.
        ...(time && { time }),
      }))(readAt(file, Pose, shots[name], 'shots', name))
    }),
  )(keysInOrder(file, 'shots', shots))
}

/** Shots hold their whole pose, so a rig is kept only where it agrees. Cameras that are ever used together are one rig. */
const readSeats = (model: Model, shots: readonly NamedPinhole[]): readonly Seated[] => {
  const sensors = Object.entries(model.rig_cameras ?? {})
  const indexOf = new Map(sensors.map(([name], i) => [name, i]))
  const instances = Object.values(model.rig_instances ?? {}).flatMap((stored) => {
    const [pose, instance] = [Pose.decode(stored), Instance.decode(stored)]
    const members = E.isRight(instance) ? Object.entries(instance.right.rig_camera_ids) : []
    const known = members.flatMap(([shot, name]) => (indexOf.has(name) ? [[shot, indexOf.get(name)!] as const] : []))
    return E.isRight(pose) ? [{ rigToWorld: pose.right, members: known }] : []
  })
  const rigOf = new Map<number, number>()
  for (const { members } of instances.filter(({ members }) => members.length > 1)) {
    const rig = members.map(([, sensor]) => rigOf.get(sensor)).find((id) => id !== undefined) ?? members[0]![1] + 1
    for (const [, sensor] of members) rigOf.set(sensor, rigOf.get(sensor) ?? rig)
  }
  const seats = new Map<string, Seat>()
  instances.forEach(({ rigToWorld, members }, i) => {
    const rig = rigOf.get(members[0]?.[1] ?? -1)
    for (const [shot, sensor] of members)
      if (rig && rig === rigOf.get(sensor))
        seats.set(shot, { rig, frame: i + 1, sensor, rigToWorld, sensorToRig: sensors[sensor]![1] })
  })
  return shots.map((shot) => {
    const seat = seats.get(shot.name)
    return seat && isMounted(seat.rigToWorld, seat.sensorToRig, shot.camera.cameraToWorld) ? { ...shot, seat } : shot
  })
}

const readCloud = (
  file: InputFile,
  { points = {} }: Model,
  shots: readonly NamedPinhole[],
  isWanted: boolean | undefined,
): E.Either<FormatError, Pick<Contents, 'points' | 'observations'> & { readonly unread: readonly string[] }> => {
  const names = keysInOrder(file, 'points', points)
  const cloud = cloudBuilder(names.length)
  for (const name of names) {
    const point = readAt(file, Point, points[name], 'points', name)
    if (E.isLeft(point)) return point
    const fault = cloud.add(...point.right.coordinates, ...(point.right.color ?? ([GREY, GREY, GREY] as const)))
    if (fault !== undefined) return refuse(file, showPath(['0', 'points', name]), fault)
  }
  const [found, tracks] = [cloud.finish(), file.sibling('tracks.csv')]
  const hasIds = names.every((name) => /^\d{1,15}$/.test(name))
  const withIds = found && hasIds ? { ...found, ids: Float64Array.from(names, Number) } : found
  if (!tracks || !isWanted)
    return E.right({
      points: withIds,
      unread: noteIf(tracks !== undefined && hasTracks(tracks), 'the observations of the points'),
    })
  const cameraOf = new Map(shots.map(({ name }, i) => [name, i]))
  const pointOf = new Map(names.map((name, i) => [name, i]))
  const list = new ObservationList(true)
  let others = 0
  const read = readTracks(tracks, (shot, name, feature, x, y) => {
    const [camera, point] = [cameraOf.get(shot), pointOf.get(name)]
    if (camera !== undefined && point !== undefined)
      return list.add(camera, point, feature, ...fromShares(shots[camera]!.camera.size, [x, y]))
    others++
    return undefined
  })
  return E.map(() => ({
    points: withIds,
    observations: list.finish(shots.length, names.length).observations,
    unread: noteIf(others > 0, `${count(others, 'row')} of tracks.csv whose shot or point was not reconstructed`),
  }))(read)
}

/** A model without GPS has its reference at 0, 0. */
const placed = (
  file: InputFile,
  { reference_lla: place }: Model,
  contents: Contents,
): E.Either<FormatError, Contents> => {
  if (!place || (place.latitude === 0 && place.longitude === 0)) return E.right(contents)
  const reference = [place.longitude, place.latitude, place.altitude] as const
  const worldToEcef = Similarity.fromRigid(Geodetic.enuToEcef(reference))
  return levelled(file, reference, { ...contents, georeference: { worldToEcef } })
}

const READ = new Set([...Object.keys(Model.props), ...Object.keys(Shot.props), 'rotation', 'translation'])

export const read: Format['decode'] = (file, options) =>
  pipe(
    E.bindTo('all')(E.flatMap(readJson(file), validate(t.UnknownArray, file))),
    E.bind('model', ({ all }) => readAt(file, Model, all[0])),
    E.bind('shots', ({ model }) => readShots(file, model)),
    E.bind('cloud', ({ model, shots }) => readCloud(file, model, shots, options.observations)),
    E.flatMap(({ all, model, shots, cloud }) => {
      const keys = [all[0], ...Object.values(model.shots)].flatMap(keysOf).filter((key) => !READ.has(key))
      const others = noteIf(all.length > 1, `${count(all.length - 1, 'reconstruction')} after the first`)
      return placed(file, model, {
        ...fromSeats(readSeats(model, shots)),
        ...cloud,
        unread: [...cloud.unread, ...others, ...unreadNames('key', keys)],
        warnings: others.map((rest) => `left out ${rest}`),
      })
    }),
  )
