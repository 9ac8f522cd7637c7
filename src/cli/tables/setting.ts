// What lies between a table and the ellipsoid. It is plain data, for worker threads, unless PROJ has to convert.
import type { Chain } from '../../chain/types.js'
import type { Terrain } from '../../earth/terrain/types.js'
import type { Axes } from '../../table/head/quantities.js'

/** A coordinate system, with its chains to and from longitude, latitude and metres. Neither changes what heights are above. */
export interface MapSystem extends Axes {
  readonly toPlaces: Chain
  readonly fromPlaces: Chain
}

export interface Setting {
  readonly terrain?: Terrain
  readonly crs?: MapSystem
  /** The geoid under the heights that are read. */
  readonly sea?: Terrain
  /** The geoid under the heights of `crs`, in which places are written. */
  readonly mapSea?: Terrain
  /** The geoid above which a second height is written. */
  readonly geoid?: Terrain
}

export const isPlainData = ({ crs }: Setting = {}): boolean =>
  !crs?.toPlaces.steps.some(({ kind }) => kind === 'custom')

const sharedCopy = (numbers: Float32Array): Float32Array => {
  const copy = new Float32Array(new SharedArrayBuffer(numbers.byteLength))
  copy.set(numbers)
  return copy
}

/** With its grids where every thread can read them, so that they are not copied with each block. */
export const inSharedMemory = ({ crs, ...grids }: Setting): Setting => {
  const copies = new Map<Terrain | undefined, Terrain>()
  for (const grid of Object.values<Terrain | undefined>(grids))
    if (grid && !copies.has(grid))
      copies.set(grid, { ...grid, heights: sharedCopy(grid.heights), peaks: grid.peaks.map(sharedCopy) })
  return { crs, ...Object.fromEntries(Object.entries(grids).map(([name, grid]) => [name, copies.get(grid)])) }
}
