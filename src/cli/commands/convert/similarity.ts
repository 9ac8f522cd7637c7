import * as E from 'fp-ts/lib/Either.js'
import * as Mat4 from '../../../algebra/Mat4.js'
import { invalid, type Flaw } from '../../../formats/io/input/faults.js'
import { rotationFromQuat, scaledRotationFromMatrix } from '../../../formats/shared/poses.js'
import { readText } from '../../../formats/syntax/text.js'
import { checkLastRow } from '../../../motion/printed.js'
import type { Similarity } from '../../../motion/Similarity.js'
import { withDisk } from '../../../node/files/disk.js'
import { parseNumber, words } from '../../../text/number.js'
import { count, quote } from '../../../text/wording.js'
import { orBadCall, orThrow } from '../../failure.js'

const wordsIn = (text: string): string[] => words(text.replace(/#.*/g, '').replace(/[,;[\]()]/g, ' '))

const fromNumbers = (n: readonly number[]): E.Either<Flaw, Similarity> => {
  if (n.length === 8) {
    const [scale, w, x, y, z, ...shift] = n as readonly [number, number, number, number, number, number, number, number]
    if (!(scale > 0)) return invalid(`the scale is ${scale}, but must be positive`)
    return E.flatMap(rotationFromQuat([x, y, z, w]), (rotation) => E.right({ rotation, translation: shift, scale }))
  }
  if (n.length !== 12 && n.length !== 16)
    return invalid(
      `found ${count(n.length, 'number')}, but expected a matrix of 12 or 16, or scale qw qx qy qz tx ty tz`,
    )
  const matrix = Mat4.transpose([...n, 0, 0, 0, 1].slice(0, 16) as readonly number[] as Mat4.Mat4)
  const affine = checkLastRow(matrix)
  if (E.isLeft(affine)) return invalid(affine.left.message)
  return E.flatMap(scaledRotationFromMatrix(Mat4.toMat3(matrix)), (linear) =>
    E.right({ ...linear, translation: Mat4.translation(matrix) }),
  )
}

/** The similarity in the value of `--transform`, or in the file that it names: a matrix by rows, or COLMAP's eight numbers. */
export const similarityIn = async (given: string): Promise<Similarity> => {
  const isInline = wordsIn(given).every((word) => !Number.isNaN(parseNumber(word)))
  const all = wordsIn(isInline ? given : orThrow(await withDisk((disk) => readText(disk.streamAt(given)))))
  const stray = all.find((word) => !Number.isFinite(parseNumber(word)))
  const found = stray === undefined ? fromNumbers(all.map(parseNumber)) : invalid(`${quote(stray)} is no finite number`)
  return orBadCall(found, isInline ? '--transform' : given)
}
