// What writing refuses even when it is forced, and what it reports of the files around its own.
import { readdirSync, statSync } from 'node:fs'
import { extname, join, parse, relative } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { catalogue } from '../../formats/catalogue.js'
import type { Loss } from '../../formats/model/types.js'
import { isImage } from '../../formats/read/imageSize.js'
import type { InputFile } from '../../formats/read/inputFile.js'
import { recognise } from '../../formats/recognition.js'
import { listed } from '../../text/wording.js'
import { isColmapPart, statOf, withDisk } from './disk.js'
import { refusal } from './places.js'

/** Whether the file is any image but the one pixel that alidade itself writes around an RPC. */
const hasPixels = async (file: InputFile): Promise<boolean> => {
  const listing = catalogue.find(({ id, recognises }) => (id === 'geotiff' || id === 'nitf') && recognises(file))
  if (!listing) return isImage(file)
  const contents = (await listing.load()).decode(file, {}, [file])
  return E.isLeft(contents) || contents.right.unread?.length !== 0
}

/** Throws if one of these files is an image. */
export const spareImages = async (paths: readonly string[]): Promise<void> => {
  for (const path of paths.filter((path) => statOf(path)?.isFile()))
    if (await withDisk((disk) => hasPixels(disk.fileAt(path)!))) {
      const { dir, name } = parse(path)
      throw refusal(
        path,
        `this is an image, whose pixels would be lost; an RPC goes beside it, as rpb in ${join(dir, name)}.RPB or as gdal-xml in ${path}.aux.xml`,
      )
    }
}

/** The camera files that reading a path would open. A pipe is not read a second time. */
export const openedAt = async (path: string): Promise<readonly string[]> => {
  const stats = statOf(path)
  if (!stats?.isDirectory() && !stats?.isFile()) return []
  const match = await withDisk((disk) => recognise(catalogue, disk.filesAt(path), undefined)).catch(() => undefined)
  if (!match || E.isLeft(match)) return stats.isFile() ? [path] : []
  return (match.right.gathered ?? [match.right.file]).map(({ name }) => name)
}

const identityOf = (path: string): string => {
  const { dev, ino } = statSync(path, { bigint: true })
  return `${dev} ${ino}`
}

/** Throws if files with losses would take the place of those that they were made from. */
export const spareSource = async (paths: readonly string[], source: string, losses: readonly Loss[]): Promise<void> => {
  const occupied = losses.length === 0 ? [] : paths.filter((path) => statOf(path))
  const opened = occupied.length === 0 ? [] : await openedAt(source)
  const inputs = new Set(opened.map(identityOf))
  const replaced = occupied.find((path) => inputs.has(identityOf(path)))
  if (replaced)
    throw refusal(
      replaced,
      `this is the input, and what would replace it holds less (${losses[0]!.message}); write to another place`,
    )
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

/** What in a folder may be read in place of the model that was just written there. */
export const shadowWarnings = async (folder: string, written: readonly string[]): Promise<readonly string[]> => {
  const { other } = leftoversOf(folder, written)
  if (other.length > 0)
    return [`${folder} still has ${listed(other)} of an older model, which programs may read instead`]
  const opened = await openedAt(folder)
  const own = new Set(written.map((name) => join(folder, name)))
  const strays = opened.filter((path) => !own.has(path))
  if (strays.length === 0) return []
  const names = listed(strays.map((path) => relative(folder, path)))
  return strays.length < opened.length
    ? [`${folder} still has ${names} of an older model, which will be read with the new one`]
    : [`${folder} also has ${names}, which is read instead unless you name ${join(folder, written[0]!)}`]
}
