import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { findingsIn, libraries } from '../../bench/laws/libraries.js'

const manual = readFileSync(new URL('../../docs/reference/laws.md', import.meta.url), 'utf8').split('\n')

// A mistake in an adapter would show as one more fault of its library.
test.each(Object.entries(libraries))('%s is wrong where the manual says, and nowhere else', (name, implementation) => {
  const listed = manual.find((line) => line.startsWith(`| ${name} `)).match(/(?<=`)\w+(?=`)/g)
  const { wrong } = findingsIn(implementation, 100)
  expect(listed).toEqual(expect.arrayContaining(wrong))
  expect(wrong).not.toEqual([])
})
