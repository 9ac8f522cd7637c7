// Bundle Adjustment in the Large: the counts, the observations, nine numbers for each camera and three for each point.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../algebra/Quat.js'
import { tripleAt } from '../../algebra/triples.js'
import { middleOf } from '../../camera/image.js'
import type { Pinhole, Size } from '../../camera/types.js'
import type { Format } from '../format.js'
import { refuseWithoutSize } from '../io/input/faults.js'
import { noteIf } from '../io/input/notes.js'
import { cloudBuilder, faultOfCount, GREY, NO_COLOUR, sizeOfCloud } from '../model/cloud.js'
import { countMatched } from '../model/tracks.js'
import { fromBundler, fromBundlerPixel, toBundler, toBundlerPixel } from '../shared/bundlerCamera.js'
import type { NamedPinhole } from '../shared/cameras.js'
import { ObservationList, sightingsOf } from '../shared/tracks.js'
import { warnOfOpenLastLine } from '../syntax/lastLine.js'
import { NumberWords } from '../syntax/numberWords.js'
import { printRecords, printRow } from '../syntax/print.js'

const readCamera = (words: NumberWords, size: Size): NamedPinhole => {
  const [turn, translation, lens] = [words.tuple(3, true), words.tuple(3, true), words.tuple(3)]
  if (!(lens[0] > 0)) words.refuse(`the focal length is ${lens[0]}, but must be positive`)
  const worldToCamera = { rotation: Quat.fromRotationVector(turn), translation }
  return { name: '', camera: fromBundler(size, { worldToCamera, lens }) }
}

const decode: Format['decode'] = (file, { size, observations }) => {
  const words = new NumberWords(file)
  const [cameraCount, pointCount] = [words.whole('the count of cameras'), words.whole('the count of points')]
  const total = words.whole('the count of observations')
  // Each number is at least a digit and a space.
  const needed = 2 * (4 * total + 9 * cameraCount + 3 * pointCount)
  if (needed > file.length)
    words.refuse(`the counts ask for more numbers than ${file.length} bytes can hold; the file may be cut short`)
  words.refuse(faultOfCount(pointCount, 6, file.length))
  if (!words.isSound) return words.result({ cameras: [] })
  if (!size) return refuseWithoutSize(file)

  const [list, cloud, principalPoint] = [new ObservationList(observations), cloudBuilder(pointCount), middleOf(size)]
  const cameras: NamedPinhole[] = []
  words.each('observation', total, () => {
    const [camera, point] = [words.whole('the camera', cameraCount), words.whole('the point', pointCount)]
    words.refuse(list.add(camera, point, -1, ...fromBundlerPixel({ principalPoint }, words.number(), words.number())))
  })
  words.each('camera', cameraCount, () => cameras.push(readCamera(words, size)))
  words.each('point', pointCount, () => {
    words.refuse(cloud.add(...words.tuple(3), GREY, GREY, GREY))
  })
  words.end()
  const warnings = [...noteIf(pointCount > 0, NO_COLOUR), ...warnOfOpenLastLine(file)]
  return words.result({ cameras, points: cloud.finish(), ...list.finish(cameraCount, pointCount), warnings })
}

const encode: Format<Pinhole>['encode'] = (file, { name = 'problem' }) => {
  const { cameras, points, observations } = file
  const [pointCount, total] = [sizeOfCloud(points), observations ? countMatched(observations) : 0]
  const sightings = sightingsOf({ ...file, observations: observations && { ...observations, ranks: undefined } })
  const seen = (point: number): readonly string[] =>
    sightings(point).map(({ camera, pixel }) =>
      printRow([camera, point, ...toBundlerPixel(cameras[camera]!.camera, pixel)]),
    )
  const column = (numbers: readonly number[]): readonly string[] => numbers.map((x) => printRow([x]))
  const stored = toBundler(cameras).flatMap(({ worldToCamera: { rotation, translation }, lens }) =>
    column([...Quat.toRotationVector(rotation), ...translation, ...lens]),
  )
  const recordAt = (i: number): readonly string[] =>
    i < pointCount ? seen(i) : i === pointCount ? stored : column(tripleAt(points!.positions, i - pointCount - 1))
  const header = [printRow([cameras.length, pointCount, total])]
  return E.right({
    files: { [`${name}.txt`]: printRecords(header, 2 * pointCount + 1, (i) => recordAt(i).join('\n')) },
    warnings: noteIf(total === 0, 'there are no observations, so Ceres will have nothing to adjust'),
  })
}

export const format: Format<Pinhole> = { decode, encode }
