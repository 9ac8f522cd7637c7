import { expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { pinhole, poseAt } from '../samples.js'
import { fileOf, messageOf, right } from '../support.js'

const withCameras = (count: number, nameLength: number): CameraFile.CameraFile => {
  const folder = 'x'.repeat(nameLength)
  const cameras = Array.from({ length: count }, (_, i) => ({
    name: `${folder}/${i}.jpg`,
    camera: pinhole({ cameraToWorld: poseAt(i % 5) }),
  }))
  return { ...fileOf([]), cameras }
}

test('a model with too many cameras for a file that is parsed whole is refused from a sample', () => {
  const file = withCameras(100_000, 3000)
  expect(messageOf(CameraFile.encode('nerf')(file))).toMatch(
    /^as nerf this would take about 3\d\d MiB, but the limit for text is 256 MiB/,
  )
  expect(messageOf(CameraFile.encode('kalibr')(file))).toMatch(/more tokens than the limit/)
})

const withPoints = (count: number): CameraFile.CameraFile => ({
  ...withCameras(2, 1),
  points: { positions: new Float64Array(3 * count).map((_, i) => i / 7), colours: new Uint8Array(3 * count) },
})

test('so is one with too many points', () => {
  expect(messageOf(CameraFile.encode('opensfm')(withPoints(4e6)))).toMatch(/^as opensfm this would take about/)
})

test('a large model that fits is written whole, in buffers of its own length', () => {
  for (const [file, format] of [
    [withCameras(10_000, 1), 'colmap-text'],
    [withCameras(10_000, 1), 'gaussian-splat'],
    [withPoints(500_000), 'colmap-binary'],
  ] as const) {
    const { files } = right(CameraFile.encode(format)(file))
    const back = right(CameraFile.decode(files))
    expect([back.cameras.length, back.points?.positions.length]).toEqual([
      file.cameras.length,
      file.points?.positions.length,
    ])
    for (const bytes of Object.values(files)) expect(bytes.buffer.byteLength).toBe(bytes.length)
  }
})
