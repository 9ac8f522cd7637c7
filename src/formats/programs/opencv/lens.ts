// The lens that goes with a camera matrix.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Lens from '../../../camera/Lens.js'
import { radialLens } from '../../../estimate/nearestLens.js'
import { showPath } from '../../../text/faults.js'
import { words } from '../../../text/number.js'
import { count, quote } from '../../../text/wording.js'
import { invalid, orInvalid, refuse, type Flaw, type FormatError } from '../../io/input/faults.js'
import { noteIf } from '../../io/input/notes.js'
import { namesFisheye, namesFlat } from '../../shared/calibrationFile.js'
import { Line, numbersIn } from '../../shared/matrices.js'
import { Real } from '../../syntax/validate.js'
import {
  DISTORTION,
  isMatrixLike,
  isWithin,
  readSlot,
  refuseSlot,
  slotsIn,
  tagOf,
  type Eye,
  type Slot,
} from './slots.js'

/** What was found, with the keys that gave it. */
export interface Found<A> {
  readonly value: A
  readonly used: readonly Slot[]
  readonly warnings: readonly string[]
}

/** Whether a camera's own map holds no other, so that any lens there is its own, and whether the whole file holds none. */
export interface Company {
  readonly isAlone: boolean
  readonly isOnly: boolean
}

type Result<A> = E.Either<FormatError, Found<A>>

/** Python's OpenCV stores one number, or `True`, as a matrix of four. */
const Scalar = new t.Type<number>(
  'a number',
  t.number.is,
  (input, context) => {
    if (typeof input === 'object')
      return E.map(([first = 0]: readonly number[]) => first)(Line.validate(input, context))
    const text = typeof input === 'string' || typeof input === 'boolean' ? String(input) : ''
    const flag = /^(?:(true|yes)|false|no)$/i.exec(text.trim())
    return flag ? t.success(flag[1] ? 1 : 0) : Real.validate(input, context)
  },
  t.identity,
)

type Model = 'flat' | 'fisheye' | { readonly xi: number } | undefined

const modelOf = ({ levels, elsewhere, tag }: Eye): Result<Model> => {
  const isOfLens = ({ path }: Slot): boolean => /dist|lens/i.test(path.at(-2) ?? '')
  const slots = [...levels.flat(), ...elsewhere.flat().filter(isOfLens)]
  const [xi, flag, name] = [
    slots.find(({ plain }) => plain === 'xi' || plain === `xi${tag}`),
    slots.find(({ plain }) => /^(?:is|use)?fisheye(?:model|lens|camera)?$/.test(plain)),
    // A camera's model may be its maker's name for it, but that of its distortion may not.
    slots.find(({ plain, value }) => typeof value === 'string' && /model|type/.test(plain) && namesFisheye(value)) ??
      slots.find(
        ({ plain, path, value }) =>
          typeof value === 'string' &&
          /^dist(?:ortion)?(?:model|type)$/i.test(/^(?:model|type)$/.test(plain) ? path.slice(-2).join('') : plain),
      ),
  ]
  const found = (value: Model, slot: Slot): Found<Model> => ({ value, used: [slot], warnings: [] })
  if (xi)
    return E.flatMap(readSlot(Scalar, xi), (x) =>
      x >= 0 ? E.right(found({ xi: x }, xi)) : refuseSlot(xi, `found ${x}, but xi cannot be negative`),
    )
  if (flag) return E.map((is: number) => found(is === 0 ? 'flat' : 'fisheye', flag))(readSlot(Scalar, flag))
  if (!name) return E.right({ value: undefined, used: [], warnings: [] })
  const text = (name.value as string).trim()
  if (namesFisheye(text) || namesFlat(text)) return E.right(found(namesFlat(text) ? 'flat' : 'fisheye', name))
  return refuseSlot(name, `the model ${quote(text)} cannot be read, only OpenCV's own and its fisheye`)
}

const NAMES = { flat: words('k1 k2 p1 p2 k3 k4 k5 k6'), fisheye: words('k1 k2 k3 k4') }

/** Coefficients that each have a key of their own. */
const oneByOne = (slots: readonly Slot[], model: Model): Result<readonly number[]> | undefined => {
  const own = NAMES[model === 'fisheye' ? model : 'flat'].map((name) =>
    slots.find((slot) => slot.plain === name && !isMatrixLike(slot)),
  )
  const used = own.filter((slot) => slot !== undefined)
  if (used.length === 0) return undefined
  const terms = E.traverseArray((slot: Slot | undefined) => (slot ? readSlot(Real, slot) : E.right(0)))(own)
  return E.map((value: readonly number[]) => ({ value, used, warnings: [] }))(terms)
}

const NO_LENS = /err|rms|roi|vec|quat|rot|trans|size|point|pose|std|dev|score|color|flag|noise|bias|orient/

/** A list as long as OpenCV's, whose p1 is small, and which is no quaternion. */
const looksLikeLens = (slot: Slot): boolean => {
  const terms = isMatrixLike(slot) && !NO_LENS.test(slot.plain) ? numbersIn(slot.value) : []
  const isQuaternion = terms.length === 4 && Math.abs(Math.hypot(...terms) - 1) < 1e-4
  return O.isSome(Lens.fromOpenCv(terms)) && Math.abs(terms[2]!) < 0.5 && !isQuaternion
}

const isNamedLens = (slot: Slot): boolean =>
  (typeof slot.value === 'object' || slot.plain === 'distortioncoefficients') &&
  tagOf(DISTORTION, slot, looksLikeLens(slot)) !== undefined

/** Whether a key that nothing used may hold terms of a lens that are not 0, in any form. */
export const mayBeLens = (slot: Slot): boolean => {
  const { value, plain } = slot
  const list = isMatrixLike(slot) ? numbersIn(value) : []
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : list.join()
  const numbers = text.match(/-?\d*\.?\d+(?:e[+-]?\d+)?/gi)?.map(Number) ?? []
  const isNamed =
    numbers.length > 1
      ? /(?<!un)dist(?!ance)|radial|tangential|coef|lens|^kc?$/.test(plain) && !/err|std|dev/.test(plain)
      : /k1$|kappa/.test(plain)
  return !numbers.every(Number.isInteger) && (isNamed || looksLikeLens(slot))
}

type Terms = Result<readonly number[] | undefined>

/** Those under a key: a list, or a map with one list or with a key for each. */
const termsAt = (slot: Slot, model: Model): Terms => {
  const inner = oneByOne(slotsIn(slot), model)
  if (inner) return E.map((found: Found<readonly number[]>) => ({ ...found, used: [slot] }))(inner)
  const lists = slotsIn(slot).filter(isMatrixLike)
  const list = lists.length === 1 && looksLikeLens(lists[0]!) ? lists[0]! : slot
  return E.map((value: readonly number[]) => ({ value, used: [list], warnings: [] }))(readSlot(Line, list))
}

const termsOf = (eye: Eye, { isAlone, isOnly }: Company, model: Model): Terms => {
  const level = eye.levels[0]!
  const lists = level.filter(isNamedLens)
  const own = lists.filter((slot) => tagOf(DISTORTION, slot, true) === eye.tag)
  const twin = own.find((slot) => slot !== own[0] && slot.plain === own[0]!.plain)
  if (twin) return refuse(twin.file, '', `${quote(twin.path.at(-1)!)} is given twice; keep one`)
  const slot = own[0] ?? (isAlone && lists.length === 1 ? lists[0] : undefined)
  if (slot) return termsAt(slot, model)
  const single = isAlone ? oneByOne(level, model) : undefined
  if (single) return single
  const [guess, ...rivals] = level.filter(
    (other) => looksLikeLens(other) && (isAlone || (eye.tag !== '' && other.plain.includes(eye.tag))),
  )
  const stray = level.find(
    (other) => isMatrixLike(other) && /(?<!un)distort/.test(other.plain) && (isAlone || !lists.includes(other)),
  )
  if (stray && (stray !== guess || rivals.length > 0))
    return refuseSlot(stray, "this seems to be a lens, but not OpenCV's list k1 k2 p1 p2 k3")
  const far = isOnly
    ? [...eye.levels.slice(1), ...eye.elsewhere]
        .flat()
        .filter((other) => isNamedLens(other) && !isWithin(other, eye.matrix))
    : []
  if (!guess && far.length > 0 && far.every((other) => isWithin(far[0]!, other))) return termsAt(far[0]!, model)
  if (!guess || rivals.length > 0) return E.right({ value: undefined, used: [], warnings: [] })
  const warnings = [`${showPath(guess.path)} is taken for the distortion coefficients, by its length`]
  return E.map((value: readonly number[]) => ({ value, used: [guess], warnings }))(readSlot(Line, guess))
}

/** Tangential terms beyond this are of no real lens. */
const MOST_TANGENTIAL = 0.05

const toLens = (model: Model, terms: readonly number[]): E.Either<Flaw, Lens.Lens> => {
  const found = count(terms.length, 'coefficient')
  if (model === undefined || model === 'flat')
    return orInvalid(`found ${found}, but OpenCV's lens takes 4, 5, 8, 12 or 14`)(Lens.fromOpenCv(terms))
  if (terms.length < 4 || terms.slice(4).some((term) => term !== 0))
    return invalid(`found ${found}, but OpenCV's ${model === 'fisheye' ? model : 'omnidir'} takes 4`)
  if (model === 'fisheye') return E.right(radialLens('angular', terms))
  const { radial, tangential } = Lens.polynomial({ radial: [terms[0], terms[1]], tangential: [terms[2], terms[3]] })
  return E.right({ kind: 'mei', xi: model.xi, radial, tangential })
}

/** `isBare` says that the file gives none. */
export const lensOf = (
  eye: Eye,
  company: Company,
): E.Either<FormatError, Found<Lens.Lens> & { readonly isBare: boolean }> =>
  E.flatMap(modelOf(eye), (model) =>
    E.flatMap(termsOf(eye, company, model.value), ({ value: terms, used, warnings }) => {
      const slot = used[0] ?? eye.matrix
      const place = showPath(slot.path)
      const lens = toLens(model.value, terms ?? [0, 0, 0, 0])
      if (E.isLeft(lens)) return refuseSlot(slot, lens.left)
      const isUnsure = model.value === undefined && terms?.length === 4
      if (isUnsure && terms.slice(2).some((term) => Math.abs(term) > MOST_TANGENTIAL))
        return refuseSlot(
          slot,
          "the last two of these four are too large for p1 and p2; add the key fisheye_model: 1 if they are a fisheye's, or else fisheye_model: 0",
        )
      return E.right({
        isBare: !terms,
        value: lens.right,
        used: [...model.used, ...used],
        warnings: [
          ...warnings,
          ...noteIf(!terms, `there is no distortion_coefficients for ${place}; a lens without distortion is assumed`),
          ...noteIf(
            isUnsure,
            `${place} is read as k1, k2, p1 and p2, but four coefficients may be a fisheye's; if so, add the key fisheye_model: 1`,
          ),
        ],
      })
    }),
  )
