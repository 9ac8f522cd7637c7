// The graph of a trace. Equal expressions are one node, and whatever a known number settles is settled here.

/**
 * @typedef {object} Node
 * @property {number} id Larger than that of each of its operands.
 * @property {string} op `literal`, `point`, `given`, or the name of a function of src/camera/lens/arithmetic.ts.
 * @property {Node[]} args
 * @property {number | boolean} [value] A literal's value, or which coordinate or given number it is.
 * @property {boolean} varies Whether it depends on the point.
 * @property {boolean} isCondition
 */

/** What each operation computes. */
export const OPERATIONS = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  roughCbrt: Math.cbrt,
  hypot: Math.hypot,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  atan2: Math.atan2,
  less: (a, b) => a < b,
  atMost: (a, b) => a <= b,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  select: (condition, a, b) => (condition ? a : b),
}

const CONDITIONS = ['less', 'atMost', 'and', 'or']
const COMMUTING = ['add', 'mul']

const is = (node, value) => node.op === 'literal' && node.value === value

/** A new graph. Its `node(op, ...operands)` also takes numbers and booleans as operands. */
export const createGraph = () => {
  const nodes = new Map()
  const intern = (op, args, value) => {
    const key = [op, value, ...args.map(({ id }) => id)].join()
    const varies = op === 'point' || args.some((arg) => arg.varies)
    const isCondition = CONDITIONS.includes(op) || typeof value === 'boolean'
    if (!nodes.has(key)) nodes.set(key, { id: nodes.size, op, args, value, varies, isCondition })
    return nodes.get(key)
  }
  const leaf = (op, value) => intern(op, [], value)
  const lift = (operand) => (typeof operand === 'object' ? operand : leaf('literal', operand))

  const shortcuts = {
    add: (a, b) => (is(a, 0) ? b : is(b, 0) ? a : b.op === 'neg' ? node('sub', a, b.args[0]) : undefined),
    sub: (a, b) => (is(b, 0) ? a : is(a, 0) ? node('neg', b) : undefined),
    mul: (a, b) => {
      if (is(a, 0) || is(b, 1)) return a
      if (is(b, 0) || is(a, 1)) return b
      return is(a, -1) ? node('neg', b) : is(b, -1) ? node('neg', a) : undefined
    },
    div: (a, b) => (is(a, 0) || is(b, 1) ? a : undefined),
    neg: (a) => (a.op === 'neg' ? a.args[0] : undefined),
    and: (a, b) => (is(a, false) || is(b, true) ? a : is(b, false) || is(a, true) ? b : undefined),
    select: (condition, a, b) => (is(condition, true) || a === b ? a : is(condition, false) ? b : undefined),
  }
  const node = (op, ...operands) => {
    const args = operands.map(lift)
    if (op in OPERATIONS && args.every((arg) => arg.op === 'literal'))
      return lift(OPERATIONS[op](...args.map(({ value }) => value)))
    return shortcuts[op]?.(...args) ?? intern(op, COMMUTING.includes(op) ? args.sort((a, b) => a.id - b.id) : args)
  }
  return { leaf, lift, node }
}

/** The nodes that the outputs need, themselves and the leaves included, each after its operands. */
export const inOrder = (outputs) => {
  const needed = new Set()
  const visit = (node) => {
    if (needed.has(node)) return
    node.args.forEach(visit)
    needed.add(node)
  }
  outputs.forEach(visit)
  return [...needed]
}
