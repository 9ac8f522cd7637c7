// The numbers that tables hold, and the titles that people give their columns.
import { METRES_PER_DEGREE, type Crs } from '../../earth/system.js'
import type { Names, Quantity } from './columns.js'

export const pixel: readonly Quantity[] = [
  { name: 'pixel_x', unit: 'pixels' },
  { name: 'pixel_y', unit: 'pixels' },
]
export const geodetic: readonly Quantity[] = [
  { name: 'lon', unit: 'degrees' },
  { name: 'lat', unit: 'degrees' },
  { name: 'height', unit: 'metres' },
]
const inSpace = (unit: Quantity['unit']): readonly Quantity[] => ['x', 'y', 'z'].map((name) => ({ name, unit }))
/** In the world of a camera file. */
export const cartesian = /* @__PURE__ */ inSpace('length')
/** In a world that the table itself makes, which is in metres if its titles state a unit. */
export const metric = /* @__PURE__ */ inSpace('metres')

/** What a coordinate system says of a table's columns. */
export type Axes = Pick<Crs, 'isGeographic' | 'metresPerUnit' | 'axes' | 'vertical'>

/** A place in a coordinate system, or else in degrees. */
export const placeIn = (crs: Axes | undefined): readonly Quantity[] => {
  if (!crs) return geodetic
  const { isGeographic, metresPerUnit, axes, vertical } = crs
  const [unit, size] = isGeographic
    ? (['degrees', metresPerUnit / METRES_PER_DEGREE] as const)
    : (['metres', metresPerUnit] as const)
  return [...axes.map((name) => ({ name, unit, size })), { ...geodetic[2]!, size: vertical?.metresPerUnit }]
}

const height = /^(h|hg?t|height|alt(itude)?|ele(v(ation)?)?)$/
export const geodeticNames = [
  [/^(lon|lng|long|longitude)$/, /^x$/],
  [/^(lat|latitude)$/, /^y$/],
  [height, /^z$/],
] as const
export const cartesianNames = [
  [/^x$/, /^east(ing)?$/],
  [/^y$/, /^north(ing)?$/],
  [/^z$/, height],
] as const

const axisNames = (axis: string): RegExp => new RegExp(`^(utm)?(${axis[0]!}|${axis.slice(0, -3)}|${axis})$`)

/** The titles of `placeIn`. */
export const namesIn = (crs: Axes | undefined): Names =>
  !crs || crs.isGeographic
    ? geodeticNames
    : [[axisNames(crs.axes[0]), /^x$/], [axisNames(crs.axes[1]), /^y$/], geodeticNames[2]]

export const pixelNames = [
  [/^pixelx$/, /^(x|u|col|column|samp|sample|im(g|age)?x)$/],
  [/^pixely$/, /^(y|v|row|line|im(g|age)?y)$/],
] as const

/** The words by which a title names a part of a place. */
export const NAME_WORDS =
  /^([xyzh]|lon|lng|long|longitude|lat|latitude|(east|north|west|south)ing|hg?t|height|alt(itude)?|ele(v(ation)?)?)$/

/** Words that show a column to be some kind of height, though not which. */
export const HEIGHT_WORDS =
  /^([zh]|heights?|hgt|ht|(rel)?alt(itude)?|ele(v(ation)?)?|agl|depth|level|rl|up|h(ö|oe)he|hauteur|altura|altitud|cota|quota|hoogte)$/

/** For each result that is a part of a place, the titles that a later command would take for it. */
export const rivalsOf = ({ name }: Quantity): RegExp | undefined => {
  if (/^height(?!_above)/.test(name)) return height
  if (name.endsWith('ing')) return axisNames(name)
  return { lon: geodeticNames[0][0], lat: geodeticNames[1][0], x: /^x$/, y: /^y$/, z: /^z$/ }[name]
}
