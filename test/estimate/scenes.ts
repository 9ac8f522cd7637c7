// Simulated matches between two views, and poses of a robot with a camera on its hand.
import { Camera, Mat3, Pinhole, Quat, Rigid, type Vec2, Vec3 } from '../../src/index.js'
import { some } from '../support.js'
import { drawsOf, listOf } from './support.js'

export const moved = (m: Mat3.Mat3, [x, y]: Vec2.Vec2): Vec2.Vec2 => {
  const [u, v, w] = Mat3.transformVector(m)([x, y, 1])
  return [u / w, v / w]
}

export const slanted: Mat3.Mat3 = [0.9, 0.2, 3e-4, -0.1, 1.1, -2e-4, 40, -25, 1]

/** Points and their partners, of which the first `wrong` lie anywhere. */
export const planeMatches = (
  seed: number,
  { total = 100, wrong = 0, noise = 0.5, matrix = slanted, place = undefined } = {},
) => {
  const { even, normal } = drawsOf(seed)
  const anywhere = (): Vec2.Vec2 => [500 + 500 * even(), 500 + 500 * even()]
  const from: Vec2.Vec2[] = listOf(total, (i) => (place && i >= wrong ? place(even, i) : anywhere()))
  const to = from.map((point, i): Vec2.Vec2 => {
    const [x, y] = i < wrong ? anywhere() : moved(matrix, point)
    return [x + noise * normal(), y + noise * normal()]
  })
  return [from, to] as const
}

export const wide = Pinhole.make({ size: [1280, 960], focal: 900 })

export interface Scene {
  readonly total?: number
  /** The first so many are matched to any pixel. */
  readonly wrong?: number
  readonly noise?: number
  readonly shift?: Vec3.Vec3
  readonly cameras?: readonly [Pinhole.Pinhole, Pinhole.Pinhole]
  /** How far along its ray the first camera sees a thing. */
  readonly depth?: (ray: Vec3.Vec3, even: () => number, index: number) => number
  readonly pixel?: (even: () => number) => Vec2.Vec2
}

export const onPlane =
  (normal: Vec3.Vec3, distance = 6) =>
  (ray: Vec3.Vec3) =>
    distance / Vec3.dot(normal, ray)

export const twoViews = (seed: number, scene: Scene = {}) => {
  const { total = 200, wrong = 0, noise = 0.5, shift = [1, 0.1, 0.2], cameras = [wide, wide] } = scene
  const { depth = (_, even) => 7 + 3 * even() } = scene
  const { even, normal, vector } = drawsOf(seed)
  const rotation = Quat.fromRotationVector(vector(0.1))
  const project = Camera.project({ ...cameras[1], cameraToWorld: { rotation, translation: shift } })
  const within = ({ size }: Pinhole.Pinhole): Vec2.Vec2 => [(size[0] * (1 + even())) / 2, (size[1] * (1 + even())) / 2]
  const blurred = ([x, y]: Vec2.Vec2): Vec2.Vec2 => [x + noise * normal(), y + noise * normal()]
  const [first, second]: Vec2.Vec2[][] = [[], []]
  while (first.length < total) {
    const pixel = (first.length < wrong ? undefined : scene.pixel?.(even)) ?? within(cameras[0])
    const ray = Camera.ray(cameras[0])(pixel)
    if (ray._tag === 'None') continue
    const reach = depth(ray.value.direction, even, first.length)
    const seen = project(Vec3.scale(reach)(ray.value.direction))
    if (!(reach > 0) || seen._tag === 'None' || seen.value.some((x, k) => x < 0 || x > cameras[1].size[k])) continue
    second.push(blurred(first.length < wrong ? within(cameras[1]) : seen.value))
    first.push(blurred(pixel))
  }
  const translation = Vec3.length(shift) > 0 ? some(Vec3.normalize(shift)) : shift
  return { first, second, cameras, truth: { rotation, translation } }
}

/** Pairs of a hand that keeps a target about 0.7 ahead of its camera, and turns by up to `turns` about each axis. */
export const handPairs = (
  seed: number,
  { total = 15, turns = [0.5, 0.5, 0.5], angle = 0.002, distance = 0.001, ofHand = 0 } = {},
) => {
  const { normal, vector, pose } = drawsOf(seed)
  const [truth, targetToBase] = [pose(0.1), pose(1)]
  const blurred = (exact: Rigid.Rigid, turn: number, shift: number): Rigid.Rigid => ({
    rotation: Quat.multiply(
      Quat.fromRotationVector([turn * normal(), turn * normal(), turn * normal()]),
      exact.rotation,
    ),
    translation: Vec3.add(exact.translation, [shift * normal(), shift * normal(), shift * normal()]),
  })
  const pairs = listOf(total, () => {
    const targetToCamera = {
      rotation: Quat.fromRotationVector(Vec3.multiply(vector(), turns)),
      translation: Vec3.add([0, 0, 0.7], vector(0.15)),
    }
    const handToBase = Rigid.multiply(targetToBase, Rigid.invert(Rigid.multiply(truth, targetToCamera)))
    return {
      handToBase: blurred(handToBase, ofHand, ofHand / 2),
      targetToCamera: blurred(targetToCamera, angle, distance),
    }
  })
  return { pairs, truth, targetToBase }
}
