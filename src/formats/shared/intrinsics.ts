// The camera of a file that holds poses and no lens.
import * as E from 'fp-ts/lib/Either.js'
import * as Pinhole from '../../camera/Pinhole.js'
import type { Note } from '../io/input/advice.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { noteIf } from '../io/input/notes.js'
import type { DecodeOptions } from '../model/types.js'

/** The first camera of the `intrinsics`, or else one that stands in, with a warning. `what` is the file, such as `a log`. */
export const cameraFor = (
  file: InputFile,
  { intrinsics }: DecodeOptions,
  what: string,
): E.Either<FormatError, { readonly camera: Pinhole.Pinhole; readonly warnings: readonly Note[] }> => {
  const camera = intrinsics ? intrinsics.cameras[0]?.camera : Pinhole.make({ size: [640, 480], focal: 500 })
  const cause = `${what} has no lens, so a camera of 640 × 480 pixels with a focal length of 500 stands in`
  return camera?.kind === 'pinhole'
    ? E.right({
        camera,
        warnings: noteIf(!intrinsics, { cause, code: 'needs-intrinsics', about: 'intrinsics' } as const),
      })
    : refuse(file, '', 'the intrinsics must start with a pinhole camera')
}
