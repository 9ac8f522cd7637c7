// A lens as the list of its formulas, each with its numbers. The pure code, the kernels and the shaders all start here.
import compiled, { type Compiled } from 'lens:pure'
import type { Step } from './formula.js'
import { modelOf } from './lookup.js'
import type { Lens } from './models/index.js'
import { areZero } from './terms.js'

export interface Stage {
  readonly step: Step
  readonly code: Compiled
  /** The formula's parameters, then its constants, then the numbers of its field. */
  readonly numbers: readonly number[]
}

type Numbers = number | readonly number[]

/** The value that one of a step's parameters has in a lens, or zeros if the step does not take it. */
const valueOf = (lens: Lens, { parameters, takes }: Step, name: string): Numbers =>
  (takes?.includes(name) === false ? undefined : (Reflect.get(lens, name) as Numbers | undefined)) ??
  parameters[name as never]

/** The step's parameters by name. */
export const takenFrom = (lens: Lens, step: Step): object =>
  Object.fromEntries(Object.keys(step.parameters).map((name) => [name, valueOf(lens, step, name)]))

/** `flat` and `concat` take several times as long, and a lens is often made ready for a single point. */
const append = (list: number[], value: Numbers): void => {
  if (typeof value === 'number') list.push(value)
  else for (let i = 0; i < value.length; i++) list.push(value[i]!)
}

/** The step's parameters as a list. */
export const parametersOf = (lens: Lens, step: Step): number[] => {
  const list: number[] = []
  for (const name in step.parameters) append(list, valueOf(lens, step, name))
  return list
}

/** One of a lens's steps, ready to run. It takes over the list of the step's parameters. */
export const stageOf = (lens: Lens, step: Step, hasField: boolean, numbers = parametersOf(lens, step)): Stage => {
  const code = compiled[step.name]!
  if (code.constants) append(numbers, code.constants(numbers))
  const field = hasField ? step.field?.of(takenFrom(lens, step) as never) : step.field?.open
  for (const name in field) append(numbers, field[name as never])
  return { step, code, numbers }
}

/**
 * If `isFree`, every lens of the same kind and choices has the same steps. Otherwise those that change nothing are left
 * out. Without `hasField`, no field is searched for, which saves the time of thousands of projections.
 */
export const stagesOf = (lens: Lens, { isFree = false, hasField = true } = {}): readonly Stage[] => {
  const stages: Stage[] = []
  for (const step of modelOf(lens).steps(lens, isFree)) {
    const numbers = parametersOf(lens, step)
    if (step.isIdleAtZero && !isFree && areZero(numbers)) continue
    stages.push(stageOf(lens, step, hasField, numbers))
  }
  return stages
}
