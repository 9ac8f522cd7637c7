import { expect } from 'vitest'
import { readFileSync } from 'node:fs'
import * as O from 'fp-ts/lib/Option.js'
import { Terrain } from '../../../src/index.js'
import { readTerrain } from '../../../src/node/index.js'
import { fixture } from './plane.js'

/** One of the files of fixtures/dems/make.py. */
export const dem = (name: string): string => fixture(`dems/${name}`)

export const read = async (...args) => {
  const terrain = await readTerrain(...args)
  if (terrain._tag === 'Left') throw new Error(terrain.left.message)
  return terrain.right
}

export const expectRefusal = async (name, options, code, words) =>
  expect((await readTerrain(name, options)).left).toEqual({ code, message: expect.stringMatching(words) })

export const heightIn = (terrain, place) => O.toUndefined(Terrain.heightAt(terrain)(place))

/** What GDAL reads from those: the longitude, latitude and height of some places, with null in a void. */
export const gdal = JSON.parse(readFileSync(dem('gdal.json'), 'utf8'))

/** Saves a copy of a DEM with an `.aux.xml` of this content beside it. */
export const withAux = (save, name, content, from = 'nothing.tif'): string => {
  save(`${name}.aux.xml`, `<PAMDataset>${content}</PAMDataset>`)
  return save(name, readFileSync(dem(from)))
}
