// Files as programs and people write them, each with the pixels that another program found; an entry names its reference.
import { describe, expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import { CameraFile } from '../../../src/formats/index.js'
import { expectNear, some } from '../../support.js'
import { fixture, read, refusal, write } from './support.js'

const cases = JSON.parse(fixture('written.json'))

describe.each(cases)('$file', (expected) => {
  const { file, format, size, cameraCount = 1, cameras, observations, tolerance = 1e-5 } = expected
  const options = { size, observations: true }
  const decoded = () => read(fixture(`written/${file}`), options)

  test('has the pixels of its reference', () => {
    const found = decoded()
    expect([found.format, found.cameras.length]).toEqual([format ?? found.format, cameraCount])
    for (const { index, name, points } of cameras) {
      if (name !== undefined) expect(found.cameras[index].name).toBe(name)
      for (const { world, pixel } of points)
        expectNear(some(Camera.project(found.cameras[index].camera)(world)), pixel, Math.max(tolerance, 1e-5))
    }
  })

  if (observations)
    test('has the error of its reference', () => {
      const { count, mean } = CameraFile.check(decoded()).reprojection
      expectNear([count, mean], [observations.count, observations.meanError], 1e-3)
    })

  const variant = format === 'nuscenes' ? 'nuimages' : undefined
  test('loses no pixel in its own format', () =>
    expect(write(decoded().format, decoded(), { variant }).worst).toBeLessThan(1e-6))

  test("is whole in alidade's own", () => {
    const found = decoded()
    expect(read(write('alidade-binary', found).files, options)).toEqual({ ...found, format: 'alidade-binary' })
  })
})

test.each([
  ['broken-opensfm-unknown-camera.json', /shots.*names the camera "b"/],
  ['broken-meshroom-parameter-count.sfm', /intrinsics\[\d\]: found 3 parameters, but "brown" takes 5/],
  ['broken-openmvg-polymorphic-id.json', /intrinsics\[1\].value: no earlier item names the polymorphic_id 4/],
  ['broken-nvm-camera-index.nvm', /line \d+, point 0: the camera is 2, but must be a whole number from 0 to 1/],
  ['broken-realitycapture-xmp-rotation', /b.xmp, xcr:Rotation: found 8 values/],
  ['broken-llff-truncated.npy', /an array of 3 by 17 needs 408 bytes/],
  ['broken-mvsnet-no-intrinsic', /00000001_cam.txt, line \d+: the file ends early/],
  ['broken-bal-truncated.txt', /point \d+: the file ends early/],
  ['broken-kalibr-intrinsics-count.yaml', /cam0: found 4 intrinsics, but ds takes 6/],
  ['broken-euroc-matrix-size', /T_BS: the matrix is 4 by 4, but holds 12 numbers/],
  ['broken-kitti-short-matrix.txt', /line 3, P2: found 11 values/],
  ['broken-nuscenes-unknown-sensor', /sensor_token: sensor.json has no sensor/],
])('%s is refused with its place and cause', (file, message) =>
  expect(refusal(fixture(`written/${file}`))).toMatch(message),
)
