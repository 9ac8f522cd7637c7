import { describe, expect, test } from 'vitest'
import { Estimate, Mat3, Vec2 } from '../../src/index.js'
import { right } from '../support.js'
import { moved, planeMatches, slanted } from './scenes.js'
import { codeOf, expectCovariance, listOf, rmsOf } from './support.js'

const errorOf = (found: Mat3.Mat3, points: readonly Vec2.Vec2[], truth = slanted): number =>
  rmsOf(points.map((point) => Vec2.distance(moved(found, point), moved(truth, point))))

const alongLine = (width: number) => (even: () => number) => {
  const share = even()
  return [500 + 450 * share, 400 + 200 * share + width * even()]
}

const square: Vec2.Vec2[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]

test('four exact matches give their matrix, in any unit and mirrored too', () => {
  for (const size of [1e-6, 1, 1e6]) {
    const truth = Mat3.multiply(Mat3.fromScale([size, -size, 1]), [2, 0.3, 0.2, -0.1, 3, 0.1, 5, 5, 1])
    const found = right(
      Estimate.homography()(
        square,
        square.map((point) => moved(truth, point)),
      ),
    )
    expect(errorOf(found.value, [[0.3, 0.8]], truth)).toBeLessThan(1e-13 * size)
    expect(Mat3.transformVector(found.value)([0.5, 0.5, 1])[2]).toBeCloseTo(1, 12)
    expect(found.covariance[0][0]).toBe(Infinity)
  }
})

test.each([0, 100, 160])('it finds the right matches when %i of 200 are wrong', (wrong) => {
  const [from, to] = planeMatches(wrong, { total: 200, wrong })
  for (const options of [{ threshold: 3 }, { noise: 0.5 }, {}]) {
    const { value, inliers, residual } = right(Estimate.homography(options)(from, to))
    expect(inliers.filter((i) => i < wrong)).toEqual([])
    expect(inliers.length).toBeGreaterThanOrEqual(199 - wrong)
    // A fit of eight numbers to n points leaves 0.5·√(8/n) at each.
    expect(errorOf(value, from.slice(wrong))).toBeLessThan(2 * 0.5 * Math.sqrt(8 / (200 - wrong)))
    expect(residual).toBeCloseTo(0.7, 0)
  }
})

test('map coordinates on either side lose no digits', () => {
  const [pixels, partners] = planeMatches(1, { noise: 0, wrong: 20 })
  const places = pixels.map((pixel) => Vec2.add(pixel, [512_000, 5_403_000]))
  expect(right(Estimate.homography({ threshold: 1 })(places, partners)).residual).toBeLessThan(1e-7)
  expect(right(Estimate.homography({ threshold: 1 })(partners, places)).residual).toBeLessThan(1e-7)
})

test('a point beyond the horizon has no residual, though the matrix takes it to its partner', () => {
  const [from, to] = planeMatches(1)
  const beyond: Vec2.Vec2 = [0, 9000]
  const found = right(Estimate.homography({ threshold: 3 })([...from, beyond], [...to, moved(slanted, beyond)]))
  expect(found.residuals[100]).toBe(Infinity)
})

test('the covariance is that of the entries', () =>
  expectCovariance(
    listOf(150, (seed) => {
      const [from, to] = planeMatches(seed, {
        total: 20,
        place: (_, i) => [50 + 200 * (i % 5), 50 + 250 * Math.floor(i / 5)],
      })
      const { value, covariance } = right(Estimate.homography({ threshold: 5 })(from, to))
      const truth = Mat3.scale(1 / Mat3.transformVector(slanted)([450, 425, 1])[2])(slanted)
      return { error: [...Mat3.subtract(truth, value)], covariance }
    }),
  ))

test('the uncertainty holds where the matrix will be used', () => {
  const [from, to] = planeMatches(1, { place: (even) => [100 + 50 * even(), 100 + 50 * even()] })
  const find = (options: Estimate.HomographyOptions) => Estimate.homography({ threshold: 3, ...options })(from, to)
  expect(right(find({})).uncertainty).toBeLessThan(0.5)
  expect(codeOf(find({ usedAt: [[1000, 1000]] }))).toBe('uncertain')
  expect(right(find({ usedAt: [[1000, 1000]], maxUncertainty: Infinity })).uncertainty).toBeGreaterThan(10)
})

describe('it refuses', () => {
  test.each([
    ['a line', { place: alongLine(0) }],
    ['a line that noise has spread', { place: alongLine(1), total: 500 }],
    ['a line and one match', { place: (even, i) => (i ? alongLine(0)(even) : [100, 900]) }],
    ['a line and the wrong matches that it can always take in', { place: alongLine(0), wrong: 50 }],
  ])('%s', (_, scene) => {
    for (const seed of [1, 2, 35])
      expect(codeOf(Estimate.homography({ threshold: 3 })(...planeMatches(seed, scene)))).toBe('degenerate')
  })

  test('but not a strip', () =>
    expect(
      codeOf(Estimate.homography({ threshold: 3 })(...planeMatches(1, { place: alongLine(30), wrong: 30 }))),
    ).toBeUndefined())

  test('matches that are all wrong', () =>
    expect(codeOf(Estimate.homography({ threshold: 3 })(...planeMatches(1, { wrong: 100 })))).toBe('no-consensus'))

  test('corners that are given in a crossed order', () =>
    expect(Estimate.homography()(square, [square[0], square[2], square[1], square[3]])).toMatchObject({
      left: { code: 'degenerate', message: expect.stringContaining('cross over') },
    }))

  test('bad input, by its cause', () => {
    const messageOf = (result) => `${result.left.code}: ${result.left.message}`
    expect(messageOf(Estimate.homography()(square, square.slice(1)))).toBe(
      'invalid: there are 4 points, but 3 partners',
    )
    expect(messageOf(Estimate.homography()(square, square.with(2, [NaN, 0])))).toMatch(/^invalid: match 2/)
    expect(messageOf(Estimate.homography()(square.slice(1), square.slice(1)))).toMatch(/^too-few: .* at least 4/)
    expect(messageOf(Estimate.homography({ threshold: 0 })(square, square))).toMatch(/^invalid: threshold/)
    expect(messageOf(Estimate.homography({ usedAt: [[NaN, 0]] })(square, square))).toMatch(/^invalid: usedAt/)
  })
})
