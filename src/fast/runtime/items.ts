// Where the items of a batch lie in an array, and how they are copied to and from packed form.

/** An array of either precision. */
export type FloatArray = Float32Array | Float64Array

export type NumberArray = FloatArray | Int32Array | Uint32Array | Uint16Array | Uint8Array

export interface ArrayType<A extends NumberArray = NumberArray> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): A
  readonly BYTES_PER_ELEMENT: number
}

/** Items that lie among other data, as the positions do in a vertex buffer. All three numbers count elements. */
export interface Strided<A = FloatArray> {
  readonly array: A
  /** From the start of one item to the start of the next. */
  readonly stride: number
  /** Where the first item starts. 0 unless given. */
  readonly offset?: number
}

/** The items of a batch: an array that holds them one after another and nothing else, or a `Strided`. */
export type Items<A = FloatArray> = A | Strided<A>

/** An argument of a batch function, checked. */
export interface Operand {
  /** The parameter's name, for messages. */
  readonly name: string
  readonly array: NumberArray
  readonly offset: number
  readonly stride: number
  /** Numbers in one item. */
  readonly width: number
  /** Items in all; not whole if the array's length does not fit. */
  readonly count: number
  /** What the kernel reads or writes. An array of another type is converted on the way. */
  readonly type: ArrayType
  /** The array's buffer, where the first item starts in it, and the bytes in one number. Their getters are slow. */
  readonly buffer: ArrayBufferLike
  readonly address: number
  readonly unit: number
}

const located = (
  name: string,
  array: NumberArray,
  offset: number,
  stride: number,
  width: number,
  count: number,
  type: ArrayType,
): Operand => {
  const unit = array.BYTES_PER_ELEMENT
  return {
    name,
    array,
    offset,
    stride,
    width,
    count,
    type,
    buffer: array.buffer,
    address: array.byteOffset + offset * unit,
    unit,
  }
}

/** The same items in a copy of their array. */
export const snapshot = ({ name, array, offset, stride, width, count, type }: Operand): Operand =>
  located(name, array.slice(), offset, stride, width, count, type)

const isPacked = <A extends NumberArray>(items: Items<A>): items is A => ArrayBuffer.isView(items)

export const arrayOf = (items: Items): FloatArray => (isPacked<FloatArray>(items) ? items : items.array)

/** Describes the argument `name`, whose items have `width` numbers, for a kernel that works in `type`. */
export const operand = (
  name: string,
  items: Items<NumberArray>,
  width: number,
  type: ArrayType = Float64Array,
): Operand => {
  if (isPacked(items)) return located(name, items, 0, width, width, items.length / width, type)
  const { array, stride, offset = 0 } = items
  if (!ArrayBuffer.isView(array)) throw new TypeError(`${name} must be a typed array, or { array, stride } with one`)
  if (!Number.isInteger(stride) || stride < width)
    throw new RangeError(`${name} has a stride of ${stride}, but needs a whole number, ${width} or more`)
  if (!Number.isInteger(offset) || offset < 0)
    throw new RangeError(`${name} has an offset of ${offset}, but needs a whole number, 0 or more`)
  const count = Math.max(0, Math.floor((array.length - offset - width) / stride) + 1)
  if (offset + count * stride < array.length)
    throw new RangeError(`${name} ends in the middle of an item, after ${count} whole ones`)
  return located(name, array, offset, stride, width, count, type)
}

/** The number of items, which must be whole and the same in all. */
export const countOf = (caller: string, operands: readonly Operand[]): number => {
  const first = operands[0]!
  for (const { name, array, width, count } of operands) {
    if (!Number.isInteger(count))
      throw new RangeError(`Fast.${caller}: ${name} has ${array.length} numbers, which is not a multiple of ${width}`)
    if (count !== first.count)
      throw new RangeError(
        `Fast.${caller}: ${first.name} has ${first.count} items, but ${name} has ${count} (of ${width} numbers each)`,
      )
  }
  return first.count
}

const copyItems = (
  count: number,
  width: number,
  source: NumberArray,
  from: number,
  sourceStride: number,
  target: NumberArray,
  to: number,
  targetStride: number,
): void => {
  for (const end = to + count * targetStride; to < end; from += sourceStride, to += targetStride) {
    let k = 0
    // Most items are points, and a loop of three turns would cost more than their copying.
    if (width >= 3) {
      target[to] = source[from]!
      target[to + 1] = source[from + 1]!
      target[to + 2] = source[from + 2]!
      k = 3
    }
    for (; k < width; k++) target[to + k] = source[from + k]!
  }
}

type Copy = (items: Operand, start: number, count: number, packed: NumberArray) => void

/** Copies `count` items, from item `start` on, to the front of `packed`. */
export const gather: Copy = ({ array, offset, stride, width }, start, count, packed) => {
  const from = offset + start * stride
  if (stride === width) packed.set(array.subarray(from, from + count * width))
  else copyItems(count, width, array, from, stride, packed, 0, width)
}

/** Undoes `gather`. */
export const scatter: Copy = ({ array, offset, stride, width }, start, count, packed) => {
  const to = offset + start * stride
  if (stride === width) array.set(packed.length === count * width ? packed : packed.subarray(0, count * width), to)
  else copyItems(count, width, packed, 0, width, array, to, stride)
}

/** Where an item starts in its buffer, in bytes. */
export const addressOf = ({ address, stride, unit }: Operand, index: number): number => address + index * stride * unit

const endOf = (items: Operand, index: number): number => addressOf(items, index) + items.width * items.unit

/** Whether the two stretches of memory meet. */
export const overlaps = (a: Operand, b: Operand): boolean =>
  a.buffer === b.buffer && addressOf(a, 0) < endOf(b, b.count - 1) && addressOf(b, 0) < endOf(a, a.count - 1)

/** Whether each item of `behind` ends before the next item of `ahead` starts. */
export const trails = (behind: Operand, ahead: Operand): boolean =>
  endOf(behind, 0) <= addressOf(ahead, 1) && endOf(behind, behind.count - 1) <= addressOf(ahead, ahead.count)

/** Whether the two are the very same items. */
export const coincides = (a: Operand, b: Operand): boolean =>
  addressOf(a, 0) === addressOf(b, 0) && addressOf(a, 1) === addressOf(b, 1) && endOf(a, 0) === endOf(b, 0)
