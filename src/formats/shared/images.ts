// The images that a camera file names.
import type { Size } from '../../camera/types.js'
import type { InputFile } from '../io/input/inputFile.js'
import { sizeInHeader } from '../syntax/imageSize.js'

/** Tried in turn after a name that has no ending, as those of NeRF's synthetic scenes. */
const ENDINGS = ['', '.png', '.jpg', '.jpeg', '.PNG', '.JPG', '.JPEG', '.tif', '.TIF']

/** The image that a file names, by it or in `images` there, and the ending that the name lacks, if it lacks one. */
export const findImage = (
  file: InputFile,
  name: string,
): { readonly image: InputFile; readonly ending: string } | undefined => {
  for (const path of name === '' ? [] : [name, `images/${name}`])
    for (const ending of ENDINGS) {
      const image = file.sibling(path + ending)
      if (image) return { image, ending }
    }
  return undefined
}

/** The size of the image that a file names, if `findImage` finds it. A reader asks only where it was given none. */
export const sizeOfImage = (file: InputFile, name: string): Size | undefined => {
  const found = findImage(file, name)
  return found && sizeInHeader(found.image)
}
