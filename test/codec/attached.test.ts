import { test } from 'vitest'
import * as Codec from '../../src/codec/index.js'
import { Rigid, Trajectory } from '../../src/index.js'
import { right } from '../support.js'
import { expectGolden } from './support.js'

test('an attached trajectory is stored with its mount', () => {
  const body = right(Trajectory.fromSamples([{ time: 1, pose: Rigid.fromTranslation([1, 2, 3]) }], { maxGap: 2 }))
  expectGolden('attached', Codec.trajectory, Trajectory.attach(Rigid.fromTranslation([0.5, 0, 0]))(body))
})
