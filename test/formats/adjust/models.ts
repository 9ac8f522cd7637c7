// Models whose truth is known, and rough copies of them.
import * as Quat from '../../../src/algebra/Quat.js'
import { tripleAt } from '../../../src/algebra/triples.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import * as Lens from '../../../src/camera/Lens.js'
import { modelOf } from '../../../src/camera/modelOf.js'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import { CameraFile } from '../../../src/formats/index.js'
import * as Rigid from '../../../src/motion/Rigid.js'
import * as Similarity from '../../../src/motion/Similarity.js'
import { indicesTo } from '../../../src/numeric/spacing.js'
import { right, some } from '../../support.js'
import { fileOf } from '../support.js'

export const chanceOf = (seed: number) => {
  let state = 7919 * seed
  const fraction = () => (state = (state * 48271) % 2147483647) / 2147483647
  const normal = () => Math.sqrt(-2 * Math.log(fraction())) * Math.cos(2 * Math.PI * fraction())
  return { fraction, normal, jitter: (size: number): Vec3.Vec3 => [size * normal(), size * normal(), size * normal()] }
}

export const size = [1200, 900] as const
export const plain = Pinhole.make({ size, focal: 900, lens: Lens.polynomial({ radial: [-0.1] }) })

/** Around the origin at 6 to 8 units, each looking near it. */
export const ring = (count: number, seed = 1): Rigid.Rigid[] => {
  const { jitter } = chanceOf(seed)
  return indicesTo(count).map((i) => {
    const eye: Vec3.Vec3 = [(7 + Math.sin(3 * i)) * Math.cos(i / 3), 7 * Math.sin(i / 3), 2 * Math.sin(2 * i)]
    return some(Rigid.lookAt(eye, jitter(0.5), Vec3.add([0, 0, 1], jitter(0.3)), 'opencv'))
  })
}

export const cloud = (count: number, seed = 2): Vec3.Vec3[] => {
  const { fraction } = chanceOf(seed)
  return indicesTo(count).map(() => Vec3.map(() => 5 * fraction() - 2.5)(Vec3.zero))
}

export const camerasAt = (poses: readonly Rigid.Rigid[], camera = plain, model = 'SIMPLE_RADIAL') =>
  poses.map((cameraToWorld, i) => ({
    name: `${i}.jpg`,
    id: 10 + i,
    camera: { ...camera, cameraToWorld },
    calibration: { id: 3, ...(model && { model }) },
  }))

/** Where each camera shows a point within its image. */
export const marksOf = (cameras, point: Vec3.Vec3) =>
  cameras.flatMap(({ camera }, index) => {
    const pixel = modelOf(camera).project(point)
    return pixel?.every((x, axis) => x > 0 && x < camera.size[axis]) ? [{ camera: index, pixel }] : []
  })

/** A model in which each camera observes what it shows, as far as `sees` allows. */
export const observed = (cameras, points: readonly Vec3.Vec3[], { noise = 0, sees = (): boolean => true } = {}) => {
  const { normal } = chanceOf(3)
  const rows = cameras.map(({ camera }, index) => {
    const { project } = modelOf(camera)
    return points.flatMap((position, point) => {
      const pixel = sees(index, point) && project(position)
      const isShown = pixel && pixel.every((x, axis) => x > 0 && x < camera.size[axis])
      return isShown ? [{ point, pixel: pixel.map((x) => x + noise * normal()) }] : []
    })
  })
  return fileOf(cameras, {
    points: {
      positions: Float64Array.from(points.flat()),
      colours: new Uint8Array(3 * points.length).fill(7),
      ids: Float64Array.from(points, (_, i) => 100 + i),
      errors: new Float64Array(points.length).fill(9),
    },
    observations: {
      starts: Uint32Array.from(indicesTo(rows.length + 1), (end) => rows.slice(0, end).flat().length),
      pixels: Float64Array.from(rows.flat().flatMap(({ pixel }) => pixel)),
      points: Uint32Array.from(rows.flat(), ({ point }) => point),
      pointCount: points.length,
    },
  })
}

export const sound = (noise = 0) => observed(camerasAt(ring(8)), cloud(120), { noise })

export const withCameras = (file, change) => ({
  ...file,
  cameras: file.cameras.map((named, i) => ({ ...named, camera: { ...named.camera, ...change(named.camera, i) } })),
})

/** With its poses, its points and its focal lengths off by so much. */
export const disturbed = (file, { poses = 0.01, points = 0.03, zoom = 1.02 } = {}) => {
  const { jitter, normal } = chanceOf(4)
  const shake = (pose: Rigid.Rigid) =>
    Rigid.multiply(pose, { rotation: Quat.fromRotationVector(jitter(poses)), translation: jitter(3 * poses) })
  const rigFrames = file.rigFrames?.map((frame) => ({ ...frame, rigToWorld: shake(frame.rigToWorld) }))
  const shaken = withCameras(file, (camera, i) => {
    const { mount } = file.cameras[i]
    const cameraToWorld = mount
      ? Rigid.multiply(rigFrames[mount.frame].rigToWorld, file.rigs[0].sensors[mount.sensor].sensorToRig)
      : shake(camera.cameraToWorld)
    return { cameraToWorld, ...(camera.focal && { focal: camera.focal.map((f) => f * zoom) }) }
  })
  const positions = file.points.positions.map((x) => x + points * normal())
  return { ...shaken, ...(rigFrames && { rigFrames }), points: { ...file.points, positions } }
}

export const sensors = [
  { kind: 'imu', id: 1, sensorToRig: Rigid.identity },
  {
    kind: 'camera',
    id: 1,
    sensorToRig: { rotation: Quat.fromRotationVector([0, 0.05, 0.1]), translation: [-0.5, 0.1, 0] },
  },
  {
    kind: 'camera',
    id: 2,
    sensorToRig: { rotation: Quat.fromRotationVector([0.02, -0.1, 0]), translation: [0.5, 0, 0.1] },
  },
]

/** A stereo pair with an IMU, at six moments. */
export const rigged = (noise = 0) => {
  const rigFrames = ring(6).map((rigToWorld, id) => ({ id, rig: 5, rigToWorld }))
  const cameras = rigFrames.flatMap(({ id: frame, rigToWorld }) =>
    [1, 2].map((sensor) => ({
      name: `${sensor}/${frame}.jpg`,
      camera: { ...plain, cameraToWorld: Rigid.multiply(rigToWorld, sensors[sensor].sensorToRig) },
      calibration: { id: sensor, model: 'SIMPLE_RADIAL' },
      mount: { frame, sensor },
    })),
  )
  return { ...observed(cameras, cloud(100), { noise }), rigs: [{ id: 5, sensors }], rigFrames }
}

export const centresOf = (file): Vec3.Vec3[] => file.cameras.map(({ camera }) => camera.cameraToWorld.translation)
export const pointsOf = (file): Vec3.Vec3[] =>
  indicesTo(file.points.positions.length / 3).map((i) => tripleAt(file.points.positions, i))

export const worstGap = (a: readonly Vec3.Vec3[], b: readonly Vec3.Vec3[]): number =>
  Math.max(...a.map((p, i) => Vec3.distance(p, b[i])))

/** The similarity that takes the cameras of one model to those of another. */
export const moveBetween = (from, to) => some(Similarity.fit(centresOf(from), centresOf(to)))

/** How far the cameras and the points lie from the truth, whatever their frame and scale. */
export const shapeError = (found, truth): number => {
  const [a, b] = [found, truth].map((file) => [...centresOf(file), ...pointsOf(file)])
  return worstGap(a.map(Similarity.transformPoint(some(Similarity.fit(a, b)))), b)
}

export const adjusted = (file, options = {}) => right(CameraFile.adjust(options)(file))

export const refusal = (file, options = {}) => {
  const result = CameraFile.adjust(options)(file)
  if (result._tag === 'Right')
    throw new Error(`It was adjusted, with the warnings: ${result.right.warnings.join('; ')}`)
  return result.left
}
