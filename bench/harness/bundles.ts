// The models that are adjusted: the Ladybug problem, and an aerial survey of any size.
import { existsSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { Lens, Pinhole, Quat, Rigid, Vec3 } from 'alidade'
import { CameraFile } from 'alidade/formats'
import { seededRandom } from './index.js'

const LADYBUG = new URL('../../../shared/conformance/adjust/files/problem-49-7776-pre.txt.gz', import.meta.url)

/** Of "Bundle Adjustment in the Large". Undefined where the conformance suite is not beside the project. */
export const ladybug = (): CameraFile | undefined => {
  if (!existsSync(LADYBUG)) return undefined
  const file = CameraFile.decode(gunzipSync(readFileSync(LADYBUG)), { size: [1024, 1400] })
  if (file._tag === 'Left') throw new Error(file.left.message)
  return file.right
}

const [WIDTH, HEIGHT, FOCAL, K1, K2] = [4000, 3000, 3000, -0.08, 0.02]
/** In metres. Images overlap by 80% along a strip and 65% across. */
const [ALTITUDE, ALONG, ACROSS] = [100, 20, 46]
const OBSERVATIONS_OF_A_CAMERA = 1250
/** The chance that a point is found in an image that shows it, which gives tracks of about six. */
const FOUND = 0.45

const groundAt = (x: number, y: number): number => 12 * Math.sin(x / 70) * Math.cos(y / 55) + 4 * Math.sin((x + y) / 13)

/** Strips of one camera over hills, with 0.5 px of noise. The poses, the points and the lens all start some way off. */
export const survey = (cameraCount: number): CameraFile => {
  const random = seededRandom()
  const normal = (): number => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random())
  const jitter = (size: number): Vec3.Vec3 => [size * normal(), size * normal(), size * normal()]
  const turned = (rotation: Quat.UnitQuat, size: number) =>
    Quat.multiply(Quat.fromRotationVector(jitter(size)), rotation)
  const length = Math.round(Math.sqrt(cameraCount))
  const poses = Array.from({ length: cameraCount }, (_, i): Rigid.Rigid => {
    const strip = Math.floor(i / length)
    return {
      rotation: turned(Quat.fromLiteral(strip % 2 === 0 ? [1, 0, 0, 0] : [0, 1, 0, 0]), 0.08),
      translation: Vec3.add([ACROSS * strip, ALONG * (i % length), ALTITUDE], jitter(2)),
    }
  })
  const toCameras = poses.map((pose) => Rigid.transformPoint(Rigid.invert(pose)))

  const [seen, positions] = [poses.map((): number[] => []), [] as number[]]
  for (let left = OBSERVATIONS_OF_A_CAMERA * cameraCount; left > 0;) {
    const [strip, place] = [random() * (cameraCount / length + 1) - 1, random() * (length + 3) - 2]
    const point: Vec3.Vec3 = [ACROSS * strip, ALONG * place, groundAt(ACROSS * strip, ALONG * place)]
    const track: [camera: number, x: number, y: number][] = []
    for (let near = 0; near < 5 * 9; near++) {
      const along = Math.round(place) + (near % 9) - 4
      const camera = length * (Math.round(strip) + Math.floor(near / 9) - 2) + along
      if (along < 0 || along >= length || !poses[camera] || random() > FOUND) continue
      const [x, y, z] = toCameras[camera]!(point)
      const square = (x * x + y * y) / (z * z)
      const gain = (FOCAL * (1 + square * (K1 + square * K2))) / z
      if (Math.abs(gain * x) < WIDTH / 2 && Math.abs(gain * y) < HEIGHT / 2)
        track.push([camera, gain * x + (WIDTH - 1) / 2 + normal() / 2, gain * y + (HEIGHT - 1) / 2 + normal() / 2])
    }
    if (track.length < 2) continue
    for (const [camera, x, y] of track) seen[camera]!.push(positions.length / 3, x, y)
    positions.push(...Vec3.add(point, jitter(0.3)))
    left -= track.length
  }

  const starts = new Uint32Array(cameraCount + 1)
  for (const [camera, own] of seen.entries()) starts[camera + 1] = starts[camera]! + own.length / 3
  const [points, pixels] = [new Uint32Array(starts.at(-1)!), new Float64Array(2 * starts.at(-1)!)]
  for (const [camera, own] of seen.entries())
    for (let at = 0, row = starts[camera]!; at < own.length; at += 3, row++) {
      points[row] = own[at]!
      pixels.set(own.slice(at + 1, at + 3), 2 * row)
    }
  const cameras = poses.map(({ rotation, translation }, i) => ({
    name: `${i}.jpg`,
    calibration: { id: 1, model: 'RADIAL' },
    camera: Pinhole.make({
      size: [WIDTH, HEIGHT],
      focal: 1.02 * FOCAL,
      lens: Lens.polynomial({ radial: [K1 / 2] }),
      cameraToWorld: { rotation: turned(rotation, 0.003), translation: Vec3.add(translation, jitter(0.3)) },
    }),
  }))
  return {
    ...{ format: 'colmap-binary', cameras, unread: [], warnings: [] },
    points: { positions: Float64Array.from(positions), colours: new Uint8Array(positions.length) },
    observations: { starts, points, pixels, pointCount: positions.length / 3 },
  }
}

/** The arrays that ceres_bundle.cpp reads, with the observations of each point together, which is its faster order. */
export const forCeres = (file: CameraFile): Record<string, Float64Array> => {
  const pinholes = CameraFile.pinholes(file)
  const { starts, rows, cameras } = CameraFile.tracksOf(file.observations!)
  const numbers = pinholes.map(({ camera: { cameraToWorld, focal, lens } }) => {
    const { rotation, translation } = Rigid.invert(cameraToWorld)
    return [...Quat.toRotationVector(rotation), ...translation, focal[0], ...Lens.toParameters(lens).slice(0, 2)]
  })
  const pointOf = new Float64Array(rows.length)
  for (let point = 0; point + 1 < starts.length; point++) pointOf.fill(point, starts[point], starts[point + 1])
  return {
    cameras: Float64Array.from(numbers.flat()),
    sharedLens: Float64Array.from(pinholes[0]!.calibration ? numbers[0]!.slice(6) : []),
    points: file.points!.positions,
    pixels: new Float64Array(2 * rows.length).map(
      (_, at) =>
        file.observations!.pixels[2 * rows[at >> 1]! + (at % 2)]! -
        pinholes[cameras[at >> 1]!]!.camera.principalPoint[at % 2]!,
    ),
    cameraOf: Float64Array.from(cameras),
    pointOf,
  }
}
