// What a chain says of itself before it is run: its steps in words, and whether they fit together.
import * as E from 'fp-ts/lib/Either.js'
import type { Port, Space } from './kind.js'
import { kindOf, kinds, type Step } from './steps/index.js'
import type { Chain, ChainError } from './types.js'

/** What each step does, in words. */
export const describe = ({ steps }: Chain): readonly string[] => steps.map((step) => kindOf(step).describe(step))

/** An error that names a step, and goes on with `rest`. */
export const errorAt = (chain: Chain, index: number, code: ChainError['code'], rest: string): ChainError => {
  const step = chain.steps[index]!
  return { code, step: index, message: `step ${index + 1} (${kindOf(step).describe(step)}) ${rest}` }
}

export const portsOf = (step: Step): readonly [takes: Port, gives: Port] => kindOf(step).ports(step)

export const sizeOf = (space: Space): 2 | 3 => (space === 'pixel' ? 2 : 3)

/** What a chain takes and what it gives, at run time. A chain with no steps is taken to be between points. */
export const spaces = ({ steps }: Chain): readonly [takes: Space, gives: Space] =>
  steps[0] ? [portsOf(steps[0])[0].space, portsOf(steps.at(-1)!)[1].space] : ['point', 'point']

export const isStepMoving = (step: Step): boolean => kindOf(step).isMoving?.(step) ?? false

/** Whether the chain needs a time for each point. */
export const isMoving = ({ steps }: Chain): boolean => steps.some(isStepMoving)

export const portInWords = ({ space, system }: Port): string =>
  `a ${space.replaceAll('-', ' ')}${system ? ` ${system}` : ''}`

const meet = (a: Port, b: Port): boolean => a.space === b.space && (!a.system || !b.system || a.system === b.system)

/** Finds the first step that cannot be used, or does not take what the one before it gives. Such a chain has no answers. */
export const check = (chain: Chain): E.Either<ChainError, void> => {
  let [given, heights]: readonly [Port?, string?] = []
  for (const [index, step] of chain.steps.entries()) {
    if (!Object.hasOwn(kinds, step.kind))
      return E.left({ code: 'bad-step', step: index, message: `step ${index + 1} is of no kind that alidade has` })
    const [fault, [takes, gives]] = [kindOf(step).fault?.(step), portsOf(step)]
    if (fault) return E.left(errorAt(chain, index, 'bad-step', `cannot be used: ${fault}`))
    if (given && !meet(given, takes))
      return E.left(
        errorAt(chain, index, 'ends-differ', `takes ${portInWords(takes)}, but is given ${portInWords(given)}`),
      )
    if (!kindOf(step).keepsHeight) heights = gives.space === 'place' ? gives.system : undefined
    given = gives.space === 'place' ? { space: 'place', system: heights } : gives
  }
  return E.right(undefined)
}

/** As `check`, and finds too the first step that is made of functions, which keeps a chain from being stored or printed. */
export const checkStorable = (chain: Chain): E.Either<ChainError, void> =>
  E.flatMap(check(chain), () => {
    const index = chain.steps.findIndex((step) => !kindOf(step).fields)
    return index < 0
      ? E.right(undefined)
      : E.left(errorAt(chain, index, 'custom-step', 'is made of functions, and so cannot be stored or printed'))
  })
