// Files on disk as readers see them: nothing is loaded until it is asked for.
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync, type Stats } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { innerPath, toInputFile, type ByteSource, type InputFile } from '../../formats/io/input/inputFile.js'
import { limits } from '../../formats/io/input/limits.js'
import { isHidden, isPicture } from '../../formats/io/input/passedOver.js'
import { sizeInHeader } from '../../formats/syntax/imageSize.js'
import { type Input, startInput } from './inputs.js'
import { Refusal } from './refusal.js'

/** Says which step of a job is under way, and what share of it is done if that is known. */
export type ShowStep = (step: string, fraction?: number) => void

const COLMAP_PART = /^(?:cameras|images|points3D|rigs|frames)\.(txt|bin)$/
const JPEG = /\.jpe?g$/i
const MOST_OPEN = 16

/** Sidecars are often links too. Their names come from the image's, and not from what a file says. */
const isFixed = (path: string): boolean => /^\.\.\/|(?:\.rpb|_rpc\.txt)$/i.test(path)

/** Whether a file has the name of a part of a COLMAP model. */
export const isColmapPart = (name: string): boolean => COLMAP_PART.test(name)

const fill = (descriptor: number, bytes: Uint8Array, offset: number | null): number => {
  let filled = 0
  for (let got = -1; got !== 0 && filled < bytes.length; filled += got)
    got = readSync(
      descriptor,
      bytes,
      filled,
      Math.min(bytes.length - filled, 2 ** 30),
      offset === null ? null : offset + filled,
    )
  return filled
}

/** A pipe cannot be read out of order, so it is read whole, up to the limit for text. */
const drain = (descriptor: number): Uint8Array => {
  const chunks: Uint8Array[] = []
  for (let total = 0; total <= limits.textBytes;) {
    const chunk = new Uint8Array(1 << 20)
    const length = fill(descriptor, chunk, null)
    chunks.push(chunk.subarray(0, length))
    if (length < chunk.length) return Buffer.concat(chunks)
    total += length
  }
  throw new Refusal(
    `the stream is longer than the limit of ${limits.textBytes} bytes; save it as a file first`,
    'too-large',
  )
}

/** What a path leads to, or undefined for a broken link and the like. */
export const statOf = (path: string): Stats | undefined => {
  try {
    // Most sidecars are not there, and an exception for each would cost more than all the reading.
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

const entriesOf = (folder: string, isRequired: boolean, withJpegs: boolean) => {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(
      ({ name }) => !isHidden(name) && (!isPicture(name) || (withJpegs && JPEG.test(name))),
    )
  } catch (error) {
    if (isRequired) throw error
    return []
  }
}

/** The paths in a folder and in those a few levels below it, as far down as `colmap/sparse/0`. */
const listPaths = (root: string, withJpegs = false): readonly string[] => {
  const paths: string[] = []
  let folders = [root]
  for (let depth = 0; depth <= limits.folderDepth; depth++) {
    const below: string[] = []
    for (const folder of folders) {
      for (const entry of entriesOf(folder, depth === 0, withJpegs)) {
        const path = join(folder, entry.name)
        const list = (entry.isSymbolicLink() ? statOf(path) : entry)?.isDirectory() ? below : paths
        list.push(path)
      }
      if (!withJpegs && paths.length + below.length > limits.folderEntries)
        throw new Refusal(
          `the folder has more than ${limits.folderEntries} entries; pass the camera file or its own folder`,
          'too-large',
        )
    }
    folders = below
  }
  return paths.sort()
}

/** Opens files as they are read. Its functions throw as `node:fs` does. */
export interface Disk {
  /** What has been read through it. */
  readonly input: Input
  /** The plain file at a path, if there is one. */
  readonly fileAt: (path: string) => InputFile | undefined
  /** The file at a path, or all that a pipe there gives. */
  readonly streamAt: (path: string) => InputFile
  /** The files that a path stands for: itself, the model that it is a part of, or those of a folder. */
  readonly filesAt: (path: string) => readonly InputFile[]
  /** The JPEG files of a folder, which `filesAt` leaves out. Any other path has none. */
  readonly jpegsAt: (path: string) => readonly InputFile[]
}

/** Lends a `Disk` to the work, and then closes all that it opened. `show` is told how far each file is read. */
export const withDisk = async <A>(work: (disk: Disk) => A | Promise<A>, show?: ShowStep): Promise<A> => {
  const [open, input] = [new Map<string, number>(), startInput()]
  const close = (): void => {
    for (const descriptor of open.values()) closeSync(descriptor)
    open.clear()
  }
  const descriptorOf = (path: string): number => {
    input.files.add(path)
    if (!open.has(path)) {
      if (open.size >= MOST_OPEN) close()
      open.set(path, openSync(path, 'r'))
    }
    return open.get(path)!
  }
  const bytesAt = (path: string, length: number): ByteSource => ({
    length,
    read: (offset, count, scratch) => {
      show?.(`reading ${basename(path)}`, offset / length)
      const bytes = scratch?.subarray(0, count) ?? new Uint8Array(count)
      if (fill(descriptorOf(path), bytes, offset) < count)
        throw new Refusal('the file became shorter while it was read', 'io-failed', path)
      return bytes
    },
  })
  const fileAt = (path: string, root = dirname(path)): InputFile | undefined => {
    const stats = statOf(path)
    if (!stats?.isFile()) return undefined
    const file = toInputFile(path, bytesAt(path, stats.size), (inner) => siblingOf(path, inner))
    return { ...file, path: relative(root, path).replaceAll(sep, '/') }
  }
  const siblingOf = (path: string, inner: string): InputFile | undefined => {
    const sibling = fileAt(join(dirname(path), inner))
    // A path that a file names may not leave the folder by a link either, but COLMAP's parts and images often do.
    const staysInside = (): boolean =>
      innerPath(relative(realpathSync(dirname(path)), realpathSync(sibling!.name))) !== undefined
    return sibling && (isColmapPart(inner) || isFixed(inner) || staysInside() || sizeInHeader(sibling))
      ? sibling
      : undefined
  }
  const streamAt = (path: string): InputFile => fileAt(path) ?? toInputFile(path, drain(descriptorOf(path)))
  const filesAt = (path: string): readonly InputFile[] => {
    if (statSync(path).isDirectory()) return listPaths(path).flatMap((inner) => fileAt(inner, path) ?? [])
    const ending = COLMAP_PART.exec(basename(path))?.[1]
    const model = ending === undefined ? undefined : siblingOf(path, `cameras.${ending}`)
    return [model ?? streamAt(path)]
  }
  const jpegsAt = (path: string): readonly InputFile[] =>
    (statSync(path).isDirectory() ? listPaths(path, true) : []).flatMap(
      (inner) => (JPEG.test(inner) && fileAt(inner, path)) || [],
    )
  try {
    return await work({ input, fileAt, streamAt, filesAt, jpegsAt })
  } finally {
    close()
  }
}
