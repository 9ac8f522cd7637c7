// Finds a summit's position and height from the pixel at which each of two satellite images shows it.
import { Camera, type Vec2 } from 'alidade'
import { readCameraFile } from 'alidade/node'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'

const cameraOf = async (path: string): Promise<Camera.Camera> => {
  const file = await readCameraFile(path)
  if (E.isLeft(file)) throw new Error(file.left.message)
  return file.right.cameras[0]!.camera
}

const cameras = [await cameraOf('examples/satellite.RPB'), await cameraOf('examples/satellite-second-pass.RPB')]
// To the nearest pixel, as someone would pick them.
const pixels: readonly Vec2.Vec2[] = [
  [11433, 11396],
  [11433, 12966],
]

console.log(
  pipe(
    Camera.triangulate(cameras)(pixels),
    O.match(
      () => 'the two lines of sight do not meet',
      ({ point: [lon, lat, height], residual }) =>
        `lon ${lon.toFixed(5)}, lat ${lat.toFixed(5)}, ${height.toFixed(1)} m above the ellipsoid (residual ${residual.toFixed(2)} px)`,
    ),
  ),
)
