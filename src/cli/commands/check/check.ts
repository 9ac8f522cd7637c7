import { type CameraCheck, type Check, checkSound } from '../../../formats/check/index.js'
import { sizeOfCloud } from '../../../formats/model/cloud.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { count, listed, quote, rounded } from '../../../text/wording.js'
import { labelAt, listCameras } from '../../cameras/choosing.js'
import { open, type OpeningOptions } from '../../cameras/reading.js'
import { BadData } from '../../failure.js'
import { withProjecting } from '../../output/progress.js'
import { print, printJson, type Streams } from '../../output/terminal.js'
import { aligned, section, showPixels } from '../../output/wording.js'

interface CheckOptions extends OpeningOptions {
  readonly maxError?: number
  readonly json?: boolean
}

const idleIn = ({ cameras }: Check): number[] =>
  cameras.filter(({ reprojection, unprojected }) => !reprojection && unprojected === 0).map(({ index }) => index)

const summary = (path: string, file: CameraFile, result: Check): string[] => {
  const { reprojection: error, unprojected, behind, tracks, repeatedNames, explanation, cameras } = result
  const total = (error?.count ?? 0) + unprojected
  const idle = idleIn(result)
  return aligned([
    ['File', `${path} (${file.format})`],
    ['Cameras', String(cameras.length)],
    ['Points', String(sizeOfCloud(file.points))],
    ['Observations', total > 0 ? String(total) : 'none, so there is no error to measure'],
    ...section('Reprojection error', [
      error && `mean ${showPixels(error.mean)}, median ${showPixels(error.median)}, worst ${showPixels(error.worst)}`,
    ]),
    ...section('Without a pixel', [
      behind > 0 && `${count(behind, 'observation')} of a point behind the camera`,
      unprojected > behind && `${count(unprojected - behind, 'observation')} of a point outside the lens's field`,
    ]),
    ...section('Track lengths', [
      total > 0 && tracks && `mean ${rounded(tracks.mean, 3)}, from ${tracks.shortest} to ${tracks.longest}`,
      total > 0 && !!tracks?.tooShort && `${count(tracks.tooShort, 'point')} with fewer than 2 observations`,
    ]),
    ...section('Observing nothing', [
      total > 0 && idle.length > 0 && `${count(idle.length, 'camera')}: ${listCameras(file.cameras, idle)}`,
    ]),
    ...section('Repeated names', [repeatedNames.length > 0 && listed(repeatedNames.map(quote), { most: 4 })]),
    ...section('Explained by', explanation?.messages ?? []),
    ...section('With that undone', [explanation && `a median of about ${showPixels(explanation.pixelsLeft, 2)}`]),
  ])
}

const worstCameras = ({ cameras }: CameraFile, worst: readonly CameraCheck[]): string[] =>
  aligned([
    ['Worst cameras', 'Mean', 'Worst', 'Observations'],
    ...worst.map(({ index, reprojection: error, unprojected }) => [
      labelAt(cameras, index),
      ...(error ? [showPixels(error.mean), showPixels(error.worst)] : ['-', '-']),
      `${(error?.count ?? 0) + unprojected}${unprojected > 0 ? `, ${unprojected} without a pixel` : ''}`,
    ]),
  ])

const objectionTo = ({ cameras }: CameraFile, result: Check, maxError: number): string | undefined => {
  const [{ reprojection, unprojected }, idle] = [result, idleIn(result)]
  if (reprojection && reprojection.mean > maxError)
    return `the mean reprojection error of ${showPixels(reprojection.mean)} is above the limit of ${maxError} px`
  if (unprojected > 0) return `${count(unprojected, 'observation')} cannot be projected, which no limit allows`
  if (!reprojection) return 'the file has no observations, so --max-error has nothing to judge'
  return idle.length === 0
    ? undefined
    : `--max-error cannot judge ${count(idle.length, 'camera')} with no observation: ${listCameras(cameras, idle)}; "alidade convert --drop" leaves cameras out`
}

/** Runs `check`. */
export const run = async (streams: Streams, path: string, options: CheckOptions): Promise<void> => {
  const file = await open(streams, path, {
    ...options,
    observations: true,
    ignoring: ['colours', 'intrinsics', 'axes'],
  })
  const result = await withProjecting(streams, (onProgress) => checkSound(file, onProgress))
  const table = result.worstCameras.length > 0 ? ['', ...worstCameras(file, result.worstCameras)] : []
  const control = file.controlPoints && (await import('../../measurements/controlReport.js')).surveyReport(file)
  await (options.json
    ? printJson(streams, { ...result, controlPoints: control?.errors })
    : print(streams, [...summary(path, file, result), ...table, ...(control?.lines ?? [])]))
  const objection = options.maxError === undefined ? undefined : objectionTo(file, result, options.maxError)
  if (objection !== undefined) throw new BadData(`${path}: ${objection}`)
}
