import { hasKnownEdges } from '../../camera/border.js'
import type { Lens } from '../../camera/Lens.js'
import { nameOf } from '../../camera/lens/lookup.js'
import { isGeodetic } from '../../camera/Rpc.js'
import type { Camera, Posed, Rpc } from '../../camera/types.js'
import { rounded } from '../../text/wording.js'
import { posedFacts, rpcFacts } from './facts.js'

/** A label and its value. */
export type Line = readonly [label: string, value: string]

const numbers = (values: readonly number[], digits: number): string => values.map((x) => rounded(x, digits)).join(', ')

/** Rounding dust such as 1e-17 reads as 0. */
const decimals = (values: readonly number[], places: number): string =>
  values.map((x) => String(Number(x.toFixed(places)))).join(', ')

const lineIf = <A>(label: string, value: A | undefined, show: (value: A) => string): Line[] =>
  value === undefined ? [] : [[label, show(value)]]

const sizeOf = ({ size }: Camera): string => (size ? size.join(' x ') : 'unknown')

const rpcLines = (rpc: Rpc): Line[] => {
  const { heightRange, centre, footprint = [], groundSampleDistance, zenithDegrees, azimuthDegrees } = rpcFacts(rpc)
  const [east, north] = isGeodetic(rpc) ? ['lon', 'lat'] : ['x', 'y']
  const place = (point: readonly number[]): string =>
    `${east} ${point[0]!.toFixed(6)}, ${north} ${point[1]!.toFixed(6)}`
  const fitted = rpc.pixelScale.map((half) => Math.round(2 * Math.abs(half))).join(' x ')
  const elsewhere = hasKnownEdges(rpc) ? '' : " that do not start at the image's corner, so a footprint needs the size"
  const corners = ['top left', 'top right', 'bottom right', 'bottom left']
  const heights = heightRange.map((x) => rounded(x, 6)).join(' to ')
  const unsized = `not in the file; the model was fitted to about ${fitted} pixels${elsewhere}`
  return [
    ['Image', rpc.size ? `${sizeOf(rpc)} pixels` : unsized],
    ['Heights', `${heights} m${isGeodetic(rpc) ? ' above the WGS 84 ellipsoid' : ''}`],
    ...lineIf('Centre', centre, (point) => `${place(point)}, at a height of ${rounded(point[2], 6)} m`),
    ...footprint.map((corner, i): Line => [i === 0 ? 'Footprint' : '', `${place(corner)}  (${corners[i]!})`]),
    ...lineIf('Pixel size', groundSampleDistance, ([x, y]) => `${rounded(x, 3)} x ${rounded(y, 3)} m on the ground`),
    ...lineIf(
      'Seen from',
      zenithDegrees,
      (zenith) => `${zenith.toFixed(1)}° off the zenith, at an azimuth of ${azimuthDegrees!.toFixed(1)}°`,
    ),
    ...lineIf('Bias error', rpc.biasError, (error) => `${error} m, by the vendor`),
    ...lineIf('Random error', rpc.randomError, (error) => `${error} m, by the vendor`),
  ]
}

const withoutTrailingZeros = (values: readonly number[]): readonly number[] =>
  values.slice(0, values.findLastIndex((x) => x !== 0) + 1)

const lensTerms = (lens: Lens): string[] =>
  Object.entries(lens).flatMap(([name, value]: [string, string | number | readonly number[]]) => {
    const values = typeof value === 'string' ? [] : withoutTrailingZeros([value].flat())
    return values.length > 0 ? [`${name} ${numbers(values, 6)}`] : []
  })

const posedLines = (camera: Posed): Line[] => {
  const { position, forward, up, fieldOfViewDegrees } = posedFacts(camera)
  const optics: Line[] =
    camera.kind === 'pinhole'
      ? [
          ['Focal length', `${numbers(camera.focal, 8)} pixels`],
          ...lineIf('Skew', camera.skew || undefined, (skew) => rounded(skew, 6)),
          ...lineIf('Field of view', fieldOfViewDegrees, (angles) => angles.map((x) => `${x.toFixed(1)}°`).join(' x ')),
          ['Lens', nameOf(camera.lens)],
          ...lensTerms(camera.lens).map((terms): Line => ['', terms]),
        ]
      : [['Scale', `${numbers(camera.pixelsPerUnit, 8)} pixels to a unit`]]
  return [
    ['Image', `${sizeOf(camera)} pixels`],
    ['Principal point', decimals(camera.principalPoint, 4)],
    ...optics,
    ['Position', decimals(position, 6)],
    ['Looks along', decimals(forward, 6)],
    ['Up', decimals(up, 6)],
  ]
}

/** A camera in full. */
export const cameraLines = (camera: Camera): Line[] => (camera.kind === 'rpc' ? rpcLines(camera) : posedLines(camera))

/** A camera as one row of a list: its kind, size, focal length, lens and position. */
export const summarizeCamera = (camera: Camera): string[] => [
  camera.kind,
  sizeOf(camera),
  ...(camera.kind === 'pinhole' ? [rounded(camera.focal[0], 6), nameOf(camera.lens)] : ['', '']),
  camera.kind === 'rpc' ? decimals(camera.groundOffset, 4) : decimals(camera.cameraToWorld.translation, 3),
]
