import fc from 'fast-check'
import ts from 'typescript'
import { expect, test } from 'vitest'
import * as alidade from '../../src/index.js'
import { inputsBy } from './inputs.js'

const program = ts.createProgram(['src/index.ts'], {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
})
const checker = program.getTypeChecker()
const callsOf = inputsBy(checker)

/** Every function under a value: those of a module, and those of its instances. */
const functionsOf = (name, value, type) => {
  if (typeof value === 'function') return [{ name, value, type }]
  if (typeof value !== 'object' || Array.isArray(value)) return []
  return checker
    .getPropertiesOfType(type)
    .flatMap((member) => functionsOf(`${name}.${member.name}`, value[member.name], checker.getTypeOfSymbol(member)))
}

const root = checker.getSymbolAtLocation(program.getSourceFile('src/index.ts'))
const functions = functionsOf('alidade', alidade, checker.getTypeOfSymbol(root))

/** In the heights of a terrain, NaN is how a void is written. */
const partsOf = (value) => Object.values(value.peaks ? { ...value, heights: [] } : value)

const hasNaN = (value) =>
  typeof value === 'object' && value !== null
    ? (value instanceof Map ? [...value] : partsOf(value)).some(hasNaN)
    : Number.isNaN(value) || (typeof value === 'string' && value.includes('NaN'))

const freeze = (value) => {
  if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(freeze)
  return value
}

test('every exported function is found', () => {
  const exported = Object.entries(alidade).flatMap(([module, members]) =>
    Object.keys(members).flatMap((name) => (typeof members[name] === 'function' ? [`alidade.${module}.${name}`] : [])),
  )
  expect(functions.map(({ name }) => name)).toEqual(expect.arrayContaining([...exported, 'alidade.Mat4.Group.inverse']))
})

// Inputs are frozen, so a function that writes into one throws.
test.each(functions)('$name neither throws nor gives NaN, from 1e-30 to 1e30', ({ value, type }) => {
  fc.assert(
    fc.property(
      fc.tuple(...callsOf(type)),
      (calls) => !hasNaN(calls.reduce((f, inputs) => f(...freeze(inputs)), value)),
    ),
  )
})
