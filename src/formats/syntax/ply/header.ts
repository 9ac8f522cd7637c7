import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import { byteString } from '../../../text/bytes.js'
import { words } from '../../../text/number.js'
import { quote } from '../../../text/wording.js'
import { orInvalid, refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import type { ByteCursor } from '../byteCursor.js'
import { decoderOf, headOf, withLineFeeds } from '../text.js'
import { convertWith, fromText, Index, oneOf, optional, validate } from '../validate.js'

/** One of PLY's types of number. */
export interface Scalar {
  readonly names: readonly [string, string]
  readonly bytes: number
  readonly read: (cursor: ByteCursor) => number
  /** The value of a colour channel at full brightness. */
  readonly white: number
}

const SCALARS: readonly Scalar[] = [
  { names: ['char', 'int8'], bytes: 1, read: (cursor) => cursor.i8(), white: 255 },
  { names: ['uchar', 'uint8'], bytes: 1, read: (cursor) => cursor.u8(), white: 255 },
  { names: ['short', 'int16'], bytes: 2, read: (cursor) => cursor.i16(), white: 255 },
  { names: ['ushort', 'uint16'], bytes: 2, read: (cursor) => cursor.u16(), white: 65_535 },
  { names: ['int', 'int32'], bytes: 4, read: (cursor) => cursor.i32(), white: 255 },
  { names: ['uint', 'uint32'], bytes: 4, read: (cursor) => cursor.u32(), white: 255 },
  { names: ['float', 'float32'], bytes: 4, read: (cursor) => cursor.f32(), white: 1 },
  { names: ['double', 'float64'], bytes: 8, read: (cursor) => cursor.f64(), white: 1 },
]

const Scalar = convertWith(
  t.string,
  (name) =>
    orInvalid(`${quote(name)} is not one of PLY's types`)(
      O.fromNullable(SCALARS.find(({ names }) => names.includes(name))),
    ),
  ({ names }) => names[0],
)

/** A list has the type of its `length` too. */
const Property = t.type({ name: t.string, type: Scalar, length: optional(Scalar) })
const Element = t.type({ name: t.string, count: fromText(Index) })
const Encoding = t.type({ format: oneOf('ascii', 'binary_little_endian', 'binary_big_endian') })

export type Property = t.TypeOf<typeof Property>
export type Element = t.TypeOf<typeof Element> & { readonly properties: readonly Property[] }

/** What a PLY file says of its body, and how many lines and bytes it takes to say it. */
export interface Header extends t.TypeOf<typeof Encoding> {
  readonly elements: readonly Element[]
  readonly lines: number
  readonly bytes: number
}

/** With one character for each byte, unless an editor has saved an ASCII file as UTF-16. */
const startOf = (file: InputFile): string =>
  decoderOf(file).encoding === 'utf-8' ? byteString(file.read(0, limits.plyHeader)) : headOf(file)

/** Reads the header of a PLY file. */
export const readHeader = (file: InputFile): E.Either<FormatError, Header> => {
  const start = startOf(file)
  if (!/^(ï»¿)?ply\s/.test(start)) return refuse(file, 'line 1', 'a PLY file must start with "ply"')
  const end = /^end_header[ \t]*(\r\n|\n|\r|$)/m.exec(start)
  if (!end) return refuse(file, '', `there is no end_header in the first ${limits.plyHeader} bytes`)
  const lines = withLineFeeds(start.slice(0, end.index)).split('\n').map(words)
  const elements: (Element & { properties: Property[] })[] = []
  for (const [index, [keyword, ...rest]] of lines.entries()) {
    const check = <A>(codec: t.Decoder<unknown, A>) => validate(codec, file, ([key]) => `line ${index + 1}, ${key!}`)
    if (keyword === 'element') {
      const element = check(Element)({ name: rest[0], count: rest[1] })
      if (E.isLeft(element)) return element
      elements.push({ ...element.right, properties: [] })
    } else if (keyword === 'property') {
      const [length, type, name] = rest[0] === 'list' ? rest.slice(1) : [undefined, ...rest]
      const property = check(Property)({ name, type, length })
      if (E.isLeft(property)) return property
      elements.at(-1)?.properties.push(property.right)
    }
  }
  return E.flatMap(
    validate(Encoding, file)({ format: lines.find(([keyword]) => keyword === 'format')?.[1] }),
    ({ format }) => E.right({ format, elements, lines: lines.length, bytes: end.index + end[0].length }),
  )
}
