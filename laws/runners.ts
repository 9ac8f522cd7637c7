// For vitest and Jest, neither of which is imported.
import * as fc from 'fast-check'
import type { Quat } from '../src/algebra/Quat.js'
import * as Camera from '../src/camera/Camera.js'
import type { Rigid } from '../src/motion/Rigid.js'
import { assertAsyncLaws, checkLaws, type CheckOptions, entriesOf } from './check.js'
import { type Allowance, closeness } from './closeness.js'
import { type AsyncLaws, compare, type Laws, type Verdict } from './law.js'

/** What `expect` gains from `matchers`. Let your runner's own `Matchers` extend it. */
export interface Matchers<Result = unknown> {
  toBeCloseToTuple: (expected: ArrayLike<number>, allowance?: Allowance) => Result
  /** A quaternion and its negative are the same rotation. */
  toBeCloseToRotation: (expected: Quat, allowance?: Allowance) => Result
  toBeCloseToPose: (expected: Rigid, allowance?: Allowance) => Result
  /** As `Camera.isClose`, within 1e-9 unless given. */
  toBeCloseToCamera: (expected: Camera.Camera, tolerance?: number) => Result
  toKeepLaws: (options?: CheckOptions) => Result
}

interface Match {
  readonly pass: boolean
  readonly message: () => string
}

const matchOf = (verdict: Verdict, actual: unknown): Match => ({
  pass: verdict === undefined,
  message: () => verdict ?? `got      ${fc.stringify(actual)}\nexpected a value that is not close to that`,
})

/** For `expect.extend`. */
export const matchers = {
  toBeCloseToTuple: (actual: ArrayLike<number>, expected: ArrayLike<number>, allowance?: Allowance): Match =>
    matchOf(compare(closeness(allowance).tuple, actual, expected), actual),
  toBeCloseToRotation: (actual: Quat, expected: Quat, allowance?: Allowance): Match =>
    matchOf(compare(closeness(allowance).rotation, actual, expected), actual),
  toBeCloseToPose: (actual: Rigid, expected: Rigid, allowance?: Allowance): Match =>
    matchOf(compare(closeness(allowance).rigid, actual, expected), actual),
  toBeCloseToCamera: (actual: Camera.Camera, expected: Camera.Camera, tolerance = 1e-9): Match =>
    matchOf(compare(Camera.isClose(tolerance), actual, expected), actual),
  toKeepLaws: (laws: Laws, options?: CheckOptions): Match => {
    const messages = checkLaws(laws, options).map(({ message }) => message)
    return { pass: messages.length === 0, message: () => messages.join('\n\n') || 'every law holds' }
  },
}

/** Registers each law as a test of that name. `test` is the runner's own. */
export const testLaws = (
  test: (name: string, body: () => Promise<void>) => unknown,
  laws: AsyncLaws,
  options?: CheckOptions,
): void => {
  for (const [name, property] of entriesOf(laws)) test(name, () => assertAsyncLaws({ [name]: property }, options))
}
