// The types through which the names of frames pass. A name is a string that exists for the compiler alone, and `string`
// itself is no name, which fits any. Names are carried by a method that is never present, since the parameters of a
// method are compared both ways: a named value passes for an unnamed one and the reverse, but never for another name.
import type { Point, Vec3 } from './Vec3.js'

/** `Named` if `In` is a name, and otherwise `Plain`, so that a program without names meets only bare tuples. */
// Not `string extends In`, under which a named shape would no longer pass for an unnamed one, and not a conditional type
// alone, under which a shape would pass for one of any other name.
export type IfNamed<In extends string, Named, Plain> = {
  readonly plain: Plain
  readonly named: Named
}[((frame: In) => void) extends (frame: string) => void ? 'plain' : 'named']

/** A point in the frame `In`: a `Point<In>`, or a plain `Vec3` if the frame has no name. */
export type PointIn<In extends string> = IfNamed<In, Point<NoInfer<In>>, Vec3>

/** A vector or a direction in the axes of the frame `In`, which is as plain as `V` if the frame has no name. */
export type VectorIn<V extends Vec3, In extends string> = IfNamed<
  In,
  Vec3 extends V ? Point<NoInfer<In>> : V & Point<NoInfer<In>>,
  V
>

/** Points that are all in one frame. A plain list would infer the union of two names, and accept both. */
export type PointsIn<In extends string> = { [One in In]: readonly Point<One>[] }[In]
