import { byteString } from '../../text/bytes.js'

/** Bytes in memory or on a disk. `read` gives fewer where they end sooner, and may put them in `scratch`. */
interface Bytes {
  readonly length: number
  readonly read: (offset: number, length: number, scratch?: Uint8Array) => Uint8Array
}

/** Bytes that are fetched at once. The reader reads further ahead while it goes on, and little after a jump. */
const SMALLEST = 512
const LARGEST = 262_144

/** A skip up to this long is cheaper to read through than to start again after. */
const SHORT_SKIP = 1024

const ZEROS = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

/**
 * Reads the values of a binary file in turn, and loads only the parts that it passes over. After the first fault it
 * gives zeros and empty text, so its caller walks straight on, tests `isSound` in loops, and looks at `fault` last.
 */
export class ByteReader<Cause = never> {
  /** Of the next value. Set it to jump. */
  offset: number
  isLittleEndian = true
  /** See `take`. */
  at = 0
  /** The first one. */
  fault: { readonly offset: number; readonly cause: Cause | string } | undefined = undefined
  private readonly file: Bytes
  /** The loaded bytes, and where they start and end in the file. */
  private view: DataView = ZEROS
  private start = 0
  private end = 0
  /** Once the reader reads far ahead it loads into this, since fresh memory costs more than the reading does. */
  private scratch: Uint8Array | undefined = undefined

  constructor(file: Bytes, offset = 0) {
    this.file = file
    this.offset = offset
  }

  get isSound(): boolean {
    return this.fault === undefined
  }

  /** Notes a fault, unless there was an earlier one. */
  refuse(cause: Cause | string, offset = this.offset): void {
    this.fault ??= { offset, cause }
    this.end = 0
  }

  /** Refuses, by name, a part that the rest of the file cannot hold. Call it before making room for a count. */
  need(what: string, length: number, end = this.file.length): this {
    if (this.offset + length > end)
      this.refuse(`${what} needs ${length} bytes, but the file ends at byte ${end}; it may be cut short`)
    return this
  }

  skip(length: number): this {
    this.offset += length
    return this
  }

  u8(): number {
    return this.take(1).getUint8(this.at)
  }
  i8(): number {
    return this.take(1).getInt8(this.at)
  }
  u16(): number {
    return this.take(2).getUint16(this.at, this.isLittleEndian)
  }
  i16(): number {
    return this.take(2).getInt16(this.at, this.isLittleEndian)
  }
  u32(): number {
    return this.take(4).getUint32(this.at, this.isLittleEndian)
  }
  i32(): number {
    return this.take(4).getInt32(this.at, this.isLittleEndian)
  }
  f32(): number {
    return this.take(4).getFloat32(this.at, this.isLittleEndian)
  }
  f64(): number {
    return this.take(8).getFloat64(this.at, this.isLittleEndian)
  }

  /** Rounded if it is above 2⁵³. Unlike `getBigUint64`, it allocates nothing. */
  u64(): number {
    const { isLittleEndian } = this
    const low = this.take(8).getUint32(this.at + (isLittleEndian ? 0 : 4), isLittleEndian)
    const high = this.view.getUint32(this.at + (isLittleEndian ? 4 : 0), isLittleEndian)
    // The branch keeps ordinary counts, and the offsets made of them, as small integers.
    return high === 0 ? low : low + high * 2 ** 32
  }

  f64s(count: number): number[] {
    const values: number[] = []
    while (values.length < count) values.push(this.f64())
    return values
  }

  /** They must not be changed. Nothing is loaded beyond them. */
  bytes(length: number): Uint8Array {
    const { offset, view, start, end } = this
    const bytes =
      offset >= start && offset + length <= end
        ? new Uint8Array(view.buffer, view.byteOffset + offset - start, length).slice()
        : this.fetch(length, length)
    this.skip(length)
    return bytes
  }

  /** The bytes before the next zero, which is stepped over. They last until the next read. Undefined if there are more than `most`. */
  bytesToZero(most: number): Uint8Array | undefined {
    const { offset } = this
    while (this.u8() !== 0) if (this.offset - offset > most) return undefined
    const length = this.offset - offset
    this.offset = offset
    const view = this.take(length)
    return new Uint8Array(view.buffer, view.byteOffset + this.at, this.isSound ? length - 1 : 0)
  }

  /** One character for each byte. */
  text(length: number): string {
    return byteString(this.bytes(length))
  }

  /** Steps over bytes, which then start at `at` in the view if the reader is sound. A hot loop takes a record at once. */
  take(length: number): DataView {
    this.at = this.offset - this.start
    if (this.at < 0 || this.offset + length > this.end) this.load(length)
    this.offset += length
    return this.view
  }

  private load(length: number): void {
    const { offset, start, end } = this
    const ahead = offset - end > SHORT_SKIP ? 0 : Math.min(2 * (end - start), LARGEST)
    if (ahead === LARGEST) this.scratch ??= new Uint8Array(LARGEST)
    const bytes = this.fetch(length, Math.max(length, ahead, SMALLEST), this.scratch)
    this.view = this.isSound ? new DataView(bytes.buffer, bytes.byteOffset, bytes.length) : ZEROS
    this.at = 0
    this.start = offset
    this.end = this.isSound ? offset + bytes.length : 0
  }

  private fetch(least: number, most: number, scratch?: Uint8Array): Uint8Array {
    const bytes = this.need('a value', least).isSound ? this.file.read(this.offset, most, scratch) : new Uint8Array(0)
    // A file on disk may have shrunk since it was opened.
    this.need('a value', least, this.offset + bytes.length)
    return bytes
  }
}
