import { expect, test } from 'vitest'
import { Estimate, Lens, type Pinhole } from '../../../src/index.js'
import { right } from '../../support.js'
import { viewsOf } from './boards.js'
import { specimens } from './lenses.js'

const { camera } = specimens.webcam
const { size } = camera
const { views } = viewsOf(camera, { count: 6 })
const run = (options: Partial<Estimate.CalibrationOptions>, own = views) =>
  Estimate.calibration({ size, ...options })(own)

test('without an earlier camera, what is held is plain', () => {
  const { parameters, deviations, covariance } = right(run({ hold: ['principalPoint', 'aspect', 'k3', 'p1'] }))
  expect(parameters).toMatchObject({ cx: 639.5, cy: 399.5, k3: 0, p1: 0, fy: parameters.fx })
  expect(deviations).toMatchObject({ cx: 0, cy: 0, k3: 0, p1: 0, fy: deviations.fx })
  expect(Math.min(deviations.fx, deviations.k1, deviations.p2)).toBeGreaterThan(0)
  expect(covariance[0][1]).toBe(covariance[0][0])
})

test('with one, what is held keeps its values, and the rest may start far off', () => {
  const initial: Pinhole.Pinhole = { ...camera, focal: [3000, 3012], principalPoint: [652, 100] }
  const { parameters, deviations, model } = right(run({ initial, hold: ['aspect', 'cx', 'k2'] }))
  expect(model).toBe('opencv')
  expect(parameters).toMatchObject({ cx: 652, k2: -0.15, fy: expect.closeTo(1.004 * parameters.fx, 9) })
  expect(Math.abs(parameters.fx - 1000)).toBeLessThan(3 * deviations.fx)
  expect(deviations.fy).toBeCloseTo(1.004 * deviations.fx, 9)
})

test('one focal length and their ratio hold both', () => {
  expect(right(run({ initial: camera, hold: ['fy', 'aspect'] })).value.camera.focal).toEqual(camera.focal)
})

test('with everything held, one view gives its pose and its error', () => {
  const found = right(run({ initial: camera, hold: ['focal', 'principalPoint', 'lens'] }, views.slice(0, 1)))
  expect(found.value.camera).toEqual(camera)
  expect(found.uncertainty).toBe(0)
  expect(found.residual).toBeLessThan(0.4)
})

test('one tilted view settles the focal length if the principal point is held', () => {
  const found = right(run({ initial: camera, hold: ['principalPoint', 'aspect', 'lens'] }, views.slice(0, 1)))
  expect(Math.abs(found.parameters.fx - 1000)).toBeLessThan(3 * found.deviations.fx)
})

test.each<[Estimate.CalibrationModel, Lens.Lens]>([
  ['pinhole', Lens.polynomial({})],
  ['radial', Lens.polynomial({ radial: [0.1] })],
  ['opencv-fisheye', Lens.polynomial({ start: 'angular', radial: [0.3] })],
  ['ucm', { kind: 'unified', alpha: 0.1, beta: 1 }],
  ['unified', { kind: 'unified', alpha: 0.1, beta: 2 }],
])('an earlier camera chooses the least model that holds its lens: %s', (model, lens) => {
  expect(right(run({ initial: { ...camera, lens }, threshold: 20 })).model).toBe(model)
})

test('a lens that no model holds can still be held', () => {
  const initial = { ...camera, lens: Lens.polynomial({ radial: [0.08, -0.15, 0.06, 1e-3], tangential: [8e-4, -5e-4] }) }
  expect(right(run({ initial, hold: ['lens'] })).value.camera.lens).toEqual(initial.lens)
})

test('an earlier camera of another kind is only a start', () => {
  const found = right(run({ initial: { ...camera, lens: { kind: 'division', k: 0 } }, model: 'opencv' }))
  expect(found.residual).toBeCloseTo(right(run({})).residual, 5)
})

test.each<[Partial<Estimate.CalibrationOptions>, string]>([
  [{ hold: ['k4'] }, "'k4' cannot be held; the model 'opencv' has fx, fy, cx, cy, k1, k2, k3, p1, p2, focal, aspect"],
  [{ hold: ['focal'] }, 'to hold fx, give an initial camera'],
  [{ hold: ['lens'], model: 'ucm' }, 'to hold alpha, give an initial camera'],
  [{ hold: ['lens'], model: 'radial', initial: camera }, "lens is not of the model 'radial'"],
  [{ hold: ['k1'], model: 'opencv-fisheye', initial: camera }, "lens is not of the model 'opencv-fisheye'"],
  [{ initial: { ...camera, size: [640, 400] } }, 'size is 640×400, not 1280×800'],
  [{ initial: { ...camera, focal: [0, 1] } }, 'out of its range'],
])('%j is refused', (options, message) => {
  expect(run(options)).toMatchObject({ left: { code: 'invalid', message: expect.stringContaining(message) } })
})

test('a held value that is wrong is refused', () => {
  const initial = { ...camera, lens: Lens.polynomial({ radial: [-0.4] }) }
  expect(run({ initial, hold: ['focal', 'principalPoint', 'lens'] })).toMatchObject({
    left: { code: 'no-consensus', message: expect.stringContaining('check the values that are held') },
  })
})
