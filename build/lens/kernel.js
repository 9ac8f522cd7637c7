// Prints the formulas as routines of AssemblyScript, and the table in which src/fast/camera/lenses.ts finds them.
import { inOrder } from './graph.js'
import { declare, printPasses, store } from './passes.js'
import { trace } from './trace.js'

/**
 * Most lenses leave most of some formulas' numbers at zero. `zeros` names such numbers, and the formula is printed once
 * more without them. The shortest form comes first. Only those that can have an easy radius need a routine for it.
 */
const SHORT_FORMS = {
  terms: [
    { zeros: /radial[45]|rational|prism|profile|bridges/, canBeEasy: true },
    { zeros: /profile|bridges/, canBeEasy: true },
    { zeros: /profile|bridges([4-9]|1\d)/ },
  ],
}

/** The same outputs without tangents, and with one division for all the quotients that share a divisor. */
const lowering = ({ node }, outputs) => {
  const nodes = inOrder(outputs)
  const isShared = (divisor) => nodes.filter(({ op, args }) => op === 'div' && args[1] === divisor).length > 1
  const lowered = new Map()
  for (const old of nodes) {
    const [a, b, ...rest] = old.args.map((arg) => lowered.get(arg))
    if (old.op === 'tan') lowered.set(old, node('div', node('sin', a), node('cos', a)))
    else if (old.op === 'div' && (!b.varies || isShared(old.args[1])))
      lowered.set(old, node('mul', a, node('div', 1, b)))
    else lowered.set(old, a ? node(old.op, ...[a, b, ...rest].slice(0, old.args.length)) : old)
  }
  return (old) => lowered.get(old)
}

/** One NaN marks a point that has no answer: it spreads to the other coordinates later. */
const marked = (graph, [first, ...others], where) => [
  where.value === true ? first : graph.node('onlyIf', where, first),
  ...others,
]

const into = (columns, nodes) => nodes.map((node, i) => [columns[i], node])

/** The results of a map that replaces its point. */
const inPlace = (graph, { to, where }) => {
  const outputs = marked(graph, to, where)
  return into(['X', 'Y', 'Z'], outputs.map(lowering(graph, outputs)))
}

const closedRoutines = ({ graph, forward, inverse }) => ({
  forward: [...printPasses(inPlace(graph, forward)), 'return true'],
  inverse: [...printPasses(inPlace(graph, inverse)), 'return true'],
})

/** The last quotients that depend on the squared radius alone. They are slow to come, and would hold up a long pass. */
const radialQuotients = (outputs, squared) => {
  const nodes = inOrder(outputs)
  const [radial, quotients] = [new Set([squared]), new Set()]
  for (const node of nodes) {
    if (node.op === 'point' || !node.args.every((arg) => !arg.varies || radial.has(arg))) continue
    radial.add(node)
    if (node.varies && (node.op === 'div' || node.args.some((arg) => quotients.has(arg)))) quotients.add(node)
  }
  return [...quotients].filter((node) => nodes.some((user) => !radial.has(user) && user.args.includes(node)))
}

/**
 * A formula that has no inverse needs its slopes, to search and to see whether it folds. Its `forward` does without them,
 * and says whether all the points were within the easy radius, where nothing folds.
 */
const searchedRoutines = ({ graph, forward, slope, isUnfolded }, canBeEasy) => {
  const { node, leaf } = graph
  const all = [...marked(graph, forward.to, node('and', forward.where, isUnfolded)), ...slope.flat()]
  const lower = lowering(graph, all)
  const squared = node('add', ...[0, 1].map((i) => node('mul', leaf('point', i), leaf('point', i))))
  const passes = (outputs, watched) =>
    printPasses(into(['U', 'V', 'U_BY_A', 'U_BY_B', 'V_BY_A', 'V_BY_B'], outputs), {
      early: radialQuotients(outputs, squared),
      watched,
    })
  const linearize = [...passes(all.map(lower)), 'return true']
  if (!canBeEasy) return { linearize }
  const verdict = 'return i64x2.all_true(f64x2.lt(largest, given(stage, EASY)))'
  return { linearize, forward: ['let largest = all(0)', ...passes(forward.to.map(lower), [squared]), verdict] }
}

/** Each form of each formula, with the places of the numbers that it takes for zero, and its routines. */
const formsOf = (formulas) => {
  let count = 0
  return formulas.flatMap((formula) =>
    [...(SHORT_FORMS[formula.name] ?? []), {}].map(({ zeros, canBeEasy }) => {
      const traced = trace(formula, (name, i = '') => (zeros?.test(name + i) ? 0 : undefined))
      const routines = traced.inverse ? closedRoutines(traced) : searchedRoutines(traced, canBeEasy)
      return {
        name: formula.name,
        zeros: traced.names.flatMap((name, at) => (zeros?.test(name) ? [at] : [])),
        routines: Object.entries(routines).map(([role, statements]) => ({ role, statements, place: count++ })),
      }
    }),
  )
}

/** Most cameras start with the flat projection, which the pass that applies the pose therefore takes along. */
const printFlatten = (formulas) => {
  const { graph, forward } = trace(formulas.find(({ name }) => name === 'flat'))
  const results = inPlace(graph, forward)
  const read = ({ op, value }) => (op === 'point' ? 'xyz'[value] : undefined)
  const statements = [...declare(inOrder(results.map(([, node]) => node)), read), ...results.map(store)]
  return ['@inline export function flatten(x: v128, y: v128, z: v128, at: usize): void {', ...statements, '}']
}

/** The source `formulas.ts` of the camera kernels. Its routines are called through a table, so each is compiled alone. */
export const printKernels = (formulas) => {
  const routines = formsOf(formulas).flatMap(({ name, routines }) =>
    routines.map(({ role, statements, place }) => ({ label: `${name}_${role}_${place}`, statements })),
  )
  return [
    "import { EASY, NUMBERS } from './layout'",
    "import { add, all, choose, COLUMN, COLUMN_BYTES, div, given, less, mul, onlyIf, plus, radius, sub, X, Y, Z } from './block'",
    "import { roughCbrt, SPARE, U, U_BY_A, U_BY_B, V, V_BY_A, V_BY_B } from './routine'",
    "import { arcTangents, sinesAndCosines } from './trigonometry'",
    ...printFlatten(formulas),
    ...routines.flatMap(({ label, statements }) => [
      `function ${label}(stage: usize, scratch: usize): bool {`,
      ...statements,
      '}',
    ]),
    `export const ROUTINES: StaticArray<(stage: usize, scratch: usize) => bool> = [${routines.map(({ label }) => label)}]`,
  ]
    .map((line) => (/[{}]$/.test(line) ? line : `${line};`))
    .join('\n')
}

/** The module `lens:kernels`, which src/generated.d.ts describes. */
export const printKernelTable = (formulas) => {
  const table = {}
  for (const { name, zeros, routines } of formsOf(formulas))
    (table[name] ??= []).push({ zeros, ...Object.fromEntries(routines.map(({ role, place }) => [role, place])) })
  return `export default ${JSON.stringify(table)}`
}
