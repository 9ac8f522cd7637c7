import { HALF_PAGE } from '../../fast/runtime/workspace.js'
import { chunkLength, type TableInput } from './input.js'

/** The bytes that have been read from an input and not yet used. */
export class ReadBuffer {
  /** Whether the input has no more. */
  isLast = false
  private buffer: Buffer
  private length = 0
  private reading: ReturnType<TableInput['read']> | undefined

  /** It grows if it must hold more than `expected` bytes at once. */
  constructor(
    private readonly input: TableInput,
    expected = 2 * chunkLength,
  ) {
    this.buffer = Buffer.allocUnsafe(expected + HALF_PAGE).subarray(HALF_PAGE)
  }

  /** Good until the next `fill` or `drop`. */
  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length)
  }

  /** Waits for more bytes, or for the end. It gives false if `timeout` milliseconds pass first. */
  async fill(timeout?: number): Promise<boolean> {
    this.reading ??= this.input.read()
    let timer: NodeJS.Timeout | undefined
    const silence = new Promise<null>((resolve) => {
      if (timeout !== undefined) timer = setTimeout(resolve, timeout, null)
    })
    const chunk = await Promise.race([this.reading, silence]).finally(() => {
      clearTimeout(timer)
    })
    if (chunk === null) return false
    this.reading = undefined
    if (chunk) this.append(chunk)
    else this.isLast = true
    return true
  }

  drop(count: number): void {
    this.buffer.copyWithin(0, count, this.length)
    this.length -= count
  }

  private append(chunk: Uint8Array): void {
    const length = this.length + chunk.length
    if (length > this.buffer.length) this.buffer = Buffer.concat([this.bytes], 2 * length)
    this.buffer.set(chunk, this.length)
    this.length = length
  }
}
