// A lens as the list of its formulas, each with its numbers. The pure code, the kernels and the shaders all start here.
import compiled, { type Compiled } from 'lens:pure'
import type { Step } from './formula.js'
import { modelOf } from './lookup.js'
import type { Lens } from './models/index.js'
import { areZero } from './terms.js'

export interface Stage {
  readonly step: Step
  /** The formula's parameters, then its constants, then the numbers of its field. */
  readonly numbers: readonly number[]
}

export const codeOf = ({ name }: Step): Compiled => compiled[name]!

export const flattened = (named: object): readonly number[] => Object.values<number | number[]>(named as never).flat()

/** The step's parameters, with the values that they have in `source`, and its own for those that it does not take. */
export const takenFrom = (source: object, { parameters, takes }: Step): object => {
  const taken: Record<string, unknown> = { ...parameters }
  for (const name in taken) if (name in source && (takes?.includes(name) ?? true)) taken[name] = source[name as never]
  return taken
}

/**
 * If `isFree`, every lens of the same kind and choices has the same steps. Otherwise those that change nothing are left
 * out. Without `hasField`, no field is searched for, which saves the time of thousands of projections.
 */
export const stagesOf = (lens: Lens, { isFree = false, hasField = true } = {}): readonly Stage[] => {
  const stages: Stage[] = []
  for (const step of modelOf(lens).steps(lens, isFree)) {
    const parameters = takenFrom(lens, step)
    const own = flattened(parameters)
    if (step.isIdleAtZero && !isFree && areZero(own)) continue
    const field = (hasField ? step.field?.of(parameters as never) : step.field?.open) ?? {}
    stages.push({ step, numbers: own.concat(codeOf(step).constants?.(own) ?? [], flattened(field)) })
  }
  return stages
}
