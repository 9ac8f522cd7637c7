// Edits that choose or rename cameras.
import { select } from '../model/edit.js'
import { trackLengthsOf } from '../model/tracks.js'
import type { CameraFile, NamedCamera } from '../model/types.js'
import { orderOf } from '../shared/names.js'
import { matcherOf } from './pattern.js'

/**
 * Some of a file's cameras: those whose name fits a pattern, in which `*` stands for any text and `?` for one
 * character; those whose name a regular expression finds; or those that a function accepts.
 */
export type CameraChoice = string | RegExp | ((named: NamedCamera, index: number) => boolean)

const testOf = (choice: CameraChoice): ((named: NamedCamera, index: number) => boolean) => {
  if (typeof choice === 'function') return choice
  if (typeof choice !== 'string') return ({ name }) => name.search(choice) !== -1
  const match = matcherOf(choice)
  return ({ name }) => match(name) !== undefined
}

/** The indices of the chosen cameras. */
export const indicesOf = (choice: CameraChoice, cameras: readonly NamedCamera[]): number[] => {
  const test = testOf(choice)
  return cameras.flatMap((named, index) => (test(named, index) ? [index] : []))
}

/** An edited file without the points that the edit left with too few observations. Bundle adjusters refuse one that is seen once. */
export const withoutOrphans = (file: CameraFile, edited: CameraFile): CameraFile => {
  if (!file.observations || edited.observations === file.observations) return edited
  const [before, after] = [trackLengthsOf(file.observations), trackLengthsOf(edited.observations!)]
  const least = edited.cameras.length > 1 ? 2 : 1
  const points = Uint32Array.from(before.keys()).filter((i) => after[i]! >= Math.min(least, before[i]!))
  return select({ points })(edited)
}

/** Keeps the cameras at these indices, as `pick` does. */
export const pickAt =
  (cameras: readonly number[]) =>
  (file: CameraFile): CameraFile =>
    withoutOrphans(file, select({ cameras })(file))

/**
 * Keeps the chosen cameras, with their observations. A point that this leaves with fewer than two goes too, unless only
 * one camera is kept and sees it.
 */
export const pick =
  (choice: CameraChoice) =>
  (file: CameraFile): CameraFile =>
    pickAt(indicesOf(choice, file.cameras))(file)

/** Keeps all but the chosen cameras, as `pick` would. */
export const drop = (choice: CameraChoice): ((file: CameraFile) => CameraFile) => {
  const test = testOf(choice)
  return pick((named, index) => !test(named, index))
}

/** Puts the cameras in the order of their names, character by character, as programs that list a folder of images do. */
export const sortByName = (file: CameraFile): CameraFile =>
  select({ cameras: orderOf(file.cameras.map(({ name }) => name)) })(file)

/** Gives each camera the name that a function makes of its old one. */
export const rename =
  (change: (name: string, index: number) => string) =>
  (file: CameraFile): CameraFile => ({
    ...file,
    cameras: file.cameras.map((named, index) => ({ ...named, name: change(named.name, index) })),
  })
