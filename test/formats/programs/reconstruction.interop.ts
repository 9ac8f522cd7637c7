// COLMAP and ROS do their own work on what we write.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Lens } from '../../../src/index.js'
import { readCameraFile, writeCameraFile } from '../../../src/node/index.js'
import { alidade, scratch } from '../../cli/harness.js'
import { expectNear } from '../../support.js'
import { sceneOf } from '../check/scene.js'
import { reconstruction } from '../reconstruction.js'
import { fileOf, right } from '../support.js'
import { fixture, read } from './support.js'

const { path } = scratch()
let made = 0
const fresh = (): string => path(`made-${made++}`)

/** COLMAP 3.12 or later, which has rigs and frames. */
const NEWER = process.env.NEWER_COLMAP

const colmap = (command: string, input: string, options: string[] = [], program = 'colmap'): string => {
  const output = fresh()
  mkdirSync(output)
  execFileSync(program, [command, '--input_path', input, '--output_path', output, ...options], { stdio: 'pipe' })
  return output
}
const saved = async (format: string, file, maxLoss?: number): Promise<string> => {
  const output = fresh()
  right(await writeCameraFile(output, format, { maxLoss })(file))
  return output
}
const convert = async (input: string, format: string, ...flags: string[]): Promise<string> => {
  const output = fresh()
  expect(await alidade(['convert', input, output, '--to', format, ...flags])).toMatchObject({ code: 0 })
  return output
}
const opened = async (input: string) => right(await readCameraFile(input, { observations: true }))
const errorOf = async (input: string) => CameraFile.check(await opened(input)).reprojection

/** Every record as COLMAP prints it, with the 12 digits that a pose keeps on its way there and back. */
const recordsOf = (model: string, names = ['cameras', 'images', 'points3D'], program?: string) => {
  const text = colmap('model_converter', model, ['--output_type', 'TXT'], program)
  const rounded = (line: string) =>
    line.trim().replace(/-?\d*\.\d+(e[+-]\d+)?|-0\b/g, (x) => String(Number(Number(x).toFixed(11))))
  return names.map((name) =>
    readFileSync(join(text, `${name}.txt`), 'utf8')
      .replace(/^#.*\n/gm, '')
      .split('\n')
      .map(rounded)
      .sort(),
  )
}

// Its ids have gaps, and its two calibrations are equal.
const base = sceneOf({ lens: Lens.polynomial({ radial: [-0.1] }), total: 300 })
const scene = {
  ...base,
  cameras: base.cameras.map((named, i) => ({ ...named, calibration: { id: i < 3 ? 5 : 9, model: 'OPENCV' } })),
}
const original = colmap('model_converter', await saved('colmap-text', scene), ['--output_type', 'BIN'])

test.each(['colmap-text', 'colmap-binary', 'alidade-json', 'alidade-xml', 'alidade-binary'])(
  'COLMAP reads back every record unchanged after %s',
  async (format) => {
    const there = await convert(original, format, '--lossless')
    const back = format.startsWith('colmap') ? there : await convert(there, 'colmap-binary', '--lossless')
    expect(recordsOf(back)).toEqual(recordsOf(original))
    expect(recordsOf(back)[0].filter((line) => line.includes('OPENCV'))).toHaveLength(2)
  },
)

test.each([
  ['a subset', ['--drop', 'night/5*']],
  ['a resized copy', ['--resize', '50%']],
])('bundle_adjuster improves %s', async (_, flags) => {
  const edited = await convert(original, 'colmap-binary', ...flags)
  const [before, after] = [await errorOf(edited), await errorOf(colmap('bundle_adjuster', edited))]
  expect(after.count).toBe(before.count)
  expect(after.mean).toBeLessThan(before.mean)
})

test('image_undistorter finds the images after COLMAP, NeRF and COLMAP', async () => {
  const images = fresh()
  for (const { name } of scene.cameras) {
    mkdirSync(dirname(join(images, name)), { recursive: true })
    execFileSync('gdal_create', ['-of', 'PNG', '-outsize', '640', '480', '-bands', '3', join(images, name)])
  }
  const back = await convert(await convert(original, 'nerf'), 'colmap-binary')
  const undistorted = colmap('image_undistorter', back, ['--image_path', images])
  for (const { name } of scene.cameras)
    expect(readFileSync(join(undistorted, 'images', name)).length).toBeGreaterThan(100)
  await convert(join(undistorted, 'sparse'), 'gaussian-splat', '--max-loss', '20')
})

test.each([
  ['Bundler', 'a', 'a.bundle.out'],
  ['NVM', 'a.nvm', 'a.nvm'],
])("COLMAP's export as %s has the names and the error of its model", async (type, output, name) => {
  const plain = sceneOf({ lens: Lens.identity })
  const centred = CameraFile.crop({ origin: [5.5, -11.5], size: [640, 480] })(plain)
  const folder = fresh()
  mkdirSync(folder)
  const input = await saved('colmap-binary', centred)
  execFileSync('colmap', [
    'model_converter',
    '--input_path',
    input,
    '--output_path',
    join(folder, output),
    '--output_type',
    type,
  ])
  const file = right(await readCameraFile(join(folder, name), { size: [640, 480], observations: true }))
  expect(file.cameras.map(({ name }) => name).sort()).toEqual(plain.cameras.map(({ name }) => name))
  // It prints each pixel with six digits.
  expectNear(CameraFile.check(file).reprojection.mean, CameraFile.check(plain).reprojection.mean, 5e-4)
})

describe.runIf(NEWER)('a COLMAP that has rigs', () => {
  test.each(['colmap-text', 'colmap-binary'])('reads ours from %s, and we read its own', async (format) => {
    const all = ['cameras', 'images', 'points3D', 'rigs', 'frames']
    const theirs = colmap('model_converter', await saved(format, reconstruction), ['--output_type', 'BIN'], NEWER)
    expect((await opened(theirs)).cameras.map(({ mount }) => mount)).toEqual(
      reconstruction.cameras.map(({ mount }) => mount),
    )
    expect(recordsOf(await convert(theirs, format, '--lossless'), all, NEWER)).toEqual(recordsOf(theirs, all, NEWER))
  })

  test.each([
    ['a calibration of several sensors', () => read(fixture('written/euroc-offset-imu'))],
    ['a rig beside images on none', () => CameraFile.merge(scene)(reconstruction)],
    ['a rig without its first camera', () => CameraFile.pick('right/*')(reconstruction)],
  ])('agrees on the poses of %s', async (_, make) => {
    const theirs = await opened(
      colmap('model_converter', await saved('colmap-binary', make()), ['--output_type', 'TXT'], NEWER),
    )
    const centresOf = ({ cameras }) => cameras.map(({ camera }) => camera.cameraToWorld.translation)
    expectNear(centresOf(theirs), centresOf(make()), 1e-12)
  })
})

describe("ROS's own parser", () => {
  const rightEye = read(fixture('written/ros-calibration.ini')).cameras[0]
  const [[fx, , cx], ...rest] = rightEye.rectification.projection
  const leftEye = {
    ...rightEye,
    name: 'left',
    rectification: { ...rightEye.rectification, projection: [[fx, 0, cx, 0], ...rest] },
  }

  test.each(['ros-yaml', 'ros-ini'])('loads our stereo pair as %s', async (format) => {
    const folder = fresh()
    mkdirSync(folder)
    for (const eye of [leftEye, rightEye]) {
      const ours = `${fresh()}.${format.slice(4)}`
      writeFileSync(ours, readFileSync(await saved(format, fileOf([eye]))))
      execFileSync('/usr/lib/camera_calibration_parsers/convert', [ours, join(folder, `${eye.name}.yaml`)], {
        stdio: 'pipe',
      })
    }
    const { cameras } = await opened(folder)
    expectNear(cameras[1].rectification, rightEye.rectification, 1e-12)
    expectNear(Math.hypot(...cameras[1].camera.cameraToWorld.translation), 0.12, 1e-12)
  })
})

test('NumPy reads our arrays, and we read its own', async () => {
  const [archive, poses, theirs] = [
    await saved('opencv-npz', fileOf([scene.cameras[0]]), Infinity),
    await saved('llff', scene, Infinity),
    `${fresh()}.npz`,
  ]
  const script = `import numpy, sys
a = numpy.load(sys.argv[1])
numpy.savez_compressed(sys.argv[3], mtx=numpy.asfortranarray(a['camera_matrix']), dist=a['distortion_coefficients'], size=(640, 480), note='x')
print(numpy.load(sys.argv[2]).shape)`
  expect(execFileSync('/usr/bin/python3', ['-c', script, archive, poses, theirs], { encoding: 'utf8' })).toBe(
    '(6, 17)\n',
  )
  expect((await opened(theirs)).cameras).toEqual((await opened(archive)).cameras)
})
