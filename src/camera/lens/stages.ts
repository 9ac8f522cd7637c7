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

/** Adds the numbers and the lists of numbers in `named` to a list. `flat` takes several times as long. */
const append = (list: number[], named: object): number[] => {
  for (const value of Object.values<number | readonly number[]>(named as never))
    if (typeof value === 'number') list.push(value)
    else for (const x of value) list.push(x)
  return list
}

/** The step's parameters with the values that they have in a lens, and with zeros for those that it does not take. */
export const takenFrom = (lens: Lens, { parameters, takes }: Step): object => {
  const taken: Record<string, unknown> = { ...parameters }
  for (const name in taken) if (name in lens && (takes?.includes(name) ?? true)) taken[name] = lens[name as never]
  return taken
}

/** The same as a list. */
export const parametersOf = (lens: Lens, step: Step): readonly number[] => append([], takenFrom(lens, step))

/**
 * If `isFree`, every lens of the same kind and choices has the same steps. Otherwise those that change nothing are left
 * out. Without `hasField`, no field is searched for, which saves the time of thousands of projections.
 */
export const stagesOf = (lens: Lens, { isFree = false, hasField = true } = {}): readonly Stage[] => {
  const stages: Stage[] = []
  for (const step of modelOf(lens).steps(lens, isFree)) {
    const [code, parameters] = [compiled[step.name]!, takenFrom(lens, step)]
    const numbers = append([], parameters)
    if (step.isIdleAtZero && !isFree && areZero(numbers)) continue
    if (code.constants) numbers.push(...code.constants(numbers))
    if (step.field) append(numbers, hasField ? step.field.of(parameters as never) : step.field.open)
    stages.push({ step, code, numbers })
  }
  return stages
}
