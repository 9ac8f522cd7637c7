// A rectified camera projects by P · R0 · V, where V takes the lidar's points to camera 0.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import { mapTuple } from '../../../algebra/tuple.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { parseNumber, words } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { refuse, refuseWithoutSize, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import type { DecodeOptions } from '../../model/types.js'
import { fromCameraMatrix, fromProjection, toCameraMatrix, toProjection } from '../../shared/cameraMatrix.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { poseFromRows, rotationOf, rowsOfPose } from '../../shared/poses.js'
import { asRig } from '../../shared/rig.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { withoutCells } from '../../syntax/spreadsheet.js'
import { readText } from '../../syntax/text.js'
import { convertWith, Count, fromText, listOf, optional, Real, validate } from '../../syntax/validate.js'

const Twelve = listOf<number, number, string>(12, Real)
const Rotation = rotationOf(listOf(9, Real))
const Shift = listOf(3, Real)
const Size = listOf(2, fromText(Count))
const Pose = convertWith(Twelve, poseFromRows, (pose) => rowsOfPose(pose).slice(0, 3).flat())
const Projection = convertWith(Twelve, fromProjection, ({ intrinsics, shift }) => toProjection(intrinsics, shift))

/** KITTI-360 has 0 for the last entry, which OpenCV never reads. */
const CameraMatrix = convertWith(
  listOf(9, Real),
  (k) => fromCameraMatrix(mapTuple(k, (x, i) => (i === 8 && x === 0 ? 1 : x))),
  toCameraMatrix,
)

/** Decodes the numbers of a key that has these spellings. */
type Table = <A>(codec: t.Decoder<unknown, A>, ...keys: readonly string[]) => E.Either<FormatError, A>

/** By more than the seven digits that KITTI prints. */
const differ = (a: readonly string[], b: readonly string[]): boolean =>
  a.length !== b.length ||
  a.map(parseNumber).some((x, i) => Math.abs(x - parseNumber(b[i]!)) > 1e-6 * Math.max(1, Math.abs(x)))

const readTable = (file: InputFile): E.Either<FormatError, Table> =>
  E.flatMap(readText(file), (text) => {
    const rows = new Map<string, { readonly line: number; readonly values: readonly string[] }>()
    for (const [i, line] of withoutCells(text).split('\n').entries()) {
      const [, key, rest] = /^\s*(\w+)\s*:?(.*)/.exec(line) ?? []
      if (key !== undefined && rows.has(key)) return refuse(file, `line ${i + 1}`, `${key} is given twice; keep one`)
      if (key !== undefined) rows.set(key, { line: i + 1, values: words(rest!) })
    }
    return E.right<FormatError, Table>((codec, ...keys) => {
      const key = keys.find((one) => rows.has(one)) ?? keys[0]!
      const row = rows.get(key)
      const rival = keys.find((other) => rows.has(other) && differ(rows.get(other)!.values, row!.values))
      if (rival !== undefined)
        return refuse(
          file,
          `line ${rows.get(rival)!.line}`,
          `${rival} and ${key} stand for the same, but differ; keep one`,
        )
      const line = row ? `line ${row.line}, ` : ''
      return validate(codec, file, (path) => line + showPath([key, ...path]))(row?.values)
    })
  })

/** The raw recordings keep each pose in a file of its own, as R and T. */
const readLink = (
  file: InputFile,
  table: Table,
  keys: readonly string[],
  name: string,
): E.Either<FormatError, Rigid.Rigid | undefined> =>
  E.flatMap(table(optional(Pose), ...keys), (pose) => {
    const other = pose ? undefined : file.sibling(name)
    return other ? E.flatMap(readTable(other), (own) => readPair(own, 'R', 'T')) : E.right(pose)
  })

const readPair = (table: Table, r: string, shift: string): E.Either<FormatError, Rigid.Rigid> =>
  pipe(
    E.bindTo('rotation')(table(Rotation, r)),
    E.bind('translation', () => table(Shift, shift)),
  )

type Found = E.Either<FormatError, readonly NamedPinhole[]>

const readRectified = (
  file: InputFile,
  table: Table,
  n: number,
  toRectified: Rigid.Rigid,
  options: DecodeOptions,
): Found =>
  E.flatMap(table(optional(Projection), `P${n}`, `P_rect_0${n}`), (found) =>
    E.flatMap(table(optional(Size), `S_rect_0${n}`), (size = options.size) => {
      if (!found) return E.right([])
      if (!size) return refuseWithoutSize(file)
      const cameraToWorld = Rigid.invert(Rigid.multiply(Rigid.fromTranslation(found.shift), toRectified))
      return E.right([{ name: `cam${n}`, camera: Pinhole.make({ size, ...found.intrinsics, cameraToWorld }) }])
    }),
  )

const readUnrectified = (table: Table, n: number, toCamera0: Rigid.Rigid): Found =>
  E.flatMap(table(optional(CameraMatrix), `K_0${n}`), (intrinsics) =>
    intrinsics === undefined
      ? E.right([])
      : pipe(
          E.bindTo('size')(table(Size, `S_0${n}`)),
          E.bind('terms', () => table(listOf(5, Real), `D_0${n}`)),
          E.bind('pose', () => readPair(table, `R_0${n}`, `T_0${n}`)),
          E.map(({ size, terms, pose }) => {
            const cameraToWorld = Rigid.invert(Rigid.multiply(pose, toCamera0))
            const lens = O.toUndefined(Lens.fromOpenCv(terms))
            return [{ name: `cam${n}_unrectified`, camera: Pinhole.make({ size, ...intrinsics, lens, cameraToWorld }) }]
          }),
        ),
  )

const CAMERAS = [0, 1, 2, 3]

export const read: Format['decode'] = (file, options) =>
  pipe(
    E.bindTo('table')(readTable(file)),
    E.bind('turn', ({ table }) => table(optional(Rotation), 'R0_rect', 'R_rect', 'R_rect_00')),
    E.bind('lidar', ({ table }) =>
      readLink(file, table, ['Tr_velo_to_cam', 'Tr_velo_cam', 'Tr'], 'calib_velo_to_cam.txt'),
    ),
    E.bind('imu', ({ table }) => readLink(file, table, ['Tr_imu_to_velo', 'Tr_imu_velo'], 'calib_imu_to_velo.txt')),
    E.flatMap(({ table, turn, lidar, imu }) => {
      const toCamera0 = lidar ?? Rigid.identity
      const toRectified = turn ? Rigid.multiply(Rigid.fromRotation(turn), toCamera0) : toCamera0
      const cameras = E.sequenceArray([
        ...CAMERAS.map((n) => readRectified(file, table, n, toRectified, options)),
        ...CAMERAS.map((n) => readUnrectified(table, n, toCamera0)),
      ])
      const others = [
        ...noteIf(lidar !== undefined, { kind: 'lidar', name: 'lidar', pose: Rigid.identity }),
        ...(lidar && imu ? [{ kind: 'imu', name: 'imu', pose: imu }] : []),
      ]
      return E.flatMap(cameras, (all) =>
        E.right({
          ...asRig('vehicle', all.flat(), others),
          warnings: [
            ...noteIf(!lidar, 'no pose of the lidar was found, so the world is camera 0'),
            ...warnOfOpenLastLine(file),
          ],
        }),
      )
    }),
  )
