import { type Estimate, Quat, Rigid, Uncertain, Vec3 } from '../../../src/index.js'
import { fractionAt } from '../../../src/random/draws.js'

export type Pair = readonly [from: number, to: number]

export const DEVIATIONS = { angle: 0.01, distance: 0.03 }

/** Vectors whose numbers are normal, with a deviation of 1. */
export const normals = (seed: number) => {
  let offset = 0
  const next = () => fractionAt(seed, offset++)
  return (deviation: number): Vec3.Vec3 =>
    Vec3.map(() => deviation * Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()))(Vec3.zero)
}

/** Poses 1 m apart on a helix, which roll as they go. The first is the identity. */
export const helix = (count: number, perLap: number): Rigid.Rigid[] => {
  const at = (i: number): Rigid.Rigid => {
    const around = Quat.fromRotationVector([0, 0, (2 * Math.PI * i) / perLap])
    return {
      rotation: Quat.multiply(around, Quat.fromRotationVector([0.3 * i, 0, 0])),
      translation: Quat.rotate(around)([perLap / (2 * Math.PI), 0, i / perLap]),
    }
  }
  return Array.from({ length: count }, (_, i) => Rigid.multiply(Rigid.invert(at(0)), at(i)))
}

/** Each pose with the one so many before it. */
export const pairs = (count: number, gap: number): Pair[] => Array.from({ length: count - gap }, (_, i) => [i + gap, i])

/** Links whose noise is `noise` times what their covariances say. */
export const measure = (
  truth: readonly Rigid.Rigid[],
  ends: readonly Pair[],
  noise = 1,
  seed = 1,
  deviations = DEVIATIONS,
) => {
  const normal = normals(seed)
  return ends.map(([from, to]): Estimate.PoseLink => {
    const { rotation, translation } = Rigid.multiply(Rigid.invert(truth[to]), truth[from])
    const value = {
      rotation: Quat.multiply(Quat.fromRotationVector(normal(noise * deviations.angle)), rotation),
      translation: Vec3.add(translation, normal(noise * deviations.distance)),
    }
    return { from: `${from}`, to: `${to}`, pose: Uncertain.pose(value, deviations) }
  })
}

/** Links that take two places for nearly the same one, though they are over 3 m apart. */
export const falseLinks = (truth: readonly Rigid.Rigid[], count: number, seed = 2): Estimate.PoseLink[] => {
  const normal = normals(seed)
  const pick = (i: number) => Math.floor(truth.length * fractionAt(-seed, i))
  return Array.from({ length: 10 * count }, (_, i) => [pick(2 * i), pick(2 * i + 1)])
    .filter(([a, b]) => Vec3.distance(truth[a].translation, truth[b].translation) > 3)
    .slice(0, count)
    .map(([from, to]) => {
      const value = { rotation: Quat.fromRotationVector(normal(0.3)), translation: normal(0.3) }
      return { from: `${from}`, to: `${to}`, pose: Uncertain.pose(value, DEVIATIONS) }
    })
}

export const trusted = (links: readonly Estimate.PoseLink[]) => links.map((link) => ({ ...link, trusted: true }))

/** The greatest distance between the same pose in two sets. */
export const gap = (a, b): number =>
  Math.max(...Object.keys(a).map((name) => Vec3.distance(a[name].translation, b[name].translation)))
