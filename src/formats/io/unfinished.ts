// Several files cannot be replaced in one step, so a mark lies beside them meanwhile. A kill leaves it there.
import type { InputFile } from './input/inputFile.js'

/** The name of the mark for a model whose main file has this name. It lists where the old files are kept. */
export const unfinishedMarkOf = (baseName: string): string => `.${baseName}.unfinished`

/** Why a file cannot be trusted, if it is marked. */
export const faultOfUnfinished = (file: InputFile): string | undefined => {
  const mark = file.sibling(unfinishedMarkOf(file.baseName))
  return (
    mark &&
    `writing this model was interrupted, so its files may be a mix of old and new; write it again, or put back the old files that ${mark.baseName} lists and delete that`
  )
}
