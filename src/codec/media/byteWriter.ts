import { textEncoder } from '../../text/bytes.js'

/** Writes little-endian values in turn, and grows as it must. */
export class ByteWriter {
  private view: DataView<ArrayBuffer>
  private length = 0

  /** With the exact length expected, nothing is ever copied. */
  constructor(expected = 256) {
    this.view = new DataView(new ArrayBuffer(expected))
  }

  u8(value: number): this {
    this.room(1).setUint8(this.length - 1, value)
    return this
  }
  u16(value: number): this {
    this.room(2).setUint16(this.length - 2, value, true)
    return this
  }
  u32(value: number): this {
    this.room(4).setUint32(this.length - 4, value, true)
    return this
  }
  u64(value: number): this {
    if (value === value >>> 0) return this.u32(value).u32(0)
    this.room(8).setBigUint64(this.length - 8, BigInt(value), true)
    return this
  }
  f32(value: number): this {
    this.room(4).setFloat32(this.length - 4, value, true)
    return this
  }
  f64(value: number): this {
    this.room(8).setFloat64(this.length - 8, value, true)
    return this
  }

  f64s(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.f64(values[i]!)
    return this
  }

  bytes(values: ArrayLike<number>): this {
    new Uint8Array(this.room(values.length).buffer).set(values, this.length - values.length)
    return this
  }

  /** The next so many bytes, for a caller with millions of fields to fill in. It lasts until the next write. */
  take(length: number): DataView {
    return new DataView(this.room(length).buffer, this.length - length, length)
  }

  /** As UTF-8. */
  text(text: string): this {
    return this.bytes(textEncoder().encode(text))
  }

  /** What `finish` gives, with no copy made, so its buffer may be longer. */
  get written(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.length)
  }

  finish(): Uint8Array {
    const { buffer } = this.view
    return new Uint8Array(this.length === buffer.byteLength ? buffer : buffer.slice(0, this.length))
  }

  /** Makes sure of room for so many more bytes. */
  reserve(more: number): this {
    if (this.length + more > this.view.byteLength) {
      const grown = new Uint8Array(Math.max(2 * this.view.byteLength, this.length + more))
      grown.set(new Uint8Array(this.view.buffer, 0, this.length))
      this.view = new DataView(grown.buffer)
    }
    return this
  }

  private room(more: number): DataView<ArrayBuffer> {
    this.reserve(more).length += more
    return this.view
  }
}
