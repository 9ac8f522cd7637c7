// Prints the formulas as bodies of GLSL functions. src/generated.d.ts says what they take and give.
import { inOrder } from './graph.js'
import { trace } from './trace.js'

const SIGNS = { add: '+', sub: '-', mul: '*', div: '/', less: '<', atMost: '<=', and: '&&', or: '||' }

/** Those that start with `$` are in src/shader/maths.ts. */
const CALLS = {
  neg: (a) => `-${a}`,
  abs: (a) => `abs(${a})`,
  sqrt: (a) => `sqrt(max(${a}, 0.0))`,
  hypot: (a, b) => `length(vec2(${a}, ${b}))`,
  roughCbrt: (a) => `pow(${a}, 0.33333)`,
  sin: (a) => `$_sin(${a})`,
  cos: (a) => `$_cos(${a})`,
  tan: (a) => `$_sin(${a}) / $_cos(${a})`,
  atan2: (a, b) => `$_atan2(${a}, ${b})`,
  select: (condition, a, b) => `mix(${b}, ${a}, ${condition})`,
}

/** The miss that an inverse may have when it checks that it leads back. */
const ROUND_TRIP = 1e-3

const literalOf = (value) => (typeof value === 'boolean' ? String(value) : `(${value.toExponential()})`)

const bodyOf = (outputs, result) => {
  const names = new Map()
  const lines = inOrder(outputs).flatMap((node) => {
    const { op, value, isCondition } = node
    const inline = {
      literal: () => literalOf(value),
      roundTrip: () => literalOf(ROUND_TRIP),
      point: () => `p.${'xyz'[value]}`,
    }
    names.set(node, inline[op]?.() ?? `t${names.size}`)
    if (op in inline) return []
    const args = node.args.map((arg) => names.get(arg))
    const text = op === 'given' ? `#${value}` : (CALLS[op]?.(...args) ?? args.join(` ${SIGNS[op]} `))
    return [`${isCondition ? 'bool' : 'float'} ${names.get(node)} = ${text};`]
  })
  return [...lines, `return ${result}(${outputs.map((node) => names.get(node)).join(', ')});`].join('\n')
}

/** The image, and then 1 within the field or else 0. A GPU need not make NaN of a negative root, so that is tested. */
const mapOf = ({ node }, { to, where }, more = true) => {
  const roots = inOrder([...to, where]).filter(({ op }) => op === 'sqrt')
  const conditions = [more, ...roots.map(({ args }) => node('atMost', 0, args[0]))]
  const isSeen = conditions.reduce((all, condition) => node('and', all, condition), where)
  return bodyOf([...to, node('select', isSeen, 1, 0)], `vec${to.length + 1}`)
}

const bodiesOf = ({ graph, forward, isUnfolded, slope, inverse }) => ({
  forward: mapOf(graph, forward, isUnfolded),
  ...(inverse ? { inverse: mapOf(graph, inverse) } : { slope: bodyOf(slope.flat(), 'vec4') }),
})

export const printShader = (formulas) =>
  `export default ${JSON.stringify(Object.fromEntries(formulas.map((formula) => [formula.name, bodiesOf(trace(formula))])))}`
