import * as E from 'fp-ts/lib/Either.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { fixOf, type Fix } from './pose.js'
import { readTags, type Tags } from './tags.js'

export interface Photograph {
  readonly file: InputFile
  /** Its path from the folder that holds them all. */
  readonly name: string
  readonly tags: Tags
  readonly fix: Fix | undefined
}

/** The tags of each file. They lie equally deep, in order of path. */
export const readPhotographs = (files: readonly InputFile[]): E.Either<FormatError, readonly Photograph[]> => {
  const [first, last] = [files[0]!, files.at(-1)!].map(({ path }) => path.split('/')) as [string[], string[]]
  const shared = first.findIndex((part, i) => part !== last[i] || i === first.length - 1)
  return E.traverseArray((file: InputFile) =>
    E.map((tags: Tags) => ({ file, name: file.path.split('/').slice(shared).join('/'), tags, fix: fixOf(tags) }))(
      readTags(file),
    ),
  )(files)
}
