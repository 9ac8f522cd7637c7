import * as E from 'fp-ts/lib/Either.js'
import { listed, quote } from '../../text/wording.js'
import type { Sidecars, Signature } from '../format.js'
import { listFiles, refuse, refuseCall, refuseSeveral, type FormatError } from './input/faults.js'
import { foldersOf, type InputFile } from './input/inputFile.js'
import { noteIf } from './input/notes.js'
import { refuseForeign, refuseUnknown } from './unrecognised.js'

/** A file, and the format to read it as. */
export interface Match<S extends Signature> {
  readonly format: S
  readonly file: InputFile
  readonly warnings: readonly string[]
  /** All the files of a format that gathers them, starting with `file`. */
  readonly gathered?: readonly InputFile[]
  /** The image whose sidecar the file is. */
  readonly image?: InputFile
}

/** The format of an id. */
export const formatOf = <S extends Signature>(formats: readonly S[], id: string): E.Either<FormatError, S> => {
  const format = formats.find((format) => format.id === id)
  const ids = formats.map(({ id }) => id)
  return format
    ? E.right(format)
    : refuseCall('bad-argument', `there is no format ${quote(id)}; the formats are ${listed(ids, { most: Infinity })}`)
}

const sidecarsOf = (formats: readonly Signature[]): Sidecars | undefined =>
  formats.find(({ sidecars }) => sidecars)?.sidecars

/** An image stands for its sidecar, if it has one. */
const matchOf = <S extends Signature>(formats: readonly S[], file: InputFile): Match<S> | undefined => {
  const sidecar = sidecarsOf(formats)?.find(formats, file)
  if (sidecar)
    return { ...sidecar, image: file, warnings: [`the RPC of ${file.baseName} was read from ${sidecar.file.baseName}`] }
  const format = formats.find(({ recognises }) => recognises(file))
  return format && { format, file, warnings: [] }
}

/** The matches that lie least deep in the folder, other than the files that only accompany an image. */
const outermost = <S extends Signature>(formats: readonly S[], files: readonly InputFile[]): readonly Match<S>[] => {
  const depths = [...new Set(files.map((file) => foldersOf(file).length))].sort((a, b) => a - b)
  for (const depth of depths) {
    const matches = files
      .filter((file) => foldersOf(file).length === depth)
      .flatMap((file) => matchOf(formats, file) ?? [])
    const companions = matches.flatMap(({ format, image, file }) => format.sidecars?.companionsOf(image ?? file) ?? [])
    const taken = new Set(companions.map(({ name }) => name))
    if (matches.length > 0) return matches.filter(({ image, file }) => image ?? !taken.has(file.name))
  }
  return []
}

const folderOf = ({ file }: Match<Signature>): string => foldersOf(file).join('/')

const listNames = (matches: readonly Match<Signature>[]): string => listFiles(matches.map(({ file }) => file))

const warned = <S extends Signature>(match: Match<S>, warnings: readonly string[]): Match<S> => ({
  ...match,
  warnings: [...match.warnings, ...warnings],
})

/** Of a project's models, such as `sparse/0` and `sparse/1`, the first is the one that its own program opens. */
const chooseModel = <S extends Signature>(formats: readonly S[], matches: readonly Match<S>[]): readonly Match<S>[] => {
  const folder = matches.map(folderOf).sort((a, b) => a.length - b.length || (a < b ? -1 : 1))[0]
  const here = matches.filter((match) => folderOf(match) === folder)
  const format = formats.find((format) => here.some((match) => match.format === format))
  const elsewhere = matches.filter((match) => folderOf(match) !== folder)
  const shadowed = here.filter((match) => match.format !== format)
  return here
    .filter((match) => match.format === format)
    .map((match) =>
      warned(match, [
        ...noteIf(elsewhere.length > 0, `the model in ${folder} was read, and not those with ${listNames(elsewhere)}`),
        ...noteIf(
          shadowed.length > 0,
          `the model with ${match.file.baseName} was read, and not ${listNames(shadowed)}; name that file if it is the newer`,
        ),
      ]),
    )
}

/** The matches as one, if they are all of a format that gathers. A folder format takes its files from any depth. */
const gather = <S extends Signature>(
  matches: readonly Match<S>[],
  files: readonly InputFile[],
): readonly Match<S>[] => {
  const format = matches[0]?.format
  if (!format?.gathers || matches.some((match) => match.format !== format)) return matches
  const found = format.isFolder ? files.filter(format.recognises) : matches.map(({ file }) => file)
  const gathered = found.sort((a, b) => (a.path < b.path ? -1 : 1))
  return [{ format, file: gathered[0]!, gathered, warnings: [] }]
}

const candidatesIn = <S extends Signature>(formats: readonly S[], files: readonly InputFile[]): readonly Match<S>[] => {
  const among = (test: (format: S) => boolean | undefined): readonly Match<S>[] =>
    outermost(formats.filter(test), files)
  const modelAmong = (matches: readonly Match<S>[]): readonly Match<S>[] => {
    const whole = matches.filter(({ format }) => !format.gathers)
    return whole.length === 0 ? gather(matches, files) : chooseModel(formats, whole)
  }
  const models = among(({ isFolder, yields }) => isFolder && !yields)
  if (models.length > 0) return modelAmong(models)
  // Photographs in TIFF lie beside many a model, and are no rival to it.
  const singles = among(({ isFolder, yields }) => !isFolder && !yields)
  const rest = singles.every(({ format }) => format.id === 'geotiff') ? among(({ isFolder }) => isFolder) : []
  if (rest.length > 0) return modelAmong(rest)
  const exports = among(({ yields }) => yields)
  if (singles.length === 0) return exports
  const warning = (read: Match<S>): string => `${read.file.baseName} was read, and not ${listNames(exports)}`
  return gather(singles, files).map((match) => warned(match, noteIf(exports.length > 0, warning(match))))
}

const matchesIn = <S extends Signature>(
  formats: readonly S[],
  files: readonly InputFile[],
  pictures: () => readonly InputFile[],
): readonly Match<S>[] => {
  const format = formats.find(({ lastResort }) => lastResort)
  const others = candidatesIn(
    formats.filter((other) => other !== format),
    files,
  )
  const last = format?.lastResort
  const found = last && others.every(({ file }) => last.isNoRival(file)) && last.gather([...files, ...pictures()])
  if (!found) return others
  // A TIFF among the others has hidden these.
  const exports = outermost(
    formats.filter(({ yields }) => yields),
    files,
  )
  return exports.length > 0 ? exports : [{ format, ...found }]
}

/** A file by itself is read as the format that was chosen, or that it is or resembles. */
const loneMatchOf = <S extends Signature>(
  formats: readonly S[],
  file: InputFile,
  isChosen: boolean,
): Match<S> | undefined => {
  const match = isChosen ? undefined : matchOf(formats, file)
  const format = match?.format ?? (isChosen ? formats[0] : formats.find(({ resembles }) => resembles?.(file)))
  return match ?? (format && { format, file, warnings: [] })
}

/** `wanted` says in a message which files these formats read. */
const findMatch = <S extends Signature>(
  all: readonly S[],
  files: readonly InputFile[],
  id: string | undefined,
  folder: string,
  wanted: string,
  refuseFile: (file: InputFile, wanted: string) => E.Either<FormatError, never>,
  pictures: () => readonly InputFile[] = () => [],
): E.Either<FormatError, Match<S>> =>
  E.flatMap(id === undefined ? E.right(all) : E.map((format: S) => [format])(formatOf(all, id)), (formats) => {
    const [only] = files
    const isAlone = only !== undefined && files.length === 1
    const lone = isAlone ? loneMatchOf(formats, only, id !== undefined) : undefined
    // The one file of a folder may still be no rival to its pictures.
    const mayYield = ({ format, file }: Match<S>): boolean =>
      formats.some(({ lastResort }) => lastResort && (format.lastResort ?? lastResort.isNoRival(file)))
    if (lone && !mayYield(lone)) return E.right(lone)
    const matches = matchesIn(formats, files, pictures)
    if (isAlone && matches.length === 0) return lone ? E.right(lone) : refuseFile(only, wanted)
    if (matches.length === 0)
      return refuse({ name: folder }, '', `the folder holds no ${id ?? wanted} file`, 'no-model')
    const rivals = matches.map(({ image, file }) => image ?? file)
    return matches.length === 1 ? E.right(matches[0]!) : refuseSeveral(rivals, folder)
  })

/**
 * Finds the camera file among `files`, and its format unless `id` gives it. In a folder, a model of several files wins
 * over single files such as images, and an outer one over an inner one. `folder` names the input in messages.
 * `pictures` lists any that were left out of `files`, for a folder with no model.
 */
export const recognise = <S extends Signature>(
  all: readonly S[],
  files: readonly InputFile[],
  id: string | undefined,
  folder = '',
  pictures?: () => readonly InputFile[],
): E.Either<FormatError, Match<S>> => findMatch(all, files, id, folder, 'known camera', refuseUnknown, pictures)

/** The same among a few of the formats, where a file that none recognises may well be a sound one of another. */
export const recogniseAmongFew = <S extends Signature>(
  few: readonly S[],
  files: readonly InputFile[],
  id: string | undefined,
): E.Either<FormatError, Match<S>> => {
  const ids = few.map(({ id }) => id)
  return findMatch(few, files, id, '', listed(ids, { most: Infinity, last: 'or' }), refuseForeign)
}
