import { endsWith } from '../../formats/compare/matching.js'
import type { NamedCamera } from '../../formats/model/types.js'
import { count, listed, quote } from '../../text/wording.js'
import { BadCall } from '../failure.js'

/** `3 ("left.png")`, or `3` for a camera without a name. */
export const labelAt = (cameras: readonly NamedCamera[], index: number): string =>
  cameras[index]!.name === '' ? String(index) : `${index} (${quote(cameras[index]!.name)})`

/** The first few cameras, for a message. */
export const listCameras = (cameras: readonly NamedCamera[], indices = [...cameras.keys()]): string =>
  listed(
    indices.map((index) => labelAt(cameras, index)),
    { most: 4 },
  )

/** The index of the camera with that name, else that index, else whose path ends so. */
export const findCamera = (path: string, cameras: readonly NamedCamera[], choice: string): number => {
  const where = (test: (name: string, index: number) => boolean): number[] =>
    cameras.flatMap(({ name }, index) => (test(name.normalize(), index) ? [index] : []))
  const wanted = choice.normalize()
  const found = [
    where((name) => name === wanted),
    where((_, index) => String(index) === wanted),
    where((name) => endsWith(name, wanted)),
  ].find((indices) => indices.length > 0)
  if (!found)
    throw new BadCall(
      `${path} has no camera ${quote(choice)}; it has ${count(cameras.length, 'camera')}: ${listCameras(cameras)}`,
    )
  if (found.length > 1)
    throw new BadCall(
      `${path} has several cameras ${quote(choice)}: ${listCameras(cameras, found)}; pass the index of one`,
    )
  return found[0]!
}

/** The indices that `--camera` picks, each once, or all of them. */
export const chooseCameras = (path: string, cameras: readonly NamedCamera[], choices?: readonly string[]): number[] =>
  choices ? [...new Set(choices.map((choice) => findCamera(path, cameras, choice)))] : [...cameras.keys()]

/** The index of the one camera that a command works with. */
export const chooseOne = (
  verb: string,
  path: string,
  cameras: readonly NamedCamera[],
  choices?: readonly string[],
): number => {
  if (choices && choices.length > 1) throw new BadCall(`${verb} takes one --camera`)
  if (!choices && cameras.length > 1)
    throw new BadCall(
      `${path} has ${cameras.length} cameras; pick one with --camera NAME or --camera INDEX: ${listCameras(cameras)}`,
    )
  return choices ? findCamera(path, cameras, choices[0]!) : 0
}
