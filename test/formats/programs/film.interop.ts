// Blender's world has z up, so it should see a z-up model just where that was.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { validateBytes } from 'gltf-validator'
import { beforeAll, expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import { CameraFile } from '../../../src/formats/index.js'
import * as Rigid from '../../../src/motion/Rigid.js'
import { scratch } from '../../cli/harness.js'
import { expectNear, some } from '../../support.js'
import { pinhole, points, poseAt, size } from '../samples.js'
import { fileOf } from '../support.js'
import { read, sightings, write } from './support.js'

const { path, save } = scratch()

/** Blender computes in float32, and prints six decimals. */
const PIXELS = 0.02

const walk = (zoom: number) =>
  fileOf(
    [0, 1, 2, 3].map((i) => ({
      name: `${11 + i}.jpg`,
      camera: pinhole({ focal: 500 + zoom * i, cameraToWorld: poseAt(i) }),
    })),
    { points },
  )
const distant = CameraFile.transform(Rigid.fromTranslation([90, -70, 10]))(walk(0))

const cases = [
  { label: 'gltf', file: walk(0), format: 'gltf', options: { variant: 'gltf' } },
  { label: 'glb', file: walk(0), format: 'gltf', options: { variant: 'glb' } },
  { label: 'distant glb', file: distant, format: 'gltf', options: { variant: 'glb' } },
  ...['ZXY', 'XYZ', 'YZX'].map((rotationOrder) => ({
    label: `${rotationOrder} chan`,
    file: walk(40),
    format: 'chan',
    options: { rotationOrder },
  })),
].map(({ label, file, format, options }, index) => {
  const [[name, bytes]] = Object.entries(
    write(format, file, { ...options, name: String(index), up: 'z', animate: true }).files,
  )
  const seen = file.cameras.map(({ camera }) => sightings(camera as Camera.Posed))
  const job = {
    path: save(name, bytes),
    size,
    frames: seen.map((_, i) => (format === 'chan' ? 11 + i : i)),
    points: seen.map((list) => list.map(({ world }) => world)),
    ...('rotationOrder' in options && { order: options.rotationOrder, export: path(`back-${name}`) }),
  }
  return { label, index, file, format, bytes, job, pixels: seen.map((list) => list.map(({ pixel }) => pixel)) }
})
const [scenes, chans] = ['gltf', 'chan'].map((id) => cases.filter(({ format }) => format === id))

let results
beforeAll(() => {
  const jobs = save('jobs.json', JSON.stringify(cases.map(({ job }) => job)))
  const script = fileURLToPath(new URL('blender_project.py', import.meta.url))
  // Blender takes its library from the first Python on the path, which must be Debian's.
  const env = { ...process.env, PATH: `/usr/bin:${process.env.PATH}` }
  execFileSync('blender', ['--background', '--python-exit-code', '1', '--python', script, '--', jobs], { env })
  results = JSON.parse(readFileSync(jobs, 'utf8'))
}, 120_000)

test.each(cases)(
  'Blender imports our $label as one camera, and agrees on the pixels of every frame',
  ({ index, pixels }) => expectNear(results[index].pixels, pixels, PIXELS),
)

test.each(scenes)('Blender finds the points of our $label', ({ index, file }) =>
  expectNear(results[index].cloud, [...file.points.positions], 1e-4),
)

test.each(scenes)("our animated $label passes Khronos's validator with no remark", async ({ bytes }) =>
  expect((await validateBytes(bytes)).issues.messages).toEqual([]),
)

test.each(chans)('we agree on the pixels of what Blender exports from our $label', ({ job, pixels }) => {
  const { cameras } = read(readFileSync(job.export), { rotationOrder: 'XYZ' })
  const found = cameras.map(({ camera }, i) => job.points[i].map((point) => some(Camera.project(camera)(point))))
  expectNear(found, pixels, PIXELS)
})
