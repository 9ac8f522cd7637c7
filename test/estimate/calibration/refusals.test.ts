import { expect, test } from 'vitest'
import { Camera, Estimate, Quat, Rigid } from '../../../src/index.js'
import { right, some } from '../../support.js'
import { drawsOf, listOf } from '../support.js'
import { boardOf, type Corner, viewsOf } from './boards.js'
import { specimens } from './lenses.js'

const { camera } = specimens.webcam
const { views } = viewsOf(camera, { count: 6 })
const run = (own: readonly (readonly Corner[])[], options: object = {}) =>
  Estimate.calibration({ size: camera.size, ...options })(own)
const refusal = (code: string, text: string) => ({ left: { code, message: expect.stringContaining(text) } })

test('options and corners that make no sense', () => {
  expect(run(views, { size: [1280.5, 800] })).toMatchObject(refusal('invalid', 'whole pixels'))
  expect(run(views, { model: 'toString' })).toMatchObject(refusal('invalid', 'the models are pinhole, radial'))
  expect(run(views, { threshold: 0 })).toMatchObject(refusal('invalid', 'threshold'))
  expect(run(views, { size: [800, 1280] })).toMatchObject(refusal('invalid', 'outside an image of 800×1280'))
  expect(run([views[0], [{ point: [0, 0, 0], pixel: [NaN, 0] }]])).toMatchObject(
    refusal('invalid', 'corner 0 of view 1'),
  )
  expect(run(new Array(50_000).fill(views[0]))).toMatchObject(refusal('too-large', 'this has 2400000'))
})

test('too few views or corners', () => {
  expect(run([])).toMatchObject(refusal('too-few', 'no view has 4 or more corners'))
  expect(run(views.slice(0, 1))).toMatchObject(refusal('too-few', 'one view of a flat board'))
  const four = views.slice(0, 4).map((view) => [0, 7, 40, 47].map((i) => view[i]))
  expect(run(four)).toMatchObject(refusal('too-few', '33 unknowns'))
})

test.each([0, 0.25, 1])('boards that are square to the axis, with a noise of %d', (noise) => {
  for (const seed of [1, 2]) {
    const found = run(viewsOf(camera, { tilt: 0, facesAxis: true, noise, seed, count: 8 }).views)
    expect(found).toMatchObject({ left: { message: expect.stringContaining('tilted by 30° or more') } })
  }
})

test('boards that are all tilted the same way', () => {
  const draws = drawsOf(1)
  const parallel = listOf(8, () => {
    const boardToCamera = {
      rotation: Quat.fromRotationVector([0.5, 0.3, 0]),
      translation: [0.2 * draws.even() - 0.1, 0.1 * draws.even() - 0.1, 0.8] as const,
    }
    const project = Camera.project({ ...camera, cameraToWorld: Rigid.invert(boardToCamera) })
    return boardOf().map((point) => ({ point, pixel: some(project(point)) }))
  })
  expect(run(parallel)).toMatchObject(refusal('degenerate', 'tilted the same way in every view'))
})

test('boards that stay in the middle, unless the limit is raised', () => {
  const middle = viewsOf(camera, { cover: 0.1, span: [0.2, 0.25], count: 6 }).views
  const found = run(middle)
  expect(found).toMatchObject(refusal('uncertain', 'add views near its edges'))
  expect(found).toMatchObject({ left: { cause: expect.not.stringContaining('maxUncertainty') } })
  expect(right(run(middle, { maxUncertainty: Infinity })).uncertainty).toBeGreaterThan(30)
})

test('a strict limit', () => {
  expect(run(viewsOf(camera, { count: 20 }).views, { maxUncertainty: 0.01 })).toMatchObject(
    refusal('uncertain', 'nearer and more tilted'),
  )
})

test('a model that does not suit the lens, whose rim would pass for wrong corners', () => {
  const { camera: fisheye, session } = specimens['fisheye of 200°']
  expect(run(viewsOf(fisheye, { ...session, count: 10 }).views, { size: fisheye.size })).toMatchObject(
    refusal('no-consensus', "such as 'opencv-fisheye'"),
  )
  const barrel = viewsOf({ ...specimens['wide lens'].camera, focal: [900, 900] }, { count: 8 }).views
  expect(run(barrel, { model: 'pinhole', threshold: 1.5 })).toMatchObject(refusal('no-consensus', "such as 'opencv'"))
  expect(right(run(barrel, { model: 'pinhole', threshold: 50 })).residual).toBeGreaterThan(1)
})

test('a board whose rows and columns are swapped', () => {
  const swapped = boardOf(6, 8)
  expect(run(views.map((view) => view.map(({ pixel }, i) => ({ point: swapped[i], pixel }))))).toMatchObject(
    refusal('no-consensus', 'rows and columns are swapped'),
  )
})

test('pixels that are all the same', () => {
  expect(run(views.map((view) => view.map(({ point }) => ({ point, pixel: [5, 5] }))))._tag).toBe('Left')
})
