import * as E from 'fp-ts/lib/Either.js'
import { textEncoder } from '../../../text/bytes.js'
import { refuseCall, type FormatError } from './faults.js'

/** Bytes that are fetched on demand, so that only the header of a large file is ever loaded. */
export interface ByteSource {
  readonly length: number
  /** Is only asked for bytes within the length. It may put them in `scratch`, if that is given, and return a part of that. */
  read(offset: number, length: number, scratch?: Uint8Array): Uint8Array
}

/** One file. */
export type FileInput = Uint8Array | ArrayBuffer | string | ByteSource

/** One file, or a folder of them under their paths. */
export type Input = FileInput | Readonly<Record<string, FileInput>>

/** A file as a reader sees it. */
export interface InputFile {
  /** Its path, for messages; `''` where the input has no name. */
  readonly name: string
  /** Its path within the input, with forward slashes. */
  readonly path: string
  /** The last part of its path. */
  readonly baseName: string
  readonly length: number
  /** Fewer bytes than were asked for where the file ends sooner. They must not be changed, and may lie in `scratch`. */
  readonly read: (offset: number, length: number, scratch?: Uint8Array) => Uint8Array
  /** The file at a path relative to this one's folder, and never outside that folder. */
  readonly sibling: (path: string) => InputFile | undefined
  /** The file at a path from the folder above. The path must be the format's own, and never one that a file gives. */
  readonly inParent: (name: string) => InputFile | undefined
}

const partsOf = (path: string): readonly string[] => path.split(/[\\/]/).filter((part) => part !== '' && part !== '.')

/** The path with forward slashes and no dots. Undefined if it is absolute, empty or has a `..`. */
export const innerPath = (path: string): string | undefined => {
  const parts = partsOf(path)
  const escapes = /^([\\/]|[a-z]:)/i.test(path) || path.includes('\0') || parts.includes('..')
  return escapes || parts.length === 0 ? undefined : parts.join('/')
}

/** The folders that lead to a file, outermost first. */
export const foldersOf = (file: InputFile): readonly string[] => partsOf(file.name).slice(0, -1)

/** Not by `instanceof`, which fails for what another frame made, or Node under Jest. */
const isBuffer = (value: unknown): value is ArrayBuffer =>
  Object.prototype.toString.call(value) === '[object ArrayBuffer]'

const toByteSource = (file: FileInput): ByteSource => {
  if (typeof file === 'string') return toByteSource(textEncoder().encode(file))
  if (isBuffer(file)) return toByteSource(new Uint8Array(file))
  return 'read' in file
    ? file
    : { length: file.length, read: (offset, length) => file.subarray(offset, offset + length) }
}

/** A file for a reader. `find` is given only paths that stay within the file's folder, or `../` and a name. */
export const toInputFile = (
  name: string,
  file: FileInput,
  find: (path: string) => InputFile | undefined = () => undefined,
): InputFile => {
  const bytes = toByteSource(file)
  return {
    name,
    path: partsOf(name).join('/'),
    baseName: partsOf(name).at(-1) ?? '',
    length: bytes.length,
    read: (offset, length, scratch) => {
      const available = Math.min(length, bytes.length - offset)
      return offset >= 0 && available > 0
        ? bytes.read(offset, available, scratch && scratch.length >= available ? scratch : undefined)
        : new Uint8Array(0)
    },
    sibling: (path) => {
      const inner = innerPath(path)
      return inner === undefined ? undefined : find(inner)
    },
    inParent: (name) => find(`../${name}`),
  }
}

const isFile = (input: unknown): input is FileInput =>
  typeof input === 'string' ||
  isBuffer(input) ||
  ArrayBuffer.isView(input) ||
  typeof (input as Partial<ByteSource> | null | undefined)?.read === 'function'

/** Refuses a value that is no input, as a parsed object or a `Blob` is none. */
export const checkInput = (input: unknown): E.Either<FormatError, void> => {
  if (isFile(input)) return E.right(undefined)
  const takes = "decode takes a file's text, its bytes or a ByteSource, or a record of those under their paths"
  const kind = Object.prototype.toString.call(input).slice(8, -1)
  if (kind !== 'Object' && kind !== 'Array')
    return refuseCall(
      'bad-argument',
      `${takes}, but was given ${input === null || input === undefined ? String(input) : `a ${kind}`}`,
    )
  return kind === 'Object' && Object.values(input as object).every(isFile)
    ? E.right(undefined)
    : refuseCall('bad-argument', `${takes}; for JSON that is already parsed, pass JSON.stringify of it`)
}

/** The files of an input, each able to find the others. */
export const toInputFiles = (input: Input): readonly InputFile[] => {
  if (isFile(input)) return [toInputFile('', input)]
  const byPath = new Map<string, InputFile>()
  for (const [name, file] of Object.entries(input)) {
    const parts = partsOf(name)
    const find = (path: string): InputFile | undefined => {
      const up = path.startsWith('../') ? 1 : 0
      return parts.length > up ? byPath.get([...parts.slice(0, -1 - up), path.slice(3 * up)].join('/')) : undefined
    }
    byPath.set(parts.join('/'), toInputFile(name, file, find))
  }
  return [...byPath.values()]
}

/** Computes a thing once for each file, however many formats ask for it. */
export const oncePerFile = <A>(compute: (file: InputFile) => A): ((file: InputFile) => A) => {
  const known = new WeakMap<InputFile, A>()
  return (file) => {
    if (!known.has(file)) known.set(file, compute(file))
    return known.get(file) as A
  }
}

/** Whether the file opens with these bytes, each given as one character. */
export const startsWith = (file: InputFile, magic: string): boolean =>
  String.fromCharCode(...file.read(0, magic.length)) === magic

/** The file's own name without its ending. */
export const stemOf = ({ baseName }: InputFile): string => baseName.replace(/\.[^.]*$/, '')
