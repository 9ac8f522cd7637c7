import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { Estimate, Rigid, Uncertain, Vec3 } from '../../../src/index.js'
import { expectNear, right } from '../../support.js'
import { DEVIATIONS, falseLinks, gap, helix, measure, pairs, trusted } from './graphs.js'

const truth = helix(100, 20)
const [odometry, closures] = [measure(truth, pairs(100, 1)), measure(truth, pairs(100, 20), 1, 7)]
const links = [...odometry, ...closures]
const solved = (given: readonly Estimate.PoseLink[], options: Estimate.PoseGraphOptions = {}) =>
  right(Estimate.poseGraph(options)(given))

const shifted = (link: Estimate.PoseLink, by: Vec3.Vec3): Estimate.PoseLink => {
  const { rotation, translation } = link.pose.value
  return { ...link, pose: { ...link.pose, value: { rotation, translation: Vec3.add(translation, by) } } }
}

/** The result is that of the true links alone. */
const expectLeftOut = (good: readonly Estimate.PoseLink[], bad: readonly Estimate.PoseLink[], options = {}) => {
  const { value, inliers } = solved([...good, ...bad], options)
  expect(inliers).toEqual([...good.keys()])
  expect(gap(value, solved(good, { loss: 'squared' }).value)).toBeLessThan(0.01)
}

describe('false links are left out', () => {
  test.each([1, 10, 40])('if there are %d', (count) => expectLeftOut(links, falseLinks(truth, count)))

  test('if they are most of the closures, and odometry is trusted', () =>
    expectLeftOut([...trusted(odometry), ...closures], falseLinks(truth, 160)))

  test('if they have the right turn, and agree with one another', () =>
    expectLeftOut(
      links,
      measure(truth, pairs(100, 40).slice(20, 23)).map((link) => shifted(link, [0, 2, 0])),
    ))

  test('if the covariances of all are five times too small', () =>
    expectLeftOut(measure(truth, [...pairs(100, 1), ...pairs(100, 20)], 5), falseLinks(truth, 5)))

  test('if the covariances of all are so large that one would pass, but it makes most of the cost', () => {
    const good = measure(truth, [...pairs(100, 1), ...pairs(100, 20)], 0.01)
    expectLeftOut(good, [shifted(good[140], [0.25, 0, 0])])
  })

  test('if they come first in the list', () => {
    const bad = falseLinks(truth, 20)
    expect(solved([...bad, ...links]).inliers).toEqual(links.map((_, i) => bad.length + i))
  })

  test('by the threshold that is given', () => {
    const doubtful = shifted(closures[40], [0.25, 0, 0])
    expect(solved([...links, doubtful]).inliers).toContain(links.length)
    expectLeftOut(links, [doubtful], { threshold: 5.5 })
  })
})

describe('one long loop', () => {
  const ring = helix(100, 100)
  const [path, [closure]] = [measure(ring, pairs(100, 1)), measure(ring, [[99, 0]], 1, 3)]
  const wrong = shifted(closure, [0, 0, 25])

  test('is closed by a true link, though its drift is far past the threshold', () => {
    const chain = solved(path).value
    expect(Vec3.distance(chain[99].translation, closure.pose.value.translation)).toBeGreaterThan(
      20 * DEVIATIONS.distance,
    )
    expect(solved([...trusted(path), closure, ...falseLinks(ring, 2)]).inliers).toEqual([...Array(100).keys()])
  })

  test('is not bent by a false link, though that would leave no large residual', () => {
    expect(Math.max(...solved([...path, wrong], { loss: 'squared' }).residuals)).toBeLessThan(10)
    expectLeftOut(trusted(path), [wrong])
  })

  test('is refused if any of its links could be the false one', () => {
    const message = expect.stringMatching(/a loop through link \d+ .* such as link \d+ .* as trusted/)
    expect(Estimate.poseGraph()([...path, wrong])).toMatchObject({ left: { code: 'ambiguous', message } })
  })

  test('keeps a trusted link, whatever it costs', () =>
    expect(solved(trusted([...path, wrong])).inliers).toHaveLength(100))
})

test('covariances that are all ten times too small cost no link, and show in the noise factor', () => {
  const { inliers, noiseFactor } = solved(measure(truth, [...pairs(100, 1), ...pairs(100, 20)], 10))
  expect(inliers).toHaveLength(links.length)
  expectNear(noiseFactor, 10, 1)
})

test('a graph in which next to no loop closes is refused', () => {
  const message = expect.stringMatching(/only 0 of the graph's 30 loops close/)
  const found = Estimate.poseGraph()([...trusted(odometry), ...falseLinks(truth, 30)])
  expect(found).toMatchObject({ left: { code: 'no-consensus', message } })
})

test('covariances that are fifty times too small are refused, unless the threshold allows for them', () => {
  const sure = { angle: DEVIATIONS.angle / 50, distance: DEVIATIONS.distance / 50 }
  const found = Estimate.poseGraph({ threshold: 1000 })([
    ...measure(truth, [...pairs(100, 1), ...pairs(100, 20)], 50, 1, sure),
    ...falseLinks(truth, 1).map((link) => ({ ...link, pose: Uncertain.pose(link.pose.value, sure) })),
  ])
  expect(E.isRight(found) && found.right.inliers).toHaveLength(links.length)
  expect(Estimate.poseGraph()(measure(truth, [...pairs(100, 1), ...pairs(100, 20)], 50, 1, sure))).toMatchObject({
    left: { code: 'no-consensus', message: expect.stringMatching(/covariances are not far too small/) },
  })
})

test('links that are all turned the wrong way round are refused', () => {
  const swapped = links.map(({ from, to, pose }) => ({ from: to, to: from, pose }))
  const message = expect.stringMatching(/with from and to exchanged/)
  expect(Estimate.poseGraph()(swapped)).toMatchObject({ left: { code: 'no-consensus', message } })
})

test('the squared loss keeps every link', () => {
  const { inliers, value } = solved([...links, shifted(closures[9], [3, 0, 0])], { loss: 'squared' })
  expect(inliers).toHaveLength(links.length + 1)
  expect(gap(value, solved(links).value)).toBeGreaterThan(0.5)
})

test.each([
  ['huber', 1.025],
  ['cauchy', 1],
  ['tukey', 1],
] as const)('the %s loss lets a false link pull as far as it should', (loss, expected) => {
  const link = (x: number) => ({
    from: 'b',
    to: 'a',
    pose: Uncertain.pose(Rigid.fromTranslation([x, 0, 0]), { angle: 0.01, distance: 0.01 }),
  })
  // Huber's pulls with its threshold of 5 deviations, against two links.
  const { value, inliers } = solved([...trusted([link(1)]), link(1), link(50)], { loss, threshold: 5 })
  expectNear(value.b.translation, [expected, 0, 0], 1e-3)
  expect(inliers).toEqual([0, 1])
})
