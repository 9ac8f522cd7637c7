// Rules that several types share.
import * as E from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import { mapTuple } from '../../algebra/tuple.js'
import { ROUNDING } from '../../motion/printed.js'
import { convert, refine } from '../description/adapters.js'
import type { Description } from '../description/description.js'
import { allowsRounding, fail } from '../description/faults.js'
import { array } from '../description/lists.js'
import { number, numberIn } from '../description/scalars.js'

export const nonZero: Description<number> = /* @__PURE__ */ refine(
  (x: number) => x !== 0,
  'expected a number other than 0',
)(number)

export const nonNegative: Description<number> = /* @__PURE__ */ numberIn({ min: 0 })

/** A bound on a size, which may be none at all. */
export const nonNegativeLimit: Description<number> = /* @__PURE__ */ numberIn({ min: 0, infinite: true })

export const index: Description<number> = /* @__PURE__ */ numberIn({ min: 0, integer: true })

const isUnit = (v: readonly number[]): boolean => Math.abs(Math.hypot(...v) - 1) <= 1e-9

/** The rotation of a quaternion from another program's file. One that is already of length 1 keeps its bits. */
export const toRotation = (q: Quat.Quat): E.Either<string, Quat.UnitQuat> =>
  isUnit(q) ? E.right(q as Quat.UnitQuat) : E.fromOption(() => 'a zero quaternion is no rotation')(Quat.normalize(q))

export const unit = <Unit extends readonly number[]>(plain: Description<readonly number[]>): Description<Unit> => ({
  ...plain,
  is: (value) => plain.is(value) && isUnit(value as Unit),
  read: (stored, context) =>
    E.flatMap(plain.read(stored, context), (v) => {
      if (isUnit(v)) return E.right(v as Unit)
      const [length, isRounded] = [Math.hypot(...v), allowsRounding(context)]
      return isRounded && Math.abs(length - 1) <= ROUNDING
        ? E.right(mapTuple(v as Unit, (x) => x / length))
        : fail(stored, context, `found length ${length}, but expected length 1 within ${isRounded ? ROUNDING : '1e-9'}`)
    }),
})

export const invertible = <M, Checked extends M>(
  plain: Description<M>,
  check: (m: M) => Option<Checked>,
): Description<Checked> =>
  convert<M, Checked>(
    (m) => E.fromOption(() => 'the matrix has no inverse')(check(m)),
    (m) => m,
  )(plain)

/** A list in which each item is later than the one before. */
export const inTimeOrder = <A extends { readonly time: number }>(item: Description<A>): Description<readonly A[]> => {
  const firstTooEarly = (items: readonly A[]): number =>
    items.findIndex(({ time }, i) => i > 0 && time <= items[i - 1]!.time)
  return refine(
    (items: readonly A[]) => firstTooEarly(items) === -1,
    (items) => `the time of item ${firstTooEarly(items)} is not later than that of the one before`,
  )(array(item))
}
