// A coordinate system as a chain. Those that need no PROJ become built-in steps, which can be stored and have kernels.
import * as O from 'fp-ts/lib/Option.js'
import { placeFrom, placeTo } from '../earth/places.js'
import type { Crs } from '../earth/system.js'
import type { Terrain } from '../earth/terrain/types.js'
import { andThen, custom, fromSeaLevel, fromUtm, fromWebMercator, identity } from './make.js'
import { kindOf } from './steps/index.js'
import type { Chain, Place } from './types.js'

const LONGEST_NAME = 60

const builtIn = ({ definition, vertical }: Crs): Chain | undefined => {
  if ((vertical?.metresPerUnit ?? 1) !== 1) return undefined
  const code = /^epsg:(\d+)(?:\+\d+)?$/i.exec(definition)?.[1] ?? ''
  if (code === '4326' || code === '4979') return identity
  if (code === '3857') return fromWebMercator
  const [, series, number] = /^32([67])(0[1-9]|[1-5]\d|60)$/.exec(code) ?? []
  return series ? fromUtm({ number: Number(number), hemisphere: series === '6' ? 'north' : 'south' }) : undefined
}

const byFunctions = (crs: Crs): Chain => {
  const [from, to, text] = [placeFrom(crs, undefined), placeTo(crs, undefined), crs.definition.replace(/\s+/g, ' ')]
  return custom({
    name: `the conversion from ${text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text} to WGS 84`,
    takes: crs.isGeographic ? 'place' : 'point',
    gives: 'place',
    whyNone: 'the system does not reach the point, or its datum has no shift to WGS 84 there',
    apply: (point) => O.some(from(point)),
    inverse: (place) => O.some(to(place)),
  })
}

/** From a system, with heights in its unit and above `sea` if there is one, to places above the ellipsoid. */
export const fromCrs = (crs: Crs | undefined, sea: Terrain | undefined): Chain<string | Place, Place> =>
  andThen(sea ? fromSeaLevel(sea) : identity)(crs ? (builtIn(crs) ?? byFunctions(crs)) : identity)

/** It undoes `fromCrs`. */
export const toCrs = (crs: Crs | undefined, sea: Terrain | undefined): Chain<Place, string | Place> => ({
  steps: fromCrs(crs, sea)
    .steps.map((step) => kindOf(step).invert!(step)!)
    .reverse(),
})
