import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, describe, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { expectNear, some } from '../../support.js'
import { pinhole, poseAt, size } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, sightings, write } from './support.js'

const root = mkdtempSync(join(tmpdir(), 'alidade-opencv-'))
afterAll(() => rmSync(root, { recursive: true }))

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3'

const COEFFICIENTS = [0.6, 0.1, 1e-3, -2e-3, 0.01, 0.7, 0.15, 0.02, 1e-7, -2e-3, 3e-3, 1e-3, 0.01, -0.02]
const fisheye = Lens.polynomial({ start: 'angular', radial: [0.02, -0.01, 0.002, 1e-4] })
const withLens = (lens: Lens.Lens, more = {}) =>
  pinhole({ focal: [500, 510], principalPoint: [322.25, 236.5], lens, ...more })

const expectAgreement = (format: string, cameras, script: string, tolerance: number, options = {}): string => {
  const [[name, bytes]] = Object.entries(write(format, fileOf(cameras), options).files)
  writeFileSync(join(root, name), bytes)
  const seen = cameras.map(sightings)
  const input = JSON.stringify(seen.map((list) => list.map(({ world }) => world)))
  const found = JSON.parse(
    execFileSync(PYTHON, [fileURLToPath(new URL(script, import.meta.url)), join(root, name)], {
      input,
      encoding: 'utf8',
    }),
  )
  expectNear(found, { size, pixels: seen.map((list) => list.map(({ pixel }) => pixel)) }, tolerance)
  return join(root, name)
}

describe.each(['opencv-yaml', 'opencv-xml', 'opencv-json'])('OpenCV opens our %s and agrees on the pixels', (format) =>
  test.each([
    ['of a tilted lens', [withLens(some(Lens.fromOpenCv(COEFFICIENTS)))]],
    ['of a fisheye', [withLens(fisheye)]],
    [
      'of a stereo pair',
      [
        pinhole({ focal: [5e9, 5e9] }),
        withLens(some(Lens.fromOpenCv(COEFFICIENTS.slice(0, 8))), { cameraToWorld: poseAt(1) }),
      ],
    ],
  ])('%s', (_, cameras) => {
    expectAgreement(format, cameras, 'opencv_project.py', 1e-6)
  }),
)

test.each([
  ['pinholes', some(Lens.fromOpenCv([-0.2, 0.1, 1e-3, -2e-3, 0.01]))],
  ['fisheyes', fisheye],
])("OpenCV opens our orb-slam with two %s, and agrees on the pixels to its poses' float32", (_, lens) => {
  const cameras = [1, 2].map((i) => withLens(lens, { cameraToWorld: poseAt(i) }))
  expectAgreement('orb-slam', cameras, 'orb_slam_project.py', 1e-3)
})

test('OpenCV opens our kalibr for OpenVINS, and agrees on the pixels', () => {
  const cameras = [
    withLens(some(Lens.fromOpenCv([-0.2, 0.1, 1e-7, -2e-3]))),
    withLens(fisheye, { cameraToWorld: poseAt(1) }),
  ]
  expectAgreement('kalibr', cameras, 'openvins_project.py', 1e-6, { variant: 'openvins' })
})

test.each([0, 4, 5, 8, 12])(
  "mrcal agrees on the pixels of %i of OpenCV's terms, in our file and in its own",
  (length) => {
    const lens = length === 0 ? Lens.identity : some(Lens.fromOpenCv(COEFFICIENTS.slice(0, length)))
    const camera = withLens(lens, { cameraToWorld: poseAt(1) })
    const back = cameraIn(readFileSync(expectAgreement('mrcal', [camera], 'mrcal_project.py', 1e-6)))
    // mrcal prints ten digits.
    for (const { world, pixel } of sightings(camera)) expectNear(some(Camera.project(back)(world)), pixel, 1e-5)
  },
)
