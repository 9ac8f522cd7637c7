// What lies between a table and the ellipsoid, and how that gets to another thread.
import { fromCrs, toCrs } from '../../chain/crs.js'
import type { Chain } from '../../chain/types.js'
import type { Crs } from '../../earth/system.js'
import type { Terrain } from '../../earth/terrain/types.js'
import type { Axes } from '../../table/head/quantities.js'
import { orThrow } from '../failure.js'

/** A coordinate system, with its chains to and from longitude, latitude and metres. Neither changes what heights are above. */
export interface MapSystem extends Axes {
  readonly definition: string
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

export const mapOf = (crs: Crs): MapSystem => {
  const { definition, isGeographic, metresPerUnit, axes, vertical } = crs
  const chains = { toPlaces: fromCrs(crs, undefined), fromPlaces: toCrs(crs, undefined) }
  return { definition, isGeographic, metresPerUnit, axes, vertical, ...chains }
}

/** A setting as plain data. A system's chains may call PROJ, so each thread makes its own. */
export interface PostedSetting extends Omit<Setting, 'crs'> {
  readonly crs?: Pick<Crs, 'definition' | 'vertical'>
}

const sharedCopy = (numbers: Float32Array): Float32Array => {
  const copy = new Float32Array(new SharedArrayBuffer(numbers.byteLength))
  copy.set(numbers)
  return copy
}

/** With its grids where every thread can read them, so that they are not copied with each block. */
export const toPosted = ({ crs, ...grids }: Setting): PostedSetting => {
  const copies = new Map<Terrain | undefined, Terrain>()
  for (const grid of Object.values<Terrain | undefined>(grids))
    if (grid && !copies.has(grid))
      copies.set(grid, { ...grid, heights: sharedCopy(grid.heights), peaks: grid.peaks.map(sharedCopy) })
  return {
    crs: crs && { definition: crs.definition, vertical: crs.vertical },
    ...Object.fromEntries(Object.entries(grids).map(([name, grid]) => [name, copies.get(grid)])),
  }
}

export const fromPosted = async ({ crs, ...grids }: PostedSetting): Promise<Setting> => {
  if (!crs) return grids
  const system = orThrow(await (await import('../../node/crs/crs.js')).crsDefined(crs.definition, '--crs'))
  return { ...grids, crs: mapOf({ ...system, vertical: crs.vertical }) }
}
