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
import { type Control, controlsOf, stretchOf } from './control.js'
import { cellOf } from './guides.js'
import { cameraOf, errorOf, type Entry, type Layer } from './layer.js'
import { type Layout, metresIn } from './layout.js'
import { elapsedAt, showSeconds } from './logs.js'

export const counted = (n: number, noun: string): string => count(n, noun).replace(/^\d+/, n.toLocaleString('en'))

export const summaryOfFile = (file: CameraFile): string => {
  const { format, cameras, points } = file
  const duration = isLog(file) ? elapsedAt(file, cameras.length - 1) : undefined
  return [
    counted(cameras.length, isLog(file) ? 'pose' : 'camera'),
    ...(duration === undefined ? [] : [showSeconds(duration)]),
    ...(points?.positions.length ? [counted(points.positions.length / 3, 'point')] : []),
    format,
  ].join(' · ')
}

export const summaryOfRobot = ({ links, joints }: Robot): string =>
  `${counted(links.length, 'frame')} · ${counted(joints.length, 'joint')} · urdf`

export const summaryOfCamera = (camera: Camera): string => {
  const [kind, size, focal, lens] = summarizeCamera(camera)
  const image = camera.size ? size!.replace(' x ', '×') : ''
  const optics = camera.kind === 'pinhole' ? [`f ${rounded(Number(focal), 5)}`, lens] : [kind === 'rpc' ? 'RPC' : kind]
  return [image, ...optics].filter(Boolean).join(' · ')
}

/** The second line of a camera's row. A log's lens is mostly made up, so there it is the time and the place. */
export const summaryOfEntry = (entry: Entry): string => {
  const [{ file }, camera] = [entry.layer, cameraOf(entry)]
  if (!isLog(file)) return summaryOfCamera(camera)
  const elapsed = elapsedAt(file, entry.index)
  return [...(elapsed === undefined ? [] : [showSeconds(elapsed)]), `at ${summarizeCamera(camera).at(-1)!}`].join(' · ')
}

/** The scale of the grid, what the fit leaves out, and what the marks in the scene mean. */
export const captionOf = (layout: Layout, layers: readonly Layer[] = [], hasCrosses = false): string => {
  const metres = layout.isOnEarth ? 1 : layers[0]?.file.georeference?.worldToEcef.scale
  const cell = cellOf(layout) * (metres ?? 1)
  const scale = !metres ? rounded(cell, 1) : cell < 1000 ? `${rounded(cell, 3)} m` : `${rounded(cell / 1000, 3)} km`
  const controls = layers.flatMap(controlsOf)
  return [
    `Grid ${scale}`,
    layout.strays > 0 && `${counted(layout.strays, 'far camera')} left out of the fit`,
    hasCrosses && '✕ no partner',
    controls.length > 0 &&
      `△ control point, □ check point, errors ×${stretchOf(controls, layout.radius).toLocaleString('en')}`,
  ]
    .filter(Boolean)
    .join(' · ')
}

/** A length that is in metres already, if the file has a place on the Earth. */
const showLength = ({ file }: Layer, length: number): string =>
  `${rounded(Number(length.toFixed(9)), 3)} ${metresIn(file) ? 'm' : 'world units'}`

/** A length in a file's world. */
export const showDistance = (layer: Layer, distance: number): string =>
  showLength(layer, distance * (metresIn(layer.file) ?? 1))

export const showAngle = (radians: number): string => `${rounded(Number(toDegrees(radians).toFixed(6)), 3)}°`

export const showDifference = (first: Layer, { pixels, angle, distance }: Difference): string =>
  [
    ...(Number.isFinite(pixels) ? [`${rounded(pixels, 3)} px`] : []),
    showAngle(angle),
    showDistance(first, distance),
  ].join(', ')

export const showError = (pixels: number): string =>
  pixels < Infinity ? `${pixels.toFixed(2)} px` : Number.isNaN(pixels) ? '' : 'out of view'

/** How far the model is from a control point: on the ground, or else in its images. */
export const showMiss = ({ layer, error: { found, pixels } }: Control): string =>
  found ? showLength(layer, found.distance) : showError(pixels) || 'no marks'

/** A line for the control points and one for the check points, with the root mean square of their errors. */
export const summaryOfControls = (layer: Layer): string[] =>
  (['control', 'check'] as const).flatMap((role) => {
    const own = layer.controlErrors.filter((error) => error.role === role)
    const distances = own.flatMap(({ found }) => found?.distance ?? [])
    const rms = showLength(layer, Math.hypot(...distances) / Math.sqrt(distances.length))
    const which = distances.length < own.length ? ` (${own.length - distances.length} not measured)` : ''
    return own.length > 0
      ? `${counted(own.length, `${role} point`)}${distances.length > 0 ? `, off by ${rms} rms${which}` : ''}`
      : []
  })

/** The figures of a control point, but for its marks. */
export const detailsOfControl = ({ layer, point, error: { found } }: Control): Line[] => {
  const sides = metresIn(layer.file) || point.axes ? ['East', 'North', 'Up'] : ['x', 'y', 'z']
  return [
    ['File', layer.name],
    ['Surveyed at', point.position.map((x) => Number(x.toFixed(7))).join(', ')],
    ['Off by', found ? showLength(layer, found.distance) : 'unknown, without two marks that meet'],
    ...(found?.offset ?? []).map((length, i): Line => [sides[i]!, showLength(layer, length)]),
  ]
}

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
  const [{ time }, elapsed] = [entry.layer.file.cameras[entry.index]!, elapsedAt(entry.layer.file, entry.index)]
  const since = isLog(entry.layer.file) && elapsed !== undefined ? `, ${showSeconds(elapsed)} from the start` : ''
  return [
    ['File', entry.layer.name],
    ...(error ? [['Mean error', error] as const] : []),
    ...(time === undefined ? [] : [['Time', `${time} s${since}`] as const]),
    ...against,
    ...cameraLines(cameraOf(entry)),
  ]
}
