import type { InputFile } from '../io/input/inputFile.js'
import { decoderOf } from './text.js'

/** Even, so that it holds whole characters of UTF-16. */
const TAIL_BYTES = 4096

const tailOf = (file: InputFile): string => {
  const start = Math.max(0, file.length - (file.length % 2) - TAIL_BYTES)
  return decoderOf(file).decode(file.read(start, TAIL_BYTES + 1))
}

/**
 * A warning for a text file whose last record has no line end. Cut inside its last number, such a file still reads,
 * with another number. It suits a format in which nothing else, such as a closing bracket, shows the record to be whole.
 */
export const warnOfOpenLastLine = (file: InputFile): readonly string[] => {
  const lastLine = tailOf(file)
    .split(/[\r\n]/)
    .at(-1)!
  // Old editors end a file with Ctrl-Z.
  const isOpen = /^\s*[^\s#]/.test(lastLine.replace('\x1a', ''))
  const name = file.baseName || 'the file'
  return isOpen ? [`the last line of ${name} has no line end; if the file was cut short, its last value is wrong`] : []
}
