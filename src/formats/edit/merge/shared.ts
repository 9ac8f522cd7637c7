// What two models have in common: images by their names, and 2D points by their pixels.
import * as Vec2 from '../../../algebra/Vec2.js'
import { repeatedNamesOf } from '../../model/label.js'
import { observationsOf } from '../../model/parts/observations.js'
import type { Observations } from '../../model/reconstruction.js'
import { featureOf, pixelOf, rowsOfCamera } from '../../model/tracks.js'
import type { CameraFile } from '../../model/types.js'

/** An image that both models have. */
export interface SharedImage {
  /** The index of its camera in each. */
  readonly first: number
  readonly second: number
  /** For each row of the second's observations that the first has too, its row there. */
  readonly rows: ReadonlyMap<number, number>
}

/** In pixels. Some formats print a 2D point with two decimals. */
const SAME_PIXEL = 0.02

/** A detector may give one pixel several features, so rows with the same number as well are paired first. */
const sameRowsOf = (a: Observations, first: number, b: Observations, second: number): Map<number, number> => {
  const [rows, taken] = [new Map<number, number>(), new Set<number>()]
  const pair = (own: number, candidates: readonly number[]): void => {
    const isFree = (row: number) => !taken.has(row) && Vec2.distance(pixelOf(a, row), pixelOf(b, own)) <= SAME_PIXEL
    const found = candidates.find(isFree)
    if (found === undefined) return
    rows.set(own, found)
    taken.add(found)
  }
  const [inA, inB] = [rowsOfCamera(a, first), rowsOfCamera(b, second)]
  const byNumber = new Map(inA.map((row) => [featureOf(a, first, row), [row]]))
  for (const own of inB) pair(own, byNumber.get(featureOf(b, second, own)) ?? [])
  const columnOf = ({ pixels }: Observations, row: number): number => Math.floor(pixels[2 * row]! / SAME_PIXEL)
  const columns = new Map(inA.map((row) => [columnOf(a, row), [] as number[]]))
  for (const row of inA) columns.get(columnOf(a, row))!.push(row)
  for (const own of inB)
    if (!rows.has(own))
      pair(
        own,
        [0, -1, 1].flatMap((step) => columns.get(columnOf(b, own) + step) ?? []),
      )
  return rows
}

/** The cameras that have a pose and a name of their own, by that name. Folders count: `day/1.png` is not `night/1.png`. */
const indexOf = ({ cameras }: CameraFile): Map<string, number> => {
  const names = cameras.map(({ name }) =>
    name
      .normalize()
      .replaceAll('\\', '/')
      .replace(/^(?:\.\/)+/, ''),
  )
  const unfit = new Set(['', ...repeatedNamesOf(names)])
  return new Map(names.flatMap((name, i) => (unfit.has(name) || cameras[i]!.camera.kind === 'rpc' ? [] : [[name, i]])))
}

export const sharedImagesOf = (file: CameraFile, other: CameraFile): SharedImage[] => {
  const [inOther, a, b] = [indexOf(other), observationsOf(file), observationsOf(other)]
  return [...indexOf(file)].flatMap(([name, first]) => {
    const second = inOther.get(name)
    return second === undefined ? [] : [{ first, second, rows: sameRowsOf(a, first, b, second) }]
  })
}
