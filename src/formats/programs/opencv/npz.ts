// What `numpy.savez` makes of a calibration: a zip archive with an array for each key.
import { unzipSync, zipSync } from 'fflate'
import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import { toInputFile, type InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { packNpy, readNpy, type NumberArray } from '../../syntax/npy.js'
import { refuseLength } from '../../syntax/text.js'
import type { Entry } from '../../syntax/yaml.js'
import { readerOf } from './read.js'
import { toStorage } from './write.js'

const toValue = ({ shape, data }: NumberArray): unknown => {
  const rows = shape.find((side) => side > 1) ?? 1
  return shape.length === 0 ? data[0] : { rows, cols: data.length / rows, data }
}

/** A large array, as of a chessboard's corners, stays packed, and one of text or objects has no value. */
const entriesOf = (file: InputFile): E.Either<FormatError, readonly Entry[]> => {
  if (file.length > limits.archiveBytes) return refuseLength(file, limits.archiveBytes, 'an archive')
  const names: string[] = []
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean =>
    names.push(name) <= limits.archivedArrays && originalSize <= limits.archivedArrayBytes
  const members = E.tryCatch(() => new Map(Object.entries(unzipSync(file.read(0, file.length), { filter }))), String)
  if (E.isLeft(members)) return refuse(file, '', 'the archive is broken; it may be cut short')
  return E.right(
    names.map((name) => {
      const array = readNpy(toInputFile(name, members.right.get(name) ?? ''))
      return [name.replace(/\.npy$/, ''), E.isRight(array) ? toValue(array.right) : undefined]
    }),
  )
}

export const format: Format<Pinhole> = {
  decode: readerOf(entriesOf),
  encode: (file, { name = 'calibration' }) => {
    const arrays = toStorage(file).map(([key, value]) => {
      const array =
        typeof value === 'number' ? { shape: [], data: [value] } : { shape: [value.rows, value.cols], data: value.data }
      return [`${key}.npy`, packNpy(array)] as const
    })
    // A fixed date, so that the same cameras give the same bytes.
    return E.right({
      files: { [`${name}.npz`]: zipSync(Object.fromEntries(arrays), { level: 0, mtime: new Date(2000, 0) }) },
    })
  },
}
