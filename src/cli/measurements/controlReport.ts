// How `align`, `adjust` and `check` show the errors at control points and check points.
import { takesDegrees } from '../../camera/modelOf.js'
import { type ControlError, controlErrors, type FoundPoint } from '../../formats/check/control.js'
import { labelOf } from '../../formats/model/label.js'
import type { CameraFile } from '../../formats/model/types.js'
import { median } from '../../numeric/median.js'
import { statisticsOf } from '../../numeric/statistics.js'
import { count, listed, quote, rounded } from '../../text/wording.js'
import { aligned } from '../output/wording.js'

/** What follows a distance in the file's world. */
export const unitOf = ({ georeference, cameras }: CameraFile): string =>
  (georeference ?? cameras.some(({ camera }) => takesDegrees(camera))) ? ' m' : ''

/** Three digits, with the dust of rounding shown as 0. */
export const showError = (x: number): string => rounded(Number(x.toFixed(7)), 3)

/** The errors on the ground of those that have one, or else in the images. Undefined if none has a mark. */
export const showErrors = (errors: readonly ControlError[], unit: string): string | undefined => {
  const found = errors.flatMap((error) => error.found ?? [])
  const marked = errors.filter(({ marks }) => marks.length > 0)
  if (marked.length === 0) return undefined
  if (found.length === 0)
    return `${showError(statisticsOf(marked.map(({ pixels }) => pixels)).rms)} px root mean square at ${count(marked.length, 'point')}`
  const show = (of: (point: FoundPoint) => number): string => `${showError(statisticsOf(found.map(of)).rms)}${unit}`
  const [level, up] = [show(({ offset: [x, y] }) => Math.hypot(x, y)), show(({ offset }) => offset[2])]
  const parts = unit ? `${level} horizontal, ${up} vertical` : `${level} in x and y, ${up} in z`
  return `${show(({ distance }) => distance)} root mean square at ${count(found.length, 'point')}: ${parts}`
}

/** A row for each point. `leftOut` has the errors of control points in a fit without them. */
export const controlLines = (
  errors: readonly ControlError[],
  unit: string,
  rejected: readonly string[],
  leftOut: readonly ControlError[] = [],
): string[] => {
  // As many decimals as give the usual distance two digits.
  const usual = median(errors.map(({ found }) => found?.distance ?? NaN)) || 1
  const decimals = Math.min(6, Math.max(1, 1 - Math.floor(Math.log10(usual))))
  const fixed = (x: number): string => x.toFixed(decimals).replace(/^-(?=[0.]*$)/, '')
  const show = (x: number): string => `${fixed(x)}${unit}`
  const inImages = ({ marks, pixels }: ControlError): string =>
    marks.length === 0 ? '' : pixels < Infinity ? `${showError(pixels)} px` : 'out of view'
  const rows = errors.map((error) => {
    const { name, role, marks, found } = error
    const without = leftOut.find((other) => other.name === name)
    return [
      ...[name, rejected.includes(name) ? 'rejected' : role, String(marks.length)],
      ...(found ? [...found.offset.map(fixed), show(found.distance)] : ['', '', '', '']),
      inImages(error),
      without ? (without.found ? show(without.found.distance) : inImages(without)) : '',
    ]
  })
  const axes = unit ? ['East', 'North', 'Up'] : ['x', 'y', 'z']
  return [
    ...aligned([
      ['Point', 'Role', 'Marks', ...axes, 'Distance', 'In images', leftOut.length > 0 ? 'Left out' : ''],
      ...rows,
    ]),
    '',
  ]
}

/** The summary of the points in one role, as no row or one. */
export const roleRows = (
  errors: readonly ControlError[],
  role: ControlError['role'],
  unit: string,
  rejected: readonly string[],
): string[][] => {
  const shown = showErrors(
    errors.filter((error) => error.role === role && !rejected.includes(error.name)),
    unit,
  )
  return shown === undefined ? [] : [[role === 'check' ? 'Check' : 'Control', shown]]
}

/** The errors at the points that a file has, and the lines that show them. */
export const surveyReport = (
  file: CameraFile,
): { readonly errors: readonly ControlError[]; readonly lines: readonly string[] } => {
  const [errors, unit] = [controlErrors(file), unitOf(file)]
  const summary = [...roleRows(errors, 'control', unit, []), ...roleRows(errors, 'check', unit, [])]
  return { errors, lines: ['', ...controlLines(errors, unit, []), ...aligned(summary)] }
}

/** A warning for each point that has a mark on the wrong target. */
export const strayWarnings = ({ cameras }: CameraFile, errors: readonly ControlError[]): string[] =>
  errors.flatMap(({ name, found }) => {
    const images = (found?.strays ?? []).map(({ camera }) => labelOf(cameras[camera]!, camera))
    return images.length > 0
      ? [`${quote(name)} is marked far from where its other marks meet in ${listed(images)}`]
      : []
  })

export const OPEN_HEIGHTS = [
  'Heights',
  'as the control points have them, above no known datum; --geoid says what they are above',
]
