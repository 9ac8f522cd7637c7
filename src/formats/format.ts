import type { Either } from 'fp-ts/lib/Either.js'
import type { Camera } from '../camera/Camera.js'
import type { FormatError } from './io/error.js'
import type { Source } from './io/source.js'
import type { CameraFile, DecodeOptions, EncodeOptions, Loss, NamedCamera, Points } from './model.js'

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
}

/** The part of a format that needs no parser, so that a program can load the rest only for a file that matches. */
export interface Signature extends FormatInfo {
  /**
   * Whether the file is meant to be of this format. It should accept a broken or cut-short one too, so that `decode`
   * can say what is wrong. A format of several files recognises one of them, and finds the others with `sibling`.
   */
  readonly recognises: (file: Source) => boolean
}

/** What a reader found. */
export interface Contents {
  readonly cameras: readonly NamedCamera[]
  readonly points?: Points | undefined
  readonly unread?: readonly string[]
  readonly warnings?: readonly string[]
}

/** What a writer made. Text is saved as UTF-8. */
export interface Output {
  readonly files: Readonly<Record<string, string | Uint8Array>>
  /** Only what reading the files back cannot show, such as a name that the real program would cut short. */
  readonly losses?: readonly Loss[]
}

/** A reader and a writer. */
export interface Format extends Signature {
  readonly decode: (file: Source, options: DecodeOptions) => Either<FormatError, Contents>
  /**
   * Writes the nearest thing that the format can hold, keeping the cameras in order; the losses are measured afterwards.
   * It is given 1 to `maxCameras` cameras, all of its `kinds`, and no variant but its own.
   */
  readonly encode: (file: CameraFile, options: EncodeOptions) => Either<FormatError, Output>
}
