// Easy3D's key frames: a count and then the poses, as tokens between any white space.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Posed, Size } from '../../../camera/types.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { count, quote } from '../../../text/wording.js'
import type { Contents } from '../../format.js'
import { type FormatError, refuse, refuseWithoutSize } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import type { CameraFile } from '../../model/types.js'
import { centredWindow, fromCamera, heightOfAngle, toCamera } from '../../shared/graphicsCamera.js'
import { defaults } from '../../shared/viewerState.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { lineAt } from '../../syntax/text.js'
import { Count, fromText, Index, validate } from '../../syntax/validate.js'
import { Orientation, Position } from './values.js'

const FrameCount = /* @__PURE__ */ fromText(Count)
const FrameIndex = /* @__PURE__ */ fromText(Index)

/** Reads one `key: values` after another. The values run up to the next key. */
const entryReader = (file: InputFile, text: string) => {
  const keys = text.matchAll(/(?<!\S)\w+:/g)
  let next = keys.next().value
  return {
    isDone: (): boolean => next === undefined,
    read: <A>(key: string, codec: t.Decoder<unknown, A>): E.Either<FormatError, A> => {
      const found = next
      next = keys.next().value
      const place = (): string => `line ${lineAt(text, found?.index ?? text.length)}`
      if (found?.[0] !== `${key}:`)
        return refuse(file, place(), `found ${found ? quote(found[0]) : 'the end of the file'}, but expected ${key}:`)
      const values = text.slice(found.index + key.length + 1, next?.index).trim()
      return validate(codec, file, () => `${place()}, ${key}`)(values)
    },
  }
}

const readPoses = (file: InputFile, text: string): E.Either<FormatError, { poses: Rigid[]; hasMore: boolean }> => {
  const { read, isDone } = entryReader(file, text)
  return E.flatMap(read('num_key_frames', FrameCount), (announced) => {
    const poses: Rigid[] = []
    while (poses.length < announced) {
      if (isDone())
        return refuse(file, '', `the file announces ${count(announced, 'key frame')}, but holds ${poses.length}`)
      const translation = E.flatMap(read('frame', FrameIndex), () => read('position', Position))
      if (E.isLeft(translation)) return translation
      const rotation = read('orientation', Orientation)
      if (E.isLeft(rotation)) return rotation
      poses.push({ rotation: rotation.right, translation: translation.right })
    }
    return E.right({ poses, hasMore: !isDone() })
  })
}

const NO_LENS = 'key frames hold no lens; a perspective with a vertical field of view of 45° is assumed'

export const readKeyFrames = (file: InputFile, text: string, size: Size | undefined): E.Either<FormatError, Contents> =>
  E.flatMap(readPoses(file, text), ({ poses, hasMore }) => {
    if (!size) return refuseWithoutSize(file)
    const window = centredWindow(heightOfAngle(defaults.fieldOfView), size)
    return E.right({
      cameras: poses.map((pose) => ({ name: '', camera: toCamera({ isOrthographic: false, pose, size, window }) })),
      unread: hasMore ? [`what follows the ${count(poses.length, 'key frame')} that the file announces`] : [],
      // A state ends with its closing tag, but key frames with a number.
      warnings: [NO_LENS, ...warnOfOpenLastLine(file)],
    })
  })

export const printKeyFrames = ({ cameras }: CameraFile<Posed>): string =>
  cameras.reduce((text, { camera }, index) => {
    const { rotation, translation } = fromCamera(camera).pose
    return `${text}\tframe: ${index}\n\t\tposition: ${Position.encode(translation)}\n\t\torientation: ${Orientation.encode(rotation)}\n`
  }, `\tnum_key_frames: ${cameras.length}\n`)
