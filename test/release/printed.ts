// Runs inside an example of the manual: see stated.ts.
import assert from 'node:assert/strict'
import { inspect } from 'node:util'
import { left, right } from 'fp-ts/lib/Either.js'
import { none, some } from 'fp-ts/lib/Option.js'

const agree = (printed, stated, tolerance): boolean => {
  if (typeof printed === 'number' && typeof stated === 'number')
    return Object.is(printed, stated) || Math.abs(printed - stated) <= tolerance * Math.abs(stated) + 1e-12
  if (Object(printed) !== printed || Object(stated) !== stated) return printed === stated
  const keys = new Set([printed, stated].flatMap(Object.keys))
  return [...keys].every((key) => agree(printed[key], stated[key], tolerance))
}

/** Compares what is printed with what is stated, and sees that each of the `count` statements is reached. */
export const checker = (count: number) => {
  const reached = new Set()
  process.on('exit', (code) => code === 0 && assert.equal(reached.size, count, 'A stated result is never printed'))
  return (index, printed, state, tolerance) => {
    const stated = state({ some, none, right, left })
    const show = (values) => inspect(values, { depth: null })
    assert(agree(printed, stated, tolerance), `The manual states ${show(stated)}, but it prints ${show(printed)}`)
    reached.add(index)
  }
}
