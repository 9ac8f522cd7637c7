import type { InputFile } from '../io/input/inputFile.js'
import { xmlRootOf } from '../syntax/opening.js'

/** It accepts a broken file by its name, so that the reader can say what is wrong with it. */
export const isUrdf = (file: InputFile): boolean =>
  /\.(urdf|xacro)$/i.test(file.baseName) || xmlRootOf(file) === 'robot'
