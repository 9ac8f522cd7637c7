// A file for each camera: the pose from the world to it, K with the corner for its origin, and the depths to sweep.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import * as Rigid from '../../../motion/Rigid.js'
import { parseNumber } from '../../../text/number.js'
import { quote } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import { refuseWithoutSize, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import type { DecodeOptions } from '../../model/types.js'
import { fromCameraMatrix, toCameraRows } from '../../shared/cameraMatrix.js'
import { fromCornerOrigin, toCornerOrigin, type NamedPinhole } from '../../shared/cameras.js'
import { depthRangesOf } from '../../shared/depthRanges.js'
import { sizeOfImage } from '../../shared/images.js'
import { poseFromRows, rowsOfPose } from '../../shared/poses.js'
import { sizeInHeader } from '../../syntax/imageSize.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { NumberWords } from '../../syntax/numberWords.js'
import { printLines, printRow } from '../../syntax/print.js'
import { printPairs } from './pairs.js'

/** How many planes MVSNet sweeps, unless the file says. */
const PLANES = 192

/** The nearest depth is followed by the step between planes, or in some forks by the farthest. */
const rangeOf = ([near, second, planes, far]: readonly number[]): Vec2 | undefined => {
  if (near === undefined || second === undefined) return undefined
  const isFarthest = planes === undefined && second > near
  return [near, far ?? (isFarthest ? second : near + second * ((planes ?? PLANES) - 1))]
}

const readCamera = (
  file: InputFile,
  options: DecodeOptions,
): E.Either<FormatError, { readonly named: NamedPinhole; readonly planes: number }> => {
  const words = new NumberWords(file)
  const expect = (title: string): void => {
    const word = words.word()
    if (word.toLowerCase() !== title) words.refuse(`found ${quote(word)}, but expected ${quote(title)}`)
  }
  expect('extrinsic')
  const pose = words.take(poseFromRows(words.tuple(16, true))) ?? Rigid.identity
  expect('intrinsic')
  const intrinsics = words.take(fromCameraMatrix(words.tuple(9)))
  const depths = [1, 2, 3, 4].flatMap(() => words.wordIfAny() ?? []).map(parseNumber)
  const found = words.result(intrinsics!)
  if (E.isLeft(found)) return found
  const name = file.baseName.replace(/(?:_cam)?\.txt$/i, '')
  const above = file.inParent(`images/${name}.jpg`)
  const size = options.size ?? (above && sizeInHeader(above)) ?? sizeOfImage(file, name)
  if (!size) return refuseWithoutSize(file)
  const principalPoint = fromCornerOrigin(found.right.principalPoint)
  const camera = Pinhole.make({ size, ...found.right, principalPoint, cameraToWorld: Rigid.invert(pose) })
  const depthRange = depths.every(Number.isFinite) && rangeOf(depths)
  return E.right({ named: { name, camera, ...(depthRange && { depthRange }) }, planes: depths[2] ?? PLANES })
}

/** Programs read this by line number, so the blank lines matter. */
const print = (camera: Pinhole.Pinhole, [near, far]: Vec2): string => {
  const k = toCameraRows({ ...camera, principalPoint: toCornerOrigin(camera.principalPoint) })
  return printLines([
    ...['extrinsic', ...rowsOfPose(Rigid.invert(camera.cameraToWorld)).map(printRow), ''],
    ...['intrinsic', ...k.map(printRow), ''],
    printRow([near, (far - near) / (PLANES - 1), PLANES, far]),
  ])
}

/** The `cams` folder of MVSNet and its successors. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (_, options, files) =>
    E.flatMap(E.traverseArray((file: InputFile) => readCamera(file, options))(files), (all) =>
      E.right({
        cameras: all.map(({ named }) => named),
        unread: noteIf(
          all.some(({ planes }) => planes !== PLANES),
          'the count of depth planes',
        ),
        warnings: files.flatMap(warnOfOpenLastLine).slice(0, 1),
      }),
    ),
  encode: (file) => {
    const { ranges, warnings } = depthRangesOf(file, 0.01)
    const stems = file.cameras.map((_, i) => String(i).padStart(8, '0'))
    const cameras = file.cameras.map(
      ({ camera }, i) => [`cams/${stems[i]!}_cam.txt`, print(camera, ranges[i]!)] as const,
    )
    const isRenamed = file.cameras.some(({ name }, i) => name !== '' && !name.includes(stems[i]!))
    return E.right({
      files: { ...Object.fromEntries(cameras), 'pair.txt': printPairs(file) },
      warnings: [
        ...warnings,
        ...noteIf(isRenamed, 'MVSNet looks for the images as images/00000000.jpg and so on, in this order'),
      ],
      isForTraining: true,
    })
  },
}
