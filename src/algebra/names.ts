// How the names of frames pass through shapes and cameras. One that has no name never gains one, so code that names
// only its poses and points sees none of this.
import type { Point, Vec3 } from './Vec3.js'

/** A part of a shape or of a camera's world: a plain vector unless that has a name. */
// Not `string extends In`, under which a named shape would no longer pass for an unnamed one, and not a conditional type
// alone, under which a shape would pass for one of any other name.
export type Named<V extends Vec3, In extends string> = {
  readonly plain: V
  readonly named: V & Point<NoInfer<In>>
}[((frame: In) => void) extends (frame: string) => void ? 'plain' : 'named']

/** A point of a shape or of a camera's world. */
export type PointIn<In extends string> = Named<Vec3, In>

/** The name `In` where `Wanted` is asked for. If both are names and differ, the argument does not compile. */
export type Matching<In extends string, Wanted extends string> = string extends In
  ? In
  : In extends Wanted
    ? In
    : Wanted

/** The name of something that was in `In` and has been taken to `To`. */
export type Renamed<In extends string, To extends string> = string extends In ? string : To
