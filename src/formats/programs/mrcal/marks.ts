// What the catalogue knows a model by.
import type { InputFile } from '../../io/input/inputFile.js'
import { headOf } from '../../syntax/text.js'

/** Old files name their models as other programs do, and are known by the key of the size. */
export const isMrcal = (file: InputFile): boolean =>
  /['"](?:LENSMODEL_\w|imagersize['"]\s*:)/.test(
    headOf(file)
      .slice(0, 65_536)
      .replace(/^[ \t]*#.*/gm, ''),
  )
