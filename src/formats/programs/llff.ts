// Each row is a 3 by 5 matrix, whose columns are down, right, back, the centre, and the height, width and focal length.
// Two depths follow. Rows have no names: they go with the images in the order of those.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import type * as Vec3 from '../../algebra/Vec3.js'
import * as Pinhole from '../../camera/Pinhole.js'
import { showPath } from '../../text/faults.js'
import type { Format } from '../format.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { noteIf } from '../io/input/notes.js'
import type { NamedPinhole } from '../shared/cameras.js'
import { depthRangesOf } from '../shared/depthRanges.js'
import { RotationRows } from '../shared/poses.js'
import { packNpy, readNpy } from '../syntax/npy.js'
import { Count, FiniteOrLost, listOf, Positive, validate } from '../syntax/validate.js'

const WIDTH = 17

const Row = t.type({
  axes: RotationRows,
  centre: listOf(3, FiniteOrLost),
  height: Count,
  width: Count,
  focal: Positive,
})

const toCamera = (file: InputFile, row: readonly number[], index: number): E.Either<FormatError, NamedPinhole> => {
  const starts = [0, 5, 10]
  const [height, width, focal] = starts.map((at) => row[at + 4])
  const axes = starts.map((at) => [row[at + 1], row[at], -row[at + 2]!])
  const depthRange = [row[15]!, row[16]!] as const
  const found = { axes, centre: starts.map((at) => row[at + 3]), height, width, focal }
  return E.map(({ axes: rotation, centre: translation, height, width, focal }: t.TypeOf<typeof Row>) => ({
    name: '',
    camera: Pinhole.make({ size: [width, height], focal, cameraToWorld: { rotation, translation } }),
    ...(depthRange.every(Number.isFinite) && { depthRange }),
  }))(validate(Row, file, (path) => `row ${index}, ${showPath(path)}`)(found))
}

const toRow = ({ size, focal, cameraToWorld: { rotation, translation } }: Pinhole.Pinhole): readonly number[] => {
  const last: Vec3.Vec3 = [size[1], size[0], (focal[0] + focal[1]) / 2]
  return Mat3.toRows(Quat.toMat3(rotation)).flatMap(([right, down, forward], i) => [
    down,
    right,
    -forward,
    translation[i]!,
    last[i]!,
  ])
}

/** LLFF's `poses_bounds.npy`. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (file) =>
    E.flatMap(readNpy(file), ({ shape, data }) => {
      if (shape.length !== 2 || shape[1] !== WIDTH)
        return refuse(file, '', `the array has the shape (${shape.join(', ')}), but LLFF's has rows of ${WIDTH}`)
      const rows = Array.from({ length: shape[0]! }, (_, i) => data.slice(WIDTH * i, WIDTH * (i + 1)))
      const cameras = E.traverseArrayWithIndex((i, row: readonly number[]) => toCamera(file, row, i))(rows)
      return E.flatMap(cameras, (all) => E.right({ cameras: all }))
    }),
  encode: (file, { name = 'poses_bounds' }) => {
    const { cameras } = file
    const { ranges, warnings } = depthRangesOf(file, 0.001)
    const data = cameras.flatMap(({ camera }, i) => [...toRow(camera), ...ranges[i]!])
    const isSorted = cameras.every((named, i) => i === 0 || cameras[i - 1]!.name <= named.name)
    const unsorted =
      'LLFF pairs the rows with the images in order of name, which is not the order of these cameras; sort them first'
    return E.right({
      files: { [`${name}.npy`]: packNpy({ shape: [cameras.length, WIDTH], data }) },
      warnings: [...warnings, ...noteIf(!isSorted, unsorted)],
      isForTraining: true,
    })
  },
}
