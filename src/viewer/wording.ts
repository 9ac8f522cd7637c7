// What the page says about files and cameras.
import * as E from 'fp-ts/lib/Either.js'
import { toDegrees } from '../algebra/Scalar.js'
import type { Camera } from '../camera/types.js'
import { compare, type Difference } from '../formats/compare/index.js'
import { type Match, matchCameras } from '../formats/compare/matching.js'
import { NEGLIGIBLE } from '../formats/loss/shift.js'
import { select } from '../formats/model/edit.js'
import type { CameraFile } from '../formats/model/types.js'
import { cameraLines, type Line, summarizeCamera } from '../formats/summary/lines.js'
import { spaced } from '../numeric/spacing.js'
import { count, rounded } from '../text/wording.js'
import { cellOf } from './guides.js'
import { cameraOf, type Entry, type Layer } from './layer.js'
import type { Layout } from './layout.js'

const counted = (n: number, noun: string): string => count(n, noun).replace(/^\d+/, n.toLocaleString('en'))

export const summaryOfFile = ({ format, cameras, points }: CameraFile): string =>
  [
    counted(cameras.length, 'camera'),
    ...(points?.positions.length ? [counted(points.positions.length / 3, 'point')] : []),
    format,
  ].join(' · ')

export const summaryOfCamera = (camera: Camera): string => {
  const [kind, size, focal, lens] = summarizeCamera(camera)
  const image = camera.size ? size!.replace(' x ', '×') : ''
  const optics = camera.kind === 'pinhole' ? [`f ${rounded(Number(focal), 5)}`, lens] : [kind === 'rpc' ? 'RPC' : kind]
  return [image, ...optics].filter(Boolean).join(' · ')
}

/** The scale of the grid, and what the fit leaves out. */
export const captionOf = (layout: Layout): string => {
  const cell = cellOf(layout)
  const scale = !layout.isOnEarth
    ? rounded(cell, 1)
    : cell < 1000
      ? `${rounded(cell, 1)} m`
      : `${rounded(cell / 1000, 1)} km`
  return `Grid ${scale}${layout.strays > 0 ? ` · ${counted(layout.strays, 'far camera')} left out of the fit` : ''}`
}

const showDifference = ({ pixels, angle, distance }: Difference): string =>
  [
    ...(Number.isFinite(pixels) ? [`${rounded(pixels, 3)} px`] : []),
    `${rounded(Number(toDegrees(angle).toFixed(6)), 3)}°`,
    `${rounded(Number(distance.toFixed(9)), 3)} in position`,
  ].join(', ')

const comparePairs = (a: Layer, b: Layer, matches: readonly Match[]): ReturnType<typeof compare> => {
  const side = ({ file }: Layer, i: 0 | 1): CameraFile => select({ cameras: matches.map((match) => match[i]) })(file)
  return compare(side(a, 0), side(b, 1))
}

/** How a file stands to the first one. */
export interface Verdict {
  readonly agrees: boolean
  readonly text: string
}

/** Each pair takes about a millisecond. */
const MOST_PAIRS = 200
/** As for the losses that `convert` lets pass. */
const TOLERANCE = 0.01

export const verdictOf = (first: Layer, other: Layer): Verdict => {
  const { matches } = matchCameras(first.file.cameras, other.file.cameras)
  const sample = spaced(matches, MOST_PAIRS)
  const comparison = comparePairs(first, other, sample)
  if (E.isLeft(comparison)) return { agrees: false, text: `Not compared: ${comparison.left.message}.` }
  const { worst, explanation } = comparison.right
  const agrees = worst.pixels <= TOLERANCE
  const pairs =
    sample.length < matches.length
      ? `a sample of ${sample.length} of the ${counted(matches.length, 'pair')}`
      : counted(matches.length, 'pair')
  const finding = agrees
    ? `Agrees with the first file to ${rounded(Math.max(worst.pixels, NEGLIGIBLE), 2)} px (${pairs})`
    : `Differs from the first file by up to ${showDifference(worst)} (${pairs})`
  const causes = agrees ? [] : (explanation?.messages ?? [])
  return { agrees, text: `${[finding, ...causes].join('; ')}.` }
}

/** A camera's numbers, after how far it is from its partner in each other file. */
export const detailsOf = (layers: readonly Layer[], entry: Entry): Line[] => {
  const against = layers.flatMap((other): Line[] => {
    if (other === entry.layer) return []
    const matches = matchCameras(entry.layer.file.cameras, other.file.cameras).matches.filter(
      ([index]) => index === entry.index,
    )
    const comparison = comparePairs(entry.layer, other, matches)
    if (E.isLeft(comparison)) return []
    const { worst } = comparison.right
    return [['Against', `${other.name}: ${worst.pixels <= NEGLIGIBLE ? 'the same' : showDifference(worst)}`]]
  })
  return [...against, ...cameraLines(cameraOf(entry))]
}
