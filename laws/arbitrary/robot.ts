import * as fc from 'fast-check'
import * as Robot from '../../src/scene/Robot.js'
import { type Reach, scalar, unitVec3, vec3 } from './algebra.js'
import { rigid } from './motion.js'

const plain = { noNullPrototype: true }

const small = (): fc.Arbitrary<number> => fc.integer({ min: -200, max: 200 }).map((count) => count / 100)

/** Robots of up to eight joints of every kind, whose links are `link 0` and on. Some joints mimic another. */
export const robot = (options: Reach = {}): fc.Arbitrary<Robot.Robot> => {
  const limits = fc.oneof(
    fc.constant({ lower: -Infinity, upper: Infinity, velocity: Infinity, effort: Infinity }),
    small().map((lower) => ({ lower, upper: lower + 2, velocity: 1, effort: 10 })),
  )
  const parts = fc.record({
    kind: fc.constantFrom('revolute', 'continuous', 'prismatic', 'fixed', 'planar', 'floating'),
    above: fc.nat(2),
    origin: rigid(options),
    axis: unitVec3(),
    limits,
    follows: fc.option(fc.record({ index: fc.nat(7), multiplier: small(), offset: small() }, plain), { freq: 2 }),
  })
  return fc.array(parts, { maxLength: 8 }).map((all) => ({
    name: 'robot',
    links: Array.from({ length: all.length + 1 }, (_, i) => `link ${i}`),
    joints: all.map(({ kind, above, origin, axis, limits, follows }, i): Robot.Joint => {
      const base = { name: `joint ${i}`, parent: `link ${Math.max(i - above, 0)}`, child: `link ${i + 1}`, origin }
      if (kind === 'fixed' || kind === 'floating') return { kind, ...base }
      if (kind === 'planar') return { kind, ...base, axis }
      const leaders = all.flatMap((other, j) =>
        j > i && other.kind !== 'planar' && other.kind !== 'floating' ? [j] : [],
      )
      const own = { kind, ...base, axis, limits: { ...limits } }
      if (!follows || leaders.length === 0) return own
      const { index, ...rule } = follows
      return { ...own, mimic: { joint: `joint ${leaders[index % leaders.length]!}`, ...rule } }
    }),
  }))
}

/** A position for each free joint of a robot, whatever its limits. */
export const jointPositions = (of: Robot.Robot, options: Reach = { reach: 10 }): fc.Arbitrary<Robot.Positions> => {
  const positionOf = ({ kind }: Robot.Joint): fc.Arbitrary<Robot.Position> =>
    kind === 'floating' ? rigid(options) : kind === 'planar' ? vec3(options) : scalar(options)
  return fc.record(Object.fromEntries(Robot.freeJoints(of).map((joint) => [joint.name, positionOf(joint)])), plain)
}
