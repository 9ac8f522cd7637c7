// `npm run bench:laws` runs the same on 20 seeds.
import { mat4 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import * as Laws from '../../laws/index.js'
import { plainHits } from './catalogue/hits.js'
import { catalogue, REPORTS, timesBroken } from './catalogue/index.js'
import { into } from './catalogue/plain.js'

const SEEDS = 2

describe.each(catalogue)('$set: $name', ({ right, faults }) => {
  test('passes when it is right', () => expect(timesBroken(right(), SEEDS)).toBe(0))
  test.each(faults)('fails when it $fault', ({ laws }) => expect(timesBroken(laws(), SEEDS)).toBe(SEEDS))
})

test('the catalogue has every law set, and a report for each kind of fault', () => {
  const sets = Object.keys(Laws).filter((name) => /Laws$/.test(name) && !/^(assert|check|test|async)/.test(name))
  expect(new Set(catalogue.map(({ set }) => set))).toEqual(new Set(sets))
  expect(new Set(catalogue.flatMap(({ faults }) => faults.map(({ kind }) => kind)))).toEqual(
    new Set(Object.keys(REPORTS)),
  )
})

test.each(Object.entries(plainHits))('%s passes in float32', (name, hit) => {
  const single = (...inputs) => {
    const distance = hit(...inputs.map((input) => (Array.isArray(input) ? input.map(Math.fround) : input)))
    return distance && Math.fround(distance)
  }
  expect(timesBroken(Laws.agreementLaws({ [name]: single }, { precision: 'float32' }), 10)).toBe(0)
})

test('a depth convention is obeyed', () => {
  const webGpu = { perspective: into(mat4.perspectiveZO), orthographic: into(mat4.orthoZO) }
  expect(timesBroken(Laws.agreementLaws({ ...webGpu, depthConvention: { depth: 'webgpu' } }), SEEDS)).toBe(0)
})
