import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Size } from '../../../camera/types.js'
import { showPath } from '../../../text/faults.js'
import type { FormatError } from '../../io/input/faults.js'
import { sizeKeys, sizeOf } from '../../shared/calibrationFile.js'
import { numbersIn } from '../../shared/matrices.js'
import { Count, fromText, validate } from '../../syntax/validate.js'
import type { Found } from './lens.js'
import { slotsIn, type Eye, type Slot } from './slots.js'

const SIDES = [
  /^(?:im(?:g|age)?|frame|cam(?:era)?)?(?:width|w|cols|(?:size|res(?:olution)?)x)$/,
  /^(?:im(?:g|age)?|frame|cam(?:era)?)?(?:height|h|rows|(?:size|res(?:olution)?)y)$/,
]
const BOTH = /^(?:im(?:g|age)?|frame|cam(?:era)?)?(?:size|res(?:olution)?|shape|dims?|dimensions?)$/

const sidesIn = (slots: readonly Slot[]): readonly Slot[] =>
  SIDES.flatMap((side) => slots.find(({ plain }) => side.test(plain)) ?? [])

const numbersOf = (slots: readonly Slot[]): readonly number[] =>
  slots.flatMap(({ value }) =>
    numbersIn(typeof value === 'string' ? value.match(/[\d.]+/g) : typeof value === 'object' ? value : [value]),
  )

/** Under other keys than OpenCV's own it may be a chessboard's, or have its height first. The principal point tells. */
const guessOf = ({ levels, elsewhere, tag }: Eye, principalPoint: Vec2): Found<Size> | undefined => {
  const offCentre = (size: Size): number =>
    Math.max(...size.map((side, i) => Math.abs(principalPoint[i]! / side - 0.5)))
  // Keys such as `proj_size` are this camera's before any others.
  const own = levels[0]!.flatMap((slot) =>
    tag !== '' && slot.plain.includes(tag) ? [{ ...slot, plain: slot.plain.replace(tag, '') }] : [],
  )
  const maps = [own, ...levels, ...elsewhere]
  const candidates = maps.flatMap((level) => [
    { used: sidesIn(level), numbers: numbersOf(sidesIn(level)), isOrdered: true },
    ...level
      .filter(({ plain }) => BOTH.test(plain))
      .map((slot) => ({
        used: [slot],
        numbers: numbersOf(slotsIn(slot).length > 0 ? sidesIn(slotsIn(slot)) : [slot]),
        isOrdered: false,
      })),
  ])
  for (const {
    used,
    numbers: [a = 0, b = 0],
    isOrdered,
  } of candidates) {
    const size: Size = !isOrdered && offCentre([b, a]) < offCentre([a, b]) ? [b, a] : [a, b]
    if (size.every(fromText(Count).is) && offCentre(size) < 0.3) return { value: size, used, warnings: [] }
  }
  return undefined
}

/** The size under OpenCV's own keys, or else the caller's, or else one under other keys. */
export const imageSizeOf = (
  eye: Eye,
  principalPoint: Vec2,
  given: Size | undefined,
): E.Either<FormatError, Found<Size>> => {
  const { file } = eye.matrix
  const [width, height] = ['imagewidth', 'imageheight'].map((key) =>
    eye.levels.flat().find(({ plain }) => plain === key),
  )
  const guess = (width ?? height) ? undefined : guessOf(eye, principalPoint)
  const placeOf = ([key]: readonly string[]): string => showPath((key === 'image_width' ? width : height)!.path)
  const sides = validate(t.type(sizeKeys), file, placeOf)({ image_width: width?.value, image_height: height?.value })
  const used = guess?.used ?? [width, height].filter((slot) => slot !== undefined)
  return E.map((value: Size) => ({ value, used, warnings: [] }))(
    E.flatMap(sides, (both) => sizeOf(file, both, given ?? guess?.value)),
  )
}
