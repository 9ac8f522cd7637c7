import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { faultsIn } from '../compiler.js'

test('the compiler accepts and refuses what fixtures/frames.ts says', () =>
  expect(faultsIn(resolve(import.meta.dirname, 'fixtures/frames.ts'))).toEqual([]))
