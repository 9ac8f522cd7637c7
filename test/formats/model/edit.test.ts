import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { mapCameras, move, select } from '../../../src/formats/model/edit.js'
import * as Rigid from '../../../src/motion/Rigid.js'
import { faultsIn } from '../../compiler.js'
import { samples } from '../samples.js'

const file = { ...samples.distorted, unread: ['the tracks'], warnings: ['a guess'] }

test('cameras are selected in the order given, and the other parts stay', () =>
  expect(select({ cameras: [2, 0] })(file)).toEqual({ ...file, cameras: [file.cameras[2], file.cameras[0]] }))

test('a selected point keeps its colour', () =>
  expect(select({ points: [1] })(file)).toEqual({
    ...file,
    points: { positions: Float64Array.of(-4, 5, 6), colours: Uint8Array.of(1, 2, 3) },
  }))

test('an edit adds no part that the file lacks', () => {
  const edited = move(Rigid.identity)(select({ points: [] })(samples.satellite))
  expect(Object.keys(edited)).toEqual(Object.keys(samples.satellite))
})

test('a changed camera keeps its name', () => {
  const { cameras } = mapCameras((camera, index) => ({ ...camera, skew: index }))(file)
  expect(cameras.map(({ name, camera }) => [name, camera.skew])).toEqual([0, 1, 2].map((i) => [`photo${i}.png`, i]))
})

test('the compiler asks for every part, for a writer of every listed kind, and for a known id', () =>
  expect(faultsIn(resolve(import.meta.dirname, 'fixtures/types.ts'))).toEqual([]))
