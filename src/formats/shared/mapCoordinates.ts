// Between the coordinates of a map, which are not quite Cartesian, and a world that is.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import { bestRotation } from '../../algebra/quat/bestRotation.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Geodetic from '../../earth/Geodetic.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'
import { rounded } from '../../text/wording.js'
import { invalid, type Flaw } from '../io/input/faults.js'
import { move } from '../model/edit.js'
import { mountingIn } from '../model/mounts.js'
import { mapPositions } from '../model/parts/points.js'
import { centreOf, onEarth } from '../model/place.js'
import type { ControlPoint, Georeference } from '../model/reconstruction.js'
import type { CameraFile, NamedCamera } from '../model/types.js'

type Bend = (point: Vec3.Vec3) => Vec3.Vec3

/** Where a metre along x and along y leads. Over such a step the Earth's curve cancels, and rounding does not yet show. */
const axesAt = (bend: Bend, point: Vec3.Vec3): readonly [Vec3.Vec3, Vec3.Vec3] => {
  const along = (half: Vec3.Vec3): Vec3.Vec3 =>
    Vec3.subtract(bend(Vec3.add(point, half)), bend(Vec3.subtract(point, half)))
  return [along([0.5, 0, 0]), along([0, 0.5, 0])]
}

const bentPose = (bend: Bend, { rotation, translation }: Rigid.Rigid): Rigid.Rigid => {
  const [x, y] = axesAt(bend, translation)
  const turn = O.toUndefined(bestRotation([...x, ...y, ...Vec3.cross(x, y)])) ?? Quat.identity
  return { rotation: Quat.multiply(turn, rotation), translation: bend(translation) }
}

const bentControl = (bend: Bend, point: ControlPoint): ControlPoint => {
  const { rotation, translation } = bentPose(bend, {
    rotation: point.axes ?? Quat.identity,
    translation: point.position,
  })
  return { ...point, position: translation, axes: rotation }
}

/** A rig stays rigid: it is bent as one pose, and its cameras come with it. */
export const bent = (bend: Bend, file: CameraFile): CameraFile => {
  const rigFrames = file.rigFrames?.map((frame) => ({ ...frame, rigToWorld: bentPose(bend, frame.rigToWorld) }))
  const mountingOf = mountingIn({ ...file, rigFrames })
  const cameras = file.cameras.map((named): NamedCamera => {
    const { camera, mount } = named
    if (camera.kind === 'rpc') return named
    const found = mountingOf(mount)
    const cameraToWorld = found
      ? Rigid.multiply(found.frame.rigToWorld, found.sensorToRig)
      : bentPose(bend, camera.cameraToWorld)
    return { ...named, camera: { ...camera, cameraToWorld } }
  })
  return {
    ...file,
    cameras,
    ...(rigFrames && { rigFrames }),
    ...(file.points && { points: mapPositions(bend, file.points) }),
    ...(file.controlPoints && { controlPoints: file.controlPoints.map((point) => bentControl(bend, point)) }),
  }
}

/** National grids and UTM keep their scale to a few thousandths. */
const MOST_STRETCH = 0.01

/** Bends a level model in metres to or from a map, unless that would change its shape. */
const bentToScale = (bend: Bend, file: CameraFile): E.Either<Flaw, CameraFile> => {
  const [x, y] = axesAt(bend, centreOf(file))
  const stretch = Math.max(...[Vec3.length(x) - 1, Vec3.length(y) - 1, Vec3.dot(x, y)].map(Math.abs))
  if (stretch > MOST_STRETCH)
    return invalid(
      `the map is not true to scale there, by ${rounded(100 * stretch, 2)}%, so no model of one scale fits it`,
    )
  if (Vec3.cross(x, y)[2] < 0) return invalid("the map's axes are left-handed, and a model's never are")
  const placed = bent(bend, file)
  return Number.isNaN(stretch + Vec3.length(centreOf(placed))) || placed.points?.positions.some(Number.isNaN)
    ? invalid('a camera or a point of the model is not on the map')
    : E.right(placed)
}

/**
 * A model in map coordinates, as one in metres east, north and up of `origin`. Each camera and point is converted on its own,
 * which honours grid north, the map's scale and the Earth's curve. `placeOf` gives NaN for a point that is not on the map.
 */
export const fromMap =
  (placeOf: (point: Vec3.Vec3) => Geodetic.Geodetic, metresPerUnit: number, origin?: Geodetic.Geodetic) =>
  (file: CameraFile): E.Either<Flaw, CameraFile> => {
    const enuToEcef = Geodetic.enuToEcef(origin ?? placeOf(centreOf(file)))
    const [toEnu, toUnits] = [Rigid.transformPoint(Rigid.invert(enuToEcef)), Vec3.scale(1 / metresPerUnit)]
    const bend: Bend = (point) => toEnu(Geodetic.toEcef(placeOf(toUnits(point))))
    const inMetres = move({ ...Similarity.identity, scale: metresPerUnit })(file)
    const georeference = { worldToEcef: Similarity.fromRigid(enuToEcef) }
    return E.map((placed: CameraFile) => ({ ...placed, georeference }))(bentToScale(bend, inMetres))
  }

/** Undoes `fromMap`, for a model with a place on the Earth. The result has none, since no similarity leads there. */
export const toMap =
  (pointOf: (place: Geodetic.Geodetic) => Vec3.Vec3, metresPerUnit: number) =>
  (file: CameraFile, place: Georeference): E.Either<Flaw, CameraFile> => {
    const { georeference, ...level } = onEarth(file, place, 'enu')
    const [toEcef, toMetres] = [Similarity.transformPoint(georeference!.worldToEcef), Vec3.scale(metresPerUnit)]
    const bend: Bend = (point) => toMetres(pointOf(Geodetic.fromEcef(toEcef(point))))
    return E.map(move({ ...Similarity.identity, scale: 1 / metresPerUnit }))(bentToScale(bend, level))
  }
