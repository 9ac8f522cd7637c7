// Reading files that the user hands to the page.
import * as E from 'fp-ts/lib/Either.js'
import { decode } from '../formats/CameraFile.js'
import type { CameraFile, DecodeOptions } from '../formats/model/types.js'
import type { FormatError } from '../formats/read/faults.js'
import type { ByteSource } from '../formats/read/inputFile.js'

/** Files under their paths. */
export type Dropped = ReadonlyMap<string, Blob>

/** Why nothing could be shown. */
export interface Refusal {
  readonly message: string
  /** Whether an image size is all that it lacks. */
  readonly needsSize: boolean
}

const HEAD_BYTES = 2 ** 16
const MOST_BYTES = 2 ** 30

/**
 * Readers cannot wait, and a browser's files make them. So a read of bytes that are not yet loaded fails and is noted,
 * and the reader starts again once they are. Of a huge image, only the head and the directory are ever loaded.
 */
const lazySource = (blob: Blob): ByteSource & { readonly catchUp: () => Promise<boolean> } => {
  const loaded: { readonly offset: number; readonly bytes: Uint8Array }[] = []
  let wanted: readonly [offset: number, length: number] | undefined = [0, HEAD_BYTES]
  return {
    length: blob.size,
    read: (offset, length) => {
      const piece = loaded.find(
        (piece) => piece.offset <= offset && offset + length <= piece.offset + piece.bytes.length,
      )
      if (piece) return piece.bytes.subarray(offset - piece.offset, offset - piece.offset + length)
      wanted ??= [offset, Math.max(length, Math.min(HEAD_BYTES * 16 ** loaded.length, MOST_BYTES))]
      throw new Error('the bytes are not loaded yet')
    },
    catchUp: async () => {
      if (!wanted) return false
      const [offset, length] = wanted
      wanted = undefined
      loaded.push({ offset, bytes: new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()) })
      return true
    },
  }
}

/** A project has thousands of pictures, and none holds a camera. */
const isPassedOver = (path: string): boolean => /(^|\/)\.|\.(jpe?g|png|webp|bmp|exr|heic|npy)$/i.test(path)

const refusalOf = ({ message }: FormatError): Refusal => ({
  message: message.replace(/; pass --size WxH \([^)]*\)/g, ''),
  needsSize: message.includes('pass --size'),
})

/** Reads one file, a folder, or the loose files of a model. It never rejects. */
export const load = async (files: Dropped, options: DecodeOptions = {}): Promise<E.Either<Refusal, CameraFile>> => {
  const useful = [...files].filter(([path]) => files.size === 1 || !isPassedOver(path))
  const sources = useful.map(([path, blob]) => [path, lazySource(blob)] as const)
  const catchUp = async (): Promise<boolean> =>
    (await Promise.all(sources.map(([, source]) => source.catchUp()))).includes(true)
  try {
    await catchUp()
    for (;;) {
      const result = decode(Object.fromEntries(sources), options)
      if (!(await catchUp())) return E.mapLeft(refusalOf)(result)
    }
  } catch (error) {
    return E.left({ message: `the browser could not read it: ${(error as Error).message}`, needsSize: false })
  }
}

/** The folder that the files share, or else the first of them. */
export const nameOfDropped = (files: Dropped): string => {
  const [first = 'the folder', ...others] = files.keys()
  const folder = first.slice(0, first.indexOf('/') + 1)
  if (folder !== '' && others.every((path) => path.startsWith(folder))) return folder.slice(0, -1)
  return others.length > 0 ? `${first} and ${others.length} more` : first
}
