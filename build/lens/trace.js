// Runs the formulas of src/camera/lens on symbols, and gives each printer the same graph.
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { jacobian } from './differentiate.js'
import { createGraph } from './graph.js'

const MODELS = fileURLToPath(new URL('../../src/camera/lens/models/index.ts', import.meta.url))

/** One lens for each way to make the model's choices. Its numbers mean nothing. */
const lensesOf = ({ kind, parameters }) =>
  Object.entries(parameters).reduce(
    (lenses, [name, { choices, spreads }]) =>
      lenses.flatMap((lens) => (choices ?? [spreads ?? 1]).map((value) => ({ ...lens, [name]: value }))),
    [{ kind }],
  )

/** The formulas that the models use, each once, with the number of coordinates that it takes. */
export const formulasOf = (models) => {
  const formulas = new Map()
  for (const steps of models.flatMap((model) => lensesOf(model).map((lens) => model.steps(lens, true))))
    for (const [i, step] of steps.entries()) {
      if (!formulas.has(step.name)) formulas.set(step.name, { ...step, dimension: i === 0 ? 3 : 2 })
      if (formulas.get(step.name).forward !== step.forward) throw new Error(`Two formulas are named ${step.name}`)
    }
  return [...formulas.values()]
}

/** The formulas of every lens in the list. */
export const loadFormulas = async () => {
  const { outputFiles } = await build({ entryPoints: [MODELS], bundle: true, format: 'esm', write: false })
  const source = Buffer.from(outputFiles[0].contents).toString('base64')
  return formulasOf((await import(`data:text/javascript;base64,${source}`)).default)
}

/**
 * A formula as nodes. `known(name, i)` may give the value of one of its numbers, or of the `i`th of a list, for a shorter
 * trace that holds only for such lenses. The numbers keep their places.
 */
export const trace = (formula, known = () => undefined) => {
  const graph = createGraph()
  const stated = new Map()
  const seen = new Map()
  const nodeOf = (value) => {
    if (typeof value !== 'object' || 'id' in value) return graph.lift(value)
    if (seen.has(value)) return seen.get(value)
    const args = value.args.map(nodeOf)
    if (value.op === 'withSlope') stated.set(args[0], args.slice(1))
    seen.set(value, value.op === 'withSlope' ? args[0] : graph.node(value.op, ...args))
    return seen.get(value)
  }

  const names = []
  const symbolFor = (name, i) => {
    const at = names.push(i === undefined ? name : `${name}${i}`) - 1
    return known(name, i) === undefined ? graph.leaf('given', at) : graph.lift(known(name, i))
  }
  const symbolsFor = (named = {}) =>
    Object.fromEntries(
      Object.entries(named).map(([name, value]) => [
        name,
        Array.isArray(value) ? value.map((_, i) => symbolFor(name, i)) : symbolFor(name),
      ]),
    )
  const listed = (named = {}) => Object.values(named).flat().map(nodeOf)

  const parameters = symbolsFor(formula.parameters)
  const definitions = formula.constants?.(parameters)
  const constants = symbolsFor(definitions)
  const numbers = { ...parameters, ...constants, ...symbolsFor(formula.field?.open) }
  listed(constants).forEach((constant, i) => stated.set(constant, [listed(definitions)[i], graph.lift(1)]))

  const point = [0, 1, 2].slice(0, formula.dimension).map((i) => graph.leaf('point', i))
  const traced = ({ to, where }) => ({ to: to.map(nodeOf), where: nodeOf(where) })
  const forward = traced(formula.forward(point, numbers))
  const slope = jacobian(graph, stated, forward.to, point)
  const free = listed(parameters).map((node, i) => (node.op === 'given' ? node : graph.leaf('given', i)))
  return {
    name: formula.name,
    dimension: formula.dimension,
    names,
    constants: listed(definitions),
    forward,
    slope,
    isUnfolded: formula.inverse ? graph.lift(true) : isUnfolded(graph, slope),
    inverse: formula.inverse && traced(formula.inverse(point.slice(0, 2), numbers)),
    byParameters: jacobian(graph, stated, forward.to, free),
    graph,
  }
}

/** There is no fold nearby if every small step moves the image forward along that step. */
const isUnfolded = ({ node }, [[uByA, uByB], [vByA, vByB]]) => {
  const shear = node('add', uByB, vByA)
  const isForward = node('less', node('mul', shear, shear), node('mul', 4, node('mul', uByA, vByB)))
  return node('and', node('less', 0, uByA), isForward)
}
