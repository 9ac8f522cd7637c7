// How much the positions of the cameras weigh, and whether they agree with the control points.
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import * as Geodetic from '../../../earth/Geodetic.js'
import { middleOf } from '../../../estimate/spread.js'
import type { MeasuredPosition } from '../../../formats/adjust/types.js'
import { controlErrors } from '../../../formats/check/control.js'
import { placedIn } from '../../../formats/control/addControl.js'
import type { CameraFile } from '../../../formats/model/types.js'
import * as Similarity from '../../../motion/Similarity.js'
import { arrayOf } from '../../../numeric/indexed.js'
import { median } from '../../../numeric/median.js'
import { listed } from '../../../text/wording.js'
import { BadData } from '../../failure.js'
import { showError, unitOf } from '../../measurements/controlReport.js'
import { showRow } from '../../measurements/table.js'
import { centresOf, type FittedPositions } from '../align/positions.js'

type Position = Omit<MeasuredPosition, 'deviation'> & { readonly camera: number }

/** The positions that were not rejected, in the world of the file. */
const positionsIn = ({ georeference }: CameraFile, { table, rows, naming, found }: FittedPositions): Position[] => {
  if (!georeference !== !found.georeference)
    throw new BadData(
      `${table.name}: the positions and the model's control must both lie on the Earth, or both be plain x, y and z`,
    )
  const toEcef = Similarity.transformPoint(found.georeference?.worldToEcef ?? Similarity.identity)
  return found.inliers.map((i) => {
    const [camera, position] = [naming.cameras.get(rows.at(i)!)!, found.points[i]!]
    return {
      camera,
      ...(georeference ? placedIn(georeference, Geodetic.fromEcef(toEcef(position)), undefined) : { position }),
    }
  })
}

const metresIn = ({ georeference }: CameraFile): number => georeference?.worldToEcef.scale ?? 1

/** From each camera to its position, in metres east, north and up. */
const offsetsIn = (file: CameraFile, fitted: FittedPositions): Vec3.Vec3[] => {
  const centres = centresOf('', file)
  return positionsIn(file, fitted).map(({ camera, position, axes = Quat.identity }) =>
    Vec3.scale(metresIn(file))(Quat.rotate(Quat.invert(axes))(Vec3.subtract(position, centres[camera]!))),
  )
}

type LevelAndUp = readonly [level: number, up: number]

/** The deviations that these residuals of a similarity show. A few cannot tell the axes apart, so neither is far below the other. */
const scatterOf = (offsets: readonly Vec3.Vec3[]): LevelAndUp => {
  const varianceOf = (square: (offset: Vec3.Vec3) => number): number =>
    offsets.reduce((sum, offset) => sum + square(offset), 0) / (offsets.length - 7 / 3)
  const [level, up] = [varianceOf(([x, y]) => (x * x + y * y) / 2), varianceOf(([, , z]) => z * z)]
  const deviationOf = (own: number, other: number): number => Math.max(Math.sqrt(Math.max(own, other / 9)), 1e-6)
  return [deviationOf(level, up), deviationOf(up, level)]
}

interface Bias {
  /** From where the control points put the cameras to the positions, as a whole. */
  readonly offset: Vec3.Vec3
  /** How much of that a wrong focal length could explain. */
  readonly slack: number
}

/** A rough model's focal length may be off by this share, and its cameras by as much of their distance from the ground. */
const ROUGH_FOCAL = 0.1

const biasOf = (file: CameraFile, fitted: FittedPositions): Bias | undefined => {
  const found = controlErrors(file).flatMap(({ role, found: met }) => (role === 'control' && met ? [met] : []))
  if (found.length === 0) return undefined
  const centres = centresOf('', file)
  const distances = file.controlPoints!.flatMap(({ position, marks }) =>
    marks.map(({ camera }) => Vec3.distance(position, centres[camera]!)),
  )
  return {
    offset: Vec3.add(middleOf(offsetsIn(file, fitted)), middleOf(found.map(({ offset }) => offset))),
    slack: ROUGH_FOCAL * metresIn(file) * median(distances),
  }
}

const showBias = ({ offset: [x, y, z] }: Bias, unit: string): string =>
  `the positions lie ${showError(Math.hypot(x, y))}${unit} beside and ${showError(Math.abs(z))}${unit} ${z < 0 ? 'below' : 'above'} where the control points put the cameras of the rough model`

/**
 * The positions with their deviations, and what was decided. `moved` is the model that was fitted to them. A receiver's error is
 * largely the same for a whole flight, so unless that counts in the deviations, hundreds of positions bend the model off its control.
 */
export const weighed = (
  file: CameraFile,
  fitted: FittedPositions,
  moved: CameraFile,
  given: Vec3.Vec3 | undefined,
): { readonly positions: readonly MeasuredPosition[]; readonly facts: readonly (readonly string[])[] } => {
  const { table, rows, found } = fitted
  const [unit, scatter, bias] = [unitOf(file), scatterOf(offsetsIn(moved, fitted)), biasOf(file, fitted)]
  const [x, y, z] = bias?.offset ?? Vec3.zero
  const apart: LevelAndUp = [Math.hypot(x, y), Math.abs(z)]
  const [level, up] = given
    ? [given[0], given[2]]
    : [Math.hypot(scatter[0], apart[0]), Math.hypot(scatter[1], apart[1])]
  if (bias && [level, up].some((deviation, i) => apart[i]! > 5 * Math.hypot(deviation, scatter[i]!) + bias.slack))
    throw new BadData(
      `${table.name}: ${showBias(bias, unit)}, which --position-accuracy rules out; check the system and the datum of each, or leave that option out`,
    )
  const deviation = Vec3.scale(1 / metresIn(file))([level, level, up])
  const kept = new Set(found.inliers)
  const rejected = arrayOf(rows)
    .filter((_, i) => !kept.has(i))
    .map((row) => showRow(table, row))
  const source = given ? '' : ', as they fit the rough model; --position-accuracy sets it'
  return {
    positions: positionsIn(file, fitted).map((position) => ({ deviation, ...position })),
    facts: [
      [
        'Accuracy',
        `of the positions, ${showError(level)}${unit} horizontal and ${showError(up)}${unit} vertical${source}`,
      ],
      ...(bias ? [['Offset', showBias(bias, unit)]] : []),
      ...(rejected.length > 0 ? [['Rejected', `among the positions, ${listed(rejected)}`]] : []),
      ...fitted.facts,
    ],
  }
}
