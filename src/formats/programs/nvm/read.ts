import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Quat from '../../../algebra/Quat.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import * as Camera from '../../../camera/Camera.js'
import { simplify } from '../../../camera/lens/lookup.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import * as Rigid from '../../../motion/Rigid.js'
import { parseNumber } from '../../../text/number.js'
import { toFile, type Format } from '../../format.js'
import { refuse, refuseWithoutSize } from '../../io/input/faults.js'
import { noteIf } from '../../io/input/notes.js'
import { cloudBuilder, faultOfCount } from '../../model/cloud.js'
import { edits } from '../../model/parts/index.js'
import type { CameraFile } from '../../model/types.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { sizeOfImage } from '../../shared/images.js'
import { poseAtCentre, rotationFromMatrix, rotationFromQuat } from '../../shared/poses.js'
import { ObservationList } from '../../shared/tracks.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { linesOf, type TextCursor } from '../../syntax/lines.js'
import { NumberWords } from '../../syntax/numberWords.js'
import { headOf, lineAt } from '../../syntax/text.js'

const readPose = (words: NumberWords, isMatrix: boolean): Rigid.Rigid => {
  const found = isMatrix
    ? rotationFromMatrix(Mat3.transpose(words.tuple(9, true)))
    : rotationFromQuat(Quat.fromScalarFirst(words.tuple(4, true)))
  const [rotation, vector] = [words.take(found) ?? Quat.identity, words.tuple(3, true)]
  return isMatrix ? Rigid.invert({ rotation, translation: vector }) : poseAtCentre(rotation, vector)
}

/** COLMAP writes a name with its spaces. It is then all that comes before the numbers on its line. */
const readName = (words: NumberWords, lines: TextCursor, numbers: number): string => {
  const first = words.word()
  let line: string | undefined = ''
  while (line !== undefined && lines.line() < words.line) line = lines.next()
  const all = line?.trim().split(/(\s+)/) ?? []
  const name = all.slice(0, -2 * numbers)
  if (name[0] !== first || !Number.isNaN(parseNumber(name.at(-1)!))) return first
  for (let left = name.length; left > 1; left -= 2) words.word()
  return name.join('')
}

const readCamera = (words: NumberWords, lines: TextCursor, isMatrix: boolean) => {
  const [name, focal] = [readName(words, lines, isMatrix ? 15 : 10), words.number()]
  if (!(focal > 0)) words.refuse(`the focal length is ${focal}, but must be positive`)
  const [cameraToWorld, [k]] = [readPose(words, isMatrix), words.tuple(2)]
  return { name, focal, cameraToWorld, lens: simplify({ kind: 'inverseRadial', k }) }
}

const CORNER: Vec2.Vec2 = [-0.5, -0.5]
const SAMPLES_A_CAMERA = 20

/** VisualSFM counts from the middle, and other programs from the corner under the same header. Most samples decide. */
const isFromCorner = ({ cameras, points, observations }: CameraFile<Pinhole.Pinhole>): boolean => {
  const { starts, pixels, points: shown } = observations!
  const votes = cameras.flatMap(({ camera }, i) => {
    const project = Camera.project(camera)
    const total = Math.min(SAMPLES_A_CAMERA, starts[i + 1]! - starts[i]!)
    return Array.from({ length: total }, (_, n) => {
      const row = starts[i]! + Math.floor((n / total) * (starts[i + 1]! - starts[i]!))
      const pixel = O.toUndefined(project(tripleAt(points!.positions, shown[row]!)))
      const origin = pixel && Vec2.subtract(pixel, [pixels[2 * row]!, pixels[2 * row + 1]!])
      return origin ? Math.sign(Vec2.distance(origin, camera.principalPoint) - Vec2.distance(origin, CORNER)) : 0
    })
  })
  return votes.reduce((sum, vote) => sum + vote, 0) > 0
}

/** Moves the measurements, which are as the file has them, to our origin. */
const withOurOrigin = (file: CameraFile<Pinhole.Pinhole>): CameraFile => {
  if (!file.observations) return file
  const isCorner = isFromCorner(file)
  const changes = file.cameras.map(({ camera: { size, principalPoint } }) => ({
    factor: Vec2.one,
    shift: isCorner ? CORNER : principalPoint,
    size,
  }))
  const warning = "the measurements count from the image's corner, and not from its middle as VisualSFM's do"
  return {
    ...file,
    observations: edits.observations.resampled(file.observations, changes, file),
    warnings: [...file.warnings, ...noteIf(isCorner, warning)],
  }
}

export const read: Format['decode'] = (file, options) => {
  const head = headOf(file)
  const header = /^\s*NVM_V3(_R9T)?(.*)/.exec(head)
  if (!header) return refuse(file, 'line 1', 'the file must start with NVM_V3')
  if (/fixedk/i.test(header[2]!))
    return refuse(file, 'line 1', 'FixedK cannot be read, since programs disagree on the origin of its principal point')
  const words = new NumberWords(file, lineAt(head, header[0].length))
  const lines = linesOf(file)
  const stored: ReturnType<typeof readCamera>[] = []
  words.each('camera', words.whole('the count of cameras'), () =>
    stored.push(readCamera(words, lines, header[1] !== undefined)),
  )
  const cameras: NamedPinhole[] = []
  for (const { name, ...camera } of words.isSound ? stored : []) {
    const size = options.size ?? sizeOfImage(file, name)
    if (!size) return refuseWithoutSize(file)
    cameras.push({ name, camera: Pinhole.make({ size, ...camera }) })
  }

  const pointCount = cameras.length > 0 ? words.whole('the count of points') : 0
  words.refuse(faultOfCount(pointCount, 14, file.length))
  const [cloud, list] = [cloudBuilder(), new ObservationList(options.observations)]
  words.each('point', pointCount, (point) => {
    words.refuse(cloud.add(...words.tuple(6)))
    for (let left = words.whole('the count of measurements'); left > 0 && words.isSound; left--)
      words.refuse(list.add(words.whole('the camera', cameras.length), point, ...words.tuple(3)))
  })
  if (!words.isSound) return words.result({ cameras })
  const next = words.wordIfAny()
  const hasMore = /^[1-9]/.test(next ?? '')
  const { observations, unread } = list.finish(cameras.length, pointCount)
  const contents = {
    cameras,
    points: cloud.finish(),
    observations,
    unread: [...unread, ...noteIf(hasMore, 'the models after the first')],
    warnings: [
      ...noteIf(hasMore, 'the file has several models, and the first was read'),
      ...(next === undefined ? warnOfOpenLastLine(file) : []),
    ],
  }
  return words.result(withOurOrigin({ ...toFile('nvm', contents), cameras }))
}
