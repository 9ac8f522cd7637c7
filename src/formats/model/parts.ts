// What becomes of each part of a `CameraFile` when the file is stored, moved, cut down or written as another format.
import * as Camera from '../../camera/Camera.js'
import { refine } from '../../codec/description/adapters.js'
import { float64Array, uint8Array } from '../../codec/description/flat.js'
import { array } from '../../codec/description/lists.js'
import { defaulted, optional, struct, type Fields } from '../../codec/description/records.js'
import { string } from '../../codec/description/scalars.js'
import { camera } from '../../codec/values/camera.js'
import * as Similarity from '../../motion/Similarity.js'
import { count, printable } from '../../text/wording.js'
import type { CameraFile, NamedCamera, Points } from './types.js'

/** The cameras and points to keep, by index and in their new order. Where a list is absent, all are kept. */
export interface Selection {
  readonly cameras?: readonly number[]
  readonly points?: readonly number[] | Uint32Array
}

/** The name of a part. `format` is none: it says where the parts came from. */
export type PartName = Exclude<keyof CameraFile, 'format'>

/** The value of each part, where a file has it. */
export type PartValues = Required<Pick<CameraFile, PartName>>

/** A row of the table. `file` is the whole of which the part is one, before the change. */
export interface Part<A> {
  /** How alidade's own formats hold it. */
  readonly stored: Fields[string]
  /** The part once the world has moved. */
  readonly moved: (part: A, by: Similarity.Similarity, file: CameraFile) => A
  /** What remains of it with only some cameras and points. */
  readonly selected: (part: A, selection: Selection, file: CameraFile) => A
  /** A sentence for each thing of the part that a written file, read back, lacks. */
  readonly lost: (part: A, back: CameraFile) => readonly string[]
}

/** The type of the table, which makes the compiler ask for a row for every field of `CameraFile`. */
export type Parts = { readonly [Name in PartName]: Part<PartValues[Name]> }

const same = <A>(part: A): A => part

/** A description of every field, so that a new one cannot go unstored. */
type FieldsOf<A> = Record<keyof A, Fields[string]>

const pickTriples = <A extends Float64Array | Uint8Array>(from: A, indices: ArrayLike<number>, to: A): A => {
  for (let i = 0; i < to.length; i++) to[i] = from[3 * indices[Math.floor(i / 3)]! + (i % 3)]!
  return to
}

const lostOfPoints = (before: Points, after: Points | undefined): string | undefined => {
  if (before.positions.length === 0) return undefined
  const points = `the ${count(before.positions.length / 3, 'point')}`
  if (before.positions.length !== after?.positions.length) return points
  if (before.colours.some((x, i) => x !== after.colours[i])) return `the colours of ${points}`
  return before.positions.some((x, i) => x !== after.positions[i]) ? `every digit of ${points}` : undefined
}

/** In the order in which the parts are stored. */
export const parts = {
  unread: {
    stored: defaulted(array(string), []),
    moved: same,
    selected: same,
    lost: (unread) => unread.map((what) => `not read from the source, so not written: ${printable(what)}`),
  },
  warnings: {
    stored: defaulted(array(string), []),
    moved: (warnings, _, { cameras }) =>
      cameras.some(({ camera }) => camera.kind === 'rpc')
        ? [...warnings, 'an RPC is fixed to the Earth, and was not moved']
        : warnings,
    selected: same,
    lost: () => [],
  },
  cameras: {
    stored: array(struct({ name: defaulted(string, ''), camera } satisfies FieldsOf<NamedCamera>)),
    moved: (cameras, by) =>
      cameras.map((named) =>
        named.camera.kind === 'rpc' ? named : { ...named, camera: Camera.transform(by)(named.camera) },
      ),
    selected: (cameras, selection) => selection.cameras?.map((index) => cameras[index]!) ?? cameras,
    // What cameras lose is measured in pixels, by `loss/`.
    lost: () => [],
  },
  points: {
    stored: optional(
      refine(
        ({ positions, colours }: Points) => positions.length === colours.length,
        ({ positions, colours }) =>
          `there are ${count(positions.length / 3, 'position')}, but ${count(colours.length / 3, 'colour')}`,
      )(struct({ positions: float64Array(3), colours: uint8Array(3) } satisfies FieldsOf<Points>)),
    ),
    moved: (points, by) => {
      const { positions } = points
      const move = Similarity.transformPoint(by)
      const moved = new Float64Array(positions.length)
      for (let i = 0; i < positions.length; i += 3)
        moved.set(move([positions[i]!, positions[i + 1]!, positions[i + 2]!]), i)
      return { ...points, positions: moved }
    },
    selected: (points, { points: kept }) =>
      kept
        ? {
            positions: pickTriples(points.positions, kept, new Float64Array(3 * kept.length)),
            colours: pickTriples(points.colours, kept, new Uint8Array(3 * kept.length)),
          }
        : points,
    lost: (points, back) => {
      const what = lostOfPoints(points, back.points)
      return what === undefined ? [] : [`${back.format} cannot hold ${what}`]
    },
  },
} satisfies Parts

const names = Object.keys(parts) as readonly PartName[]

/** The description of each part, under its name. */
export const storedParts = Object.fromEntries(names.map((name) => [name, parts[name].stored])) as {
  readonly [Name in PartName]: (typeof parts)[Name]['stored']
}

/** What `visit` gives for each part that a file has. */
export const eachPart = <B>(
  file: Partial<PartValues>,
  visit: <Name extends PartName>(row: Parts[Name], part: PartValues[Name], name: Name) => B,
): readonly B[] => names.flatMap((name) => (file[name] === undefined ? [] : [visit(parts[name], file[name], name)]))
