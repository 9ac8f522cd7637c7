// Every program that saves a calibration picks its own keys. These find what each one stands for.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { showPath } from '../../../text/faults.js'
import { byNumberedName } from '../../../text/wording.js'
import { refuse, type Cause, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { CameraMatrix } from '../../shared/matrices.js'
import { keysOf } from '../../syntax/json/read.js'
import { validate } from '../../syntax/validate.js'
import type { Entry } from '../../syntax/yaml.js'

/** A key and its value. */
export interface Slot {
  readonly file: InputFile
  readonly path: readonly string[]
  /** The key in lower case, with only its letters and digits. */
  readonly plain: string
  readonly value: unknown
}

export const slotsOf = (file: InputFile, entries: readonly Entry[], above: readonly string[] = []): readonly Slot[] =>
  entries.map(([key, value]) => ({
    file,
    path: [...above, key],
    plain: key.toLowerCase().replace(/[^a-z\d]/g, ''),
    value,
  }))

export const readSlot = <A>(codec: t.Decoder<unknown, A>, { file, path, value }: Slot): E.Either<FormatError, A> =>
  validate(codec, file, path)(value)

/** A failure with one fault at a slot. */
export const refuseSlot = ({ file, path }: Slot, cause: Cause): E.Either<FormatError, never> =>
  refuse(file, showPath(path), cause)

/** Whether a value is meant as a matrix or a list of numbers, sound or not. */
export const isMatrixLike = ({ value }: Slot): boolean =>
  Array.isArray(value) ? keysOf(value[0]).length === 0 : keysOf(value).some((key) => key === 'data' || key === 'rows')

const MOST_LEVELS = 4

/** Those of a map, or of a list of maps. */
export const slotsIn = (slot: Slot): readonly Slot[] =>
  typeof slot.value === 'object' && slot.value !== null && !isMatrixLike(slot) && slot.path.length < MOST_LEVELS
    ? slotsOf(slot.file, Object.entries(slot.value), slot.path)
    : []

/** These and all that lie within them, the outer ones first. */
export const slotsBelow = (slots: readonly Slot[]): readonly Slot[] =>
  slots.length === 0 ? [] : [...slots, ...slotsBelow(slots.flatMap(slotsIn))]

/** Whether a slot is another, or lies within it. */
export const isWithin = (outer: Slot, { file, path }: Slot): boolean =>
  file === outer.file && outer.path.every((key, i) => key === path[i])

/** A kind of key: words that may have anything around them, and letters that may have only a number or a side. */
export interface Role {
  readonly words: RegExp
  readonly letters: string
}

const INTRINSICS: Role = {
  words: /cam(?:era)?mat(?:rix)?|intrinsics?(?:matrix)?|(?:calibration|k)matrix|mtx/,
  letters: 'k|m|cm',
}

export const DISTORTION: Role = {
  words:
    /(?<!radial|tangential|un)dist(?!ance)(?:ortions?)?(?:coe?ff?(?:icient)?s?|param(?:eter)?s|vec(?:tor)?)?(?:matrix)?|coeffs/,
  letters: 'd|dc|kc',
}

/** The rest of a key such as `proj_kc` or `projK`, in which the letters are a word of their own. */
const besideWord = (letters: string, key: string): string | undefined => {
  const parts =
    key
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[a-z]+|\d+/g) ?? []
  const at = parts.findIndex((part) => letters.split('|').includes(part))
  return at === -1 ? undefined : parts.toSpliced(at, 1).join('')
}

/**
 * What tells the keys of one camera from another's, such as `1` or `left`. Undefined for a key of another role. Letters
 * may have any word beside them if `isOwnWord`, which suits only a value that has the right shape.
 */
export const tagOf = ({ words, letters }: Role, { plain, path }: Slot, isOwnWord = false): string | undefined => {
  const short = new RegExp(`^(left|right|l|r)?(?:${letters})(\\d*|left|right|l|r)$`).exec(plain)
  const tag = short
    ? (short[1] ?? '') + short[2]!
    : words.test(plain)
      ? plain.replace(words, '')
      : isOwnWord
        ? besideWord(letters, path.at(-1)!)
        : undefined
  return tag
    ?.replace(/cam(?:era)?/, '')
    .replace(/^l$/, 'left')
    .replace(/^r$/, 'right')
}

/** A camera matrix, and the keys among which the rest of its camera is sought: its own map's, and then those above. */
export interface Eye {
  readonly matrix: Slot
  readonly tag: string
  readonly levels: readonly (readonly Slot[])[]
  /** Whether only its shape shows what it is. */
  readonly isAssumed: boolean
  /** The keys of each other map that holds no camera, and so may be about this one. */
  readonly elsewhere: readonly (readonly Slot[])[]
}

type Matched = Pick<Eye, 'matrix' | 'tag' | 'isAssumed'>

/** Matrices that a program made from the camera's, as for the undistorted image. */
const DERIVED = /new|optimal|rect|undist|inv|scaled|std|init|guess/

const named = (slots: readonly Slot[]): readonly Matched[] => {
  const all = slots.flatMap((matrix) => {
    const tag = isMatrixLike(matrix) || matrix.plain === 'cameramatrix' ? tagOf(INTRINSICS, matrix) : undefined
    return tag === undefined ? [] : [{ matrix, tag, isAssumed: false }]
  })
  const choices = [
    all.some(({ matrix }) => matrix.plain === 'm2') ? all.filter(({ matrix }) => /^m[12]$/.test(matrix.plain)) : [],
    all.filter(({ matrix }) => matrix.plain === 'cameramatrix'),
    all.filter(({ tag }) => tag === ''),
    all.filter(({ tag }) => !DERIVED.test(tag)),
    all,
  ]
  return (choices.find((eyes) => eyes.length > 0) ?? []).sort((a, b) => byNumberedName(a.tag, b.tag))
}

const shaped = (slots: readonly Slot[]): readonly Matched[] =>
  slots
    .filter((slot) => isMatrixLike(slot) && !DERIVED.test(slot.plain))
    .filter(({ value }) =>
      E.exists(({ focal }: t.TypeOf<typeof CameraMatrix>) => Math.min(...focal) > 2)(CameraMatrix.decode(value)),
    )
    .map((matrix) => {
      const tag = tagOf(INTRINSICS, matrix, true)
      return { matrix, tag: tag ?? /left|right|\d+$/.exec(matrix.plain)?.[0] ?? '', isAssumed: tag === undefined }
    })
    // R and T start from the camera, as in a pair with a projector.
    .sort(
      (a, b) => Number(a.tag !== '') - Number(b.tag !== '') || Number(a.tag === 'right') - Number(b.tag === 'right'),
    )

const search = (
  find: typeof named,
  slots: readonly Slot[],
  above: Eye['levels'],
): readonly Omit<Eye, 'elsewhere'>[] => {
  const levels = [slots, ...above]
  const here = find(slots).map((eye) => ({ ...eye, levels }))
  return here.length > 0 ? here : slots.flatMap((slot) => search(find, slotsIn(slot), levels))
}

/** The cameras of a file: by their keys, at the top or under names, and failing that by the shape of a matrix. */
export const eyesIn = (slots: readonly Slot[]): readonly Eye[] => {
  const known = search(named, slots, [])
  const eyes = known.length > 0 ? known : search(shaped, slots, [])
  const isFree = (slot: Slot): boolean => !eyes.some(({ matrix }) => isWithin(slot, matrix))
  return eyes.map((eye) => ({
    ...eye,
    elsewhere: slotsBelow(eye.levels.flat().filter(isFree))
      .map(slotsIn)
      .filter((map) => map.length > 0),
  }))
}
