import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import * as Lens from '../../../src/camera/Lens.js'
import { expectNear } from '../../support.js'
import { pinhole, points, poseAt, size } from '../samples.js'
import { fileOf } from '../support.js'
import { load, read, sightings, write } from './support.js'

const root = mkdtempSync(join(tmpdir(), 'alidade-colmap-'))
afterAll(() => rmSync(root, { recursive: true }))

const folderOf = (files = {}): string => {
  const folder = mkdtempSync(join(root, 'model-'))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return folder
}

const colmap = (command: string, input: string, output: string, ...options: string[]): string => {
  execFileSync('colmap', [command, '--input_path', input, '--output_path', output, ...options], { stdio: 'pipe' })
  return output
}

const convert = (input: string, type: string): string =>
  colmap('model_converter', input, folderOf(), '--output_type', type)
const recordsOf = (folder: string, name: string): string[][] =>
  readFileSync(join(folder, name), 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .map((line) => line.trim().split(' '))

const oblong = { focal: [500, 510], principalPoint: [322.25, 236.5] }
/** One for each model that COLMAP 3.8 knows and that is ever the lowest to hold a lens. */
const cameras = [
  {},
  oblong,
  { lens: Lens.polynomial({ radial: [-0.1] }) },
  { lens: Lens.polynomial({ radial: [-0.1, 0.02] }) },
  { ...oblong, lens: Lens.polynomial({ radial: [-0.1, 0.02], tangential: [1e-3, -2e-3] }) },
  { ...oblong, lens: Lens.polynomial({ start: 'angular', radial: [0.02, -0.01, 0.002, 1e-4] }) },
  { ...oblong, lens: Lens.fromOpenCv([0.6, 0.1, 1e-3, -2e-3, 0.01, 0.7, 0.15, 0.02]).value },
  { ...oblong, lens: { kind: 'fieldOfView', omega: 0.8 } },
  {
    ...oblong,
    lens: Lens.polynomial({
      start: 'angular',
      radial: [0.02, -0.01, 0.002, 1e-4],
      tangential: [1e-3, -2e-3],
      prism: [3e-3, 0, -4e-3],
    }),
  },
].map((parts, i) => ({ name: `photos/${i}.png`, camera: pinhole({ ...parts, cameraToWorld: poseAt(i) }) }))

/** COLMAP's own reprojection errors, once every image of its text model has our pixels as observations. */
const errorsIn = (model: string): number[] => {
  const cloud: string[] = []
  const images = recordsOf(model, 'images.txt').map((record) => {
    const seen = sightings(cameras.find(({ name }) => name === record[9]).camera).map(({ pixel, world }, i) => {
      const id = cloud.length + 1
      // COLMAP drops a point that is seen only once.
      cloud.push(`${id} ${world.join(' ')} 0 0 0 99 ${record[0]} ${2 * i} ${record[0]} ${2 * i + 1}\n`)
      const observation = `${pixel[0] + 0.5} ${pixel[1] + 0.5} ${id}`
      return `${observation} ${observation}`
    })
    return `${record.join(' ')}\n${seen.join(' ')}\n`
  })
  const observed = folderOf({ ...load(model), 'images.txt': images.join(''), 'points3D.txt': cloud.join('') })
  const measured = colmap('point_filtering', observed, folderOf(), '--min_tri_angle', '0', '--max_reproj_error', '1000')
  return recordsOf(convert(measured, 'TXT'), 'points3D.txt').map((record) => Number(record[7]))
}

describe.each(['colmap-text', 'colmap-binary'])('COLMAP opens our %s', (format) => {
  const model = () => convert(folderOf(write(format, fileOf(cameras, { points })).files), 'TXT')

  test('and agrees on every pixel', () => expectNear(errorsIn(model()), Array(9 * cameras.length).fill(0), 1e-6))

  test('and keeps the points', () => {
    const found = recordsOf(model(), 'points3D.txt').map((record) => record.slice(0, 7).map(Number))
    expect(found.sort(([a], [b]) => a - b)).toEqual([
      [1, 0.1, 0.2, 0.3, 255, 0, 7],
      [2, -4, 5, 6, 1, 2, 3],
    ])
  })
})

const expectSameCameras = (found, expected): void => {
  const pixelsOf = (all) => all.map(({ camera }) => sightings(camera))
  expectNear(pixelsOf(found), pixelsOf(expected), 1e-9)
}

test.each(['TXT', 'BIN'])("we read COLMAP's %s", (type) =>
  expectSameCameras(
    read(load(convert(folderOf(write('colmap-binary', fileOf(cameras)).files), type))).cameras,
    cameras,
  ),
)

test("we read COLMAP's export for Bundler", () => {
  const output = folderOf()
  colmap(
    'model_converter',
    folderOf(write('colmap-binary', fileOf([cameras[3]])).files),
    join(output, 'a'),
    '--output_type',
    'Bundler',
  )
  expectSameCameras(read(load(join(output, 'a.bundle.out')), { size }).cameras, [cameras[3]])
})
