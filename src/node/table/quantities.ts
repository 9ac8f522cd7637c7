// The numbers that tables hold, and the titles that people give their columns.
import type { Quantity } from './columns.js'

export const pixel: readonly Quantity[] = [
  { name: 'pixel_x', unit: 'pixels' },
  { name: 'pixel_y', unit: 'pixels' },
]
export const geodetic: readonly Quantity[] = [
  { name: 'lon', unit: 'degrees' },
  { name: 'lat', unit: 'degrees' },
  { name: 'height', unit: 'metres' },
]
export const cartesian: readonly Quantity[] = /* @__PURE__ */ ['x', 'y', 'z'].map((name) => ({ name, unit: 'length' }))

const height = /^(h|hae|(ellipsoid(al)?)?height|alt(itude)?|elev(ation)?)$/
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
export const mapNames = [[/^(e|east|easting)$/, /^x$/], [/^(n|north|northing)$/, /^y$/], geodeticNames[2]] as const
export const pixelNames = [
  [/^pixelx$/, /^(x|u|col|column|samp|sample)$/],
  [/^pixely$/, /^(y|v|row|line)$/],
] as const
