// What writing refuses even when it is forced, and what it reports of the files around its own.
import { readdirSync } from 'node:fs'
import { extname, join, parse, relative } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { catalogue } from '../../formats/catalogue.js'
import type { InputFile } from '../../formats/io/input/inputFile.js'
import { recognise } from '../../formats/io/recognition.js'
import type { Loss } from '../../formats/model/types.js'
import { isImage } from '../../formats/syntax/imageSize.js'
import { listed } from '../../text/wording.js'
import { identityOf } from './destinations.js'
import { isColmapPart, statOf, withDisk } from './disk.js'
import type { Input } from './inputs.js'
import { refusal } from './refusal.js'

/** Whether the file is any image but the one pixel that alidade itself writes around an RPC. */
const hasPixels = async (file: InputFile): Promise<boolean> => {
  const listing = catalogue.find(({ id, recognises }) => (id === 'geotiff' || id === 'nitf') && recognises(file))
  if (!listing) return isImage(file)
  const contents = (await listing.load()).decode(file, {}, [file])
  return E.isLeft(contents) || contents.right.unread?.length !== 0
}

const spareImage = async (path: string, format?: string): Promise<void> => {
  if (!(await withDisk((disk) => hasPixels(disk.fileAt(path)!)))) return
  const { dir, name } = parse(path)
  const remedy = catalogue.some(({ id, kinds }) => id === format && kinds.join() === 'rpc')
    ? `an RPC goes beside it, as rpb in ${join(dir, name)}.RPB or as gdal-xml in ${path}.aux.xml`
    : 'write to another place'
  throw refusal(path, `this is an image, whose pixels would be lost; ${remedy}`)
}

/** The camera files that reading a path would open. A pipe is not read a second time. */
export const openedAt = async (path: string): Promise<readonly string[]> => {
  const stats = statOf(path)
  if (!stats?.isDirectory() && !stats?.isFile()) return []
  const match = await withDisk((disk) => recognise(catalogue, disk.filesAt(path), undefined)).catch(() => undefined)
  if (!match || E.isLeft(match)) return stats.isFile() ? [path] : []
  return (match.right.gathered ?? [match.right.file]).map(({ name }) => name)
}

/** A camera file that is to be written, and the inputs that it was made from. */
export interface Remake {
  readonly sources: readonly Input[]
  readonly format: string
  /** What the edits left out, as `leftOutOf` words it. */
  readonly leftOut: string
  readonly losses: readonly Loss[]
}

/** Why an input may not be replaced. A source may, by what was made of it, if that replaces it whole and holds as much. */
const objectionTo = (input: Input, replaced: readonly string[], remake?: Remake): string | undefined => {
  if (!remake?.sources.includes(input) || !input.model) return 'this is one of the inputs'
  const lack = remake.leftOut ? `it leaves out ${remake.leftOut}` : remake.losses[0]?.message
  if (lack !== undefined) return `this is the input, and what would replace it holds less (${lack})`
  const [first, ...others] = [...input.files].map(identityOf)
  const isWhole =
    replaced.map(identityOf).includes(first) && (others.length === 0 || input.model.format === remake.format)
  return isWhole ? undefined : 'this is a part of the input, which could not be read without it'
}

/** Throws if replacing or removing what is at these paths would lose an image, an input, or what is printed. */
export const guardOutputs = async (
  paths: readonly string[],
  inputs: readonly Input[],
  remake?: Remake,
): Promise<void> => {
  const occupied = paths.filter((path) => statOf(path)?.isFile())
  if (occupied.length === 0) return
  for (const path of occupied) await spareImage(path, remake?.format)
  const streams = new Set(['/dev/stdout', '/dev/stderr'].map(identityOf))
  const printedTo = occupied.find((path) => streams.has(identityOf(path)))
  if (printedTo) throw refusal(printedTo, 'what is printed goes to this file too; write to another place')
  for (const input of inputs) {
    const read = new Set([...input.files].map(identityOf))
    const hit = occupied.find((path) => read.has(identityOf(path)))
    const objection = hit && objectionTo(input, occupied, remake)
    if (objection) throw refusal(hit, `${objection}; write to another place`)
  }
}

/**
 * The parts of a COLMAP model in a folder that a new one does not write over. Those in the new model's own form, such as
 * `frames.txt` beside `images.txt`, would be taken for its own, and COLMAP prefers their poses.
 */
export const leftoversOf = (folder: string, written: readonly string[]): Record<'own' | 'other', readonly string[]> => {
  const first = written.find(isColmapPart)
  const present = first !== undefined && statOf(folder)?.isDirectory() ? readdirSync(folder) : []
  const stale = present.filter((name) => isColmapPart(name) && !written.includes(name))
  const isOwn = (name: string): boolean => extname(name) === extname(first!)
  return { own: stale.filter(isOwn), other: stale.filter((name) => !isOwn(name)) }
}

const hasOtherCameraFile = (folder: string, own: ReadonlySet<string>): Promise<boolean> =>
  withDisk((disk) =>
    disk.filesAt(folder).some((file) => !own.has(file.name) && catalogue.some(({ recognises }) => recognises(file))),
  ).catch(() => false)

/** What in a folder may be read in place of the model that was just written there. */
export const shadowWarnings = async (folder: string, written: readonly string[]): Promise<readonly string[]> => {
  const { other } = leftoversOf(folder, written)
  if (other.length > 0)
    return [`${folder} still has ${listed(other)} of an older model, which programs may read instead`]
  const own = new Set(written.map((name) => join(folder, name)))
  // Recognising a new JSON file would parse all of it once more.
  if (!(await hasOtherCameraFile(folder, own))) return []
  const opened = await openedAt(folder)
  const strays = opened.filter((path) => !own.has(path))
  if (strays.length === 0) return []
  const names = listed(strays.map((path) => relative(folder, path)))
  return strays.length < opened.length
    ? [`${folder} still has ${names} of an older model, which will be read with the new one`]
    : [`${folder} also has ${names}, which is read instead unless you name ${join(folder, written[0]!)}`]
}
