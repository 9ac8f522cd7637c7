// Prints the formulas as routines of AssemblyScript, and the table in which src/fast/camera/lenses.ts finds them.
import { inOrder } from './graph.js'
import { declare, printPasses, store } from './passes.js'
import { trace } from './trace.js'

/**
 * Most lenses leave most of some formulas' numbers at zero. Each pattern here names such numbers, and the formula is
 * printed once more without them. The shortest comes first.
 */
const SHORT_FORMS = {
  terms: [/radial[45]|rational|prism|profile|bridges/, /profile|bridges/, /profile|bridges([4-9]|1\d)/],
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

const inPlace = (graph, { to, where }) =>
  into(['X', 'Y', 'Z'], marked(graph, to, where).map(lowering(graph, marked(graph, to, where))))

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

/** A formula that has no inverse needs its slopes, to search and to see whether it folds. Near its centre it cannot. */
const searchedRoutines = ({ graph, forward, slope, isUnfolded }) => {
  const { node, leaf } = graph
  const all = [...marked(graph, forward.to, node('and', forward.where, isUnfolded)), ...slope.flat()]
  const lower = lowering(graph, all)
  const squared = node('add', ...[0, 1].map((i) => node('mul', leaf('point', i), leaf('point', i))))
  const passes = (outputs, watched) =>
    printPasses(into(['U', 'V', 'U_BY_A', 'U_BY_B', 'V_BY_A', 'V_BY_B'], outputs), {
      early: radialQuotients(outputs, squared),
      watched,
    })
  return {
    forward: [
      'let largest = all(0)',
      ...passes(forward.to.map(lower), [squared]),
      'return i64x2.all_true(f64x2.lt(largest, given(stage, EASY)))',
    ],
    linearize: [...passes(all.map(lower)), 'return true'],
  }
}

const closedRoutines = ({ graph, forward, inverse }) => ({
  forward: [...printPasses(inPlace(graph, forward)), 'return true'],
  inverse: [...printPasses(inPlace(graph, inverse)), 'return true'],
})

/** Each form of each formula, with the places of the numbers that it takes for zero, and its routines' statements. */
const formsOf = (formulas) =>
  formulas.flatMap((formula) =>
    [...(SHORT_FORMS[formula.name] ?? []), undefined].map((pattern, i) => {
      const traced = trace(formula, (name, place = '') => (pattern?.test(name + place) ? 0 : undefined))
      return {
        name: formula.name,
        label: `${formula.name}_${i}`,
        zeros: traced.names.flatMap((name, at) => (pattern?.test(name) ? [at] : [])),
        routines: (traced.inverse ? closedRoutines : searchedRoutines)(traced),
      }
    }),
  )

const labelsOf = (forms) => forms.flatMap(({ label, routines }) => Object.keys(routines).map((r) => `${label}_${r}`))

/** Most cameras start with the flat projection, which the pass that applies the pose therefore takes along. */
const printFlatten = (formulas) => {
  const { graph, forward } = trace(formulas.find(({ name }) => name === 'flat'))
  const results = inPlace(graph, forward)
  const read = ({ op, value }) => (op === 'point' ? 'xyz'[value] : undefined)
  const statements = [...declare(inOrder(results.map(([, node]) => node)), read), ...results.map(store)]
  return ['@inline export function flatten(x: v128, y: v128, z: v128, at: usize): void {', ...statements, '}']
}

/** The file `formulas.ts` among the camera kernels. Its routines are called through a table, so each is compiled alone. */
export const printKernels = (formulas) => {
  const forms = formsOf(formulas)
  return [
    "import { EASY, NUMBERS } from './layout'",
    "import { add, all, choose, COLUMN, COLUMN_BYTES, div, given, less, mul, onlyIf, plus, radius, sub, X, Y, Z } from './block'",
    "import { roughCbrt, SPARE, U, U_BY_A, U_BY_B, V, V_BY_A, V_BY_B } from './routine'",
    "import { arcTangents, sinesAndCosines } from './trigonometry'",
    ...printFlatten(formulas),
    ...forms.flatMap(({ label, routines }) =>
      Object.entries(routines).flatMap(([role, statements]) => [
        `function ${label}_${role}(stage: usize, scratch: usize): bool {`,
        ...statements,
        '}',
      ]),
    ),
    `export const ROUTINES: StaticArray<(stage: usize, scratch: usize) => bool> = [${labelsOf(forms)}]`,
  ]
    .map((line) => (/[{}]$/.test(line) ? line : `${line};`))
    .join('\n')
}

/** The module `lens:kernels`, which src/generated.d.ts describes. */
export const printKernelTable = (formulas) => {
  const [forms, table] = [formsOf(formulas), {}]
  for (const { name, label, zeros, routines } of forms) {
    const places = Object.keys(routines).map((role) => [role, labelsOf(forms).indexOf(`${label}_${role}`)])
    table[name] = [...(table[name] ?? []), { zeros, ...Object.fromEntries(places) }]
  }
  return `export default ${JSON.stringify(table)}`
}
