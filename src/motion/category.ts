import type { Category2 } from 'fp-ts/lib/Category.js'
import type { Kind2, URIS2 } from 'fp-ts/HKT.js'

/** fp-ts's `Category`, with a `compose` that refuses two frames in the middle, where that one would take their union. */
export interface FrameCategory<F extends URIS2> extends Category2<F> {
  readonly compose: <A, B, C>(second: Kind2<F, B, C>, first: Kind2<F, A, NoInfer<B>>) => Kind2<F, A, C>
}
