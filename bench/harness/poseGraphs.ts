// Pose graphs to measure on: the public ones of the conformance suite, or else made-up ones of like shapes.
import { existsSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { Quat, Rigid, Vec3 } from 'alidade'
import * as O from 'fp-ts/lib/Option.js'
import { seededRandom } from './index.js'

/** The pose of node `from` as node `to` sees it, and its deviations. Nodes are numbered along the path. */
export interface Link {
  readonly from: number
  readonly to: number
  readonly pose: Rigid.Rigid
  readonly angle: number
  readonly distance: number
}

const SUITE = new URL('../../../shared/conformance/adjust/files/', import.meta.url)

const read = (name: string): Link[] =>
  String(gunzipSync(readFileSync(new URL(`${name}.links.gz`, SUITE))))
    .trim()
    .split('\n')
    .map((line) => {
      const numbers = line.split(' ').slice(1).map(Number)
      const rotation = O.toUndefined(O.flatMap(Quat.fromArray(numbers, 5), Quat.normalize))!
      const pose = { rotation, translation: O.toUndefined(Vec3.fromArray(numbers, 2))! }
      return { to: numbers[0]!, from: numbers[1]!, pose, angle: numbers[9]!, distance: numbers[10]! }
    })

/** A path that winds up a ball, with a link from each pose to the one before it and to those below it on earlier laps. */
const winding = (laps: number, perLap: number, lapsLinked: number, angle: number, distance: number): Link[] => {
  const random = seededRandom()
  const noise = (deviation: number): Vec3.Vec3 =>
    Vec3.map(() => deviation * Math.sqrt(12) * (random() - 0.5))(Vec3.zero)
  const poses = Array.from({ length: laps * perLap }, (_, i): Rigid.Rigid => {
    const around = Quat.fromRotationVector([0, 0, (2 * Math.PI * i) / perLap])
    const rotation = Quat.multiply(around, Quat.fromRotationVector([0, 1.3 - (2.6 * i) / (laps * perLap), 0]))
    return { rotation, translation: Quat.rotate(rotation)([perLap / 2, 0, 0]) }
  })
  const gaps = [1, ...Array.from({ length: lapsLinked }, (_, lap) => (lap + 1) * perLap)]
  return gaps.flatMap((gap) =>
    poses.slice(gap).map((later, to): Link => {
      const { rotation, translation } = Rigid.multiply(Rigid.invert(poses[to]!), later)
      const pose = {
        rotation: Quat.multiply(Quat.fromRotationVector(noise(angle)), rotation),
        translation: Vec3.add(translation, noise(distance)),
      }
      return { from: to + gap, to, pose, angle, distance }
    }),
  )
}

export const poseGraphs = (): readonly (readonly [name: string, links: readonly Link[]])[] =>
  existsSync(SUITE)
    ? ['smallGrid3D', 'parking-garage', 'sphere2500'].map((name) => [name, read(name)])
    : [
        ['a small ball', winding(11, 11, 2, 0.2, 0.1)],
        ['a long loop', winding(4, 400, 3, 0.005, 0.02)],
        ['a ball', winding(50, 50, 1, 0.05, 0.1)],
      ]

/** The poses that a breadth-first tree of these links gives. */
export const chained = (links: readonly Link[]): readonly Rigid.Rigid[] => {
  const around: (readonly [number, Rigid.Rigid])[][] = []
  for (const { from, to, pose } of links) {
    ;(around[to] ??= []).push([from, pose])
    ;(around[from] ??= []).push([to, Rigid.invert(pose)])
  }
  const poses = new Map([[0, Rigid.identity]])
  for (const [node, pose] of poses)
    for (const [next, step] of around[node]!) if (!poses.has(next)) poses.set(next, Rigid.multiply(pose, step))
  return around.map((_, node) => poses.get(node)!)
}
