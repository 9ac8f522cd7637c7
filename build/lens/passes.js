// Prints nodes as AssemblyScript passes over the columns of a block. src/fast/camera/kernels/block.ts has the words.
import { inOrder } from './graph.js'

/** What the scratch memory has left, even for the last stage of a lens. */
const MOST_SPARES = 16

const FUNCTIONS = {
  neg: 'f64x2.neg',
  abs: 'f64x2.abs',
  sqrt: 'f64x2.sqrt',
  hypot: 'radius',
  less: 'f64x2.lt',
  atMost: 'f64x2.le',
  and: 'v128.and',
  or: 'v128.or',
  select: 'choose',
}

/** These are passes of their own, which trigonometry.ts has once for all formulas. */
const isCall = ({ op }) => ['atan2', 'sin', 'cos'].includes(op)

const varies = (node) => node.varies || inOrder([node]).some(isCall)
const nameOf = ({ id }) => `t${id}`

/** A product that is added is always fused, so that a node has the same bits in every routine that computes it. */
const textOf = (node, isComputed) => {
  const { op, args, value } = node
  if (op === 'literal') return node.isCondition ? `i64x2.splat(${value ? -1 : 0})` : `all(${value.toExponential()})`
  if (op === 'roundTrip') return 'all(1e-9)'
  if (op === 'given') return `given(stage, NUMBERS + ${value})`
  const factorsOf = (term) => term.op === 'mul' && term.varies && isComputed(term) && term.args.map(nameOf).join(', ')
  const names = args.map(nameOf)
  if (op === 'add' && factorsOf(args[1])) return `plus(${names[0]}, ${factorsOf(args[1])})`
  if (op === 'add' && factorsOf(args[0])) return `plus(${names[1]}, ${factorsOf(args[0])})`
  if (op === 'sub' && factorsOf(args[1])) return `less(${names[0]}, ${factorsOf(args[1])})`
  return `${FUNCTIONS[op] ?? op}(${names.join(', ')})`
}

/** The nodes that the targets need, down to those that are at hand. */
const workFor = (targets, isAtHand) => {
  const work = new Set()
  const visit = (node) => {
    if (work.has(node)) return
    if (!isAtHand(node)) node.args.forEach(visit)
    work.add(node)
  }
  targets.forEach(visit)
  return [...work]
}

/** Declares the nodes. `read` gives the text of one that is at hand. */
export const declare = (nodes, read) =>
  nodes.map((node) => `const ${nameOf(node)} = ${read(node) ?? textOf(node, (term) => !read(term))}`)

export const store = ([column, node]) => `v128.store(at, ${nameOf(node)}, ${column})`

/**
 * The statements that fill the columns of `results`, a list of `[column, node]`, from the point in X, Y and Z. A pass
 * ends wherever trigonometry is needed, and leaves what later ones need in the columns from SPARE on.
 * The nodes of `early` get a pass of their own too. The last pass raises the variable `largest` to the nodes of `watched`.
 */
export const printPasses = (results, { early = [], watched = [] } = {}) => {
  const outputs = [...results.map(([, node]) => node), ...watched]
  const pending = new Set(inOrder(outputs))
  const columns = new Map([...pending].flatMap((node) => (node.op === 'point' ? [[node, 'XYZ'[node.value]]] : [])))
  let spares = 0
  const spare = () => `SPARE + ${spares++} * COLUMN`
  const read = (node) => columns.get(node) && `v128.load(at, ${columns.get(node)})`

  const loop = (work, stores, ending = []) => [
    '{',
    ...declare(
      work.filter((node) => !varies(node)),
      () => undefined,
    ),
    'let at = scratch',
    'do {',
    ...declare(work.filter(varies), read),
    ...stores.map(store),
    ...ending,
    '} while ((at += 16) < scratch + COLUMN_BYTES)',
    '}',
  ]
  const isAtHand = (node) => varies(node) && columns.has(node)

  const prepare = (operands) => {
    const missing = operands.filter((node) => !columns.has(node))
    if (missing.length === 0) return []
    const work = workFor(missing, isAtHand)
    for (const node of work) pending.delete(node)
    const isNeeded = (node) => outputs.includes(node) || [...pending].some(({ args }) => args.includes(node))
    const kept = work.filter((node) => missing.includes(node) || (varies(node) && !read(node) && isNeeded(node)))
    const stores = kept.map((node) => [spare(), node])
    const statements = loop(work, stores)
    for (const [column, node] of stores) columns.set(node, column)
    return statements
  }

  const call = (node) => {
    if (columns.has(node)) return []
    const before = prepare(node.args)
    const from = node.args.map((arg) => `scratch + ${columns.get(arg)}`).join(', ')
    const places = node.op === 'atan2' ? { atan2: spare() } : { sin: spare(), cos: spare() }
    for (const other of pending)
      if (other.op in places && String(other.args.map(nameOf)) === String(node.args.map(nameOf))) {
        columns.set(other, places[other.op])
        pending.delete(other)
      }
    const to = Object.values(places).map((column) => `scratch + ${column}`)
    return [
      ...before,
      node.op === 'atan2' ? `arcTangents(${from}, ${to}, 1)` : `sinesAndCosines(${from}, ${to}, Math.PI / 2)`,
    ]
  }

  const calls = [...pending].filter(isCall).flatMap(call)
  const ahead = prepare(early)
  if (spares > MOST_SPARES) throw new Error(`A formula needs ${spares} columns, but a kernel has ${MOST_SPARES}`)
  const changed = results.filter(([column, node]) => columns.get(node) !== column)
  const watching = watched.map((node) => `largest = f64x2.pmax(largest, ${nameOf(node)})`)
  return [...calls, ...ahead, ...loop(workFor(outputs, isAtHand), changed, watching)]
}
