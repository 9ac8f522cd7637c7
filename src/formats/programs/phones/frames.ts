// Captures that have a JSON file for each frame.
import * as E from 'fp-ts/lib/Either.js'
import { byNumberedName } from '../../../text/wording.js'
import { refuse, listFiles, type FormatError } from '../../io/input/faults.js'
import { foldersOf, type InputFile } from '../../io/input/inputFile.js'

/**
 * The frames of one capture in the order of their numbers. An export may hold its frames twice, and then those in a folder
 * that is named `spare` give way.
 */
export const framesOf = (files: readonly InputFile[], spare: string): E.Either<FormatError, readonly InputFile[]> => {
  const main = files.filter((file) => foldersOf(file).at(-1) !== spare)
  const chosen = main.length > 0 ? main : files
  const folders = [...new Set(chosen.map((file) => foldersOf(file).join('/')))].map((name) => ({ name }))
  return folders.length > 1
    ? refuse({ name: '' }, '', `there are several captures (${listFiles(folders)}); pass one of them`, 'several-models')
    : E.right(chosen.toSorted((a, b) => byNumberedName(a.baseName, b.baseName)))
}
