// The cameras in a calibration by OpenCV, whatever its syntax. Axes and pixel origin are ours.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import type { Mat3 } from '../../../algebra/Mat3.js'
import * as Quat from '../../../algebra/Quat.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { count, quote } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import { invalid, refuse, refuseSeveral, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf, unreadNames } from '../../io/input/notes.js'
import type { DecodeOptions } from '../../model/types.js'
import { fromCameraMatrix, type Intrinsics } from '../../shared/cameraMatrix.js'
import { CameraMatrix, Line, numbersIn, Square } from '../../shared/matrices.js'
import { rotationOf } from '../../shared/poses.js'
import { lookalikeOf } from '../../syntax/lookalikes.js'
import { convertWith } from '../../syntax/validate.js'
import type { Entry } from '../../syntax/yaml.js'
import { lensOf, mayBeLens, type Company, type Found } from './lens.js'
import { imageSizeOf } from './size.js'
import { eyesIn, isMatrixLike, isWithin, readSlot, slotsBelow, slotsIn, slotsOf, type Eye, type Slot } from './slots.js'

const intrinsicsOf = (slot: Slot): E.Either<FormatError, Intrinsics> => {
  const list = slot.plain.startsWith('intrinsic') && Array.isArray(slot.value) ? numbersIn(slot.value) : []
  const [a = 0, b = 0, c = 0, d = 0, e = 0, , g = 0, h = 0] = list
  // Some give fx, fy, cx and cy, and Open3D lists its matrix column by column.
  const numbers: Mat3 | false =
    list.length === 4 ? [a, 0, c, 0, b, d, 0, 0, 1] : list.length === 9 && g !== 0 && [a, d, g, b, e, h, c, 0, 1]
  const found = numbers && fromCameraMatrix(numbers)
  return found && E.isRight(found) ? found : readSlot(CameraMatrix, slot)
}

type Read = Found<Pinhole.Pinhole> & { readonly isBare: boolean }

const readEye = (eye: Eye, company: Company, options: DecodeOptions): E.Either<FormatError, Read> =>
  pipe(
    E.bindTo('intrinsics')(intrinsicsOf(eye.matrix)),
    E.bind('lens', () => lensOf(eye, company)),
    E.bind('size', ({ intrinsics }) => imageSizeOf(eye, intrinsics.principalPoint, options.size)),
    E.map(({ intrinsics, lens, size }) => {
      const place = showPath(eye.matrix.path)
      return {
        value: Pinhole.make({ size: size.value, ...intrinsics, lens: lens.value }),
        isBare: lens.isBare,
        used: [eye.matrix, ...lens.used, ...size.used],
        warnings: [
          ...noteIf(eye.isAssumed, `${place} is taken for a camera matrix, by its shape`),
          ...lens.warnings,
          ...noteIf(
            intrinsics.skew !== 0,
            `${place} has a skew, which is kept, though OpenCV's projectPoints ignores it`,
          ),
        ],
      }
    }),
  )

const Triple = convertWith(
  Line,
  (list) =>
    list.length === 3 ? E.right(list as Vec3) : invalid(`found ${count(list.length, 'number')}, but expected 3`),
  t.identity,
)

const [ROTATION, TRANSLATION] = [
  /^(?:stereo)?r(?:ot(?:ation)?)?(?:mat(?:rix)?)?$/,
  /^(?:stereo)?t(?:rans(?:lation)?)?(?:vector|matrix)?$/,
]

/** R and T take the first camera's points to the second. Those within one camera's own map would mean something else. */
const pairIn = (
  slots: readonly Slot[],
  eyes: readonly Eye[],
): E.Either<FormatError, Found<Rigid.Rigid> | undefined> => {
  const [first, second] = eyes.map(({ matrix }) => matrix.path.slice(0, -1).join())
  const owners = new Set(first === second ? [] : [first, second])
  const open = [...slots, ...slots.filter(({ path }) => !owners.has(path.join())).flatMap(slotsIn)].filter(isMatrixLike)
  const [r, shift] = [ROTATION, TRANSLATION].map((key) => open.find(({ plain }) => key.test(plain)))
  if (!r || !shift)
    return (r ?? shift)
      ? refuse((r ?? shift)!.file, r ? 'T' : 'R', 'missing, though the other of R and T is given')
      : E.right(undefined)
  const vector = Triple.decode(r.value)
  return pipe(
    E.bindTo('rotation')(
      E.isRight(vector) ? E.right(Quat.fromRotationVector(vector.right)) : readSlot(rotationOf(Square), r),
    ),
    E.bind('translation', () => readSlot(Triple, shift)),
    E.map((pose) => ({ value: Rigid.invert(pose), used: [r, shift], warnings: [] })),
  )
}

/** The keys that gave nothing, at whatever level something was found. */
const unusedIn = (slots: readonly Slot[], used: readonly Slot[]): readonly string[] =>
  slots.flatMap((slot) => {
    const within = used.filter((other) => isWithin(slot, other))
    if (within.length === 0) return slot.path.slice(-1)
    return within.some(({ path }) => path.length === slot.path.length) ? [] : unusedIn(slotsIn(slot), within)
  })

/** A camera is taken to have no lens only if nothing that is left over could be one. */
const checkNoLensIsMissed = (
  slots: readonly Slot[],
  eyes: readonly Eye[],
  all: readonly Read[],
): E.Either<FormatError, void> => {
  const bare = eyes.find((_, i) => all[i]!.isBare)
  const used = all.flatMap((read) => read.used)
  const missed =
    bare && slotsBelow(slots).find((slot) => mayBeLens(slot) && !used.some((other) => isWithin(other, slot)))
  return missed
    ? refuse(
        missed.file,
        showPath(missed.path),
        `this may be the lens of ${showPath(bare.matrix.path)}; put the list k1 k2 p1 p2 k3 beside that as dist${bare.tag && `_${bare.tag}`}, with zeros if it has none`,
      )
    : E.right(undefined)
}

const readCameras = (file: InputFile, slots: readonly Slot[], options: DecodeOptions): ReturnType<Format['decode']> => {
  const eyes = eyesIn(slots)
  if (eyes.length === 0)
    return refuse(
      file,
      '',
      lookalikeOf(file) ?? 'the file holds no camera: nothing in it has the key or the shape of a camera matrix',
    )
  const twin = eyes.find(
    ({ matrix, levels }, i) =>
      matrix.plain === eyes[i - 1]?.matrix.plain &&
      matrix.file === eyes[i - 1]!.matrix.file &&
      levels[0] === eyes[i - 1]!.levels[0],
  )
  if (twin) return refuse(file, '', `${quote(twin.matrix.path.at(-1)!)} is given twice; keep one`)
  const orphan = slots.find(
    ({ plain }) =>
      /^d[12]$/.test(plain) && eyes.length === 1 && /^[12]$/.test(eyes[0]!.tag) && !plain.endsWith(eyes[0]!.tag),
  )
  if (orphan) return refuse(file, showPath(orphan.path), 'there is no camera matrix to go with this lens')
  const isAlone = (eye: Eye): boolean => eyes.filter(({ levels }) => levels[0] === eye.levels[0]).length === 1
  return pipe(
    E.bindTo('all')(
      E.traverseArray((eye: Eye) => readEye(eye, { isAlone: isAlone(eye), isOnly: eyes.length === 1 }, options))(eyes),
    ),
    E.bind('pair', () => (eyes.length === 2 ? pairIn(slots, eyes) : E.right(undefined))),
    E.tap(({ all }) => checkNoLensIsMissed(slots, eyes, all)),
    E.map(({ all, pair }) => ({
      cameras: all.map(({ value }, i) => ({
        name: eyes[i]!.matrix.path.slice(0, -1).join('.'),
        camera: i === 1 && pair ? { ...value, cameraToWorld: pair.value } : value,
      })),
      unread: unreadNames('key', unusedIn(slots, [...all.flatMap(({ used }) => used), ...(pair?.used ?? [])])),
      warnings: [
        ...all.flatMap(({ warnings }) => warnings),
        ...noteIf(
          all.length > 1 && !pair,
          `there is no R and T; ${all.length > 2 ? 'all' : 'both'} cameras are put at the origin`,
        ),
      ],
    })),
  )
}

/** OpenCV's own sample saves a stereo pair as `intrinsics.yml` and `extrinsics.yml`. */
const partnerOf = (file: InputFile): InputFile | undefined => {
  const name = file.baseName.replace(
    /(in|ex)(?=trinsic)/i,
    (start) => ({ in: 'ex', In: 'Ex', ex: 'in', Ex: 'In' })[start] ?? start,
  )
  return name === file.baseName ? undefined : file.sibling(name)
}

/** A reader of one syntax. Several files are one calibration if only one of them holds cameras. */
export const readerOf =
  (entriesOf: (file: InputFile) => E.Either<FormatError, readonly Entry[]>): Format['decode'] =>
  (first, options, gathered) => {
    const slotsAt = (file: InputFile) => E.map((entries: readonly Entry[]) => slotsOf(file, entries))(entriesOf(file))
    return E.flatMap(E.traverseArray(slotsAt)(gathered), (all) => {
      if (all.filter((slots) => eyesIn(slots).length > 0).length > 1) return refuseSeveral(gathered)
      const slots = all.flat()
      const eyes = eyesIn(slots)
      const isHalf = eyes.length === 0 || (eyes.length === 2 && E.exists((pair) => !pair)(pairIn(slots, eyes)))
      const partner = isHalf && gathered.length === 1 ? partnerOf(first) : undefined
      return E.flatMap(partner ? slotsAt(partner) : E.right([]), (more) =>
        readCameras(first, [...slots, ...more], options),
      )
    })
  }
