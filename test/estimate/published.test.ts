// Public data, which stays out of the project. NIST_DIR names a folder with files of NIST's Statistical Reference Datasets,
// and MODEL_DIR a model that COLMAP has adjusted.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Camera, Estimate, Rigid, Vec2 } from '../../src/index.js'
import { readCameraFile } from '../../src/node/index.js'
import { right } from '../formats/support.js'
import { expectNear, some } from '../support.js'
import { expectPose, listOf } from './support.js'

const { NIST_DIR, MODEL_DIR } = process.env

describe.runIf(NIST_DIR).each([
  ['MGH09', (b, x) => (b[0] * (x * x + x * b[1])) / (x * x + x * b[2] + b[3])],
  ['Eckerle4', (b, x) => (b[0] / b[1]) * Math.exp(-0.5 * ((x - b[2]) / b[1]) ** 2)],
  ['Rat43', (b, x) => b[0] / (1 + Math.exp(b[1] - b[2] * x)) ** (1 / b[3])],
  ['Thurber', (b, x) => (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])))],
])("NIST's %s", (name, model) => {
  test.each([0, 1])('reaches the certified values and deviations from start %i', (start) => {
    const text = readFileSync(join(NIST_DIR, `${name}.dat`), 'utf8')
    const numbers = (line: string) => line.trim().split(/\s+/).map(Number)
    const unknowns = [...text.matchAll(/^ +b\d =(.*)/gm)].map(([, line]) => numbers(line))
    const rows = text
      .split(/^Data: +y +x/m)[1]
      .trim()
      .split('\n')
      .map(numbers)
    const residuals = (b) => rows.map(([y, x]) => model(b, x) - y)
    const { value, covariance } = right(
      Estimate.leastSquares({ over: Estimate.vectors, residuals })(unknowns.map((row) => row[start])),
    )
    expect(unknowns.length).toBeGreaterThan(2)
    unknowns.forEach(([, , certified, deviation], i) => {
      expectNear(value[i] / certified, 1, 1e-6)
      expectNear(Math.sqrt(covariance[i][i]) / deviation, 1, 1e-5)
    })
  })
})

test.runIf(MODEL_DIR)('each camera of a real model is found again from its own observations', async () => {
  const { cameras, points, observations } = right(await readCameraFile(MODEL_DIR, { observations: true }))
  expect(cameras.length).toBeGreaterThan(2)
  cameras.forEach(({ camera }, c) => {
    const { starts, pixels, points: seen } = observations
    const controlPoints = listOf(starts[c + 1] - starts[c], (i) => starts[c] + i)
      .filter((i) => seen[i] !== CameraFile.UNMATCHED)
      .map((i) => ({
        point: [...points.positions.slice(3 * seen[i], 3 * seen[i] + 3)],
        pixel: [pixels[2 * i], pixels[2 * i + 1]],
      }))
    const found = right(Estimate.pose({ ...camera, cameraToWorld: Rigid.identity }, { threshold: 8 })(controlPoints))
    const squares = controlPoints.map(
      ({ point, pixel }) => Vec2.distance(some(Camera.project(camera)(point)), pixel) ** 2,
    )
    expectPose(found.value, camera.cameraToWorld, 1e-3)
    expect(found.residual).toBeLessThanOrEqual(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length) + 1e-6)
  })
})
