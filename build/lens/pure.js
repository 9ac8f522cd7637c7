// Prints the formulas as JavaScript. src/generated.d.ts says how the functions are called.
import { fileURLToPath } from 'node:url'
import { inOrder } from './graph.js'
import { trace } from './trace.js'

const NORM = fileURLToPath(new URL('../../src/algebra/norm.ts', import.meta.url))

const SIGNS = { add: '+', sub: '-', mul: '*', div: '/', less: '<', atMost: '<=', and: '&&', or: '||' }
const DEAR = ['hypot', 'sin', 'cos', 'tan', 'atan2']
const CALLS = { roughCbrt: 'Math.cbrt' }

const textOf = ({ op, value }, [a, b, c]) => {
  if (op === 'literal') return `(${value})`
  if (op === 'roundTrip') return '1e-9'
  if (op === 'point') return 'xyz'[value]
  if (op === 'given') return `numbers[${value}]`
  // A call that the engine does not inline would box its numbers, so it is left for squares that are out of range.
  if (op === 'hypot') {
    const square = `${a} * ${a} + ${b} * ${b}`
    return `(${square} > 1e-280 && ${square} < 1e280 ? Math.sqrt(${square}) : norm(${a}, ${b}))`
  }
  if (op === 'neg') return `(-${a})`
  if (op === 'select') return `(${a} ? ${b} : ${c})`
  return op in SIGNS ? `(${a} ${SIGNS[op]} ${b})` : `${CALLS[op] ?? `Math.${op}`}(${b ? `${a}, ${b}` : a})`
}

/** Arithmetic of up to so many nodes is repeated. The engine shares it again, and the text compresses better. */
const MOST_REPEATED = 5

/**
 * For the outputs of one function, gives `declare(some)`, the statements that those need and that are not yet made, and
 * `text(node)`. What is used once stays within its expression, where a branch that is not taken costs nothing.
 */
const createWriter = (outputs, names = new Map()) => {
  const operands = [...outputs, ...inOrder(outputs).flatMap(({ args }) => args)]
  const isShared = (node) => operands.indexOf(node) < operands.lastIndexOf(node)
  const text = (node) => names.get(node) ?? textOf(node, node.args.map(text))
  const size = (node) => (names.has(node) ? 1 : node.args.reduce((sum, arg) => sum + size(arg), 1))
  const isDear = (node) => DEAR.includes(node.op) || size(node) > MOST_REPEATED
  const declare = (some) =>
    inOrder(some).flatMap((node) => {
      if (names.has(node) || !isShared(node) || !isDear(node)) return []
      const definition = text(node)
      names.set(node, `t${names.size}`)
      return `const ${text(node)} = ${definition}`
    })
  const store = (nodes) => [...declare(nodes), ...nodes.map((node) => `io[at++] = ${text(node)}`)]
  return { text, declare, store }
}

const block = (head, lines) => `${head} => {\n${lines.join(';\n')}\n}`

/** The results replace the point, so it is read first. */
const START = 'let at = 0, x = io[0], y = io[1], z = io[2]'

const columns = ([ofU, ofV]) => ofU.flatMap((node, i) => [node, ofV[i]])

const printForward = ({ forward, slope, isUnfolded, byParameters, constants, graph }) => {
  const where = graph.node('and', forward.where, isUnfolded)
  const [byPoint, byNumbers] = [columns(slope), columns(byParameters)]
  // The derivative of a constant is often another one, as that of a sine is.
  const known = new Map(constants.map((node, i) => [node, `numbers[${byParameters[0].length + i}]`]))
  const { text, declare, store } = createWriter([where, ...forward.to, ...byPoint, ...byNumbers], known)
  return block('(numbers, io, depth)', [
    START,
    ...declare([where, ...forward.to]),
    `const isSeen = ${text(where)}`,
    ...store(forward.to),
    'if (depth < 1) return isSeen',
    ...store(byPoint),
    ...(byNumbers.length > 0 ? ['if (depth < 2) return isSeen', 'at = 8', ...store(byNumbers)] : []),
    'return isSeen',
  ])
}

const printInverse = ({ to, where }) => {
  const { text, declare, store } = createWriter([where, ...to])
  return block('(numbers, io)', [START, ...declare([where, ...to]), ...store(to), `return ${text(where)}`])
}

const printConstants = (constants) => {
  const { text, declare } = createWriter(constants)
  return block('(numbers)', [...declare(constants), `return [${constants.map(text)}]`])
}

const printFormula = (traced) =>
  [
    `forward: ${printForward(traced)}`,
    traced.inverse && `inverse: ${printInverse(traced.inverse)}`,
    traced.constants.length > 0 && `constants: ${printConstants(traced.constants)}`,
    traced.names.includes('reach') && `reachAt: ${traced.names.indexOf('reach')}`,
  ].filter(Boolean)

export const printPure = (formulas) => {
  const traces = formulas.map((formula) => trace(formula))
  return [
    `import { norm } from ${JSON.stringify(NORM)}`,
    `export const width = ${8 + 2 * Math.max(...traces.map(({ byParameters }) => byParameters[0].length))}`,
    'export default {',
    ...traces.map((traced) => `${traced.name}: {\n${printFormula(traced).join(',\n')}\n},`),
    '}',
  ].join('\n')
}
