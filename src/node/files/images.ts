import { hasImageEnding } from '../../formats/io/imageNames.js'
import type { CameraFile } from '../../formats/model/types.js'
import { findImage } from '../../formats/shared/images.js'
import { withDisk } from './disk.js'
import { openedAt } from './guards.js'

/** The file with the ending of each image that it names without one, as far as they lie by the source. */
export const withImageEndings = async (source: string, file: CameraFile): Promise<CameraFile> => {
  const isBare = (name: string): boolean => name !== '' && !hasImageEnding(name)
  const [opened] = file.cameras.some(({ name }) => isBare(name)) ? await openedAt(source) : []
  if (opened === undefined) return file
  return withDisk((disk) => {
    const model = disk.fileAt(opened)!
    const ended = (name: string): string => (isBare(name) ? name + (findImage(model, name)?.ending ?? '') : name)
    return { ...file, cameras: file.cameras.map((named) => ({ ...named, name: ended(named.name) })) }
  })
}
