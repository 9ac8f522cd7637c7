// How far a pixel moves when one camera stands in for another: a grid over the image, then a climb from its worst points.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Camera from '../../camera/Camera.js'
import type { Orthographic, Pinhole, Rpc } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'

/** A shift of up to this many pixels is rounding, not a loss. */
export const NEGLIGIBLE = 1e-6
/** Along each ray, in the world's units. A wrong position shows most at the near one, and the far one is as good as infinity. */
export const DEPTHS = [1, 1000] as const

const CELLS = 10
const CLIMBS = 3
const HALVINGS = 8
const STEPS: readonly Vec2.Vec2[] = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
]

interface Sample {
  /** From 0 to 1 across the image. */
  readonly at: Vec2.Vec2
  readonly shift: number
}

const byShift = (a: Sample, b: Sample): number => b.shift - a.shift || 0

/** The worst shift may lie between the lines of the grid, or at the rim of what a lens can see. */
const climb = (sample: (at: Vec2.Vec2) => Sample, start: Sample): number => {
  let best = start
  for (let halving = 1; halving <= HALVINGS; halving++) {
    const length = 1 / CELLS / 2 ** halving
    const { at } = best
    for (const step of STEPS) {
      const next = Vec2.add(at, Vec2.scale(length)(step))
      const candidate = next.every((x) => x >= 0 && x <= 1) ? sample(next) : best
      if (candidate.shift > best.shift) best = candidate
    }
  }
  return best.shift
}

const worstOver = ([from, to]: readonly [Vec2.Vec2, Vec2.Vec2], shiftAt: (pixel: Vec2.Vec2) => number): number => {
  const sample = (at: Vec2.Vec2): Sample => ({
    at,
    shift: shiftAt(Vec2.add(from, Vec2.multiply(at, Vec2.subtract(to, from)))),
  })
  const grid = Array.from({ length: (CELLS + 1) ** 2 }, (_, i) =>
    sample([(i % (CELLS + 1)) / CELLS, Math.floor(i / (CELLS + 1)) / CELLS]),
  ).sort(byShift)
  const { shift } = grid[0]!
  return shift < NEGLIGIBLE / 10 || shift === Infinity
    ? shift
    : Math.max(...grid.slice(0, CLIMBS).map((start) => climb(sample, start)))
}

/** Zero for a point that `a` does not see, and Infinity for one that only `a` sees. */
const shiftOfPoint = (a: Camera.Camera, b: Camera.Camera): ((point: O.Option<Vec3.Vec3>) => number) => {
  const [projectA, projectB] = [Camera.project(a), Camera.project(b)]
  return (point) => {
    const before = O.flatMap(point, projectA)
    if (O.isNone(before)) return 0
    const after = O.flatMap(point, projectB)
    return O.isNone(after) ? Infinity : Vec2.distance(before.value, after.value)
  }
}

const cornersOf = (size: Camera.Size): readonly [Vec2.Vec2, Vec2.Vec2] => [Vec2.zero, Vec2.subtract(size, Vec2.one)]

/** The lowest, middle and highest height that an RPC was fitted for. */
export const heightsOf = ({ groundOffset, groundScale }: Rpc): readonly number[] =>
  [-1, 0, 1].map((step) => groundOffset[2] + step * Math.abs(groundScale[2]))

const rpcShift = (a: Rpc, b: Camera.Camera): number => {
  const shiftOf = shiftOfPoint(a, b)
  const localizers = heightsOf(a).map((height) => Camera.localize(a, height))
  // An image's header may give the size of a mere thumbnail, so the range that the model was fitted for counts too.
  const reach = Vec2.abs(a.pixelScale)
  const [from, to] = [Vec2.subtract(a.pixelOffset, reach), Vec2.add(a.pixelOffset, reach)]
  const [first, last] = a.size ? cornersOf(a.size) : [from, to]
  return worstOver([Vec2.min(from, first), Vec2.max(to, last)], (pixel) =>
    Math.max(...localizers.map((localize) => shiftOf(localize(pixel)))),
  )
}

const raysShift = (a: Pinhole | Orthographic, b: Camera.Camera, depths: readonly number[]): number => {
  const shiftOf = shiftOfPoint(a, b)
  const rayOf = Camera.ray(a)
  return worstOver(cornersOf(a.size), (pixel) => {
    const ray = rayOf(pixel)
    if (O.isNone(ray)) return 0
    const { origin, direction } = ray.value
    return Math.max(...depths.map((depth) => shiftOf(O.some(Vec3.add(origin, Vec3.scale(depth)(direction))))))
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
export const shiftMeter = (): ((a: Camera.Camera, b: Camera.Camera) => number) => {
  const known = new Map<string, number>()
  return (a, b) => {
    if (a.kind === 'rpc' || b.kind === 'rpc') return a.kind === 'rpc' ? rpcShift(a, b) : Infinity
    const here = { ...a, cameraToWorld: Rigid.identity }
    if (!isSamePose(a, b.cameraToWorld)) {
      // In a's own axes, with the subtraction first, so that a camera far from the origin adds no rounding of its own.
      const back = Quat.invert(a.cameraToWorld.rotation)
      const translation = Quat.rotate(back)(Vec3.subtract(b.cameraToWorld.translation, a.cameraToWorld.translation))
      return raysShift(
        here,
        { ...b, cameraToWorld: { rotation: Quat.multiply(back, b.cameraToWorld.rotation), translation } },
        DEPTHS,
      )
    }
    const other = { ...b, cameraToWorld: Rigid.identity }
    const [key, otherKey] = [JSON.stringify(here), JSON.stringify(other)]
    if (key === otherKey) return 0
    if (!known.has(key + otherKey))
      known.set(key + otherKey, raysShift(here, other, a.kind === b.kind ? [DEPTHS[0]] : DEPTHS))
    return known.get(key + otherKey)!
  }
}
