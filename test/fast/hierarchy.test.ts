import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Mat4, Rigid } from '../../src/index.js'
import { some } from '../support.js'
import { EPSILON, onBothEngines } from './kernelLaw.js'

const poses = fc.sample(Arbitrary.rigid({ reach: 1 }), 17).map(Rigid.toMat4)

const TREES: Record<string, (node: number) => number> = {
  'a chain': (node) => node - 1,
  'a bush': (node) => (node - 1) >> 2,
  'a forest': (node) => (node % 50 === 0 ? -1 : ((node * 7919) % 101) % node),
}

const LAYOUTS = [
  { inArena: true, stride: 16, shift: undefined },
  { inArena: true, stride: 16, shift: 0 },
  { inArena: true, stride: 16, shift: 5 },
  { inArena: true, stride: 19, shift: undefined },
  { inArena: false, stride: 16, shift: undefined },
  { inArena: false, stride: 16, shift: 0 },
]

describe.each(['float32', 'float64'] as const)('worldMatrices in %s', (precision) =>
  onBothEngines(() => {
    test.each(Object.entries(TREES))('multiplies down %s, and a NaN spoils only descendants', (_, parentOf) => {
      for (const { inArena, stride, shift } of LAYOUTS)
        for (const count of [0, 1, 301]) {
          const arena = Fast.arena(1e5)
          const own = <A extends { slice: () => A }>(array: A): A => (inArena ? array : array.slice())
          const parents = own(arena.int32(count))
          const [first, second] = [0, 1].map(() => own(arena[precision](count * stride + 8)))
          const locals = first!.subarray(1, 1 + count * stride)
          const out = (shift === undefined ? second! : first!).subarray(1 + (shift ?? 0)).subarray(0, count * stride)
          const expected: { world: Mat4.Mat4; depth: number }[] = []
          for (let node = 0; node < count; node++) {
            parents[node] = parentOf(node)
            locals.set(poses[node % poses.length]!, node * stride)
            const above = expected[parents[node]!] ?? { world: Mat4.identity, depth: 0 }
            expected.push({
              world: Mat4.multiply(above.world, some(Mat4.fromArray(locals, node * stride))),
              depth: above.depth + 1,
            })
          }
          if (count > 1) locals[(count - 2) * stride] = NaN
          Fast.worldMatrices(parents, { array: locals, stride }, { array: out, stride })
          const wrong = expected.flatMap(({ world, depth }, node) => {
            // Each level adds 3 ε of terms that sum to less than twice the depth.
            const bound = 6 * EPSILON[precision] * depth * depth
            return world.every((x, k) => Math.abs(x - out[node * stride + k]!) <= bound) ? [] : [node]
          })
          expect(wrong).toEqual(count > 1 ? [count - 2, ...(parents[count - 1] === count - 2 ? [count - 1] : [])] : [])
        }
    })
  }),
)

onBothEngines(() =>
  test('nodes may come in any order, also in place', () => {
    const count = 301
    const placeOf = (node) => (node < 0 ? -1 : (node * 100 + 7) % count)
    const parents = Int32Array.from({ length: count }, (_, node) => TREES['a forest'](node))
    const locals = Float64Array.from([...parents].flatMap((_, node) => poses[node % poses.length]))
    const [shuffledParents, shuffled] = [parents.slice(), locals.slice()]
    parents.forEach((parent, node) => {
      shuffledParents[placeOf(node)] = placeOf(parent)
      shuffled.set(poses[node % poses.length], 16 * placeOf(node))
    })
    Fast.worldMatrices(parents, locals, locals)
    Fast.worldMatrices(shuffledParents, shuffled, shuffled)
    expect([...parents].flatMap((_, node) => some(Mat4.fromArray(shuffled, 16 * placeOf(node))))).toEqual([...locals])
  }),
)

test('a parent must be another node, with no loop, and each node needs one', () => {
  const matrices = new Float32Array(32)
  expect(() => Fast.worldMatrices(Int32Array.of(1, 0), matrices, matrices)).toThrow('closes a loop')
  for (const parent of [1, 2, -2])
    expect(() => Fast.worldMatrices(Int32Array.of(-1, parent), matrices, matrices)).toThrow(
      `node 1 has the parent ${parent}`,
    )
  expect(() => Fast.worldMatrices(Int32Array.of(-1), matrices, matrices)).toThrow(RangeError)
})
