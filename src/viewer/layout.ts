// Where the scene is, how large, and which way up.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import { clamp } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import { takesDegrees } from '../camera/modelOf.js'
import type { Camera } from '../camera/types.js'
import { enuToEcef, fromEcef } from '../earth/Geodetic.js'
import { isLog } from '../formats/compare/logs.js'
import { centreOf } from '../formats/model/place.js'
import type { CameraFile, Points } from '../formats/model/types.js'
import { otherSensorsOf } from '../formats/shared/rig.js'
import * as Similarity from '../motion/Similarity.js'
import { pick, spaced, spacedIndices } from '../numeric/spacing.js'
import * as Box from '../shape/Box.js'
import * as Sphere from '../shape/Sphere.js'
import { controlsOf, surveyedAt } from './control.js'
import { figures, placeOf } from './figures.js'
import type { Layer } from './layer.js'
import { figuredIn } from './logs.js'
import { type PlacedSensor, sensorAxes } from './sensors.js'
import { pointsOf, type Sketch } from './sketch.js'
import { beforeLeap, isWithin, middleOrZero, quantile } from './statistics.js'
import { upOf } from './up.js'

/** Draws the footprint of any camera of a flight. */
export type Footprints = (camera: Camera) => Sketch

/** The measures of a scene, without its strays. */
export interface Layout extends Sphere.Sphere {
  /** Turns z to the scene's up, and on the Earth x to the east. */
  readonly level: Quat.UnitQuat
  /** Whether the coordinates are Earth-centred metres. */
  readonly isOnEarth: boolean
  /** The length of a frustum. */
  readonly cameraSize: number
  /** What a fit must show. */
  readonly landmarks: readonly Vec3.Vec3[]
  /** How many cameras are too far from the rest to be fitted. */
  readonly strays: number
  /** Of the flights whose footprints are shown. */
  readonly footprints: ReadonlyMap<Layer, Footprints>
}

export const upwardOf = ({ level }: Layout): Vec3.UnitVec3 => Quat.rotate(level)(Vec3.unitZ)

/** So many of a cloud's points, evenly spaced through it. */
export const sampleOf = (points: Points | undefined, most: number): Vec3.Vec3[] => {
  const positions = points?.positions ?? []
  return spacedIndices(positions.length / 3, most)
    .map((i): Vec3.Vec3 => [positions[3 * i]!, positions[3 * i + 1]!, positions[3 * i + 2]!])
    .filter((point) => point.every(Number.isFinite))
}

export const sphereOf = (points: readonly Vec3.Vec3[]): Sphere.Sphere =>
  O.getOrElse((): Sphere.Sphere => ({ centre: Vec3.zero, radius: 0 }))(Sphere.fromPoints(points))

const coreOf = ({ file, order }: Layer): { cameras: Camera[]; places: Vec3.Vec3[]; cloud: Vec3.Vec3[] } => {
  const sample = sampleOf(file.points, 5000)
  // A cloud thins out toward the horizon, while a camera that was wrongly solved stands alone.
  const cloud = sample.filter(isWithin(sample, (distances) => 1.6 * quantile(distances, 0.9) || Infinity))
  const all = order.map((index) => file.cameras[index]!.camera)
  const places = all.map(placeOf)
  const isNear = isWithin(places, (distances) => Math.max(beforeLeap(distances), 3 * sphereOf(cloud).radius))
  return { cameras: all.filter((_, i) => isNear(places[i]!)), places: places.filter(isNear), cloud }
}

/** Near 57° north, UTM coordinates are as far from their origin as the ground is from the Earth's centre. */
const looksLikeUtm = ([east, north, height]: Vec3.Vec3): boolean =>
  east > 1e5 && east < 9e5 && north > 0 && Math.abs(height) < 9000

/** From under the sea to the height of an aircraft, and no wider than a continent. */
export const liesOnEarth = (cameras: readonly Camera[], places: readonly Vec3.Vec3[]): boolean => {
  const centre = middleOrZero(places)
  return (
    cameras.some(takesDegrees) ||
    (Math.abs(fromEcef(centre)[2]) < 4e4 &&
      !looksLikeUtm(centre) &&
      places.every((place) => Vec3.distance(place, centre) < 3e6))
  )
}

/** The length of a file's unit, if the file has a place on the Earth. */
export const metresIn = ({ cameras, georeference }: CameraFile): number | undefined => {
  const some = cameras.slice(0, 1).map(({ camera }) => camera)
  return georeference?.worldToEcef.scale ?? (liesOnEarth(some, some.map(placeOf)) ? 1 : undefined)
}

/** Which way is up in a file that says so: as a robot, by its place on the Earth, or by a survey. */
const statedUpOf = ({ file, robot }: Layer): Vec3.UnitVec3 | undefined => {
  const [toEarth, surveyed] = [file.georeference?.worldToEcef, file.controlPoints?.[0]]
  if (!toEarth) return robot || surveyed ? Quat.rotate(surveyed?.axes ?? Quat.identity)(Vec3.unitZ) : undefined
  const { rotation } = enuToEcef(fromEcef(Similarity.transformPoint(toEarth)(centreOf(file))))
  return Quat.rotate(Quat.multiply(Quat.invert(toEarth.rotation), rotation))(Vec3.unitZ)
}

/** Long enough to see, and short enough that neighbours on the path seldom overlap. */
const cameraSizeOf = (places: readonly Vec3.Vec3[], radius: number): number => {
  const steps = places.slice(1).map((place, i) => Vec3.distance(place, places[i]!))
  const longest = radius * clamp(0.06, 0.6)(0.7 / Math.sqrt(places.length))
  const shortest = radius * clamp(0.012, 0.1)(0.4 / Math.sqrt(places.length))
  return clamp(shortest, longest)(0.8 * quantile(steps, 0.5) || longest)
}

/** The places of the cameras that set the size of all: those of the first model, or else the figures of the first log. */
const sizingPlacesOf = (layers: readonly Layer[], cores: readonly { places: Vec3.Vec3[] }[]): Vec3.Vec3[] => {
  const model = layers.findIndex(({ file }) => !isLog(file))
  if (model >= 0 || !layers[0]) return cores[model]?.places ?? []
  return pick(layers[0].file.cameras, figuredIn(layers[0].file)).map(({ camera }) => placeOf(camera))
}

/** The first layer decides which way is up, unless `up` is given. */
export const layOut = (layers: readonly Layer[], up?: Vec3.UnitVec3): Layout => {
  const cores = layers.map(coreOf)
  const { cameras = [], places = [] } = cores[0] ?? {}
  const drawn = cores.flatMap((core) => spaced(core.cameras, 300))
  const sensors = layers.flatMap(({ file, robot }): readonly PlacedSensor[] => robot?.frames ?? otherSensorsOf(file))
  const controls = layers.flatMap(controlsOf).map(surveyedAt)
  const solid = [
    ...cores.flatMap((core) => [...core.places, ...core.cloud]),
    ...sensors.map(({ pose }) => pose.translation),
    ...controls,
  ]
  const sizing = sizingPlacesOf(layers, cores)
  const landmarksFor = (size: number): Vec3.Vec3[] => [
    ...solid,
    ...[...drawn.map(figures(size)), ...sensorAxes(sensors, size)].flatMap(pointsOf),
  ]

  const bare = sphereOf(landmarksFor(0))
  // Cameras that differ by rounding, or by less than float32 can hold, stand in one place, and give no scale.
  const hasScale = bare.radius > Math.max(1e-12 * Vec3.length(bare.centre), 1e-30)
  const cameraSize = hasScale
    ? sizing.length > 0
      ? cameraSizeOf(sizing, bare.radius)
      : bare.radius / 8
    : Math.max(1, 1e-9 * Vec3.length(bare.centre))
  const figured = landmarksFor(cameraSize)
  // A camera alone would fill the screen.
  const landmarks = hasScale ? figured : [...figured, ...Box.corners(Sphere.bounds(sphereOf(figured)))]
  const { centre, radius } = sphereOf(landmarks)

  const isOnEarth = !up && liesOnEarth(cameras, places)
  const rotations = cameras.flatMap((camera) => (camera.kind === 'rpc' ? [] : [camera.cameraToWorld.rotation]))
  const level = isOnEarth
    ? enuToEcef(fromEcef(middleOrZero(places))).rotation
    : O.getOrElse(() => Quat.identity)(
        Quat.fromTwoVectors(Vec3.unitZ, up ?? (layers[0] && statedUpOf(layers[0])) ?? upOf(rotations)),
      )
  const strays = layers.reduce((sum, { order }, i) => sum + order.length - cores[i]!.places.length, 0)
  return {
    centre,
    radius: radius || cameraSize,
    level,
    isOnEarth,
    cameraSize,
    landmarks,
    strays,
    footprints: new Map(),
  }
}

/** The layout with room for the footprints of some flights. */
export const withFootprints = (layout: Layout, footprints: Layout['footprints']): Layout => {
  const corners = [...footprints].flatMap(([layer, draw]) =>
    spaced(coreOf(layer).cameras, 100).map(draw).flatMap(pointsOf),
  )
  const landmarks = [...layout.landmarks, ...corners]
  return { ...layout, ...(corners.length > 0 && sphereOf(landmarks)), landmarks, footprints }
}
