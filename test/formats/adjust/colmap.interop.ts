import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import * as Lens from '../../../src/camera/Lens.js'
import { CameraFile } from '../../../src/formats/index.js'
import { right } from '../../support.js'
import { load, read } from '../programs/support.js'
import { adjusted, camerasAt, cloud, disturbed, observed, plain, ring } from './models.js'

const root = mkdtempSync(join(tmpdir(), 'alidade-adjust-'))
afterAll(() => rmSync(root, { recursive: true }))

const folderOf = (files = {}): string => {
  const folder = mkdtempSync(join(root, 'model-'))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return folder
}

/** What COLMAP prints. */
const colmap = (...words: string[]): string => {
  const { status, stdout, stderr } = spawnSync('colmap', words, { encoding: 'utf8' })
  expect(status, stderr).toBe(0)
  return stdout + stderr
}

const through = (command: string, input: string, ...options: string[]) => {
  const output = folderOf()
  colmap(command, '--input_path', input, '--output_path', output, ...options)
  return read(load(output))
}

describe.each([
  ['SIMPLE_RADIAL', 'colmap-binary', plain],
  ['OPENCV', 'colmap-text', plain],
  ['OPENCV_FISHEYE', 'colmap-binary', { ...plain, focal: [500, 500], lens: Lens.polynomial({ start: 'angular' }) }],
])('an adjusted model of %s in %s', (model, format, camera) => {
  const rough = disturbed(observed(camerasAt(ring(10), camera, model), cloud(200), { noise: 0.5 }))
  const { value, after } = adjusted(rough, { loss: 'squared' })
  const { files, losses } = right(CameraFile.encode(format)(value))
  const folder = folderOf(files)

  test("is at the best that COLMAP's own adjuster finds", () => {
    const theirs = through('bundle_adjuster', folder)
    expect([losses, theirs.cameras[0].calibration]).toEqual([[], { id: 3, model }])
    expect(CameraFile.check(theirs).reprojection.mean).toBeCloseTo(after.mean, 4)
    expect(theirs.cameras[0].camera.focal[0]).toBeCloseTo(value.cameras[0].camera.focal[0], 1)
  })

  test('has the errors of its points that COLMAP computes, and passes its filter whole', () => {
    const filtered = through('point_filtering', folder, '--max_reproj_error', '3', '--min_tri_angle', '0')
    const errorsOf = ({ points }) => new Map(Array.from(points.ids, (id, i) => [id, points.errors[i].toFixed(6)]))
    expect(errorsOf(filtered)).toEqual(errorsOf(value))
    expect(colmap('model_analyzer', '--path', folder)).toContain(`Observations: ${after.count}`)
  })
})
