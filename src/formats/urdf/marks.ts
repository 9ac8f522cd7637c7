import type { InputFile } from '../io/input/inputFile.js'
import type { CameraFile } from '../model/types.js'
import { xmlRootOf } from '../syntax/opening.js'

/** It accepts a broken file by its name, so that the reader can say what is wrong with it. */
export const isUrdf = (file: InputFile): boolean =>
  /\.(urdf|xacro)$/i.test(file.baseName) || xmlRootOf(file) === 'robot'

/** Stands for a robot's file where it is shown among files of cameras. */
export const NO_CAMERAS: CameraFile = { format: 'urdf', cameras: [], unread: [], warnings: [] }
