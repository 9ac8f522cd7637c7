// Outlines as RFC 7946 wants them: anticlockwise, and cut in two at the antimeridian.
import type { Vec2 } from '../algebra/Vec2.js'
import { wrapLongitude } from './Geodetic.js'

type Ring = readonly Vec2[]

export type Outline =
  | { readonly type: 'Polygon'; readonly coordinates: readonly Ring[] }
  | { readonly type: 'MultiPolygon'; readonly coordinates: readonly (readonly Ring[])[] }

export const COLLECTION_START = '{"type":"FeatureCollection","features":[\n'
/** RFC 7946 knows only degrees. GDAL, and so QGIS, still read the system that its forerunner could name. */
export const collectionStartIn = (definition: string): string =>
  COLLECTION_START.replace(
    '"features"',
    (key) => `"crs":${JSON.stringify({ type: 'name', properties: { name: definition } })},${key}`,
  )
export const COLLECTION_END = '\n]}\n'

/** With no jump of longitude. A ring that goes round a pole is closed along that pole. */
const unwrapped = (places: Ring): Ring => {
  const ring = [places[0]!]
  for (const [longitude, latitude] of [...places.slice(1), places[0]!])
    ring.push([ring.at(-1)![0] + wrapLongitude(longitude - ring.at(-1)![0]), latitude])
  const [[start, latitude], [end]] = [ring[0]!, ring.at(-1)!]
  const pole = 90 * Math.sign(latitude)
  return Math.abs(end - start) > 180 ? [...ring, [end, pole], [start, pole]] : ring.slice(0, -1)
}

const next = (ring: Ring, i: number): Vec2 => ring[(i + 1) % ring.length]!

const anticlockwise = (ring: Ring): Ring =>
  ring.reduce((area, [x, y], i) => area + (x - next(ring, i)[0]) * (y + next(ring, i)[1] - 2 * ring[0]![1]), 0) < 0
    ? ring.toReversed()
    : ring

/** The parts of a ring on either side of 180°. From south to north, each two crossings bound a stretch that is inside. */
const cut = (ring: Ring): Ring[] => {
  const crossings: Vec2[] = []
  const path = ring.flatMap((from, i) => {
    const to = next(ring, i)
    if (from[0] > 180 === to[0] > 180) return [from]
    crossings.push([180, from[1] + ((to[1] - from[1]) * (180 - from[0])) / (to[0] - from[0])])
    return [from, crossings.at(-1)!]
  })
  if (crossings.length === 0) return [ring]
  crossings.sort((a, b) => a[1] - b[1])
  const unused = new Set(crossings)
  const parts: Ring[] = []
  for (const start of unused) {
    const part: Vec2[] = []
    for (let from = start; unused.delete(from); from = crossings[crossings.indexOf(part.at(-1)!) ^ 1]!) {
      part.push(from)
      do part.push(next(path, path.indexOf(part.at(-1)!)))
      while (!crossings.includes(part.at(-1)!))
    }
    parts.push(part)
  }
  return parts
}

const turned = (ring: Ring, turns: number): Ring =>
  ring.map(([longitude, latitude]) => [longitude + 360 * turns, latitude])

/** To a tenth of a millimetre, with the first place again at the end. */
const finished = (part: Ring): Ring =>
  turned([...part, part[0]!], part.some(([longitude]) => longitude > 180) ? -1 : 0).map(([x, y]) => [
    Number(x.toFixed(9)),
    Number(y.toFixed(9)),
  ])

/** The polygon through some places, in their order. */
export const outlineThrough = (places: readonly (readonly number[])[]): Outline => {
  const ring = anticlockwise(unwrapped(places.map(([longitude, latitude]) => [longitude!, latitude!])))
  const west = Math.min(...ring.map(([longitude]) => longitude))
  const parts = cut(turned(ring, -Math.floor((west + 180) / 360)))
    .filter((part) => part.some(([longitude]) => longitude !== 180))
    .map(finished)
  return parts.length === 1
    ? { type: 'Polygon', coordinates: parts }
    : { type: 'MultiPolygon', coordinates: parts.map((part) => [part]) }
}

/** The same for points on a map, to a tenth of a millimetre. */
export const outlineOnMap = (points: readonly (readonly number[])[]): Outline => {
  const ring = anticlockwise(points.map(([x, y]) => [Number(x!.toFixed(4)), Number(y!.toFixed(4))]))
  return { type: 'Polygon', coordinates: [[...ring, ring[0]!]] }
}

/** Every position in a GeoJSON value. */
export const placesIn = (value: unknown): (readonly number[])[] => {
  if (Array.isArray(value)) return typeof value[0] === 'number' ? [value as number[]] : value.flatMap(placesIn)
  const { features, geometries, geometry, coordinates } = (value ?? {}) as Record<string, unknown>
  const inside = features ?? geometries ?? geometry ?? coordinates
  return inside === undefined ? [] : placesIn(inside)
}
