// How far a pixel moves when one camera stands in for another.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Camera from '../../camera/Camera.js'
import type { Orthographic, Pinhole, Rpc } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { NEGLIGIBLE, THOROUGH, UNSEEN, worstOver, type Effort } from './search.js'

export { NEGLIGIBLE }

/** Along each ray, in the world's units. A wrong position shows most at the near one, and the far one is as good as infinity. */
export const DEPTHS = [1, 1000] as const

/** Infinity for a point that only `a` sees. */
const shiftOfPoint = (a: Camera.Camera, b: Camera.Camera): ((point: Vec3.Vec3) => number) => {
  const [projectA, projectB] = [Camera.project(a), Camera.project(b)]
  return (point) => {
    const before = projectA(point)
    if (O.isNone(before)) return UNSEEN
    const after = projectB(point)
    return O.isNone(after) ? Infinity : Vec2.distance(before.value, after.value)
  }
}

const cornersOf = (size: Camera.Size): readonly [Vec2.Vec2, Vec2.Vec2] => [Vec2.zero, Vec2.subtract(size, Vec2.one)]

/** The lowest, middle and highest height that an RPC was fitted for. */
export const heightsOf = ({ groundOffset, groundScale }: Rpc): readonly number[] =>
  [-1, 0, 1].map((step) => groundOffset[2] + step * Math.abs(groundScale[2]))

const rpcShift = (effort: Effort, a: Rpc, b: Camera.Camera): number => {
  const shiftOf = shiftOfPoint(a, b)
  const localizers = heightsOf(a).map((height) => Camera.localize(a, height))
  // An image's header may give the size of a mere thumbnail, so the range that the model was fitted for counts too.
  const reach = Vec2.abs(a.pixelScale)
  const [from, to] = [Vec2.subtract(a.pixelOffset, reach), Vec2.add(a.pixelOffset, reach)]
  const [first, last] = a.size ? cornersOf(a.size) : [from, to]
  return worstOver(effort, [Vec2.min(from, first), Vec2.max(to, last)], (pixel) =>
    Math.max(...localizers.map((localize) => O.match(() => UNSEEN, shiftOf)(localize(pixel)))),
  )
}

const raysShift = (effort: Effort, a: Pinhole | Orthographic, b: Camera.Camera, depths: readonly number[]): number => {
  const shiftOf = shiftOfPoint(a, b)
  const rayOf = Camera.ray(a)
  return worstOver(effort, cornersOf(a.size), (pixel) => {
    // Only real pixels count: toward a fold the shift grows ever faster, in a sliver that holds none of them.
    const ray = rayOf(Vec2.round(pixel))
    if (O.isNone(ray)) return UNSEEN
    const { origin, direction } = ray.value
    return depths.reduce(
      (worst, depth) => Math.max(worst, shiftOf(Vec3.add(origin, Vec3.scale(depth)(direction)))),
      UNSEEN,
    )
  })
}

/** Whether two poses differ by so little that no pixel of the camera could show it. */
export const isSamePose = (camera: Pinhole | Orthographic, pose: Rigid.Rigid): boolean => {
  const scale = Math.max(...(camera.kind === 'pinhole' ? camera.focal : camera.pixelsPerUnit).map(Math.abs))
  // Toward the rim of a wide view, a turn or a step moves a pixel farther than on the axis.
  const reach =
    camera.kind === 'pinhole'
      ? scale + Vec2.lengthSquared(camera.size) / scale
      : scale * DEPTHS[1] + Vec2.length(camera.size)
  const angle = NEGLIGIBLE / 10 / reach
  return Rigid.isClose({ angle, distance: camera.kind === 'pinhole' ? angle * DEPTHS[0] : NEGLIGIBLE / 10 / scale })(
    camera.cameraToWorld,
    pose,
  )
}

/** Measures the farthest that a pixel of `a` moves when `b` takes its place. Cameras that differ only in pose share the work. */
export const shiftMeter = (effort = THOROUGH): ((a: Camera.Camera, b: Camera.Camera) => number) => {
  const known = new Map<string, number>()
  return (a, b) => {
    if (a.kind === 'rpc' || b.kind === 'rpc') return a.kind === 'rpc' ? rpcShift(effort, a, b) : Infinity
    const here = { ...a, cameraToWorld: Rigid.identity }
    if (!isSamePose(a, b.cameraToWorld)) {
      // In a's own axes, with the subtraction first, so that a camera far from the origin adds no rounding of its own.
      const back = Quat.invert(a.cameraToWorld.rotation)
      const translation = Quat.rotate(back)(Vec3.subtract(b.cameraToWorld.translation, a.cameraToWorld.translation))
      return raysShift(
        effort,
        here,
        { ...b, cameraToWorld: { rotation: Quat.multiply(back, b.cameraToWorld.rotation), translation } },
        DEPTHS,
      )
    }
    const other = { ...b, cameraToWorld: Rigid.identity }
    const [key, otherKey] = [JSON.stringify(here), JSON.stringify(other)]
    if (key === otherKey) return 0
    if (!known.has(key + otherKey))
      known.set(key + otherKey, raysShift(effort, here, other, a.kind === b.kind ? [DEPTHS[0]] : DEPTHS))
    return known.get(key + otherKey)!
  }
}
