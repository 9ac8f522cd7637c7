// Sea level, for the heights that are above it.
import * as E from 'fp-ts/lib/Either.js'
import { basename } from 'node:path'
import type { Terrain } from '../../camera/Terrain.js'
import { type Area, showArea } from '../../earth/area.js'
import { geoidNamedIn, type HeightDatum } from '../../earth/datum.js'
import { printable, quote } from '../../text/wording.js'
import { verticalOf } from '../crs/crs.js'
import { faultIn, TerrainRefusal } from './error.js'
import { type Heights, withHeights } from './heights.js'
import type { Tile } from './tile.js'

/** Sea level lies within this many metres of the ellipsoid. */
export const GEOID_REACH = 120

/** What PROJ's grids of a geoid call themselves. */
const GEOID_TYPE = 'VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL'

const readGrid = async (path: string, area: Area): Promise<Heights> => {
  const choices = { advice: 'convert it with gdalwarp -t_srs EPSG:4326', isLiteral: true }
  const grid = await withHeights(path, choices, (read) => read(area))
  if (!grid) throw faultIn({ name: path }, `the geoid does not reach ${showArea(area)}`, 'not-covered')
  for (const { name, metadata: { TYPE = GEOID_TYPE } = {} } of grid.tiles)
    if (TYPE !== GEOID_TYPE)
      throw faultIn({ name }, `this is no geoid, but a grid of the type ${quote(TYPE)}`, 'wrong-geoid')
  const odd = grid.terrain.range.find((height) => Math.abs(height) > GEOID_REACH)
  if (odd)
    throw faultIn(
      { name: path },
      `this is no geoid, since it has a height of ${Math.round(odd)} m; is it the DEM?`,
      'wrong-geoid',
    )
  return grid
}

/** Files whose names do not spell out their datum, or spell the model that it was fitted from. */
const GRID_NAMES: readonly (readonly [spelling: RegExp, datum: string | undefined])[] = [
  [/rednap/i, undefined],
  [/ww15mgh/i, 'EGM96'],
  [/g(1999|20\d\db?)[ua]\d/i, 'NAVD88'],
  [/ausgeoid/i, 'AHD'],
  [/cgg2013/i, 'CGVD2013'],
  [/gcg2016/i, 'DHHN2016'],
  [/nlgeo|naptrans/i, 'NAP'],
  [/osgm\d\d.gb/i, 'ODN'],
]

/** The datum that a grid is for, by its own metadata or else by its name. Undefined if neither says. */
const datumOfGrid = async ({ name, metadata }: Tile): Promise<string | undefined> => {
  const code = Number(metadata?.target_crs_epsg_code)
  const target = code ? await verticalOf(code) : undefined
  if (target && E.isRight(target) && target.right.datum.kind === 'geoid') return target.right.datum.name
  const known = GRID_NAMES.find(([spelling]) => spelling.test(basename(name)))
  return known ? known[1] : geoidNamedIn(basename(name))?.name
}

/** What differs between the callers that need a geoid. */
export interface Geoids {
  /** How their user gives a value for it. */
  readonly worded: (value: string) => string
  /** The grids that have been read, each of which serves again for any part of its area. */
  readonly read: { readonly path: string; readonly area: Area; readonly grid: Heights }[]
}

const gridFor = async (path: string, area: Area, { read }: Geoids): Promise<Heights> => {
  const covers = (box: Area): boolean =>
    box[0] <= area[0] && box[1] <= area[1] && box[2] >= area[2] && box[3] >= area[3]
  const known = read.find((one) => one.path === path && covers(one.area))
  if (known) return known.grid
  const grid = await readGrid(path, area)
  read.push({ path, area, grid })
  return grid
}

const EXAMPLES: Readonly<Partial<Record<string, string>>> = {
  EGM2008: 'us_nga_egm08_25.tif',
  NAVD88: 'us_noaa_g2018u0.tif',
}

const remedyFor = (name: string, { worded }: Geoids): string => {
  if (name === 'EGM96') return `pass ${worded('egm96')}`
  const example = Object.hasOwn(EXAMPLES, name) ? `, such as PROJ's ${EXAMPLES[name]!}` : ''
  return `pass ${worded('FILE')} with the grid of that datum${example}`
}

/**
 * The geoid to add to heights that `subject` says are above `declared`, or undefined if they stand as they are. `given` is
 * what the user named: `egm96`, a file or `none`. It throws if that is missing or is another geoid.
 */
export const geoidFor = async (
  subject: string,
  declared: HeightDatum,
  given: string | undefined,
  area: Area,
  geoids: Geoids,
): Promise<Terrain | undefined> => {
  if (declared.kind === 'ellipsoid' || given === 'none') return undefined
  const name = declared.kind === 'geoid' ? declared.name : undefined
  const refusal = (code: 'needs-geoid' | 'wrong-geoid', remark: string): TerrainRefusal =>
    new TerrainRefusal(code, `${subject} has heights above ${printable(name!)}, ${remark}; ${remedyFor(name!, geoids)}`)
  const path = given ?? (name === 'EGM96' ? 'egm96' : undefined)
  if (path === undefined) {
    if (name) throw refusal('needs-geoid', 'whose grid is not built in')
    const { worded } = geoids
    const remedy = `pass ${worded('egm96')}, or ${worded('FILE')} with the grid of another geoid`
    throw new TerrainRefusal(
      'needs-geoid',
      declared.kind === 'geoid'
        ? `${subject} has heights above sea level, and does not say by which geoid; ${remedy}`
        : `${subject} does not say whether its heights are above sea level or the ellipsoid, which lie up to 100 m apart; for sea level ${remedy}, and for the ellipsoid pass ${worded('none')}`,
    )
  }
  const { terrain, tiles } = await gridFor(path, area, geoids)
  for (const tile of name ? tiles : []) {
    const other = await datumOfGrid(tile)
    if (other && other !== name) throw refusal('wrong-geoid', `but ${tile.name} is the geoid of ${other}`)
  }
  return terrain
}
