import { expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { expectNear, some } from '../../support.js'
import { pinhole, poseAt, samples } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, read, refusal, write } from './support.js'

const model = (more = {}) => {
  const entries = {
    lensmodel: "'LENSMODEL_OPENCV4'",
    intrinsics: '[ 500., 5.1e2, +320, 240, .5, 0, 0, -0,]',
    extrinsics: `(0, 0, ${Math.PI / 2}, 1, 0, 2) # it's {world} to camera\n`,
    imagersize: '[ 800, 600,]',
    ...more,
  }
  const lines = Object.entries(entries).flatMap(([key, value]) => (value ? [`  '${key}': ${value},\n`] : []))
  return `# made up\n{\n${lines.join('')}}\n`
}

test("Python's spellings are read, and the pose leads from the world to the camera", () => {
  const { format, cameras, unread } = read(model({ optimization_inputs: "b'#}{(,]'", solved: '[True, None]' }))
  // The point is (1, 1, 2) in the camera, where r² is 0.5.
  expectNear(some(Camera.project(cameras[0].camera)([1, 0, 0])), [320 + 250 * 1.25, 240 + 255 * 1.25], 1e-9)
  expect([format, cameras[0].camera.size, unread]).toEqual([
    'mrcal',
    [800, 600],
    ['the keys "optimization_inputs", "solved"'],
  ])
})

test.each([
  { lensmodel: undefined, lens_model: '"LENSMODEL_OPENCV4"' },
  { lensmodel: undefined, distortion_model: "'DISTORTION_OPENCV4'" },
  { extrinsics: undefined, rt_cam_ref: `[0, 0, ${Math.PI / 2}, 1, 0, 2]` },
])('the keys of other versions read the same: %#', (keys) => expect(cameraIn(model(keys))).toEqual(cameraIn(model())))

test.each([
  [
    { lensmodel: "'LENSMODEL_SPLINED_STEREOGRAPHIC_order=3_Nx=11'" },
    'LENSMODEL_SPLINED_STEREOGRAPHIC is not supported',
  ],
  [{ lensmodel: undefined }, 'lensmodel: missing'],
  [{ lensmodel: "'LENSMODEL_OPENCV5'" }, 'found 8 numbers, but LENSMODEL_OPENCV5 takes 9'],
  [{ intrinsics: '[0, 1, 2, 3, 0, 0, 0, 0]' }, 'must be positive'],
  [{ rt_cam_ref: '[0, 0, 0, 0, 0, 0]' }, 'stand for the same, but differ'],
  [{ extrinsics: undefined }, 'it has no pose'],
  [{ imagersize: 'size()' }, 'line 7'],
])('refusal %#', (keys, message) => expect(refusal(model(keys), { format: 'mrcal' })).toContain(message))

test.each([0, 4, 5, 8, 12])('a lens of %i terms is written as the shortest model, with no loss', (length) => {
  const lens = length === 0 ? Lens.identity : some(Lens.fromOpenCv(Array(length).fill(1e-3)))
  const { text, losses } = write('mrcal', fileOf([pinhole({ lens, cameraToWorld: poseAt(1) })]))
  expect([/LENSMODEL_(\w+)/.exec(text)[1], losses]).toEqual([length === 0 ? 'PINHOLE' : `OPENCV${length}`, ''])
})

test('another lens is fitted, and its loss is measured', () => {
  const { worst, losses } = write('mrcal', samples.fisheye)
  expect(losses).toContain('the lens distortion')
  expect(worst).toBeLessThan(5)
})
