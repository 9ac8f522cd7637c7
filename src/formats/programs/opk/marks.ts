// What the catalogue knows the table by.
import type { InputFile } from '../../io/input/inputFile.js'
import { openerOf } from '../../syntax/opening.js'
import { headOf } from '../../syntax/text.js'

/** Whether a line names the three angles. */
export const namesAngles = (line: string): boolean =>
  [/^(?:omega|ω)$/iu, /^(?:phi|φ)$/iu, /^(?:kappa|κ)$/iu].every((angle) =>
    line.split(/\P{L}/u).some((word) => angle.test(word)),
  )

/** Notes on a survey name the angles too, but have no row of numbers below. */
export const isOpk = (file: InputFile): boolean => {
  const lines = /[^<{[]/.test(openerOf(file)) ? headOf(file).slice(0, 8192).split('\n') : []
  const header = lines.findIndex(namesAngles)
  return header >= 0 && lines.slice(header + 1).some((line) => line.split(/\d+/).length > 6)
}
