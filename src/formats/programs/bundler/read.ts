import * as Mat3 from '../../../algebra/Mat3.js'
import { quote } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, refuseWithoutSize } from '../../io/input/faults.js'
import { skipped } from '../../io/input/notes.js'
import { cloudBuilder, faultOfCount } from '../../model/cloud.js'
import { fromBundler, fromBundlerPixel, type BundlerCamera } from '../../shared/bundlerCamera.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { sizeOfImage } from '../../shared/images.js'
import { rotationFromMatrix } from '../../shared/poses.js'
import { ObservationList } from '../../shared/tracks.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { NumberWords } from '../../syntax/numberWords.js'
import { headOf, lineAt } from '../../syntax/text.js'
import { readList } from './list.js'

export const HEADER = '# Bundle file v0.3'

/** Undefined for one that Bundler did not place. */
const readCamera = (words: NumberWords): BundlerCamera | undefined => {
  const lens = words.tuple(3)
  if (lens[0] < 0) words.refuse(`the focal length is ${lens[0]}, but must be positive`)
  const pose = words.tuple(12, true)
  if (lens[0] === 0) return undefined
  const rotation = words.take(rotationFromMatrix(Mat3.transpose(pose.slice(0, 9) as readonly number[] as Mat3.Mat3)))
  return rotation && { lens, worldToCamera: { rotation, translation: [pose[9], pose[10], pose[11]] } }
}

/** `placed` has the file's own index of each camera. */
const readPoints = (
  words: NumberWords,
  counts: { readonly cameras: number; readonly points: number },
  placed: ReadonlyMap<number, NamedPinhole>,
  views: ObservationList,
): Omit<Contents, 'cameras'> => {
  const cloud = cloudBuilder()
  const indices = new Map([...placed.keys()].map((stored, index) => [stored, index]))
  words.each('point', counts.points, (point) => {
    words.refuse(
      cloud.add(words.number(), words.number(), words.number(), words.number(), words.number(), words.number()),
    )
    for (let left = words.whole('the count of views'); left > 0 && words.isSound; left--) {
      const [stored, feature] = [words.whole('the camera of a view', counts.cameras), words.number()]
      const [x, y, named] = [words.number(), words.number(), placed.get(stored)]
      if (named) words.refuse(views.add(indices.get(stored)!, point, feature, ...fromBundlerPixel(named.camera, x, y)))
    }
  })
  words.end()
  return {
    points: cloud.finish(),
    ...views.finish(placed.size, words.isSound ? counts.points : 0, 'the views of the points'),
  }
}

export const read: Format['decode'] = (file, options) => {
  const head = headOf(file)
  const header = /^\s*#\s*Bundle\s+file\s+(v[\w.]*)/.exec(head)
  if (header?.[1] !== 'v0.3')
    return refuse(file, 'line 1', `the file must start with ${quote(HEADER)}; other versions differ`)
  const words = new NumberWords(file, lineAt(head, header[0].length))
  const counts = { cameras: words.whole('the count of cameras'), points: words.whole('the count of points') }
  // A point is at least seven digits, each after a space.
  words.refuse(faultOfCount(counts.points, 14, file.length))
  const stored: (BundlerCamera | undefined)[] = []
  words.each('camera', counts.cameras, () => stored.push(readCamera(words)))
  if (!words.isSound) return words.result({ cameras: [] })

  const list = readList(file, counts.cameras)
  const placed = new Map<number, NamedPinhole>()
  for (const [index, camera] of stored.entries()) {
    if (!camera) continue
    const name = list.names[index] ?? ''
    const size = options.size ?? sizeOfImage(list.file ?? file, name)
    if (!size) return refuseWithoutSize(file)
    placed.set(index, { name, camera: fromBundler(size, camera) })
  }
  const unplaced = stored.flatMap((one, i) => (one ? [] : [list.file ? quote(list.names[i]!) : String(i)]))
  const cloud = readPoints(words, counts, placed, new ObservationList(options.observations))
  const warnings = [
    ...skipped(unplaced, 'that Bundler did not place (f = 0)'),
    ...list.warnings,
    ...warnOfOpenLastLine(file),
  ]
  return words.result({ cameras: [...placed.values()], ...cloud, warnings })
}
