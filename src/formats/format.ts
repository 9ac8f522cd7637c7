import * as E from 'fp-ts/lib/Either.js'
import type { Camera } from '../camera/Camera.js'
import { listed, quote } from '../text/wording.js'
import { advised, optionAdvice, type Note } from './io/input/advice.js'
import { refuseCall, type FormatError } from './io/input/faults.js'
import type { InputFile } from './io/input/inputFile.js'
import type { ShiftMeter } from './loss/posedShift.js'
import { labelOf } from './model/label.js'
import type { ProjectRpc } from './model/reordered.js'
import type { CameraFile, DecodeOptions, EncodeOptions, Loss, NamedCamera } from './model/types.js'
import type { checkSize } from './shared/outputSize.js'

/** What a format is, for a list of them. */
export interface FormatInfo {
  readonly id: string
  /** A few words on who writes it. */
  readonly description: string
  /** The kinds of camera that it can hold. Writing any other is refused. */
  readonly kinds: readonly Camera['kind'][]
  /** The most cameras that one file holds, where there is a bound. Writing drops the rest and reports the loss. */
  readonly maxCameras?: number
  /** The forms in which it can be written, the default first. */
  readonly variants?: readonly string[]
  /** Whether it is written as a folder of files with fixed names. */
  readonly isFolder?: boolean
  /** Whether it holds points with their colours. */
  readonly holdsColours?: boolean
  /** The axis that is up in its world, where the format settles that. */
  readonly up?: 'y' | 'z'
  /** Whether it is only read, being what a device records. */
  readonly isReadOnly?: boolean
}

/** The failure of writing a format that is only read. */
export const refuseReadOnly = ({ id }: Pick<FormatInfo, 'id'>): E.Either<FormatError, never> =>
  refuseCall('bad-argument', `${id} is only read, and cannot be written`)

/** Refuses a variant that the format lacks. */
export const checkVariant = (
  { id, variants = [] }: FormatInfo,
  variant: string | undefined,
): E.Either<FormatError, void> =>
  variant === undefined || variants.includes(variant)
    ? E.right(undefined)
    : refuseCall(
        'bad-argument',
        `${id} has no variant ${quote(variant)}${variants.length > 0 ? `; it has ${listed(variants, { last: 'and' })}` : ''}`,
      )

/** How the files beside an image stand for it. */
export interface Sidecars {
  /** The file beside an image that holds its camera, if there is one in these formats. */
  readonly find: <S extends Signature>(
    formats: readonly S[],
    image: InputFile,
  ) => { readonly format: S; readonly file: InputFile } | undefined
  /** The files that go with an image, and are no camera files in their own right. A file that is no image has none. */
  readonly companionsOf: (image: InputFile) => readonly InputFile[]
  /** What a sidecar holds, as the camera of its image. */
  readonly ofImage: (image: InputFile, sidecar: InputFile, contents: Contents) => E.Either<FormatError, Contents>
}

/** How a folder's photographs are found. It is apart from the search, so that the other formats do not bundle it. */
export interface LastResort {
  /** Whether a file that another format recognises holds no camera after all. */
  readonly isNoRival: (file: InputFile) => boolean
  /** Those that are read together, starting with `file`, if there are any. */
  readonly gather: (
    files: readonly InputFile[],
  ) =>
    | { readonly file: InputFile; readonly gathered: readonly InputFile[]; readonly warnings: readonly string[] }
    | undefined
}

/** The part of a format that needs no parser, so that a program can load the rest only for a file that matches. */
export interface Signature extends FormatInfo {
  /**
   * For a format whose programs open the images that it names: whether the names start in the folder of images, in the
   * camera file's own, or in either.
   */
  readonly imageNames?: 'in-folder' | 'path' | 'either'
  /**
   * Whether the file is meant to be of this format. It should accept a broken or cut-short one too, so that `decode`
   * can say what is wrong. A format of several files recognises one of them, and finds the others with `sibling`.
   */
  readonly recognises: (file: InputFile) => boolean
  /** A looser test, for a file that is passed by itself and that no format recognises. */
  readonly resembles?: (file: InputFile) => boolean
  /** Whether the files that it recognises in a folder may together be one model. `decode` is then given them all. */
  readonly gathers?: boolean
  /** Whether it gives way to another format in the same folder, being as a rule an export or a by-product. */
  readonly yields?: boolean
  /** For photographs, which lie beside many a model, and are read only where there is none. */
  readonly lastResort?: LastResort
  /** For a format of images, or of the files beside them. The other formats then bundle no reader of images. */
  readonly sidecars?: Sidecars
  /** For a format that holds RPCs. The others then bundle none of their arithmetic to measure a loss. */
  readonly shiftMeter?: ShiftMeter
  /** Likewise, to check the observations of an RPC. */
  readonly projectRpc?: ProjectRpc
}

/** What a reader found. */
export type Contents<C extends Camera = Camera> = Pick<CameraFile<C>, 'cameras'> &
  Partial<Omit<CameraFile, 'format' | 'cameras' | 'warnings'>> & { readonly warnings?: readonly Note[] }

/** The contents as a whole file, with no key for a part that is absent. */
export const toFile = (
  format: string,
  { cameras, unread = [], warnings = [], ...rest }: Contents,
  advice = optionAdvice,
): CameraFile => ({
  cameras,
  ...Object.fromEntries(Object.entries<unknown>(rest).filter(([, part]) => part !== undefined)),
  format,
  unread: [...unread, ...warnings.flatMap((note) => (typeof note === 'string' ? [] : (note.unread ?? [])))],
  warnings: warnings.map((note) => advised(note, advice)),
})

/** What a writer made. Text is saved as UTF-8. */
export interface Output {
  readonly files: Readonly<Record<string, string | Uint8Array>>
  /** Only what reading the files back cannot show, such as a name that the real program would cut short. */
  readonly losses?: readonly Loss[]
  /** Values that had to be made up, and where the real program will read something else than was written. */
  readonly warnings?: readonly string[]
  /** The indices of the cameras in the order in which they are read back, where the format sorts them. */
  readonly order?: readonly number[]
  /** Whether a trainer of splats or radiance fields reads the files. A lens that they lack is then best taken out of the images. */
  readonly isForTraining?: boolean
  /** Takes what is read back into the world that was given, where another was written. */
  readonly restore?: (back: CameraFile) => CameraFile
}

/** A reader. A file in `programs/` exports one as `format`, with a writer unless its listing `isReadOnly`. */
export interface Reader {
  /** `gathered` starts with the file, and goes on in order of path. */
  readonly decode: (
    file: InputFile,
    options: DecodeOptions,
    gathered: readonly InputFile[],
  ) => E.Either<FormatError, Contents>
}

/** A reader, and a writer of the cameras `C`. */
export interface Format<C extends Camera = Camera> extends Reader {
  /**
   * Writes the nearest thing that the format can hold, keeping the cameras in order; the losses are measured afterwards.
   * It is given 1 to `maxCameras` cameras, and no variant but its own.
   */
  readonly encode: (file: CameraFile<C>, options: EncodeOptions) => E.Either<FormatError, Output>
  /** For a format whose file is parsed whole, and so has a limit. It refuses a larger model before that is written. */
  readonly checkSize?: typeof checkSize
}

/** A format that is ready for use. Its `encode` refuses the kinds of camera that it cannot hold. */
export type LoadedFormat = Signature & Format

/** A format whose reader, writer and parser are loaded only when they are needed. */
export interface Listing<Id extends string = string> extends Signature {
  readonly id: Id
  readonly load: () => Promise<LoadedFormat>
}

type Kind = Camera['kind']
type CameraOf<K extends Kind> = Extract<Camera, { readonly kind: K }>
type Holding<K extends Kind> = Omit<Signature, 'kinds'> & { readonly kinds: readonly K[] }

const KINDS = { rpc: 'an RPC', pinhole: 'a pinhole camera', orthographic: 'an orthographic camera' } as const

/** Joins a signature to its format, whose writer then sees only the kinds that the signature lists. */
export const loaded = <K extends Kind>(signature: Holding<K>, format: Reader | Format<CameraOf<K>>): LoadedFormat => {
  const { id, kinds } = signature
  if (!('encode' in format)) return { ...signature, ...format, encode: () => refuseReadOnly(signature) }
  const isHeld = (named: NamedCamera): named is NamedCamera<CameraOf<K>> =>
    kinds.some((kind) => kind === named.camera.kind)
  const encode: Format['encode'] = (file, options) => {
    const { cameras } = file
    if (cameras.every(isHeld)) return format.encode({ ...file, cameras }, options)
    const index = cameras.findIndex((named) => !isHeld(named))
    const misfit = cameras[index]!
    const held = listed(
      kinds.map((kind) => KINDS[kind]),
      { last: 'or' },
    )
    return refuseCall(
      'cannot-hold',
      `${labelOf(misfit, index)} is ${KINDS[misfit.camera.kind]}, but ${id} can only hold ${held}`,
    )
  }
  return { ...signature, ...format, encode }
}

type Imports<F> = () => Promise<{ readonly format: F }>

/** An entry of the catalogue. It compiles only if the format's writer takes every kind that the signature lists. */
export const listing = <const Id extends string, K extends Kind>({
  imports,
  ...signature
}: Holding<K> & { readonly id: Id } & (
    | { readonly isReadOnly: true; readonly imports: Imports<Reader> }
    | { readonly isReadOnly?: false; readonly imports: Imports<Format<CameraOf<NoInfer<K>>>> }
  )): Listing<Id> => ({ ...signature, load: async () => loaded(signature, (await imports()).format) })
