// What the catalogue knows a model by.
import type { InputFile } from '../../io/input/inputFile.js'

/** A file of the COLMAP model whose cameras are in `file`, with the same ending. */
export const modelFile = (file: InputFile, stem: string): InputFile | undefined => {
  const ending = file.baseName.slice(-4)
  const endings = [ending, ending.toLowerCase(), ending.toUpperCase()]
  return endings.map((tried) => file.sibling(stem + tried)).find((found) => found !== undefined)
}

/** Whether the file has this name, and a file of images beside it. */
export const opensModel = (file: InputFile, name: string): boolean =>
  file.baseName.toLowerCase() === name && modelFile(file, 'images') !== undefined
