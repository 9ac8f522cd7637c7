// Puts a state into its file. What did not move keeps every digit.
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/Camera.js'
import { modelOf } from '../../../camera/modelOf.js'
import * as Rigid from '../../../motion/Rigid.js'
import { mountingIn } from '../../model/mounts.js'
import { without } from '../../model/stale.js'
import { pixelOf } from '../../model/tracks.js'
import type { CameraFile, NamedCamera } from '../../model/types.js'
import { withoutUncertainty } from '../../model/uncertainty.js'
import type { Bundle } from './bundle.js'
import { shifted, type State } from './network.js'

type Rigs = Pick<CameraFile, 'rigs' | 'rigFrames'>

const rigsOf = ({ cameras, rigs, rigFrames }: CameraFile, { network, free }: Bundle, state: State): Rigs => {
  if (!rigs || !rigFrames) return {}
  const rigOf = new Map(rigFrames.map(({ id, rig }) => [id, rig]))
  const [bodies, mounts] = [new Map<number, Rigid.Rigid>(), new Map<string, Rigid.Rigid>()]
  for (const [camera, { mount }] of cameras.entries()) {
    const [body, index] = [network.bodyOf[camera]!, network.mountOf[camera]!]
    if (mount && free.bodies[body]) bodies.set(mount.frame, state.bodies[body]!)
    if (mount && free.mounts[index]) mounts.set(`${rigOf.get(mount.frame)} ${mount.sensor}`, state.mounts[index]!)
  }
  return {
    rigs: rigs.map((rig) => ({
      ...rig,
      sensors: rig.sensors.map((sensor, i) => {
        const mount = mounts.get(`${rig.id} ${i}`)
        return mount ? { ...sensor, sensorToRig: Rigid.multiply(network.bodyToRig.get(rig.id)!, mount) } : sensor
      }),
    })),
    rigFrames: rigFrames.map((frame) => {
      const body = bodies.get(frame.id)
      const rigToWorld = body && Rigid.multiply(body, Rigid.invert(network.bodyToRig.get(frame.rig)!))
      return rigToWorld ? { ...frame, rigToWorld: shifted(rigToWorld, network.origin) } : frame
    }),
  }
}

const camerasOf = (
  file: CameraFile<Posed>,
  { network, free }: Bundle,
  state: State,
  rigs: Rigs,
): NamedCamera<Posed>[] => {
  const mountingOf = mountingIn(rigs)
  const isRecalibrated = network.calibrationOf.map((calibration) => free.terms[calibration]!.length > 0)
  const isMoved = network.bodyOf.map((body, i) => free.bodies[body]! || free.mounts[network.mountOf[i]!] === true)
  // R and P are of a pair, and hold only while both cameras keep their lenses and their places beside each other.
  const isUnrectified = file.cameras.some(
    ({ rectification, mount }, i) =>
      rectification && (isRecalibrated[i] || (mount ? free.mounts.includes(true) : isMoved[i])),
  )
  return file.cameras.map((given, i) => {
    const mounting = mountingOf(given.mount)
    const cameraToWorld = !isMoved[i]
      ? given.camera.cameraToWorld
      : mounting
        ? Rigid.multiply(mounting.frame.rigToWorld, mounting.sensorToRig)
        : shifted(state.bodies[network.bodyOf[i]!]!, network.origin)
    const named = {
      ...given,
      camera: { ...given.camera, ...state.calibrations[network.calibrationOf[i]!], cameraToWorld } as Posed,
    }
    const certain = isRecalibrated[i] ? withoutUncertainty(named) : named
    return isUnrectified ? without(certain, 'rectification') : certain
  })
}

const positionsOf = (
  before: Float64Array,
  { ties: { sources }, network: { origin } }: Bundle,
  { points }: State,
): Float64Array => {
  const positions = before.slice()
  for (let i = 0; i < sources.length; i++)
    for (let axis = 0; axis < 3; axis++) positions[3 * sources[i]! + axis] = points[3 * i + axis]! + origin[axis]!
  return positions
}

/** The points of the file that took no part, ascending. */
export const idlePointsOf = ({ ties: { sources } }: Bundle, pointCount: number): number[] => {
  const [isTied, idle] = [new Uint8Array(pointCount), [] as number[]]
  for (let i = 0; i < sources.length; i++) isTied[sources[i]!] = 1
  for (let point = isTied.indexOf(0); point >= 0; point = isTied.indexOf(0, point + 1)) idle.push(point)
  return idle
}

/** A point that only one camera sees has no depth to find. It goes onto that camera's new ray, as far out as it was. */
const carryLonePoints = (
  file: CameraFile<Posed>,
  errors: Float64Array,
  bundle: Bundle,
  cameras: readonly NamedCamera<Posed>[],
  out: Float64Array,
): void => {
  const observations = file.observations!
  const idle = new Set(idlePointsOf(bundle, observations.pointCount))
  if (idle.size === 0) return
  for (const [i, { camera }] of cameras.entries()) {
    if (bundle.ties.counts[i] === 0) continue
    const { sight } = modelOf(camera)
    for (let row = observations.starts[i]!; row < observations.starts[i + 1]!; row++) {
      const point = observations.points[row]!
      const ray = errors[row]! >= 0 && idle.has(point) && sight(pixelOf(observations, row))
      if (!ray) continue
      const reach = Vec3.distance(
        tripleAt(file.points!.positions, point),
        file.cameras[i]!.camera.cameraToWorld.translation,
      )
      out.set(Vec3.add(ray.origin, Vec3.scale(reach / Vec3.length(ray.direction))(ray.direction)), 3 * point)
    }
  }
}

/** `errors` are those from which the bundle was made. The stored errors of the points are left as they were. */
export const writtenBack = (
  file: CameraFile<Posed>,
  errors: Float64Array,
  bundle: Bundle,
  state: State,
): CameraFile<Posed> => {
  const rigs = rigsOf(file, bundle, state)
  const cameras = camerasOf(file, bundle, state, rigs)
  if (!bundle.free.points) return { ...file, ...rigs, cameras }
  const positions = positionsOf(file.points!.positions, bundle, state)
  carryLonePoints(file, errors, bundle, cameras, positions)
  return { ...file, ...rigs, cameras, points: { ...file.points!, positions } }
}
