// `--images`: the names of the images, from a folder or a pattern.
import { readdirSync } from 'node:fs'
import { basename, dirname, relative, sep } from 'node:path'
import { nameImages, NUMBER_MARK, numberImages } from '../../../formats/edit/naming.js'
import { rename } from '../../../formats/edit/cameras.js'
import { matcherOf } from '../../../formats/edit/pattern.js'
import { catalogue } from '../../../formats/catalogue.js'
import { isHidden } from '../../../formats/io/input/passedOver.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { statOf } from '../../../node/files/disk.js'
import { count, quote } from '../../../text/wording.js'
import { formatNamed } from '../../cameras/reading.js'
import { BadCall, BadData, orBadCall } from '../../failure.js'
import { orAdvised } from './advice.js'

const IMAGE = /\.(?:jpe?g|png|tiff?|webp|bmp|exr|hei[cf]|p[gpn]m|dng|avif)$/i

const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false

/** Where the images lie, seen from the output. Frames that a pattern with no folder numbers are yet to be put in `images`. */
export const imagesFolderOf = (images: string, output: string, format: string): string => {
  if (images === basename(images) && NUMBER_MARK.test(images)) return 'images'
  const home = formatNamed(format).isFolder ? output : dirname(output)
  return relative(home, isFolder(images) ? images : dirname(images)).replaceAll(sep, '/')
}

const namesAt = (images: string): string[] => {
  const [folder, pattern] = isFolder(images) ? [images, '*'] : [dirname(images), basename(images)]
  if (!/[*?]/.test(pattern) || !isFolder(folder))
    throw new BadCall(
      `--images takes a folder, or a pattern such as "rgb/*.png" or "frame_%05d.png", but ${quote(images)} is neither`,
    )
  const fits = matcherOf(pattern)
  const names = readdirSync(folder).filter((name) => !isHidden(name) && IMAGE.test(name) && fits(name))
  if (names.length === 0) throw new BadData(`${images}: found no image`)
  return names
}

/** Frames that are on disk already must be those that the pattern names. Only a log that skips frames may leave some over. */
const checkFrames = (images: string, { cameras }: CameraFile): void => {
  const fits = matcherOf(basename(images).replace(NUMBER_MARK, '*'))
  const folder = images === basename(images) ? undefined : dirname(images)
  const isFrame = (name: string): boolean => /^\d+$/.test(fits(name)?.join() ?? '')
  const frames = new Set(folder !== undefined && isFolder(folder) ? readdirSync(folder).filter(isFrame) : [])
  if (frames.size === 0) return
  const skips = (cameras.at(-1)?.id ?? 0) - (cameras[0]?.id ?? 0) >= cameras.length
  if (!skips && frames.size !== cameras.length)
    throw new BadData(`${images}: there are ${count(cameras.length, 'camera')}, but ${count(frames.size, 'image')}`)
  const missing = cameras.find(({ name }) => !frames.has(name))
  if (missing) throw new BadData(`${images}: there is no ${quote(missing.name)}; check --first-image`)
}

/** The file with the names that `--images` gives, of the kind that its own format has. */
export const named = (file: CameraFile, images: string, folder: string, firstImage: number | undefined): CameraFile => {
  const isNumbered = !isFolder(images) && NUMBER_MARK.test(basename(images))
  if (isNumbered !== (firstImage !== undefined))
    throw new BadCall(
      isNumbered
        ? 'pass --first-image with the number of the first image; ffmpeg starts at 1'
        : '--first-image is for a pattern with a number, as in --images "frame_%05d.png"',
    )
  const bare =
    firstImage === undefined
      ? orAdvised(nameImages(namesAt(images))(file), images)
      : orBadCall(numberImages(basename(images), firstImage)(file), '--images')
  if (isNumbered) checkFrames(images, bare)
  const hasPaths = catalogue.some(({ id, imageNames }) => id === file.format && imageNames === 'path')
  return hasPaths && folder !== '' ? rename((name) => `${folder}/${name}`)(bare) : bare
}
