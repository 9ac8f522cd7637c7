// Videre's INI, which ROS's calibrator saves as ost.txt: sections in brackets, and each key above its numbers.
import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { nearestLens } from '../../../estimate/nearestLens.js'
import { showPath } from '../../../text/faults.js'
import { words } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { CUT_SHORT, refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp, noteIf, unreadNames } from '../../io/input/notes.js'
import { coefficientsOf } from '../../shared/calibrationFile.js'
import { toCameraMatrix } from '../../shared/cameraMatrix.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { onOneLine } from '../../shared/names.js'
import { asPair } from '../../shared/rectification.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { printLines, printRow } from '../../syntax/print.js'
import { withoutCells } from '../../syntax/spreadsheet.js'
import { readText } from '../../syntax/text.js'
import { validate } from '../../syntax/validate.js'
import { CameraInfo, matricesOf, notesOf, toCamera, type Read } from './cameraInfo.js'

const KEYS = {
  image_width: 'width',
  image_height: 'height',
  camera_matrix: 'camera matrix',
  distortion_coefficients: 'distortion',
  rectification_matrix: 'rectification',
  projection_matrix: 'projection',
}

interface Block {
  name: string
  readonly values: Map<string, { readonly line: number; readonly words: string[] }>
}

/** One for each `[image]`: the calibrator writes both cameras of a pair into one file. */
const blocksOf = (text: string): readonly Block[] => {
  const blocks: Block[] = []
  let numbers: string[] = []
  for (const [i, line] of text.split('\n').entries()) {
    const [, section] = /^\s*\[(.*)\]/.exec(line) ?? []
    const [, key = '', rest = ''] = /^\s*([a-z][a-z ]*[a-z])?([^#]*)/i.exec(line) ?? []
    if (section === 'image') blocks.push({ name: '', values: new Map() })
    else if (section === undefined) {
      if (key !== '') blocks.at(-1)?.values.set(key, { line: i + 1, words: (numbers = []) })
      for (const word of words(rest)) numbers.push(word)
    } else if (section !== 'externals' && blocks.length > 0) blocks.at(-1)!.name = section
  }
  return blocks
}

const readBlock = (file: InputFile, { name, values }: Block): E.Either<FormatError, Read> => {
  if (values.get(KEYS.projection_matrix)?.words.length !== 12)
    return refuse(file, 'projection', `it needs 12 numbers; ${CUT_SHORT}`)
  const pairs = Object.entries(KEYS).map(([key, own]) => {
    const found = values.get(own)?.words
    return [key, key.startsWith('image') ? found?.join(' ') : found] as const
  })
  const placeOf = ([key]: readonly string[]): string => {
    const own = KEYS[key as keyof typeof KEYS]
    return values.has(own) ? `line ${values.get(own)!.line}, ${own}` : showPath([own])
  }
  const others = [...values.keys()].filter((key) => !Object.values(KEYS).includes(key))
  // The format names no model, and ROS takes four coefficients for its flat one.
  const model = values.get(KEYS.distortion_coefficients)?.words.length === 4 ? undefined : 'plumb_bob'
  const stored = { ...Object.fromEntries(pairs), camera_name: name, distortion_model: model }
  return E.map((read: Read) => ({ ...read, unread: [...read.unread, ...unreadNames('key', others)] }))(
    E.flatMap(validate(CameraInfo, file, placeOf)(stored), (found) => toCamera(file, found, {})),
  )
}

const decode: Format['decode'] = (file) =>
  E.flatMap(readText(file), (text) =>
    E.flatMap(E.traverseArray((block: Block) => readBlock(file, block))(blocksOf(withoutCells(text))), (all) => {
      const cameras = all.map(({ named }) => named)
      const notes = notesOf([...all, { unread: [], warnings: warnOfOpenLastLine(file) }])
      return E.right({ cameras: asPair(cameras) ?? cameras, ...notes })
    }),
  )

const print = ({ camera, rectification }: NamedPinhole, section: string): string => {
  const nearest = nearestLens([{ start: 'flat', radial: 3, rational: 3, tangential: 2 }])(camera)
  const [r, p] = matricesOf(nearest, rectification)
  const entry = (key: string, numbers: readonly number[], rows = 1): readonly string[] => {
    const width = numbers.length / rows
    return [key, ...Array.from({ length: rows }, (_, i) => printRow(numbers.slice(width * i, width * (i + 1)))), '']
  }
  return printLines([
    ...['[image]', '', ...entry('width', [camera.size[0]]), ...entry('height', [camera.size[1]])],
    ...[`[${section}]`, '', ...entry('camera matrix', toCameraMatrix(nearest), 3)],
    ...entry('distortion', coefficientsOf(nearest.lens)),
    ...entry('rectification', r!, 3),
    ...entry('projection', p!, 3),
  ])
}

export const format: Format<Pinhole> = {
  decode,
  encode: ({ cameras: [named] }, { name = 'camera' }) => {
    const section = onOneLine(named!.name).replace(/[[\]#]|^(?:image|externals)$/g, '_')
    return E.right({
      files: { [`${name}.ini`]: print(named!, section || 'camera') },
      warnings: noteIf(section === '', madeUp("the camera's name")),
    })
  },
}
