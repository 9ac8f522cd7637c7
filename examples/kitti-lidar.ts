// Takes a sweep of KITTI's lidar to the pixels of its left colour camera, with no number typed in but the image's size.
// Usage: npx tsx examples/kitti-lidar.ts [calib.txt] [velodyne.bin]
import { readFileSync } from 'node:fs'
import { Frame } from 'alidade'
import * as Fast from 'alidade/fast'
import { CameraFile } from 'alidade/formats'
import { readCameraFile } from 'alidade/node'
import * as E from 'fp-ts/lib/Either.js'

const orThrow = <A>(result: E.Either<{ readonly message: string }, A>): A => {
  if (E.isLeft(result)) throw new Error(result.left.message)
  return result.right
}

// The calibration beside this file is made up, in the layout of KITTI's object benchmark.
const [calibration = 'examples/kitti-calib.txt', scan] = process.argv.slice(2)
const file = orThrow(await readCameraFile(calibration, { size: [1242, 375] }))
const between = Frame.between(orThrow(CameraFile.toHierarchy(file)))

const { camera } = CameraFile.pinholes(file).find(({ name }) => name === 'cam2')!
const seenFromLidar = { ...camera, cameraToWorld: orThrow(between('cam2', 'lidar')) }

// Each point is x, y, z and a reflectance.
const sweep = scan
  ? new Float32Array(Uint8Array.from(readFileSync(scan)).buffer)
  : Float32Array.of(20, 3, -1, 0.3, 8, -2, 0.5, 0.1, -10, 0, 0, 0.9)
const pixels = new Float64Array(sweep.length / 2)
Fast.project(seenFromLidar, { array: sweep, stride: 4 }, pixels)

for (let i = 0; i < pixels.length; i += 2)
  console.log(Number.isNaN(pixels[i]) ? 'behind the camera' : `${pixels[i]!.toFixed(1)} ${pixels[i + 1]!.toFixed(1)}`)
