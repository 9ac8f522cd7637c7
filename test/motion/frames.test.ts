import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { faultsIn } from '../compiler.js'

test('the compiler accepts and refuses what fixtures/frames.ts says', () =>
  expect(faultsIn(resolve(import.meta.dirname, 'fixtures/frames.ts'))).toEqual([]))

test('each mix-up in fixtures/names.ts is refused with both of its frames, and nothing else is', () => {
  const file = resolve(import.meta.dirname, 'fixtures/names.ts')
  const expected = readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, i) => {
      const [, one, other] = /\) \/\/ (\w+) (\w+)$/.exec(line) ?? []
      return one ? [expect.stringMatching(`^${i + 1}: (?=.*"${one}")(?=.*"${other}")`)] : []
    })
  expect(expected.length).toBeGreaterThan(20)
  expect(faultsIn(file)).toEqual(expected)
})
