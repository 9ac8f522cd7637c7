// From surveyed points and their pixels to a camera file. One of the pixels is of the wrong point.
import { Estimate, Lens, Pinhole } from 'alidade'
import { writeCameraFile } from 'alidade/node'
import * as E from 'fp-ts/lib/Either.js'

const lens = Pinhole.make({ size: [1920, 1080], focal: 1400, lens: Lens.polynomial({ radial: [-0.1] }) })

const found = Estimate.pose(lens, { threshold: 3 })([
  { point: [0, 0, 0], pixel: [563, 851.6] },
  { point: [10, 0, 0], pixel: [1344.8, 848.4] },
  { point: [10, 0, 7.5], pixel: [1325.3, 288.3] },
  { point: [0, 0, 7.5], pixel: [583.8, 275.2] },
  { point: [5, 2.5, 9.8], pixel: [950.5, 188] },
  { point: [3.2, 0, 2.1], pixel: [897.5, 686.2] },
  { point: [7.4, -4, 0], pixel: [1221.8, 886] },
  { point: [1.5, -3, 1.1], pixel: [643.6, 772.6] },
])
if (E.isLeft(found)) throw new Error(found.left.message)

const { value: cameraToWorld, inliers, residuals, covariance } = found.right
const position = cameraToWorld.translation.map(
  (x, i) => `${x.toFixed(2)} ± ${Math.sqrt(covariance[3 + i]![3 + i]!).toFixed(3)}`,
)
console.log(`The camera is at ${position.join(', ')}.`)
for (const [i, residual] of residuals.entries())
  if (!inliers.includes(i)) console.log(`Point ${i} is ${residual.toFixed(0)} pixels off, and was rejected.`)

const file = {
  format: '',
  cameras: [{ name: 'facade.jpg', camera: { ...lens, cameraToWorld } }],
  unread: [],
  warnings: [],
}
const written = await writeCameraFile(process.argv[2] ?? 'facade', 'colmap-text')(file)
console.log(E.isRight(written) ? `Wrote ${written.right.paths.join(', ')}` : written.left.message)
