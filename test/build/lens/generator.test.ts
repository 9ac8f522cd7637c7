import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { inOrder, OPERATIONS } from '../../../build/lens/graph.js'
import { printPure } from '../../../build/lens/pure.js'
import { formulasOf, trace } from '../../../build/lens/trace.js'
import {
  add,
  cos,
  div,
  hypot,
  isPositive,
  mul,
  roughCbrt,
  sin,
  sqrt,
  squares,
} from '../../../src/camera/lens/arithmetic.js'
import { evaluate } from '../../../src/camera/lens/evaluate.js'
import { scaled } from '../../../src/camera/lens/formula.js'
import { flat } from '../../../src/camera/lens/formulas/projections.js'
import { terms } from '../../../src/camera/lens/formulas/terms.js'
import { undo } from '../../../src/camera/lens/newton.js'
import { expectNear } from '../../support.js'

const modelOf = (...steps) => ({ kind: 'novel', parameters: {}, steps: () => steps })

describe('a new lens, of which only the formula is written,', async () => {
  // The orthographic fisheye, and then a ripple that has no inverse in closed form.
  const sine = {
    name: 'sine',
    parameters: {},
    forward: ([x, y, z]) => ({ to: scaled([x, y], div(1, sqrt(squares(x, y, z)))).to, where: isPositive(z) }),
  }
  const ripple = {
    name: 'ripple',
    parameters: { height: 0, angle: 0 },
    constants: ({ angle }) => ({ rate: sin(angle) }),
    forward: (m, { height, rate }) => scaled(m, add(1, mul(height, cos(mul(rate, hypot(...m)))))),
  }
  const source = printPure(formulasOf([modelOf(sine, ripple)])).replace(/^import.*/, 'const norm = Math.hypot')
  const { default: compiled } = await import(`data:text/javascript;base64,${btoa(source)}`)
  const [height, angle] = [0.1, 0.7]
  const numbers = [height, angle, ...compiled.ripple.constants([height, angle])]
  const stages = [
    { code: compiled.sine, numbers: [] },
    { code: compiled.ripple, numbers },
  ]
  const byHand = ([x, y, z, height, angle]) => {
    const [a, b] = [x, y].map((part) => part / Math.hypot(x, y, z))
    return [a, b].map((part) => part * (1 + height * Math.cos(Math.sin(angle) * Math.hypot(a, b))))
  }
  const points = fc.sample(fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -3, max: 3 })), {
    seed: 1,
    numRuns: 8,
  })

  test.each([[0, 0], ...points])('has its image, every derivative and its inverse at (%d, %d, 2)', (x, y) => {
    const given = [x, y, 2, height, angle]
    const io = new Float64Array(12)
    io.set([x, y, 2])
    expect(evaluate(stages, io, 2, 12, [[], [8, 10]])).toBe(true)
    const slopes = given.flatMap((value, i) => {
      const [ahead, behind] = [1e-5, -1e-5].map((step) => byHand(given.with(i, value + step)))
      return ahead.map((part, j) => (part - behind[j]) / 2e-5)
    })
    expectNear([...io], [...byHand(given), ...slopes], 1e-9)
    expect(undo(compiled.ripple, numbers, io)).toBe(true)
    expectNear(
      [io[0], io[1]],
      [x, y].map((part) => part / Math.hypot(x, y, 2)),
      1e-14,
    )
  })

  test('has its field', () => expect(evaluate(stages, Float64Array.of(1, 0, -1), 0, 2)).toBe(false))
})

test('numbers that are known to be zero leave the short formula, in which nothing is computed twice', () => {
  const [, formula] = formulasOf([modelOf(flat, terms)])
  const { forward } = trace(formula, (name, i) => (name === 'radial' && i === 0 ? undefined : 0))
  // r² = a·a + b·b, then 1 + k·r², and each coordinate times that.
  const operations = inOrder(forward.to).flatMap(({ op }) => (op in OPERATIONS ? op : []))
  expect(operations).toEqual(['mul', 'mul', 'add', 'mul', 'add', 'mul', 'mul'])
})

test('the build refuses two formulas of one name, and a guess that would be differentiated', () => {
  expect(() => formulasOf([modelOf(flat, { ...terms, name: 'flat' })])).toThrow('Two formulas are named flat')
  const forward = (m) => scaled(m, roughCbrt(m[0]))
  expect(() => trace({ parameters: {}, dimension: 2, forward })).toThrow('roughCbrt has no derivative')
})
