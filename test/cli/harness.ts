import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable, Writable } from 'node:stream'
import * as E from 'fp-ts/lib/Either.js'
import { afterAll } from 'vitest'
import type { Camera } from '../../src/camera/Camera.js'
import * as Rpc from '../../src/camera/Rpc.js'
import type { Streams } from '../../src/cli/output/terminal.js'
import { run } from '../../src/cli/run.js'
import { CameraFile } from '../../src/formats/index.js'
import { some } from '../support.js'

/** A stream that keeps what is written to it. */
export const sink = (): Writable & { readonly bytes: () => Buffer } => {
  const chunks: Buffer[] = []
  const stream = new Writable({
    write: (chunk: Buffer, _, done) => {
      chunks.push(Buffer.from(chunk))
      done()
    },
  })
  return Object.assign(stream, { bytes: () => Buffer.concat(chunks) })
}

export interface Outcome {
  readonly code: number
  readonly stdout: string
  readonly stderr: string
}

/** Runs the command in this process. */
export const alidade = async (
  args: readonly string[],
  { stdin = '', ...others }: { stdin?: string | Uint8Array | Readable } & Partial<Omit<Streams, 'stdin'>> = {},
): Promise<Outcome> => {
  const [stdout, stderr] = [sink(), sink()]
  const input = stdin instanceof Readable ? stdin : Readable.from([Buffer.from(stdin)])
  const code = await run(args, { stdin: input, stdout, stderr, ...others })
  return { code, stdout: stdout.bytes().toString(), stderr: stderr.bytes().toString() }
}

/** A camera file in memory. A camera alone has no name. */
export const fileOf = (cameras: readonly Camera[] | Record<string, Camera>): CameraFile.CameraFile => ({
  format: 'alidade-json',
  cameras: Object.entries(cameras).map(([name, camera]) => ({ name: Array.isArray(cameras) ? '' : name, camera })),
  unread: [],
  warnings: [],
})

/** A folder that is removed after the tests of the file that asks for it. */
export const scratch = () => {
  const folder = mkdtempSync(join(tmpdir(), 'alidade-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  const path = (name: string): string => join(folder, name)
  const save = (name: string, content: string | Uint8Array): string => {
    writeFileSync(path(name), content)
    return path(name)
  }
  const saveCameras = (name: string, cameras: Parameters<typeof fileOf>[0], more = {}): string => {
    const encoded = CameraFile.encode('alidade-json')({ ...fileOf(cameras), ...more })
    if (E.isLeft(encoded)) throw new Error(encoded.left.message)
    return save(name, Object.values(encoded.right.files)[0]!)
  }
  return { folder, path, save, saveCameras }
}

const cubic = (...terms: number[]): number[] => Array.from({ length: 20 }, (_, i) => terms[i] ?? 0)

/** An RPC simple enough to work by hand: x = 1000 + 8000·(lon − 10) + lean·height, and y = 1000 − 8000·(lat − 50). */
export const linearRpc = (lean = 1, more: Partial<Rpc.Parts> = {}): Rpc.Rpc =>
  some(
    Rpc.make({
      groundOffset: [10, 50, 0],
      groundScale: [0.125, 0.125, 1000],
      pixelOffset: [1000, 1000],
      pixelScale: [1000, 1000],
      xNumerator: cubic(0, 1, 0, lean),
      xDenominator: cubic(1),
      yNumerator: cubic(0, 0, -1),
      yDenominator: cubic(1),
      ...more,
    }),
  )
