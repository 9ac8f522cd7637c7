import * as E from 'fp-ts/lib/Either.js'
import { rigCalibration } from '../../../estimate/calibration/index.js'
import type { CalibrationProgress } from '../../../estimate/calibration/types.js'
import { kernels } from '../../../fast/solve/index.js'
import { count, listed } from '../../../text/wording.js'
import { writerOf } from '../../cameras/writing.js'
import { BadCall, BadData } from '../../failure.js'
import { accepted, readWhole } from '../../measurements/table.js'
import { withProgress } from '../../output/progress.js'
import { print, printJson, type Streams, warn } from '../../output/terminal.js'
import { camerasOf, momentsOf } from './cameras.js'
import { cornersIn, PIXELS } from './columns.js'
import { checkOutput, modelFor, type OutputOptions, save } from './output.js'
import { type Calibrated, linesOf, reportOf } from './report.js'
import { type Member, membersOf, type SettingOptions } from './settings.js'
import { type CornerOptions, parseViews, type Views } from './table.js'

interface CalibrateOptions extends CornerOptions, SettingOptions, OutputOptions {
  readonly camera?: readonly string[]
  readonly threshold?: number
  readonly maxUncertainty?: number
  readonly json?: boolean
}

const readViews = async (streams: Streams, path: string, options: CornerOptions): Promise<Views> => {
  const wanted = options.board ? PIXELS : cornersIn(new Uint8Array(), options)!
  const { name, bytes } = await readWhole(streams, path, wanted, options)
  const read = await accepted(streams, name, parseViews(name, bytes, options))
  if (read.views.every(({ corners }) => corners.length === 0)) throw new BadData(`${name}: no image has any corners`)
  return read
}

const STEPS: Readonly<Record<CalibrationProgress['stage'], string>> = {
  start: 'finding a start',
  fit: 'calibrating',
  judge: 'finding the uncertainty',
}

const calibrated = async (
  streams: Streams,
  members: readonly Member[],
  { threshold, maxUncertainty }: CalibrateOptions,
): Promise<Calibrated> => {
  const moments = momentsOf(members)
  const found = await withProgress(streams, (show) => {
    const onProgress = ({ stage, fraction }: CalibrationProgress): void => {
      show({ step: STEPS[stage], fraction })
    }
    const views = moments.map((own) => own.map((view) => view?.corners ?? []))
    return rigCalibration({ cameras: members, threshold, maxUncertainty, kernels, onProgress })(views)
  })
  if (E.isRight(found)) return { names: members.map(({ name }) => name), moments, found: found.right }
  const { code, message, cause } = found.left
  // The corners are checked by now, so what is invalid is an option.
  if (code === 'invalid') throw new BadCall(message)
  const tables = listed([...new Set(members.flatMap(({ views }) => views.map(({ table }) => table)))])
  throw new BadData(`${tables}: ${cause ? `${cause}, or pass --max-uncertainty any to accept it` : message}`)
}

const checkCall = (output: string, options: CalibrateOptions): void => {
  if (!options.size && !options.initial)
    throw new BadCall('corners do not say how large their images are; pass --size WxH')
  if (/\.(csv|tsv|vnl)$/i.test(output) && !['opk', 'euroc-trajectory'].includes(options.to))
    throw new BadCall(`${output} is a table, but the last argument must be the camera file to write`)
}

/** Runs `calibrate`. The last of the `rest` is the output. */
export const run = async (
  streams: Streams,
  first: string,
  rest: readonly string[],
  options: CalibrateOptions,
): Promise<void> => {
  const [paths, output] = [[first, ...rest.slice(0, -1)], rest.at(-1)!]
  checkCall(output, options)
  const write = writerOf(streams, [options.initial?.[0] ?? '', ...paths], output, options)
  const tables: Views[] = []
  for (const path of paths) tables.push(await readViews(streams, path, options))
  const cameras = camerasOf(
    tables.map(({ views }) => views),
    options.camera,
  )
  if ((cameras.length > 1 || options.views) && !tables.every(({ hasScale }) => hasScale))
    throw new BadCall("the cameras' positions depend on the size of the board's squares; pass it, as in --spacing 25mm")
  checkOutput(options, cameras.length)
  const passedOver = tables.flatMap(({ views }) => views).length - cameras.flatMap(({ views }) => views).length
  if (passedOver > 0) await warn(streams, [`passed over ${count(passedOver, 'image')} that no --camera matches`])
  const members = await membersOf(streams, cameras, options, modelFor(options))
  const result = await calibrated(streams, members, options)
  const report = reportOf(result)
  if (!options.json) await print(streams, linesOf(report))
  const summary = await save(streams, write, output, result, options)
  await (options.json
    ? printJson(streams, { residual: result.found.residual, cameras: report })
    : print(streams, [summary]))
}
