import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { faultsIn, hoversIn, notesIn } from '../compiler.js'

const fixture = (name) => resolve(import.meta.dirname, `fixtures/${name}.ts`)

test('the ends of a chain are inferred, and read plainly in a hover', () => {
  const file = fixture('ends')
  const [notes, hovers] = [notesIn(file), hoversIn(file)]
  expect(faultsIn(file)).toEqual([])
  expect(notes.map(([line]) => [line, hovers.get(line)])).toEqual(notes)
})

test('each mix-up is refused with the ends that differ, and nothing else is', () => {
  const file = fixture('mixUps')
  const naming = ([line, words]) => expect.stringMatching(`^${line}: ${words.replace(/(\S+) ?/g, '(?=.*$1)')}`)
  expect(faultsIn(file)).toEqual(notesIn(file).map(naming))
})
