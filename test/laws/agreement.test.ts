import { expect, test } from 'vitest'
import { alidadeOf } from '../../bench/accuracy/alidade.js'
import { agreementLaws, checkLaws } from '../../laws/index.js'
import * as alidade from '../../src/index.js'
import { testLaws } from '../support.js'
import { exactly } from './exact.js'

const ours = alidadeOf(alidade)

const spoil = (value) => {
  if (typeof value === 'number') return value * (1 + 1e-9)
  return Array.isArray(value) ? value.with(1, spoil(value[1])) : { ...value, scale: spoil(value.scale) }
}

testLaws('50-digit arithmetic agrees with alidade', agreementLaws(exactly))

// These laws check what an answer does, and do not compare it with alidade's own.
const { fromTwoVectors, quatFromMat3, eulerFromQuat, decompose } = ours
testLaws('alidade undoes its conversions', agreementLaws({ fromTwoVectors, quatFromMat3, eulerFromQuat, decompose }))

test.each(Object.entries(ours))(
  'an error of one part in a billion in %s is found, but passes for float32',
  (name, operation) => {
    const implementation = { [name]: (...inputs) => spoil(operation(...inputs)) }
    expect(checkLaws(agreementLaws(implementation), { endOnFailure: true })).toHaveLength(1)
    expect(checkLaws(agreementLaws(implementation, { precision: 'float32' }))).toEqual([])
  },
)

test('a missing inverse and a lost translation are found', () => {
  const implementation = {
    invert: () => null,
    compose: (_, rotation, scale) => ours.compose([0, 0, 0], rotation, scale),
  }
  expect(checkLaws(agreementLaws(implementation), { endOnFailure: true })).toHaveLength(2)
})

test('only the orders that a library knows are tried', () => {
  const eulerToQuat = (angles) => ours.eulerToQuat(angles, 'ZYX')
  expect(checkLaws(agreementLaws({ eulerToQuat, eulerOrders: ['ZYX'] }))).toEqual([])
})
