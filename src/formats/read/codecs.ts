import * as t from 'io-ts'
import { Finite, fromText } from './validate.js'

/** A finite number, which may be given as text. */
export const Real = fromText(Finite)

/** A value that may be absent. Unlike a union with `undefined`, it reports only the codec's own faults. */
export const optional = <A, O>(codec: t.Type<A, O>): t.Type<A | undefined, O | undefined> =>
  new t.Type(
    codec.name,
    (value): value is A | undefined => value === undefined || codec.is(value),
    (input, context) => {
      if (input === undefined) return t.success(undefined)
      // The fault must name the inner codec, which says what is expected.
      return codec.validate(input, [...context.slice(0, -1), { ...context.at(-1)!, type: codec }])
    },
    (value) => (value === undefined ? undefined : codec.encode(value)),
  )
