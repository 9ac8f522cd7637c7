// Several files cannot be replaced in one step, so a mark lies beside them meanwhile. A kill leaves it there.
import * as E from 'fp-ts/lib/Either.js'
import { refuse, type FormatError } from './input/faults.js'
import type { InputFile } from './input/inputFile.js'

/** The name of the mark for a model whose main file has this name. It lists where the old files are kept. */
export const unfinishedMarkOf = (baseName: string): string => `.${baseName}.unfinished`

/** Refuses a file that is marked. */
export const checkFinished = (file: InputFile): E.Either<FormatError, void> => {
  const mark = file.sibling(unfinishedMarkOf(file.baseName))
  if (!mark) return E.right(undefined)
  const remedy = `write it again, or put back the old files that ${mark.baseName} lists and delete that`
  return refuse(file, '', `writing this model was interrupted, so its files may be a mix of old and new; ${remedy}`)
}
