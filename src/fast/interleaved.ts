// A vertex buffer with the members of three.js's InterleavedBuffer, which can stand in for one there.
import type { NumberArray, Strided } from './runtime/items.js'

/** Any typed array of numbers. */
export type VertexArray = NumberArray | Int8Array | Uint8ClampedArray | Int16Array | Uint16Array

/** WebGL's hints on how a buffer will be used, which are also three.js's `StaticDrawUsage` and its kin. */
export const Usage = {
  streamDraw: 35040,
  streamRead: 35041,
  streamCopy: 35042,
  staticDraw: 35044,
  staticRead: 35045,
  staticCopy: 35046,
  dynamicDraw: 35048,
  dynamicRead: 35049,
  dynamicCopy: 35050,
} as const
export type Usage = (typeof Usage)[keyof typeof Usage]

/** What several calls of `clone`, or of `toJSON`, share, so that buffers over one array stay so. Start with `{}`. */
export interface SharedArrays<Stored> {
  arrayBuffers?: Record<string, Stored>
}

/** An entry of `interleavedBuffers` in three.js's JSON for a geometry. */
export interface InterleavedJson extends SharedArrays<number[]> {
  readonly uuid: string
  /** Its key in `arrayBuffers`, where the bytes are listed as 32-bit words. */
  readonly buffer: string
  readonly type: string
  readonly stride: number
  readonly usage: Usage
}

// Not crypto.randomUUID, which a page served over plain HTTP lacks.
const createUuid = (): string =>
  'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (digit) => {
    const [random = 0] = crypto.getRandomValues(new Uint8Array(1))
    return (digit === 'x' ? random & 15 : 8 + (random & 3)).toString(16)
  })

const bufferIds = /* @__PURE__ */ new WeakMap<ArrayBufferLike, string>()

const keyOf = ({ buffer, byteOffset, byteLength }: VertexArray): string => {
  if (!bufferIds.has(buffer)) bufferIds.set(buffer, createUuid())
  return `${bufferIds.get(buffer)!}:${byteOffset}:${byteLength}`
}

/** A copy of the array's own bytes, never of the rest of an arena, filled with zeros to a multiple of `unit`. */
const bytesOf = ({ buffer, byteOffset, byteLength }: VertexArray, unit: number): ArrayBuffer => {
  const bytes = new Uint8Array(Math.ceil(byteLength / unit) * unit)
  bytes.set(new Uint8Array(buffer, byteOffset, byteLength))
  return bytes.buffer
}

const demand = (what: string, value: number, least: number, most: number): void => {
  if (!Number.isInteger(value) || value < least || value > most)
    throw new RangeError(`InterleavedBuffer: ${what} is ${value}, but must be a whole number from ${least} to ${most}`)
}

/** Several attributes of each vertex side by side in one array. The batch functions take its `attribute`s. */
export class InterleavedBuffer<A extends VertexArray = Float32Array> {
  /** How three.js tells the kind. */
  readonly isInterleavedBuffer = true
  readonly uuid: string = createUuid()
  array: A
  /** Numbers in one vertex. */
  stride: number
  usage: Usage = Usage.staticDraw
  /** The parts of the array, in elements, that a renderer is to send. None means all of it. */
  readonly updateRanges: { start: number; count: number }[] = []
  /** Raised by `needsUpdate`; a renderer sends the array again when it has changed. */
  version = 0
  /** Called by a renderer once it has sent the array. */
  onUploadCallback: () => void = () => undefined

  /** Takes the array itself, not a copy. It must hold a whole number of vertices. */
  constructor(array: A, stride: number) {
    demand('the stride', stride, 1, Number.MAX_SAFE_INTEGER)
    if (array.length % stride !== 0)
      throw new RangeError(
        `InterleavedBuffer: the array has ${array.length} numbers, which is not a multiple of ${stride}`,
      )
    this.array = array
    this.stride = stride
  }

  /** The number of vertices. */
  get count(): number {
    return this.array.length / this.stride
  }

  /** Set it to true after changing the array. It always reads false. */
  get needsUpdate(): boolean {
    return false
  }

  set needsUpdate(value: boolean) {
    if (value) this.version++
  }

  /** The attribute that begins at `offset` in each vertex, as an input or output of a batch function. */
  attribute(offset: number): Strided<A> {
    demand('the offset', offset, 0, this.stride - 1)
    return { array: this.array, stride: this.stride, offset }
  }

  /** A renderer reads the usage only when it first sends the array. */
  setUsage(usage: Usage): this {
    this.usage = usage
    return this
  }

  /** Marks `count` elements from `start` on as changed. */
  addUpdateRange(start: number, count: number): void {
    demand('the start', start, 0, this.array.length)
    demand('the count', count, 0, this.array.length - start)
    this.updateRanges.push({ start, count })
  }

  /** Forgets the ranges, as a renderer does once it has sent them. */
  clearUpdateRanges(): void {
    this.updateRanges.length = 0
  }

  /** Replaces `onUploadCallback`. */
  onUpload(callback: () => void): this {
    this.onUploadCallback = callback
    return this
  }

  /** Writes numbers from the element `offset` on. */
  set(values: ArrayLike<number>, offset = 0): this {
    this.array.set(values, offset)
    return this
  }

  /** Takes the stride and usage of `source`, and a new copy of its array. */
  copy(source: Pick<InterleavedBuffer<A>, 'array' | 'stride' | 'usage'>): this {
    this.array = source.array.slice() as A
    this.stride = source.stride
    return this.setUsage(source.usage)
  }

  /** Replaces the vertex `index` by the first numbers of a vertex of `source`, whose stride may be no shorter. */
  copyAt(index: number, source: Strided<VertexArray>, sourceIndex: number): this {
    demand('the index', index, 0, this.count - 1)
    demand("the source's stride", source.stride, this.stride, Number.MAX_SAFE_INTEGER)
    const { array, stride, offset = 0 } = source
    demand("the source's index", sourceIndex, 0, Math.floor((array.length - offset - this.stride) / stride))
    const start = offset + sourceIndex * stride
    return this.set(array.subarray(start, start + this.stride), index * this.stride)
  }

  /** A buffer with a copy of the array and a new `uuid`. */
  clone(shared: SharedArrays<ArrayBuffer> = {}): InterleavedBuffer<A> {
    const bytes = ((shared.arrayBuffers ??= {})[keyOf(this.array)] ??= bytesOf(this.array, 1))
    const Type = this.array.constructor as new (bytes: ArrayBuffer) => A
    return new InterleavedBuffer(new Type(bytes), this.stride).setUsage(this.usage)
  }

  /**
   * The JSON that three.js's `BufferGeometryLoader` reads. The bytes go to `shared.arrayBuffers`; without `shared`, as
   * under `JSON.stringify`, to the result's own `arrayBuffers`.
   */
  toJSON(shared?: SharedArrays<number[]> | string): InterleavedJson {
    const { uuid, array, stride, usage } = this
    const json: InterleavedJson = { uuid, buffer: keyOf(array), type: array[Symbol.toStringTag], stride, usage }
    const store = typeof shared === 'object' ? shared : json
    ;(store.arrayBuffers ??= {})[json.buffer] ??= Array.from(new Uint32Array(bytesOf(array, 4)))
    return json
  }
}
