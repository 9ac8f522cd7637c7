import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { faultsIn, hoversIn, notesIn } from '../compiler.js'

const fixture = (name) => resolve(import.meta.dirname, `fixtures/${name}.ts`)

test('the compiler accepts and refuses what fixtures/frames.ts says', () =>
  expect(faultsIn(fixture('frames'))).toEqual([]))

test('each mix-up in fixtures/names.ts is refused with both of its frames, and nothing else is', () => {
  const file = fixture('names')
  const naming = ([line, names]) => expect.stringMatching(`^${line}: ${names.replace(/(\w+) ?/g, '(?=.*"$1")')}`)
  expect(faultsIn(file)).toEqual(notesIn(file).map(naming))
})

test('names are inferred from arguments, and read plainly in a hover', () => {
  const file = fixture('inferred')
  const [notes, hovers] = [notesIn(file), hoversIn(file)]
  expect(faultsIn(file)).toEqual([])
  expect(notes.map(([line]) => [line, hovers.get(line)])).toEqual(notes)
})

test('numbers that are not known to be a rotation are refused with the function that makes them one', () => {
  const file = fixture('rotations')
  expect(faultsIn(file)).toEqual(notesIn(file).map(([line, remedy]) => expect.stringMatching(`^${line}: .*${remedy}`)))
})
