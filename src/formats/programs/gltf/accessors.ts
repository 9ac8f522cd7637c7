// The arrays of a scene. Each that we write has a view of its own, with no gaps, in the one buffer.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import { startsWith, type InputFile } from '../../io/input/inputFile.js'
import { arrayOf, Count, Index, optional, validate } from '../../syntax/validate.js'
import { bufferPartOf } from './glb.js'

const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4 } as const
const [FLOAT, SHORT, VERTICES] = [5126, 5123, 34_962]
const DATA = 'data:application/octet-stream;base64,'

/** Whole numbers stand for 0 to 1. */
export interface Numbers {
  readonly type: keyof typeof WIDTHS
  readonly values: Float32Array | Uint16Array
  readonly isOfVertices?: boolean
}

/** The least and the greatest of each column. */
export const boundsOf = (values: ArrayLike<number>, width: number): { min: number[]; max: number[] } => {
  const [min, max] = [Array<number>(width).fill(Infinity), Array<number>(width).fill(-Infinity)]
  for (let i = 0; i < values.length; i++) {
    min[i % width] = Math.min(min[i % width]!, values[i]!)
    max[i % width] = Math.max(max[i % width]!, values[i]!)
  }
  return { min, max }
}

const toBase64 = (bytes: Uint8Array): string => {
  const step = 3 * 4096
  let text = ''
  for (let i = 0; i < bytes.length; i += step) text += btoa(String.fromCharCode(...bytes.subarray(i, i + step)))
  return text
}

const fromBase64 = (text: string): Uint8Array => {
  const binary = E.getOrElse(() => '')(E.tryCatch(() => atob(text), String))
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i))
}

/** The buffer of these arrays, and the keys of a scene that describe it. Unless it `isApart`, those hold it too. */
export const packed = (
  arrays: readonly Numbers[],
  isApart: boolean,
): { readonly buffer: Uint8Array; readonly keys: object } => {
  const out = new ByteWriter(arrays.reduce((sum, { values }) => sum + values.byteLength, 0))
  const bufferViews = arrays.map(({ values: { buffer, byteLength }, isOfVertices }) => {
    const byteOffset = out.written.length
    out.bytes(new Uint8Array(buffer))
    return { buffer: 0, byteOffset, byteLength, ...(isOfVertices && { target: VERTICES }) }
  })
  const accessors = arrays.map(({ type, values }, bufferView) => ({
    bufferView,
    type,
    count: values.length / WIDTHS[type],
    ...(values instanceof Float32Array
      ? { componentType: FLOAT, ...boundsOf(values, WIDTHS[type]) }
      : { componentType: SHORT, normalized: true }),
  }))
  const buffer = out.finish()
  const buffers = [{ byteLength: buffer.length, uri: isApart ? undefined : DATA + toBase64(buffer) }]
  return { buffer, keys: arrays.length > 0 ? { accessors, bufferViews, buffers } : {} }
}

const Packed = t.type({
  accessors: arrayOf(t.type({ bufferView: Index, type: t.string, count: Count, componentType: Index })),
  bufferViews: arrayOf(t.type({ byteOffset: Index, byteLength: Count })),
  buffers: arrayOf(t.type({ uri: optional(t.string) })),
})

/** The numbers of an accessor, which must be of this type. Whole ones come as they are stored. */
export type Unpack = (
  accessor: number,
  type: Numbers['type'],
  isWhole?: boolean,
) => E.Either<FormatError, Numbers['values']>

/** Undoes `packed`. */
export const unpacker = (file: InputFile, scene: unknown): E.Either<FormatError, Unpack> =>
  E.flatMap(validate(Packed, file)(scene), ({ accessors, bufferViews, buffers }) => {
    const buffer = startsWith(file, 'glTF') ? bufferPartOf(file) : fromBase64(buffers[0]?.uri?.slice(DATA.length) ?? '')
    return E.right<FormatError, Unpack>((index, type, isWhole = false) => {
      const [accessor, Values] = [accessors[index], isWhole ? Uint16Array : Float32Array]
      const { byteOffset = 0, byteLength = 0 } = bufferViews[accessor?.bufferView ?? -1] ?? {}
      const bytes = new Uint8Array(buffer.subarray(byteOffset, byteOffset + byteLength))
      const isSound =
        accessor?.type === type &&
        accessor.componentType === (isWhole ? SHORT : FLOAT) &&
        bytes.length === accessor.count * WIDTHS[type] * Values.BYTES_PER_ELEMENT
      const values = isSound ? new Values(bytes.buffer) : undefined
      return values?.every(Number.isFinite)
        ? E.right(values)
        : refuse(file, `accessors[${index}]`, `the buffer does not hold its finite numbers as a ${type}`)
    })
  })
