import type { CameraFile } from '../../../formats/model/types.js'
import type { Similarity } from '../../../motion/Similarity.js'
import { count } from '../../../text/wording.js'
import { open } from '../../cameras/reading.js'
import { writerOf } from '../../cameras/writing.js'
import { BadCall } from '../../failure.js'
import { alignedToControl, type ControlOptions, isControl, markedBy, controlIn } from '../../measurements/control.js'
import {
  controlLines,
  OPEN_HEIGHTS,
  roleRows,
  showError,
  strayWarnings,
  unitOf,
} from '../../measurements/controlReport.js'
import { openTable } from '../../measurements/fitTable.js'
import { heightRows, reportOf, showUncertainty, worldRows } from '../../measurements/report.js'
import type { TableText } from '../../measurements/table.js'
import { print, type Streams, warn } from '../../output/terminal.js'
import { aligned, showSimilarity } from '../../output/wording.js'
import { centresOf, fitPositions, isFolder, movedTo, type PositionOptions, readPositions } from './positions.js'

type AlignOptions = PositionOptions & ControlOptions

interface Aligned {
  readonly file: CameraFile
  readonly report: Iterable<string>
}

const moveRows = (similarity: Similarity, uncertainty: number, before: CameraFile, after: CameraFile): string[][] => [
  ['Uncertainty', `${showUncertainty(uncertainty)}${unitOf(after)} at the edge of the model (one standard deviation)`],
  ['Model', showSimilarity(similarity)],
  ...worldRows(after.georeference, before.georeference),
]

const byPositions = async (
  streams: Streams,
  path: string,
  before: CameraFile,
  source: TableText | string,
  options: AlignOptions,
): Promise<Aligned> => {
  if (options.check ?? options.controlAccuracy ?? options.pixelOrigin)
    throw new BadCall(
      '--check, --control-accuracy and --pixel-origin are for control points, which are in a gcp_list.txt or under a header with pixel_x and pixel_y',
    )
  const positions = await readPositions(streams, source, options)
  const settled = await fitPositions(streams, path, before, positions, options)
  const file = movedTo(settled, before)
  const report = reportOf(settled, settled.naming.column, unitOf(file), [
    ...moveRows(settled.found.value, settled.found.uncertainty, before, file),
    ...heightRows(positions.table, { ...options, geoid: positions.geoid }, positions.heights !== undefined),
  ])
  return { file, report }
}

const byControl = async (
  streams: Streams,
  before: CameraFile,
  text: TableText,
  given: AlignOptions,
): Promise<Aligned> => {
  const { altitudes, geoid = altitudes === 'ellipsoid' ? 'none' : altitudes } = given
  const options = { ...given, geoid }
  const table = await controlIn(streams, text, options)
  await markedBy(streams, table, before)
  const found = await alignedToControl(streams, before, table, options, { mayBeOpen: true })
  const { value: file, errors, inliers, threshold } = found
  const [unit, rejected] = [unitOf(file), found.rejected.map((i) => errors[i]!.name)]
  await warn(streams, strayWarnings(file, errors), table.name)
  const offered = errors.filter(({ role }) => role === 'control').length + rejected.length
  const summary = [
    ['Used', `${inliers.length} of ${count(offered, 'control point')}, within ${showError(threshold)}${unit}`],
    ...roleRows(errors, 'control', unit, rejected),
    ...roleRows(errors, 'check', unit, rejected),
    ...moveRows(found.similarity, found.uncertainty, before, file),
    ...(file.georeference?.heights ? [OPEN_HEIGHTS] : []),
    ...found.facts,
  ]
  return { file, report: [...controlLines(errors, unit, rejected), ...aligned(summary)] }
}

/** Runs `align`. */
export const run = async (
  streams: Streams,
  input: string,
  positions: string,
  output: string,
  options: AlignOptions,
): Promise<void> => {
  const write = writerOf(streams, [input, positions], output, options)
  const before = await open(streams, input, {
    ...options,
    altitudes: undefined,
    observations: true,
    ignoring: ['axes'],
  })
  centresOf(input, before)
  const text = isFolder(positions)
    ? undefined
    : await openTable(streams, positions, options.columns?.length === 5 ? 'pixel' : 'nothing', options)
  const { file, report } =
    text && (await isControl(streams, text, options))
      ? await byControl(streams, before, text, options)
      : await byPositions(streams, input, before, text ?? positions, options)
  await print(streams, report)
  await print(streams, [(await write(file)).summary])
}
