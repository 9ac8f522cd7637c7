import * as fc from 'fast-check'
import { copyOf } from './isolation.js'
import { holds, isPromise, Misuse, shown, type Verdict } from './verdict.js'

/** Properties by the sentence that each one states. They run under any test runner, or under `checkLaws`. */
export type Laws = Readonly<Record<string, fc.IProperty<unknown[]>>>

/** For each operation that another library may have, the laws of its version. */
export type LawsByOperation<Operations> = {
  readonly [Name in keyof Operations]-?: (theirs: Required<Operations>[Name]) => Laws
}

type ArbitrariesOf<Inputs> = { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> }

/** fast-check takes at least one. */
const atLeastOne = (inputs: readonly fc.Arbitrary<unknown>[]) =>
  (inputs.length > 0 ? inputs : [fc.constant(undefined)]) as [fc.Arbitrary<unknown>]

/** Its message is the law's name and the verdict. */
export class BrokenLaw extends Error {}

const enforce = (name: string, verdict: unknown): void => {
  if (verdict === holds || verdict === true) return
  if (verdict === false || typeof verdict === 'string')
    throw new BrokenLaw(`Broken law: ${name}\n${verdict || 'its judge returned false'}`)
  const remedy = isPromise(verdict) ? 'which takes asyncLaw' : 'but must return a verdict, true or false'
  throw new Misuse(`Broken law: ${name}\nits judge returned ${shown(verdict)}, ${remedy}`)
}

/** Spreading two sets into one record keeps only the last law of each name, so a law is also kept under a symbol. */
export const named = <Property>(name: string, property: Property): Readonly<Record<string, Property>> => ({
  [name]: property,
  [Symbol(name)]: property,
})

/** The laws of a set with their names, those too that a later one of the same name has covered. */
export const entriesOf = <Property>(laws: Readonly<Record<string, Property>>): [string, Property][] => {
  const shownLaws = new Set(Object.values(laws))
  const covered = Object.getOwnPropertySymbols(laws)
    .map((key): [string, Property] => [key.description ?? '', Reflect.get(laws, key) as Property])
    .filter(([name, property]) => Object.hasOwn(laws, name) && !shownLaws.has(property))
  return [...covered, ...Object.entries(laws)]
}

/**
 * A law set of one law. The judge returns a verdict, such as that of `compare`, or true or false; anything else fails.
 * A case that breaks the law throws an error with its name and the verdict. The judge gets copies, so a counterexample
 * shows the inputs as they were.
 */
export const law = <Inputs extends unknown[]>(
  name: string,
  inputs: { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> },
  judge: (...inputs: Inputs) => Verdict | boolean,
): Laws =>
  named(
    name,
    fc.property(...atLeastOne(inputs), (...values) => {
      enforce(name, judge(...(values.map(copyOf) as Inputs)))
    }),
  )

/** Laws of which some wait for their answers. They run under `checkAsyncLaws`, or each under `await fc.assert`. */
export type AsyncLaws = Readonly<Record<string, fc.IProperty<unknown[]> | fc.IRawProperty<unknown[], true>>>

/** As `law`, for a judge that asks a GPU, a worker or another process. */
export const asyncLaw = <Inputs extends unknown[]>(
  name: string,
  inputs: ArbitrariesOf<Inputs>,
  judge: (...inputs: Inputs) => Verdict | boolean | Promise<Verdict | boolean>,
): AsyncLaws =>
  named(
    name,
    fc.asyncProperty(...atLeastOne(inputs), async (...values) => {
      enforce(name, await judge(...(values.map(copyOf) as Inputs)))
    }),
  )

/** The laws of several sets as one. */
export const joined = <Set extends AsyncLaws>(sets: readonly Set[]): Set => Object.assign({}, ...sets) as Set

/** A law that always fails, in place of a check that cannot be made. */
export const misused = (name: string, cause: string): Laws =>
  law(name, [], () => {
    throw new Misuse(`Broken law: ${name}\n${cause}`)
  })

/** What stands for a set with no law, which would pass whatever the code did. */
export const noLaws = (): Laws => misused('there is something to check', 'the law set is empty')
