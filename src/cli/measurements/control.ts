// A table of ground control points, and the two ways into a model: the model moves onto them, or they join it where it is.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { takesDegrees } from '../../camera/modelOf.js'
import { type Area, areaOf, widened } from '../../earth/area.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { datumOf } from '../../earth/places.js'
import type { Crs } from '../../earth/system.js'
import { controlErrors } from '../../formats/check/control.js'
import { addControl, withSurvey } from '../../formats/control/addControl.js'
import { type Alignment, applied, fitControl, isUpsideDown, UPSIDE_DOWN } from '../../formats/control/align.js'
import { type ControlTable, holdsControl, readControlTable } from '../../formats/control/controlTable.js'
import { type SystemLine, systemLineIn } from '../../formats/control/gcpList.js'
import type { MarkHints } from '../../formats/control/markRows.js'
import type { Survey, SurveyedPoint } from '../../formats/control/types.js'
import { matcherOf } from '../../formats/edit/pattern.js'
import type { CameraFile } from '../../formats/model/types.js'
import * as Similarity from '../../motion/Similarity.js'
import { crsDefined } from '../../node/crs/crs.js'
import { arrayOf } from '../../numeric/indexed.js'
import { refuse } from '../../solve/errors.js'
import { rmsOf } from '../../solve/uncertainty.js'
import { listed, quote } from '../../text/wording.js'
import { refusalOfAltitudes } from '../earth/options.js'
import { BadCall, BadData, orThrow } from '../failure.js'
import { type Streams, tell, warn } from '../output/terminal.js'
import { looksLikeMap } from './axisOrder.js'
import { checkPlain, crsOf, type EstimateOptions, fitTable, type Problem } from './fitTable.js'
import type { Fit } from './interpretations.js'
import type { Placed } from './places.js'
import { accepted, type TableText } from './table.js'

export interface ControlOptions extends EstimateOptions, MarkHints {
  /** Patterns for the names of check points. */
  readonly check?: readonly string[]
  readonly controlAccuracy?: Vec3
  readonly rigid?: boolean
}

type Point = Pick<SurveyedPoint, 'name' | 'role'>

/** The points, with those that `--check` names as check points. */
export const withChecks = <P extends Point>(
  source: string,
  points: readonly P[],
  { check = [] }: ControlOptions,
): P[] => {
  const matchers = check.map(matcherOf)
  const idle = check.find((_, i) => !points.some(({ name }) => matchers[i]!(name)))
  if (idle !== undefined) {
    const names = listed(points.map(({ name }) => quote(name))) || 'none'
    throw new BadCall(`${source} has no control point whose name fits ${quote(idle)}; it has ${names}`)
  }
  return points.map((point) => (matchers.some((match) => match(point.name)) ? { ...point, role: 'check' } : point))
}

/** Whether the table that `align` was given holds control points. */
export const isControl = async (streams: Streams, { bytes }: TableText, options: ControlOptions): Promise<boolean> => {
  if (options.columns) return options.columns.length === 5
  const system = systemLineIn(bytes)
  const isListed = E.isLeft(system) || !!system.right
  return holdsControl(bytes, isListed, await crsOf(streams, options))
}

const ownSystem = async (
  streams: Streams,
  name: string,
  system: SystemLine,
  { crs, to }: ControlOptions,
): Promise<Crs> => {
  if (crs !== undefined && to !== 'opk')
    await tell(streams, [`note: ${name} names its coordinate system, so --crs is not applied to it`])
  return orThrow(await crsDefined(system.definition, `${name}, line ${system.line}: the system`))
}

export const controlIn = async (
  streams: Streams,
  { name, bytes }: TableText,
  options: ControlOptions,
): Promise<ControlTable> => {
  const line = systemLineIn(bytes)
  if (E.isLeft(line)) throw new BadData(`${name}, ${line.left.message}`)
  const system = line.right
  const crs = await (system ? ownSystem(streams, name, system, options) : crsOf(streams, options))
  const table = await accepted(streams, name, readControlTable(name, bytes, system, crs, options))
  checkPlain(table, options)
  const points = withChecks(name, [...table.points.values()], options).map(
    (point, i) => [table.rows[i]!, { deviations: options.controlAccuracy, ...point }] as const,
  )
  return { ...table, points: new Map(points) }
}

const surveyOf = ({ points, isOnEarth }: ControlTable, { rows, places }: Placed, heights?: 'unknown'): Survey => ({
  points: arrayOf(rows).map((row, i) => ({ ...points.get(row)!, position: places.at(i)! })),
  isOnEarth,
  heights,
})

/** The file with the table's marks, at positions that mean nothing yet. The user is told of the marks that it has no image for. */
export const markedBy = async (streams: Streams, table: ControlTable, file: CameraFile): Promise<CameraFile> => {
  const survey = surveyOf(
    { ...table, isOnEarth: false },
    { rows: table.rows, places: table.rows.map(({ point }) => point) },
  )
  const marked = orThrow(withSurvey(survey, { ...file, warnings: [] }), table.name)
  await warn(streams, marked.warnings, table.name)
  return marked
}

/** Whether nothing says what the table's heights are above. */
export const hasOpenHeights = ({ isOnEarth, datum, crs }: ControlTable, { geoid }: ControlOptions): boolean =>
  isOnEarth && geoid === undefined && (datumOf(datum, crs)?.kind ?? 'unknown') === 'unknown'

/** Such a table will be refused for its heights, once its places are known. */
export const needingDatum = (table: ControlTable): ControlTable =>
  table.datum ? table : { ...table, datum: { kind: 'unknown' }, datumSource: undefined }

/** The model on the control points, and what was decided. If `mayBeOpen`, their heights may stay above no known datum. */
export const alignedToControl = async (
  streams: Streams,
  file: CameraFile,
  given: ControlTable,
  options: ControlOptions,
  { mayBeOpen, shares }: { readonly mayBeOpen: boolean; readonly shares?: readonly number[] },
): Promise<Alignment & { readonly facts: readonly (readonly string[])[] }> => {
  const heights = mayBeOpen && hasOpenHeights(given, options) ? 'unknown' : undefined
  const table = heights ? { ...given, datum: undefined } : needingDatum(given)
  // The mirror image of level control fits as well, but then the cameras lie under the ground.
  const mayBeMirrored = table.orderSource ? table.orderSource === 'format' : table.isOnEarth || looksLikeMap(table)
  const fit = (_: number, placed: Placed, __: unknown, maxUncertainty?: number) =>
    E.flatMap(fitControl(surveyOf(table, placed, heights), { ...options, maxUncertainty }, file, shares), (found) =>
      mayBeMirrored && isUpsideDown(found) ? refuse('degenerate', UPSIDE_DOWN) : E.right(found),
    )
  const { found, facts } = await fitTable(streams, table, { choices: [table], fit }, options)
  if (isUpsideDown(found))
    await warn(
      streams,
      ['every camera now looks along z; if that is up, the first two numbers are swapped'],
      table.name,
    )
  return { ...applied({ ...found, marked: { ...found.marked, warnings: file.warnings } }), facts }
}

/** The ground about a model, within half a degree. */
const areaAbout = ({ cameras, georeference }: CameraFile): Area => {
  const toEcef = Similarity.transformPoint(georeference?.worldToEcef ?? Similarity.identity)
  const places = cameras.map(({ camera }) =>
    camera.kind === 'rpc' ? camera.groundOffset : Geodetic.fromEcef(toEcef(camera.cameraToWorld.translation)),
  )
  return widened(areaOf(places), 0.5)
}

/** A mark that is off by more pixels shows only that it is far off. */
const FAR_OFF = 500

/** The file with the control points, for RPCs and for a model that lies in the table's world already. */
export const withControlInPlace = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  given: ControlTable,
  options: ControlOptions,
): Promise<CameraFile> => {
  const table = needingDatum(given)
  if (table.isOnEarth && !file.georeference && !file.cameras.some(({ camera }) => takesDegrees(camera)))
    throw new BadData(
      `${path} has no place on the Earth; to give it one takes --positions, or three control points with marks in two images each and nothing held in place`,
    )
  if (table.isOnEarth && file.georeference?.heights) throw refusalOfAltitudes(path, table.name)
  const fit: Problem<Fit & { readonly value: CameraFile }>['fit'] = (_, placed) => {
    const added = addControl(surveyOf(table, placed))(file)
    if (E.isLeft(added)) return refuse('invalid', added.left.message)
    const residuals = controlErrors(added.right).map(({ pixels }) => Math.min(pixels, FAR_OFF) || 0)
    const inliers = [...residuals.keys()]
    const residual = rmsOf(residuals, inliers)
    return E.right({
      value: added.right,
      inliers,
      residuals,
      residual,
      covariance: [],
      uncertainty: 0,
      threshold: FAR_OFF,
    })
  }
  const area = table.isOnEarth ? areaAbout(file) : undefined
  const { found } = await fitTable(
    streams,
    table,
    { choices: [table], area, areaName: `the ground of ${path}`, fit },
    options,
  )
  return { ...found.value, warnings: file.warnings }
}
