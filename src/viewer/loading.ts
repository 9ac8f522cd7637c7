// Reading files that the user hands to the page.
import * as E from 'fp-ts/lib/Either.js'
import type { CameraFile, DecodeOptions } from '../formats/model/types.js'
import type { Advice } from '../formats/read/advice.js'
import { lacksSize, type FormatError } from '../formats/read/faults.js'
import type { ByteSource } from '../formats/read/inputFile.js'
import { readInput } from '../formats/reading.js'
import { registry } from '../formats/registry.js'
import { listed } from '../text/wording.js'

/** Files under their paths. */
export type Dropped = ReadonlyMap<string, Blob>

/** Why nothing could be shown. */
export interface Refusal {
  readonly message: string
  /** Whether an image size is all that it lacks. */
  readonly needsSize: boolean
}

const HEAD_BYTES = 2 ** 16
const LARGEST_PIECE = 2 ** 30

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
      wanted ??= [offset, Math.max(length, Math.min(HEAD_BYTES * 16 ** loaded.length, LARGEST_PIECE))]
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

/** The page has no options, and asks for a missing size with a form. */
const pageAdvice: Advice = {
  'needs-size': '',
  'unknown-format': '',
  'file-exists': '',
  'window-size': 'if the viewer had menus or panels, the image was smaller',
  'needs-intrinsics': '',
  'applied-transform': 'they are shown as they are stored',
}

const refusalOf = (error: FormatError): Refusal => ({ message: error.message, needsSize: lacksSize(error) })

/** Reads one file, a folder, or the loose files of a model. It never rejects. */
export const load = async (files: Dropped, options: DecodeOptions = {}): Promise<E.Either<Refusal, CameraFile>> => {
  const useful = [...files].filter(([path]) => files.size === 1 || !isPassedOver(path))
  const sources = useful.map(([path, blob]) => [path, lazySource(blob)] as const)
  const catchUp = async (): Promise<boolean> =>
    (await Promise.all(sources.map(([, source]) => source.catchUp()))).includes(true)
  try {
    await catchUp()
    for (;;) {
      const result = readInput(registry, Object.fromEntries(sources), options, pageAdvice)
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
  return listed([first, ...others], { most: 1 })
}
