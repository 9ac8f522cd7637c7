import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { rpc } from '../../../../laws/arbitrary/camera.js'
import * as Camera from '../../../../src/camera/Camera.js'
import { CameraFile } from '../../../../src/formats/index.js'
import { readCameraFile } from '../../../../src/node/files/cameraFile.js'
import { expectNear, some } from '../../../support.js'
import { fileOf, right, satellite, written } from '../../support.js'

const root = mkdtempSync(join(tmpdir(), 'alidade-gdal-'))
afterAll(() => rmSync(root, { recursive: true }))

const cameras = [satellite.cameras[0].camera, ...fc.sample(rpc(), 2)]
const CORNERS = [
  [0.9, 0.8, 0.7],
  [-0.6, 0.9, -0.8],
  [-0.9, -0.7, 0.2],
  [0.3, -0.9, -1],
]
const pointsOf = ({ groundOffset, groundScale }) =>
  CORNERS.map((corner) => corner.map((x, i) => groundOffset[i] + x * groundScale[i]))

const expectSamePixels = (image: string, camera, tolerance: number): void => {
  const points = pointsOf(camera)
  const input = points.map((point) => `${point.join(' ')}\n`).join('')
  const lines = execFileSync('gdaltransform', ['-i', '-rpc', image], { input, encoding: 'utf8' }).trim().split('\n')
  // GDAL counts from the corner of the first pixel.
  const pixels = lines.map((line) => line.split(' ', 2).map((word) => Number(word) - 0.5))
  expectNear(
    pixels,
    points.map((point) => some(Camera.project(camera)(point))),
    tolerance,
  )
}

const blankImage = join(root, 'blank.tif')
execFileSync('gdal_create', ['-q', '-outsize', '4', '4', blankImage])

test.each([
  { format: 'rpb', beside: 'a.tif' },
  { format: 'rpc-txt', beside: 'a.tif' },
  { format: 'isd-xml', beside: 'a.tif' },
  { format: 'dimap', beside: 'IMG_a_R1C1.TIF' },
  { format: 'gdal-xml', beside: 'a.tif' },
  { format: 'gdal-xml', variant: 'vrt' },
  { format: 'geotiff' },
  { format: 'nitf' },
])('GDAL opens $format and projects to the same pixel', ({ format, variant, beside }) => {
  for (const camera of cameras) {
    const folder = mkdtempSync(join(root, format))
    const { files, losses } = right(CameraFile.encode(format, { name: 'a', variant })(fileOf([camera])))
    const [[name, bytes]] = Object.entries(files)
    writeFileSync(join(folder, name), bytes)
    if (beside) copyFileSync(blankImage, join(folder, beside))
    const image = join(folder, beside ?? name)
    // GDAL keeps 15 digits of each number.
    expectSamePixels(image, right(CameraFile.decode(files)).cameras[0].camera, 1e-6)
    expectSamePixels(image, camera, 1e-6 + 1.1 * Math.max(0, ...losses.map(({ pixels }) => pixels)))
    if (!beside && !variant)
      expect(execFileSync('gdalinfo', ['-checksum', image], { encoding: 'utf8', stdio: 'pipe' })).toMatch(/Checksum=\d/)
  }
})

test.each([
  ['b.tif', '-co', 'BIGTIFF=YES', '-co', 'ENDIANNESS=BIG'],
  ['c.tif', '-of', 'COG'],
  ['d.ntf', '-of', 'NITF'],
  ['e.vrt', '-of', 'VRT'],
])('we read the %s that GDAL writes', async (name, ...options) => {
  writeFileSync(join(root, 'source.tif'), written('geotiff'))
  execFileSync('gdal_translate', ['-q', ...options, join(root, 'source.tif'), join(root, name)], { stdio: 'pipe' })
  expectSamePixels(join(root, name), right(await readCameraFile(join(root, name))).cameras[0].camera, 1e-6)
})
