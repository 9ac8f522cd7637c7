import * as E from 'fp-ts/lib/Either.js'
import { listed, quote } from '../text/wording.js'
import { noteIf } from './convert/notes.js'
import type { Signature } from './format.js'
import { fail, refuse, type FormatError } from './read/faults.js'
import { foldersOf, type InputFile } from './read/inputFile.js'
import { refuseUnknown } from './unknown.js'

/** A file, and the format to read it as. */
export interface Match<S extends Signature> {
  readonly format: S
  readonly file: InputFile
  readonly warnings: readonly string[]
}

/** The format of an id. */
export const formatOf = <S extends Signature>(formats: readonly S[], id: string): E.Either<FormatError, S> => {
  const format = formats.find((format) => format.id === id)
  return format
    ? E.right(format)
    : fail(
        `there is no format ${quote(id)}; the formats are ${listed(
          formats.map(({ id }) => id),
          { most: Infinity },
        )}`,
      )
}

const matchesOf = <S extends Signature>(formats: readonly S[], files: readonly InputFile[]): readonly Match<S>[] =>
  files.flatMap((file) => {
    const format = formats.find(({ recognises }) => recognises(file))
    return format ? [{ format, file, warnings: [] }] : []
  })

/** The matches that lie least deep in the folder. */
const outermost = <S extends Signature>(formats: readonly S[], files: readonly InputFile[]): readonly Match<S>[] => {
  const depths = [...new Set(files.map((file) => foldersOf(file).length))].sort((a, b) => a - b)
  for (const depth of depths) {
    const matches = matchesOf(
      formats,
      files.filter((file) => foldersOf(file).length === depth),
    )
    if (matches.length > 0) return matches
  }
  return []
}

const folderOf = ({ file }: Match<Signature>): string => foldersOf(file).join('/')

const listNames = (matches: readonly Match<Signature>[]): string =>
  listed(
    matches.map(({ file }) => file.name),
    { most: 4 },
  )

/** Of a project's models, such as `sparse/0` and `sparse/1`, the first is the one that its own program opens. */
const chooseModel = <S extends Signature>(formats: readonly S[], matches: readonly Match<S>[]): readonly Match<S>[] => {
  const folder = matches.map(folderOf).sort((a, b) => a.length - b.length || (a < b ? -1 : 1))[0]
  const here = matches.filter((match) => folderOf(match) === folder)
  const format = formats.find((format) => here.some((match) => match.format === format))
  const elsewhere = matches.filter((match) => folderOf(match) !== folder)
  const shadowed = here.filter((match) => match.format !== format)
  return here
    .filter((match) => match.format === format)
    .map((match) => ({
      ...match,
      warnings: [
        ...noteIf(elsewhere.length > 0, `the model in ${folder} was read, and not those with ${listNames(elsewhere)}`),
        ...noteIf(
          shadowed.length > 0,
          `the model with ${match.file.baseName} was read, and not ${listNames(shadowed)}; name that file if it is the newer`,
        ),
      ],
    }))
}

/**
 * Finds the camera file among `files`, and its format unless `id` gives it. In a folder, a model of several files wins
 * over single files such as images, and an outer one over an inner one. `folder` names the input in messages.
 */
export const recognise = <S extends Signature>(
  all: readonly S[],
  files: readonly InputFile[],
  id: string | undefined,
  folder = '',
): E.Either<FormatError, Match<S>> =>
  E.flatMap(id === undefined ? E.right(all) : E.map((format: S) => [format])(formatOf(all, id)), (formats) => {
    const [only] = files
    if (only && files.length === 1) {
      const format = id === undefined ? formats.find(({ recognises }) => recognises(only)) : formats[0]
      return format ? E.right({ format, file: only, warnings: [] }) : refuseUnknown(only)
    }
    const models = chooseModel(
      formats,
      outermost(
        formats.filter(({ isFolder }) => isFolder),
        files,
      ),
    )
    const matches = models.length > 0 ? models : outermost(formats, files)
    if (matches.length === 1) return E.right(matches[0]!)
    const cause =
      matches.length === 0
        ? `the folder holds no ${id ?? 'known camera'} file`
        : `the folder holds several camera files (${listNames(matches)}); pass one of them`
    return refuse({ name: folder }, '', cause)
  })
