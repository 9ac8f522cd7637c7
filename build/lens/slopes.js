// Prints the formulas with all their derivatives as AssemblyScript for one point, since in an adjustment each observation
// may have another lens. src/fast/adjust/kernels/index.ts calls them.
import { inOrder } from './graph.js'
import { trace } from './trace.js'

/** Numbers that most lenses leave at zero, for a shorter form that comes first. No form has a field, and so no bridges. */
const SHORT_FORMS = { terms: [/radial[2-5]|rational|tangential|prism|profile/, /radial[45]|rational|prism|profile/] }

const SIGNS = { add: '+', sub: '-', mul: '*', div: '/', less: '<', atMost: '<=', and: '&', or: '|' }

const nameOf = ({ id }) => `t${id}`

const numberAt = (place) => `load<f64>(numbers, ${8 * place})`

const textOf = ({ op, args, value, isCondition }) => {
  const [a, b, c] = args.map(nameOf)
  if (op === 'literal') return isCondition ? value : `<f64>${value.toExponential()}`
  if (op === 'point') return 'xyz'[value]
  if (op === 'given') return numberAt(value)
  if (op === 'hypot') return `Math.sqrt(${a} * ${a} + ${b} * ${b})`
  if (op === 'roughCbrt') return `Math.cbrt(${a})`
  if (op === 'neg') return `-${a}`
  if (op === 'select') return `select(${b}, ${c}, ${a})`
  return op in SIGNS ? `${a} ${SIGNS[op]} ${b}` : `Math.${op}(${args.map(nameOf)})`
}

/** Stores each `[place, u, v]` as a pair of `io`, and gives whether the point is in the field. */
const bodyOf = ({ constants, byParameters }, results, where) => {
  // The derivative of a constant is often another one, as that of a sine is.
  const known = new Map(constants.map((node, i) => [node, numberAt(byParameters[0].length + i)]))
  return [
    ...inOrder([where, ...results.flatMap(([, ...pair]) => pair)]).map(
      (node) => `const ${nameOf(node)} = ${known.get(node) ?? textOf(node)};`,
    ),
    ...results.map(([place, ...pair]) => `v128.store(io, f64x2(${pair.map(nameOf)}), ${16 * place});`),
    `return <bool>${nameOf(where)};`,
  ]
}

const pairs = (start, [ofU, ofV]) => ofU.map((node, i) => [start + i, node, ofV[i]])

/** `io` is laid out as for the pure code. No routine looks for a fold. */
const formOf = (formula, short) => {
  const traced = trace(formula, (name, i = '') => (name === 'bridges' || short?.test(name + i) ? 0 : undefined))
  const { forward, slope, byParameters, names } = traced
  const zeros = names.flatMap((name, at) => (short?.test(name) ? [at] : []))
  const image = [[0, ...forward.to]]
  const byOthers = pairs(4, byParameters).filter((_, i) => !zeros.includes(i))
  const bodies = [image, [...image, ...pairs(1, slope), ...byOthers]].map((results) =>
    bodyOf(traced, results, forward.where),
  )
  return { name: formula.name, zeros, bodies }
}

const formsOf = (formulas) =>
  formulas.flatMap((formula) =>
    [...(SHORT_FORMS[formula.name] ?? []), undefined].map((short) => formOf(formula, short)),
  )

const SIGNATURE = '(numbers: usize, x: f64, y: f64, z: f64, io: usize)'

/** The source `formulas.ts` of the kernel. */
export const printSlopes = (formulas) => {
  const routines = formsOf(formulas).flatMap(({ bodies }) => bodies)
  return [
    ...routines.flatMap((body, place) => [`function routine${place}${SIGNATURE}: bool {`, ...body, '}']),
    `export const ROUTINES: StaticArray<${SIGNATURE} => bool> = [${routines.map((_, place) => `routine${place}`)}]`,
  ].join('\n')
}

/** The module `lens:slopes`, which src/generated.d.ts describes. */
export const printSlopeTable = (formulas) => {
  const table = {}
  for (const [i, { name, zeros }] of formsOf(formulas).entries()) (table[name] ??= []).push({ zeros, routine: 2 * i })
  return `export default ${JSON.stringify(table)}`
}
