// What the page says about files and cameras.
import * as E from 'fp-ts/lib/Either.js'
import { toDegrees } from '../algebra/Scalar.js'
import type { Camera } from '../camera/types.js'
import { compareMatched, type Difference } from '../formats/compare/index.js'
import { isLog } from '../formats/compare/logs.js'
import { type Match, matchFiles, matchInOrder } from '../formats/compare/matching.js'
import { NEGLIGIBLE } from '../formats/loss/search.js'
import type { CameraFile } from '../formats/model/types.js'
import { cameraLines, type Line, summarizeCamera } from '../formats/summary/lines.js'
import type { Robot } from '../scene/Robot.js'
import { count, rounded } from '../text/wording.js'
import { placeOf } from './figures.js'
import { cellOf } from './guides.js'
import { cameraOf, errorOf, type Entry, type Layer } from './layer.js'
import { type Layout, liesOnEarth } from './layout.js'

export const counted = (n: number, noun: string): string => count(n, noun).replace(/^\d+/, n.toLocaleString('en'))

export const summaryOfFile = ({ format, cameras, points }: CameraFile): string =>
  [
    counted(cameras.length, 'camera'),
    ...(points?.positions.length ? [counted(points.positions.length / 3, 'point')] : []),
    format,
  ].join(' · ')

export const summaryOfRobot = ({ links, joints }: Robot): string =>
  `${counted(links.length, 'frame')} · ${counted(joints.length, 'joint')} · urdf`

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

/** In metres where the file has a place on the Earth. */
export const showDistance = ({ file: { cameras, georeference } }: Layer, distance: number): string => {
  const some = cameras.slice(0, 1).map(({ camera }) => camera)
  const metres = georeference?.worldToEcef.scale ?? (liesOnEarth(some, some.map(placeOf)) ? 1 : undefined)
  return `${rounded(Number((distance * (metres ?? 1)).toFixed(9)), 3)} ${metres ? 'm' : 'world units'}`
}

export const showAngle = (radians: number): string => `${rounded(Number(toDegrees(radians).toFixed(6)), 3)}°`

export const showDifference = (first: Layer, { pixels, angle, distance }: Difference): string =>
  [
    ...(Number.isFinite(pixels) ? [`${rounded(pixels, 3)} px`] : []),
    showAngle(angle),
    showDistance(first, distance),
  ].join(', ')

export const showError = (pixels: number): string =>
  pixels < Infinity ? `${pixels.toFixed(2)} px` : Number.isNaN(pixels) ? '' : 'out of view'

/** The pairs are in the order of `matches`, of which there must be one. */
export const comparePairs = (a: Layer, b: Layer, matches: readonly Match[]): ReturnType<typeof compareMatched> => {
  const side = ({ file: { format, cameras } }: Layer, i: 0 | 1): CameraFile => ({
    format,
    cameras: matches.map((match) => ({ name: '', camera: cameras[match[i]]!.camera })),
    unread: [],
    warnings: [],
  })
  const sides = { wrong: b.name, world: `the world of ${b.name}`, right: `those of ${a.name}` }
  return compareMatched(side(a, 0), side(b, 1), matchInOrder(matches, matches), false, sides)
}

/** A camera's numbers, after its file, its error, and how far it is from its partner in each other file. */
export const detailsOf = (layers: readonly Layer[], entry: Entry): Line[] => {
  const against = layers.flatMap((other): Line[] => {
    if (other === entry.layer || isLog(other.file) || isLog(entry.layer.file)) return []
    const matches = matchFiles(entry.layer.file, other.file).matches.filter(([index]) => index === entry.index)
    if (matches.length === 0) return []
    const comparison = comparePairs(entry.layer, other, matches)
    if (E.isLeft(comparison)) return []
    const { worst } = comparison.right
    return [
      ['Against', `${other.name}: ${worst.pixels <= NEGLIGIBLE ? 'the same' : showDifference(entry.layer, worst)}`],
    ]
  })
  const error = showError(errorOf(entry))
  return [
    ['File', entry.layer.name],
    ...(error ? [['Mean error', error] as const] : []),
    ...against,
    ...cameraLines(cameraOf(entry)),
  ]
}
