// For vitest and Jest, neither of which is imported.
import * as fc from 'fast-check'
import type { Quat } from '../src/algebra/Quat.js'
import * as Camera from '../src/camera/Camera.js'
import type { Rigid } from '../src/motion/Rigid.js'
import { camera } from '../src/codec/values/camera.js'
import { assertAsyncLaws, type CheckOptions, failuresOf, isConclusive, lawsIn, runLaws } from './check.js'
import { type Allowance, closeness } from './closeness.js'
import { compare, type IsClose } from './compare.js'
import type { AsyncLaws, Laws } from './law.js'
import { misfitOf } from './shapes.js'
import { demandLimit, holds } from './verdict.js'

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

/** What a runner gives a matcher as `this`. */
type Context = { readonly isNot?: boolean } | undefined

/** The `pass` that fails the assertion, whether or not that has a `.not`. */
const failing = (context: Context): boolean => context?.isNot === true

const matchOf = <A>(context: Context, isClose: IsClose<A>, actual: A, expected: A): Match => {
  const got = (): string => `got      ${fc.stringify(actual)}\nexpected`
  const misfit = isClose.misfit?.(actual, expected)
  if (misfit) return { pass: failing(context), message: () => `${got()} ${fc.stringify(expected)}\nerror    ${misfit}` }
  const verdict = compare(isClose, actual, expected)
  return { pass: verdict === holds, message: () => verdict ?? `${got()} a value that is not close to that` }
}

const cameraMisfit = misfitOf('a camera', (value) => (camera.is(value) ? holds : 'is not a valid camera'))

/** For `expect.extend`. A value of the wrong shape fails under `.not` too, and so does a law that checks nothing. */
export const matchers = {
  toBeCloseToTuple(actual: ArrayLike<number>, expected: ArrayLike<number>, allowance?: Allowance): Match {
    return matchOf(this as Context, closeness(allowance).tuple, actual, expected)
  },
  toBeCloseToRotation(actual: Quat, expected: Quat, allowance?: Allowance): Match {
    return matchOf(this as Context, closeness(allowance).rotation, actual, expected)
  },
  toBeCloseToPose(actual: Rigid, expected: Rigid, allowance?: Allowance): Match {
    return matchOf(this as Context, closeness(allowance).rigid, actual, expected)
  },
  toBeCloseToCamera(actual: Camera.Camera, expected: Camera.Camera, tolerance = 1e-9): Match {
    demandLimit('the tolerance', tolerance)
    const isClose = Object.assign(Camera.isClose(tolerance), { misfit: cameraMisfit })
    return matchOf(this as Context, isClose, actual, expected)
  },
  toKeepLaws(laws: Laws, options?: CheckOptions): Match {
    const runs = runLaws(laws, options)
    const messages = runs.flatMap(failuresOf).map(({ message }) => message)
    return {
      pass: runs.every(isConclusive) ? messages.length === 0 : failing(this as Context),
      message: () => messages.join('\n\n') || 'every law holds',
    }
  },
}

/** Registers each law as a test of that name. `test` is the runner's own. */
export const testLaws = (
  test: (name: string, body: () => Promise<void>) => unknown,
  laws: AsyncLaws,
  options?: CheckOptions,
): void => {
  for (const [name, property] of lawsIn(laws)) test(name, () => assertAsyncLaws({ [name]: property }, options))
}
