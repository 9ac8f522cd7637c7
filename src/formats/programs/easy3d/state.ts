// Mapple's viewer state: blocks between <name> and </name>, which hold `key: values` lines.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed, Size } from '../../../camera/types.js'
import type { Contents } from '../../format.js'
import { type FormatError, refuse, refuseWithoutSize } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import type { CameraFile } from '../../model/types.js'
import {
  cameraOf,
  defaults,
  FieldOfView,
  nearestState,
  unreadSettings,
  windowSize,
  windowWarning,
} from '../../shared/viewerState.js'
import { linesOf } from '../../syntax/lines.js'
import { Count, each, fromText, fromWords, oneOf, Real, validate } from '../../syntax/validate.js'
import { Orientation, Position } from './values.js'

interface Block {
  readonly line: number
  readonly entries: Map<string, { readonly line: number; readonly value: string }>
  isClosed: boolean
}

/** The original applies lines in order, so the last of a key counts. Another block may use the same keys. */
const readBlock = (text: string, name: string): Block | undefined => {
  let block: Block | undefined
  const lines = linesOf(text)
  for (const padded of lines) {
    const line = padded.trim()
    if (line === `<${name}>`) block = { line: lines.line(), entries: new Map(block?.entries), isClosed: false }
    else if (block?.isClosed === false) {
      const colon = line.indexOf(':')
      if (line === `</${name}>`) block.isClosed = true
      else if (colon > 0)
        block.entries.set(line.slice(0, colon).trim(), { line: lines.line(), value: line.slice(colon + 1).trim() })
    }
  }
  return block
}

const decodeBlock = <A>(file: InputFile, codec: t.Decoder<unknown, A>, block: Block): E.Either<FormatError, A> => {
  if (!block.isClosed)
    return refuse(file, `line ${block.line}`, 'this block is never closed; the file may be cut short')
  const placeOf = ([key = '']: readonly string[]): string => `line ${(block.entries.get(key) ?? block).line}, ${key}`
  const values = Object.fromEntries(Array.from(block.entries, ([key, { value }]) => [key, value]))
  return validate(codec, file, placeOf)(values)
}

const CameraBlock = /* @__PURE__ */ t.intersection([
  t.type({ position: Position, orientation: Orientation }),
  t.partial({
    type: oneOf('PERSPECTIVE', 'ORTHOGRAPHIC'),
    fieldOfView: FieldOfView,
    sceneCenter: Position,
    ...each(['sceneRadius', 'zClippingCoefficient', 'zNearCoefficient'], Real),
    ...each(['wheelSens', 'rotSens', 'zoomSens', 'transSens'], Real),
    pivotPoint: Position,
  }),
])

const readSize = (file: InputFile, text: string, given: Size | undefined): E.Either<FormatError, Size> => {
  const block = readBlock(text, 'windowState')
  const codec = t.partial({ size: fromWords(2, given ? Real : fromText(Count)) })
  return E.flatMap(block ? decodeBlock(file, codec, block) : E.right({ size: undefined }), (window) => {
    const size = given ?? window.size
    return size ? E.right(size) : refuseWithoutSize(file)
  })
}

export const readState = (file: InputFile, text: string, given: Size | undefined): E.Either<FormatError, Contents> => {
  const block = readBlock(text, 'camera')
  if (!block) return refuse(file, '', 'there is no camera; expected a <camera> block')
  return pipe(
    E.Do,
    E.bind('found', () => decodeBlock(file, CameraBlock, block)),
    E.bind('size', () => readSize(file, text, given)),
    E.flatMap(({ found, size }) => {
      const { type = defaults.type, fieldOfView = defaults.fieldOfView, sceneCenter = Vec3.zero } = found
      const view = { type, fieldOfView, sceneCentre: sceneCenter }
      const pose = { rotation: found.orientation, translation: found.position }
      const assumed = Object.entries({
        type,
        fieldOfView: 'π/4',
        ...(type === 'ORTHOGRAPHIC' && { sceneCenter: '0 0 0' }),
      })
        .filter(([key]) => !block.entries.has(key))
        .map(([key, value]) => `the camera has no ${key}; ${value} is assumed`)
      const camera = cameraOf(view, size, pose)
      return E.isLeft(camera)
        ? refuse(file, `line ${block.line}`, camera.left)
        : E.right({
            cameras: [camera.right],
            unread: [unreadSettings(view, pose, found)],
            warnings: [...(given ? [] : [windowWarning(size)]), ...assumed],
          })
    }),
  )
}

const printBlock = (name: string, entries: readonly (readonly [key: string, value: string | number])[]): string =>
  `<${name}>\n${entries.map(([key, value]) => `\t ${key}: ${value}\n`).join('')}</${name}>\n\n`

/** The first camera of a file. */
export const printState = (file: CameraFile<Posed>): string => {
  const { type, fieldOfView, sceneCentre, depth, first } = nearestState(file)
  return [
    '<Mapple Viewer State> - Saved by alidade\n\n',
    printBlock('color', [['backGroundColor', '1 1 1 1']]),
    printBlock('windowState', [
      ['state', 0],
      ['size', windowSize(first).join(' ')],
      ['position', '0 0'],
    ]),
    // The original fixes an orthographic scale when the type changes, from the angle and the pivot that it has by then.
    printBlock('camera', [
      ['type', 'PERSPECTIVE'],
      ['zClippingCoefficient', defaults.zClippingCoefficient],
      ['zNearCoefficient', defaults.zNearCoefficient],
      ['sceneRadius', depth],
      ['fieldOfView', fieldOfView],
      ['sceneCenter', Position.encode(sceneCentre)],
      ['position', Position.encode(first.pose.translation)],
      ['orientation', Orientation.encode(first.pose.rotation)],
      ['wheelSens', 1],
      ['rotSens', 1],
      ['zoomSens', 1],
      ['transSens', 1],
      ['zoomsOnPivotPoint', 1],
      ['pivotPoint', Position.encode(sceneCentre)],
      ...(first.isOrthographic ? [['type', type] as const] : []),
    ]),
    '</Mapple Viewer State>\n',
  ].join('')
}
