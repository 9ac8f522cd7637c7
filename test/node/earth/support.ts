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

export const heightIn = (terrain, place) => O.toUndefined(Terrain.heightAt(terrain)(place))
