import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/Camera.js'
import type { Format, Output } from '../../format.js'
import { refuseCall, type FormatError } from '../../io/input/faults.js'
import { madeUp, noteIf } from '../../io/input/notes.js'
import { sizeOfCloud } from '../../model/cloud.js'
import type { CameraFile, EncodeOptions, NamedCamera, Points } from '../../model/types.js'
import { fromCamera } from '../../shared/graphicsCamera.js'
import { toGlAxes } from '../../shared/poses.js'
import { writeUpright } from '../../shared/upright.js'
import { printJson } from '../../syntax/json/print.js'
import { boundsOf, packed, type Numbers } from './accessors.js'
import { toVertexColours } from './colours.js'
import { toGlb } from './glb.js'
import { GENERATOR } from './own.js'

type Cameras = readonly NamedCamera<Posed>[]

/** Some of a scene. `roots` are the nodes that have no parent. */
interface Part {
  readonly nodes: readonly object[]
  readonly roots: readonly number[]
  readonly arrays: readonly Numbers[]
  readonly keys: object
}

/** That of film, and Blender's own. */
const USUAL_FPS = 24

/** Within this distance of the origin, float32 keeps a position to a few millionths. */
const NEAR = 100

/** glTF needs clipping planes, which our cameras lack. These take in any ordinary scene. */
const toStored = (camera: Posed): object => {
  const [width, height] = camera.size
  if (camera.kind === 'pinhole') {
    const [fx, fy] = camera.focal
    return {
      type: 'perspective',
      perspective: { yfov: 2 * Math.atan(height / (2 * fy)), aspectRatio: (width * fy) / (height * fx), znear: 0.01 },
    }
  }
  const [xmag, ymag] = [width / (2 * camera.pixelsPerUnit[0]), height / (2 * camera.pixelsPerUnit[1])]
  return { type: 'orthographic', orthographic: { xmag, ymag, znear: ymag / 1000, zfar: ymag * 1000 } }
}

/** Positions in float32. Distant ones count from their middle, which a node holds with every digit. */
const narrowed = (positions: ArrayLike<number>): { readonly origin?: Vec3.Vec3; readonly values: Float32Array } => {
  const { min, max } = boundsOf(positions, 3)
  const middle: Vec3.Vec3 = [(min[0]! + max[0]!) / 2, (min[1]! + max[1]!) / 2, (min[2]! + max[2]!) / 2]
  const origin = Vec3.length(middle) > NEAR ? middle : undefined
  return { origin, values: new Float32Array(positions.length).map((_, i) => positions[i]! - (origin?.[i % 3] ?? 0)) }
}

const still = (cameras: Cameras): Part => ({
  nodes: cameras.map(({ name, camera }, i) => ({
    name: name || undefined,
    camera: i,
    ...toGlAxes(camera.cameraToWorld),
  })),
  roots: [...cameras.keys()],
  arrays: [],
  keys: { cameras: cameras.map(({ name, camera }) => ({ name: name || undefined, ...toStored(camera) })) },
})

/** The one lens of a moving camera: that with the middle field of view. */
const middleLens = (cameras: Cameras): Posed =>
  cameras
    .map(({ camera }) => ({ camera, height: fromCamera(camera).window.height }))
    .sort((a, b) => a.height - b.height)[cameras.length >> 1]!.camera

const moving = (cameras: Cameras, times: Float32Array): Part => {
  const poses = cameras.map(({ camera }) => toGlAxes(camera.cameraToWorld))
  const { origin, values: translations } = narrowed(poses.flatMap(({ translation }) => translation))
  // Some players blend the numbers as they are, and would go the long way round between q and −q.
  let last: Quat.Quat = Quat.identity
  const rotations = poses.flatMap(
    ({ rotation }) => (last = Quat.dot(last, rotation) < 0 ? Quat.negate(rotation) : rotation),
  )
  const names = cameras.map(({ name }) => name)
  const node = {
    name: 'camera',
    camera: 0,
    translation: [...translations.subarray(0, 3)],
    rotation: rotations.slice(0, 4),
    ...(names.some(Boolean) && { extras: { names } }),
  }
  const paths = ['translation', 'rotation']
  const animation = {
    name: 'path',
    samplers: paths.map((_, i) => ({ input: 0, output: i + 1 })),
    channels: paths.map((path, sampler) => ({ sampler, target: { node: 0, path } })),
  }
  return {
    nodes: [node, ...(origin ? [{ name: 'origin', translation: origin, children: [0] }] : [])],
    roots: [origin ? 1 : 0],
    arrays: [
      { type: 'SCALAR', values: times },
      { type: 'VEC3', values: translations },
      { type: 'VEC4', values: Float32Array.from(rotations) },
    ],
    keys: { cameras: [{ name: 'camera', ...toStored(middleLens(cameras)) }], animations: [animation] },
  }
}

const withCloud = ({ nodes, roots, arrays, keys }: Part, { positions, colours }: Points): Part => {
  const { origin, values } = narrowed(positions)
  const primitive = { mode: 0, attributes: { POSITION: arrays.length, COLOR_0: arrays.length + 1 } }
  return {
    nodes: [...nodes, { name: 'points', mesh: 0, translation: origin }],
    roots: [...roots, nodes.length],
    arrays: [
      ...arrays,
      { type: 'VEC3', values, isOfVertices: true },
      { type: 'VEC4', values: toVertexColours(colours), isOfVertices: true },
    ],
    keys: { ...keys, meshes: [{ name: 'points', primitives: [primitive] }] },
  }
}

const isTimed = (cameras: Cameras): boolean => cameras.every(({ time }) => time !== undefined)

/** The seconds from the first pose to each. */
const timesOf = (cameras: Cameras, fps: number | undefined): E.Either<FormatError, Float32Array> => {
  if (fps !== undefined && !(fps > 0 && fps < Infinity))
    return refuseCall('bad-argument', `the frame rate is ${fps}, but must be above 0`)
  const isOwn = fps === undefined && isTimed(cameras)
  const times = Float32Array.from(cameras, ({ time }, i) =>
    isOwn ? time! - cameras[0]!.time! : i / (fps ?? USUAL_FPS),
  )
  const stuck = times.findIndex((time, i) => i > 0 && !(time > times[i - 1]!))
  return stuck === -1
    ? E.right(times)
    : refuseCall('cannot-hold', `the time of camera ${stuck} is not after that of the one before; give a frame rate`)
}

const toOutput = (file: CameraFile<Posed>, times: Float32Array | undefined, options: EncodeOptions): Output => {
  const { name = 'cameras', variant, fps } = options
  const cameras = times ? moving(file.cameras, times) : still(file.cameras)
  const { nodes, roots, arrays, keys } = sizeOfCloud(file.points) > 0 ? withCloud(cameras, file.points!) : cameras
  const { buffer, keys: described } = packed(arrays, variant === 'glb')
  const asset = { version: '2.0', generator: GENERATOR }
  const json = printJson({ asset, scene: 0, scenes: [{ nodes: roots }], nodes, ...keys, ...described })
  return {
    files: variant === 'glb' ? { [`${name}.glb`]: toGlb(json, buffer) } : { [`${name}.gltf`]: json },
    warnings: [
      madeUp('the clipping planes'),
      ...noteIf(!!times && fps === undefined && !isTimed(file.cameras), madeUp(`${USUAL_FPS} frames a second`)),
    ],
  }
}

export const write: Format<Posed>['encode'] = (file, options) =>
  E.flatMap(options.animate ? timesOf(file.cameras, options.fps) : E.right(undefined), (times) =>
    E.right(writeUpright(file, options.up, (upright) => toOutput(upright, times, options))),
  )
