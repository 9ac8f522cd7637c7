import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { adjust, isRpcs } from '../../../formats/adjust/index.js'
import { fitOf } from '../../../formats/adjust/report.js'
import type { Adjustment, AdjustOptions, Fit } from '../../../formats/adjust/types.js'
import type { ControlError } from '../../../formats/check/control.js'
import { reprojectionErrors } from '../../../formats/check/index.js'
import { inWorldOf } from '../../../formats/model/place.js'
import { countMatched } from '../../../formats/model/tracks.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { checkLens, open } from '../../cameras/reading.js'
import { thinned, triangulated } from '../../cameras/structure.js'
import { writerOf } from '../../cameras/writing.js'
import { withAltitudes } from '../../earth/altitudes.js'
import { BadCall, BadData } from '../../failure.js'
import { OPEN_HEIGHTS, strayWarnings } from '../../measurements/controlReport.js'
import { worldRows } from '../../measurements/report.js'
import { type Standing, withProgress } from '../../output/progress.js'
import { print, type Streams, warn } from '../../output/terminal.js'
import { crossChecked } from './crossCheck.js'
import { measured, withTiePoints } from './measuring.js'
import { checkFlags, holdsPlace, type Options, settingsOf } from './options.js'
import { reportOf } from './report.js'
import { isWrittenApart, joined, writeApart } from './rpcFiles.js'

const showing = (
  show: (standing: Standing) => void,
  step: string,
  fraction?: number,
): Pick<AdjustOptions, 'onProgress'> => ({
  onProgress: ({ iteration, error }) => {
    show({ step, fraction, iteration, error })
  },
})

const adjusted = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  settings: AdjustOptions,
  step: string,
): Promise<Adjustment> => {
  const result = await withProgress(streams, (show) => adjust({ ...settings, ...showing(show, step) })(file))
  if (E.isRight(result)) return result.right
  const { cause, message } = result.left
  throw new BadData(`${path}: ${cause ? `${cause}, or pass --max-uncertainty any to accept it` : message}`)
}

const openAll = async (streams: Streams, paths: readonly string[], options: Options): Promise<CameraFile> => {
  const files: CameraFile[] = []
  for (const path of paths) {
    const isOwn = options.positions === undefined
    const file = await open(streams, path, {
      ...options,
      altitudes: isOwn ? options.altitudes : undefined,
      observations: true,
      ignoring: ['axes'],
    })
    checkLens(path, file, options)
    // Positions place a model afresh, unless it stays where it is or keeps its control points.
    const needsDatum =
      !isOwn && file.georeference?.heights && (holdsPlace(options) || (!options.control && file.controlPoints))
    files.push(needsDatum ? await withAltitudes(streams, path, file, options) : file)
  }
  return withTiePoints(streams, joined(paths, files), options)
}

const matchedIn = ({ observations }: CameraFile): number => (observations ? countMatched(observations) : 0)

const fitIn = (file: CameraFile): Fit =>
  fitOf(O.toUndefined(reprojectionErrors(file))?.observations ?? new Float64Array(0))

/** Undefined if the model has check points of its own, or no control. */
const leftOutOf = async (
  streams: Streams,
  start: CameraFile,
  { value, controlPoints, checkPoints }: Adjustment,
  rejected: readonly string[],
  settings: AdjustOptions,
): Promise<readonly ControlError[] | undefined> => {
  if (controlPoints.length === 0 || checkPoints.some(({ name, marks }) => marks.length > 0 && !rejected.includes(name)))
    return undefined
  // RPCs keep what nothing settles, and must not keep it from the point that is left out. A lens is found sooner from the result.
  const [file, least] = isRpcs(value) ? [start, 1] : [value, settings.positions?.length ? 0 : 3]
  return withProgress(streams, (show) =>
    crossChecked(controlPoints, least, (names, fraction) =>
      adjust({ ...settings, checkPoints: names, ...showing(show, 'leaving out control points', fraction) })(file),
    ),
  )
}

/** A model that had a place on the Earth keeps its frame. */
const inOwnWorld = ({ georeference }: CameraFile, file: CameraFile): CameraFile =>
  georeference && file.georeference
    ? {
        ...inWorldOf({ ...file, georeference })(file),
        georeference: { ...georeference, heights: file.georeference.heights },
      }
    : file

/** Runs `adjust`. */
export const run = async (streams: Streams, paths: readonly string[], options: Options): Promise<void> => {
  const [[path, ...merge], output] = [paths.slice(0, -1), paths.at(-1)!]
  if (path === undefined) throw new BadCall('adjust takes a model and then the output')
  checkFlags(options)
  const inputs = [
    path,
    ...[options.positions, options.control, options.tiePoints].flatMap((table) => table ?? []),
  ] as const
  const write = writerOf(streams, inputs, output, {
    ...options,
    merge,
    keepsAxes: !(options.positions ?? options.control),
  })
  const input = await openAll(streams, [path, ...merge], options)
  if (matchedIn(input) === 0 && !(isRpcs(input) && (options.control ?? input.controlPoints)))
    throw new BadData(
      `${path}: there are no observations to adjust by; pass ${isRpcs(input) ? '--tie-points or --control' : 'a model that has some, such as that of COLMAP, or --tie-points'}`,
    )
  const held = settingsOf(path, input, options)
  const {
    file: start,
    positions,
    rejected,
    facts,
  } = await measured(streams, path, await triangulated(streams, path, input, options), options)
  const settings = { ...held, positions }

  const first = await adjusted(streams, path, start, settings, 'adjusting')
  const thin = await thinned(streams, path, first.value, options)
  const isThinner = matchedIn(thin) < matchedIn(first.value)
  // RPCs start again from their own pointing, so that the shifts are the whole of the change.
  const again = isRpcs(start) ? { ...thin, cameras: start.cameras } : thin
  const last = isThinner ? await adjusted(streams, path, again, settings, 'adjusting again') : { ...first, value: thin }
  const leftOut = options.crossCheck ? await leftOutOf(streams, again, last, rejected, settings) : undefined

  const file = inOwnWorld(input, last.value)
  const isOwnWorld = options.worldCrs === undefined && !!input.georeference === !!file.georeference
  const world = isOwnWorld ? [] : worldRows(file.georeference, input.georeference)
  const heights = file.georeference?.heights && options.control !== undefined ? [OPEN_HEIGHTS] : []
  const iterations = first.iterations + (isThinner ? last.iterations : 0)
  await warn(streams, [...last.warnings, ...strayWarnings(file, [...last.controlPoints, ...last.checkPoints])])
  await print(
    streams,
    reportOf({
      input,
      file,
      before: fitIn(input),
      last,
      iterations,
      rejected,
      leftOut,
      facts: [...facts, ...world, ...heights],
    }),
  )
  await print(streams, [
    isWrittenApart(file, options)
      ? await writeApart(streams, inputs, output, file, options)
      : (await write(file)).summary,
  ])
}
