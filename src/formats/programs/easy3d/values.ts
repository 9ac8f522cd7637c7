import * as E from 'fp-ts/lib/Either.js'
import type * as Quat from '../../../algebra/Quat.js'
import { toRotation } from '../../../codec/values/invariants.js'
import { convertWith, fromWords } from '../../syntax/validate.js'

export const Position = /* @__PURE__ */ fromWords(3)

/** Easy3D prints six digits, and does not normalize what it reads. */
export const Orientation = /* @__PURE__ */ convertWith(
  fromWords(4),
  (q) => E.mapLeft((message: string) => ({ message }))(toRotation(q)),
  (q): Quat.Quat => q,
)
