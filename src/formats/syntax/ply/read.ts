import * as E from 'fp-ts/lib/Either.js'
import { parseNumber } from '../../../text/number.js'
import type { Note } from '../../io/input/advice.js'
import { CUT_SHORT, refuse, type Cause, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf, unreadNames } from '../../io/input/notes.js'
import { cloudBuilder, faultOfCount, GREY, NO_COLOUR } from '../../model/cloud.js'
import type { Points } from '../../model/types.js'
import { ByteCursor } from '../byteCursor.js'
import { warnOfOpenLastLine } from '../lastLine.js'
import { wordsOf } from '../lines.js'
import { Index } from '../validate.js'
import { readHeader, type Element, type Header, type Scalar } from './header.js'

/** The cloud in a PLY file, and what was assumed or passed over in reading it. */
export interface Cloud {
  readonly points: Points | undefined
  readonly unread: readonly string[]
  readonly warnings: readonly Note[]
}

/** The next number of the body; undefined at the end of the file. */
type Next = (type: Scalar) => number | undefined

const numbersOf = (file: InputFile, { format, lines, bytes }: Header): Next => {
  if (format === 'ascii') {
    const words = wordsOf(file, lines)
    return () => {
      const word = words.next()
      return word === undefined ? undefined : parseNumber(word)
    }
  }
  const cursor = new ByteCursor(file, bytes)
  cursor.isLittleEndian = format === 'binary_little_endian'
  return (type) => {
    const value = type.read(cursor)
    return cursor.isSound ? value : undefined
  }
}

/** Passes the numbers of each item to `take`, with lists stepped over. Either may give a reason to stop. */
const readItems = (
  file: InputFile,
  next: Next,
  { name, count, properties }: Element,
  take: (values: Float64Array) => Cause | undefined,
): E.Either<FormatError, void> => {
  const values = new Float64Array(properties.length)
  const readItem = (): Cause | undefined => {
    for (let i = 0; i < properties.length; i++) {
      const { type, length } = properties[i]!
      const value = next(length ?? type)
      if (value === undefined) return CUT_SHORT
      values[i] = value
      if (!length) continue
      if (!Index.is(value)) return `the length of a list must be ${Index.name}`
      for (let left = value; left > 0; left--) if (next(type) === undefined) return CUT_SHORT
    }
    return take(values)
  }
  for (let index = 0; index < count && properties.length > 0; index++) {
    const fault = readItem()
    if (fault !== undefined) return refuse(file, `${name} ${index}`, fault)
  }
  return E.right(undefined)
}

/** Where among the properties the first complete set of three names is. */
const findTriple = (
  { properties }: Element,
  ...spellings: readonly (readonly string[])[]
): readonly number[] | undefined =>
  spellings
    .map((names) => names.map((wanted) => properties.findIndex(({ name, length }) => name === wanted && !length)))
    .find((indices) => !indices.includes(-1))

const readVertices = (file: InputFile, header: Header, vertices: Element): E.Either<FormatError, Cloud> => {
  const { elements } = header
  const { count, properties } = vertices
  const position = findTriple(vertices, ['x', 'y', 'z'])
  const colour = findTriple(
    vertices,
    ['red', 'green', 'blue'],
    ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
    ['r', 'g', 'b'],
  )
  if (!position) return refuse(file, 'element vertex', 'the points need the properties x, y and z')
  const leastBytes = properties.reduce(
    (sum, { type, length }) => sum + (header.format === 'ascii' ? 2 : (length ?? type).bytes),
    0,
  )
  const fault = faultOfCount(count, leastBytes, file.length)
  if (fault !== undefined) return refuse(file, 'element vertex', fault)

  const next = numbersOf(file, header)
  const cloud = cloudBuilder(count)
  const channel = (values: Float64Array, i: number): number => {
    if (!colour) return GREY
    const value = values[colour[i]!]!
    const { white } = properties[colour[i]!]!.type
    return (value * 255) / white
  }
  const add = (values: Float64Array): Cause | undefined =>
    cloud.add(
      values[position[0]!]!,
      values[position[1]!]!,
      values[position[2]!]!,
      channel(values, 0),
      channel(values, 1),
      channel(values, 2),
    )
  const needed = elements.slice(0, elements.indexOf(vertices) + 1)
  const read = E.traverseArray((element: Element) =>
    readItems(file, next, element, element === vertices ? add : () => undefined),
  )(needed)
  const otherFields = properties.filter((_, i) => !position.includes(i) && !colour?.includes(i))
  const otherElements = elements.filter((element) => element !== vertices && element.count > 0)
  return E.map(() => ({
    points: cloud.finish(),
    unread: [
      ...unreadNames(
        'PLY field',
        otherFields.map(({ name }) => name),
      ),
      ...unreadNames(
        'PLY element',
        otherElements.map(({ name }) => name),
      ),
    ],
    warnings: [
      ...noteIf(!colour && count > 0, {
        ...NO_COLOUR,
        cause: `the points in ${file.baseName} have no colour; grey is assumed`,
      }),
      ...(header.format === 'ascii' && otherElements.length === 0 ? warnOfOpenLastLine(file) : []),
    ],
  }))(read)
}

/** Reads the vertices of a PLY file, ASCII or binary, in pieces. */
export const readPly = (file: InputFile): E.Either<FormatError, Cloud> =>
  E.flatMap(readHeader(file), (header) => {
    const vertices = header.elements.find(({ name }) => name === 'vertex')
    return vertices ? readVertices(file, header, vertices) : refuse(file, '', 'the header has no "element vertex"')
  })
