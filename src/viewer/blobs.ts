// Readers cannot wait, and a browser's files make them. So a read of bytes that are not yet loaded fails and is noted,
// and the reader starts again once they are. Of a huge image, only the head and the directory are ever loaded.
import { type ByteSource, type InputFile, toInputFiles } from '../formats/io/input/inputFile.js'
import { isPicture } from '../formats/io/input/passedOver.js'

/** Files under their paths. */
export type Dropped = ReadonlyMap<string, Blob>

const HEAD_BYTES = 2 ** 16
const LARGEST_PIECE = 2 ** 30

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

/** What came of some work on the files. */
export interface Attempt<A> {
  readonly result: A
  /** The paths that it read. */
  readonly used: ReadonlySet<string>
  /** Why the browser could not read one of those. */
  readonly failure?: string
}

/** Runs the work until it lacks no bytes. The work must catch what a read throws. */
export type WithFiles = <A>(work: (fileAt: (path: string) => InputFile) => A) => Promise<Attempt<A>>

export const lend = (dropped: Dropped): WithFiles => {
  const pieces = new Map<string, { readonly offset: number; readonly bytes: Uint8Array }[]>()
  const failures = new Map<string, string>()
  const load = async ([path, [offset, length]]: readonly [string, readonly [number, number]]): Promise<void> => {
    try {
      const bytes = new Uint8Array(
        await dropped
          .get(path)!
          .slice(offset, offset + length)
          .arrayBuffer(),
      )
      pieces.set(path, [...(pieces.get(path) ?? []), { offset, bytes }])
    } catch (error) {
      failures.set(path, (error as Error).message)
    }
  }
  return async (work) => {
    for (;;) {
      const [used, wanted] = [new Set<string>(), new Map<string, readonly [offset: number, length: number]>()]
      const sourceOf = (path: string, { size }: Blob): ByteSource => ({
        length: size,
        read: (offset, length) => {
          used.add(path)
          const loaded = pieces.get(path) ?? []
          const piece = loaded.find((at) => at.offset <= offset && offset + length <= at.offset + at.bytes.length)
          if (piece) return piece.bytes.subarray(offset - piece.offset, offset - piece.offset + length)
          if (!failures.has(path) && !wanted.has(path))
            wanted.set(path, [offset, Math.max(length, Math.min(HEAD_BYTES * 16 ** loaded.length, LARGEST_PIECE))])
          throw new Error('the bytes are not loaded yet')
        },
      })
      const input = Object.fromEntries([...dropped].map(([path, blob]) => [path, sourceOf(path, blob)]))
      const files = new Map(toInputFiles(input).map((file) => [file.name, file]))
      const result = work((path) => files.get(path)!)
      if (wanted.size === 0) return { result, used, failure: [...used].map((path) => failures.get(path)).find(Boolean) }
      // A reader that asks one picture for its size goes on to ask the rest, and would start again for each.
      const albums = new Set([...wanted.keys()].filter(isPicture).map(folderOf))
      for (const path of dropped.keys())
        if (albums.has(folderOf(path)) && !pieces.has(path) && !wanted.has(path)) wanted.set(path, [0, HEAD_BYTES])
      await Promise.all([...wanted].map(load))
    }
  }
}
