import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { assertLaws, chainLaws } from '../../laws/index.js'
import { Chain, Terrain } from '../../src/index.js'
import { readCrs, readTerrain } from '../../src/node/index.js'
import { expectNear, right, some } from '../support.js'

const run = (chain, point) => some(Chain.apply(chain)(point))
const egm96At = async (place) => some(Terrain.heightAt(right(await readTerrain('egm96')))(place))

test.each([
  ['EPSG:4326', Chain.identity],
  ['epsg:3857', Chain.fromWebMercator],
  ['32705', Chain.fromUtm({ number: 5, hemisphere: 'south' })],
])('%s is made of built-in steps', async (name, chain) => expect(right(await readCrs(name)).toPlace).toEqual(chain))

test('the geoid that a system names is obeyed, and so is one that is given', async () => {
  for (const chains of [
    readCrs('EPSG:32632+5773'),
    readCrs('EPSG:32632+5773', { geoid: 'none' }),
    readCrs('EPSG:32632', { geoid: 'egm96' }),
  ]) {
    const { toPlace, fromPlace } = right(await chains)
    expectNear(run(toPlace, [5e5, 0, 10]), [9, 0, 10 + (await egm96At([9, 0]))], 1e-5)
    expectNear(run(fromPlace, run(toPlace, [4e5, 5e6, 10])), [4e5, 5e6, 10], 1e-7)
    right(Chain.checkStorable(toPlace))
  }
  const { toPlace } = right(await readCrs('EPSG:4326+5773'))
  for (const place of [
    [179.9, 10],
    [-179.9, -80],
    [0, 0],
  ])
    expectNear(run(toPlace, [...place, 0])[2], await egm96At(place), 1e-5)
})

test("a national grid is shifted to WGS 84, says how well, and can't be stored", async () => {
  const notes = []
  const { toPlace } = right(await readCrs('EPSG:27700', { tell: (note) => notes.push(note) }))
  // Airy's meridian at Greenwich, which lies 0.0015° west of WGS 84's.
  expectNear(run(toPlace, [538882, 177331, 45]), [-0.0015, 51.4779, 45], 1e-4)
  expect(notes).toEqual([expect.stringContaining('needs a grid')])
  expect(Chain.checkStorable(toPlace).left.message).toMatch(/^step 1 .*EPSG:27700/)
  // PROJ undoes a shift of datum to a millimetre or so.
  assertLaws(chainLaws(toPlace, [[538882, 177331, 45]], { epsilons: 1e6 }), { numRuns: 1 })
})

test('heights in feet are converted', async () => {
  const { toPlace } = right(await readCrs('+proj=utm +zone=32 +datum=WGS84 +units=ft +vunits=ft', { geoid: 'none' }))
  expectNear(run(toPlace, [5e5 / 0.3048, 0, 100]), [9, 0, 30.48], 1e-9)
})

test('a datum has no answer where it has no shift', async () => {
  expect((await readCrs('EPSG:27700', { area: [20, 40, 21, 41] })).left.code).toBe('no-datum-shift')
  const { toPlace, fromPlace } = right(await readCrs('EPSG:4267'))
  expect(Chain.spaces(toPlace)).toEqual(['place', 'place'])
  expect(Math.abs(run(toPlace, [-120, 40, 0])[0] + 120)).toBeGreaterThan(5e-4)
  const adrift = right(await readCrs('EPSG:4267', { area: [-121, 39, -119, 41] }))
  for (const chain of [toPlace, fromPlace, adrift.toPlace]) expect(Chain.apply(chain)([20, -40, 0])).toEqual(O.none)
})

test.each([
  ['nonsense', {}, 'unknown-crs'],
  ['+proj=tmerc +ellps=airy', {}, 'no-datum-shift'],
  ['EPSG:27700+5701', {}, 'needs-geoid'],
  ['EPSG:32632+3855', { geoid: 'egm96' }, 'wrong-geoid'],
  ['EPSG:32632', { geoid: 'no-such-file.tif' }, 'io-failed'],
])('%s is refused', async (name, options, code) => expect((await readCrs(name, options)).left.code).toBe(code))
