// What a GeoTIFF's keys say of its coordinate system and of its heights.
import * as E from 'fp-ts/lib/Either.js'
import type { GeoTIFFImage } from 'geotiff'
import { geoidNamedIn, type HeightDatum, type Vertical } from '../../earth/datum.js'
import { onePixelTiff } from '../../formats/syntax/onePixelTiff.js'
import { crsDefined, verticalOf } from '../crs/crs.js'
import { faultIn } from './error.js'
import type { Declared } from './raster.js'

type GeoKeys = NonNullable<ReturnType<GeoTIFFImage['getGeoKeys']>>

const [PROJECTED, GEOGRAPHIC, USER_DEFINED] = [1, 2, 32767]
const [METRE, DEGREE] = [9001, 9102]

const codeIn = (key: unknown): number | undefined =>
  typeof key === 'number' && key > 0 && key < USER_DEFINED ? key : undefined

const textIn = (...keys: unknown[]): string => keys.filter((key) => typeof key === 'string').join('|')

/** ArcGIS puts its own WKT into a citation, which may say more than the keys do. */
const esriWktIn = (keys: GeoKeys): string | undefined =>
  /ESRI PE String = ([^|]+)/.exec(textIn(keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey))?.[1]

/** Keys that name things, or repeat what a code implies, or are about heights. */
const IDLE = /^GT|^Vertical|Citation|^Geog(Semi|InvFlattening)/

/** The EPSG code, if no other key can change what it means. */
const plainCodeIn = (keys: GeoKeys): number | undefined => {
  const [isProjected, code] = [keys.GTModelTypeGeoKey === PROJECTED, codeIn(keys.ProjectedCSTypeGeoKey)]
  const isInMetres = code === 3857 || [326, 327].includes(Math.floor(code! / 100))
  const implied: GeoKeys = {
    ...(isProjected ? { ProjectedCSTypeGeoKey: code } : { GeographicTypeGeoKey: codeIn(keys.GeographicTypeGeoKey) }),
    ...(isInMetres && { ProjLinearUnitsGeoKey: METRE }),
    GeogAngularUnitsGeoKey: DEGREE,
  }
  const isPlain = Object.entries(keys).every(
    ([name, value]) => IDLE.test(name) || implied[name as keyof GeoKeys] === value,
  )
  return isPlain && (isProjected || keys.GTModelTypeGeoKey === GEOGRAPHIC)
    ? codeIn(code ?? keys.GeographicTypeGeoKey)
    : undefined
}

/** An image of one pixel with the same keys. GDAL may lack the codec of the whole file, and could not hold it. */
const withKeysAlone = async ({ fileDirectory: tags }: GeoTIFFImage): Promise<Uint8Array> => {
  const numbersIn = async (tag: 'GeoKeyDirectory' | 'GeoDoubleParams'): Promise<number[]> =>
    Array.from(((await tags.loadValue(tag)) ?? [0]) as ArrayLike<number>)
  const [shorts, doubles] = [await numbersIn('GeoKeyDirectory'), await numbersIn('GeoDoubleParams')]
  const text = new TextEncoder().encode((await tags.loadValue('GeoAsciiParams')) ?? '')
  return onePixelTiff([
    [34735, 'short', shorts],
    [34736, 'double', doubles],
    [34737, 'ascii', [...text, 0]],
  ])
}

/** An EPSG code or WKT. What is more than a code is left to GDAL, which knows each writer's habits. */
const crsInKeys = async (image: GeoTIFFImage, keys: GeoKeys): Promise<string | undefined> => {
  const [esri, code] = [esriWktIn(keys), plainCodeIn(keys)]
  if (code && !esri?.includes('VERTCS')) return `EPSG:${code}`
  if (esri) return esri
  if (Object.keys(keys).every((name) => IDLE.test(name))) return undefined
  const proj = await (await import('../crs/proj/library.js')).loadProj()
  // Without PROJ, asking for the system then says how to install it, unless the user gives one that is built in.
  return proj ? proj.systemOfTiff(await withKeysAlone(image)) : `EPSG:${USER_DEFINED}`
}

/** GeoTIFF 1.0 has codes of its own for heights above an ellipsoid, and for some datums that EPSG numbers 600 higher. */
const [ELLIPSOIDS, OLD_DATUMS] = [
  [5001, 5033],
  [5101, 5106],
] as const

/** GRS 80 and WGS 84 by those codes, and the three-dimensional form of WGS 84. */
const OUR_ELLIPSOID = [5019, 5030, 4979]

const DATUMS: Readonly<Partial<Record<number, string>>> = {
  1027: 'EGM2008',
  5101: 'ODN',
  5102: 'NGVD29',
  5103: 'NAVD88',
  5171: 'EGM96',
}

/** Most of EPSG's vertical datums, each of which is some sea level. */
const VERTICAL_DATUMS = [5100, 5299] as const

const isIn = ([first, last]: readonly [number, number], code: number): boolean => code >= first && code <= last

const verticalCoded = async (file: { readonly name: string }, code: number): Promise<Vertical> => {
  if (OUR_ELLIPSOID.includes(code)) return { datum: { kind: 'ellipsoid' }, metresPerUnit: 1 }
  // Such heights need a grid to become ours, as those above a geoid do.
  if (isIn(ELLIPSOIDS, code))
    return { datum: { kind: 'geoid', name: 'another ellipsoid than that of WGS 84' }, metresPerUnit: 1 }
  const found = await verticalOf(isIn(OLD_DATUMS, code) ? code + 600 : code)
  if (E.isRight(found)) return found.right
  // Heights above an ellipsoid have the code of a system with three axes.
  const whole = await crsDefined(`EPSG:${code}`, `EPSG:${code}`)
  if (E.isRight(whole) && whole.right.vertical) return whole.right.vertical
  throw faultIn(file, `it gives a code for its heights, but ${found.left.message}`, found.left.code)
}

/** The words about heights. A citation of the whole system has them after a plus sign. */
const citationIn = (keys: GeoKeys): string =>
  textIn(keys.VerticalCitationGeoKey, / \+ (.*)/.exec(textIn(keys.GTCitationGeoKey))?.[1]).replaceAll('_', ' ')

/** All that a citation of our own ellipsoid may hold. */
const ELLIPSOID_WORDS = /ellipsoid(al)?|heights?|wgs ?(19)?84|grs ?(19)?80|vcs name|met(er|re)s?|f[oe]{2}t|\W/gi

const datumCited = (keys: GeoKeys): HeightDatum => {
  const [citation, code] = [citationIn(keys), codeIn(keys.VerticalDatumGeoKey)]
  if (code === undefined && /ellipsoid/i.test(citation))
    return { kind: citation.replace(ELLIPSOID_WORDS, '') === '' ? 'ellipsoid' : 'unknown' }
  const name = DATUMS[code ?? 0] ?? geoidNamedIn(citation)?.name
  const isSea =
    name !== undefined || isIn(VERTICAL_DATUMS, code ?? 0) || /\b(a?msl|sea level|orthometric|geoid)\b/i.test(citation)
  return isSea ? { kind: 'geoid', name } : { kind: 'unknown' }
}

/** Undefined if the keys say nothing of heights. */
const verticalInKeys = async (
  file: { readonly name: string },
  keys: GeoKeys,
): Promise<Partial<Vertical> | undefined> => {
  const [code, citation] = [codeIn(keys.VerticalCSTypeGeoKey), citationIn(keys)]
  if (code) return verticalCoded(file, code)
  if (!citation && !Object.keys(keys).some((name) => name.startsWith('Vertical'))) return undefined
  return { datum: datumCited(keys), metresPerUnit: /\bdepths?\b/i.test(citation) ? -1 : undefined }
}

const UNITS: Readonly<Partial<Record<number, string>>> = {
  [METRE]: 'metre',
  9002: 'foot',
  9003: 'US survey foot',
  1025: 'millimetre',
  1033: 'centimetre',
}

/** The unit of heights, where the keys have one apart from that of a vertical system's code. */
const unitInKeys = (keys: GeoKeys): string | undefined => {
  const code = codeIn(keys.VerticalUnitsGeoKey)
  if (code) return UNITS[code] ?? `EPSG:${code}`
  return /\b(us (survey )?(ft|f[oe]{2}t)|foot us|ftus|ft|f[oe]{2}t|met(er|re)s?)\b/i.exec(citationIn(keys))?.[0]
}

type Systems = Pick<Declared, 'crs' | 'vertical' | 'unit'>

/** The tiles of a folder have the same keys, and PROJ takes longer over them than a tile takes to open. */
let last: { readonly text: string; readonly systems: Systems } | undefined

export const systemsIn = async (file: { readonly name: string }, image: GeoTIFFImage): Promise<Systems> => {
  const keys: GeoKeys = image.getGeoKeys() ?? {}
  const text = JSON.stringify(keys)
  if (last?.text === text) return last.systems
  const systems = {
    crs: await crsInKeys(image, keys),
    vertical: await verticalInKeys(file, keys),
    unit: unitInKeys(keys),
  }
  last = { text, systems }
  return systems
}
