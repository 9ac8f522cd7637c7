// The names of the images are in a file of their own, one a line, with any guess at the focal length after each.
import { count } from '../../../text/wording.js'
import type { Note } from '../../io/input/advice.js'
import { foldersOf, type InputFile } from '../../io/input/inputFile.js'
import { linesOf } from '../../syntax/lines.js'

/** Bundler has `bundle.out` and `list.txt`, and COLMAP exports `a.bundle.out` and `a.list.txt`. */
export const listNameOf = (fileName: string): string =>
  `${fileName.replace(/\.out$/i, '').replace(/(?:^|\.)bundle$/i, '')}.list.txt`.replace(/^\./, '')

/** A list, which names images by their paths from its own folder. */
export interface List {
  readonly file?: InputFile
  readonly names: readonly string[]
  readonly warnings: readonly Note[]
}

/** The list that goes with a file of so many cameras. Bundler keeps it one folder up, beside `bundle/`. */
export const readList = (model: InputFile, cameras: number): List => {
  const beside = model.sibling(listNameOf(model.baseName)) ?? model.sibling('list.txt')
  const file = beside ?? (foldersOf(model).at(-1) === 'bundle' ? model.inParent('list.txt') : undefined)
  if (!file) return { names: [], warnings: [] }
  const names: string[] = []
  for (const line of linesOf(file)) {
    const entry = line.trim()
    if (entry !== '') names.push(entry.replace(/\s[01]\s+[\d.e+-]+$/i, '').trimEnd())
    if (names.length > cameras) break
  }
  if (names.length === cameras) return { file, names, warnings: [] }
  const found = names.length > cameras ? 'more images' : count(names.length, 'image')
  const cause = `${file.baseName} is not used: it names ${found} for ${count(cameras, 'camera')}`
  return { names: [], warnings: [{ cause, unread: `the names in ${file.baseName}` }] }
}
