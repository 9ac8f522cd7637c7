// A file may store a camera in any terms that it likes, so what comes back is judged by what it does to pixels.
import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { tripleAt } from '../src/algebra/triples.js'
import * as Vec2 from '../src/algebra/Vec2.js'
import * as Camera from '../src/camera/Camera.js'
import { matchCameras } from '../src/formats/compare/matching.js'
import { ROUGH } from '../src/formats/loss/search.js'
import { shiftMeter } from '../src/formats/loss/shift.js'
import { UNMATCHED } from '../src/formats/model/tracks.js'
import type { CameraFile } from '../src/formats/model/types.js'
import { law, type Laws } from './law.js'
import { demandLimit, holds, skip, type Verdict } from './verdict.js'
import { type Codec, readBack } from './roundTrip.js'

/** The part of a camera file that is judged. */
export type Reconstruction = Pick<CameraFile, 'cameras' | 'points' | 'observations'>

/** A file and the index of one of its cameras. */
type View = readonly [file: Reconstruction, camera: number]

/** Where the camera sees each point, or no numbers if it does not. */
const pixelsOfPoints = ([{ cameras, points }, i]: View): (readonly number[])[] => {
  const [project, positions] = [Camera.project(cameras[i]!.camera), points?.positions ?? []]
  return Array.from(
    { length: positions.length / 3 },
    (_, point) => O.toUndefined(project(tripleAt(positions, point))) ?? [],
  )
}

/** For each observation in the camera: its pixel, and then that of its point. */
const sightingsOf = (view: View): (readonly number[])[] => {
  const [{ observations }, i] = view
  if (!observations) return []
  const [projected, first] = [pixelsOfPoints(view), observations.starts[i]!]
  return [...observations.points.subarray(first, observations.starts[i + 1])].flatMap((point, row) =>
    point === UNMATCHED
      ? []
      : [[...observations.pixels.subarray(2 * (first + row), 2 * (first + row + 1)), ...(projected[point] ?? [])]],
  )
}

/** The farthest that an item of either list is from its nearest in the other, so their order does not matter. */
const gapBetween = (a: readonly (readonly number[])[], b: readonly (readonly number[])[]): number => {
  const apart = (p: readonly number[], q: readonly number[]): number =>
    p.length === q.length ? Math.hypot(...p.map((x, i) => x - q[i]!)) : Infinity
  const from = (items: typeof a, others: typeof a): number[] =>
    items.map((p) => Math.min(...others.map((q) => apart(p, q))))
  return a.length === b.length ? Math.max(0, ...from(a, b), ...from(b, a)) : Infinity
}

/**
 * What a writer wrote, a reader gives back: the same images of the same sizes, with no pixel of a camera, a point or an
 * observation moved by more than `pixels`. Orders and ids may change. A reader and a writer that share a mistake pass
 * together, so also pair each with alidade's own.
 */
export const cameraFileLaws = <File extends Reconstruction, Stored>(
  codec: { readonly encode: (file: File) => Stored } & Pick<Codec<Reconstruction, Stored>, 'decode'>,
  files: fc.Arbitrary<File>,
  { pixels = 1e-6 }: { readonly pixels?: number } = {},
): Laws => {
  demandLimit('pixels', pixels)
  const keeps = (name: string, moved: (before: View, after: View) => number): Laws =>
    law(name, [files], (file) =>
      readBack(codec, file, (back): Verdict => {
        const { matches } = matchCameras(file.cameras, back.cameras)
        const namesIn = ({ cameras }: Reconstruction): string => fc.stringify(cameras.map(({ name }) => name))
        if (matches.length !== file.cameras.length || matches.length !== back.cameras.length)
          return `got      ${namesIn(back)}\nexpected ${namesIn(file)}`
        for (const [i, j] of matches) {
          const error = moved([file, i], [back, j])
          if (!(error <= pixels))
            return `in       ${fc.stringify(file.cameras[i]!.name)}\nerror    ${error.toPrecision(3)} px, where ${pixels} is allowed`
        }
        return matches.length > 0 ? holds : skip()
      }),
    )
  return {
    ...keeps('each camera keeps its size and its pixels', ([file, i], [back, j]) => {
      const [before, after] = [file.cameras[i]!.camera, back.cameras[j]!.camera]
      return Math.max(
        shiftMeter(ROUGH)(before, after),
        Vec2.distance(before.size ?? Vec2.zero, after.size ?? Vec2.zero),
      )
    }),
    ...keeps('each point keeps its pixels', (before, after) =>
      gapBetween(pixelsOfPoints(before), pixelsOfPoints(after)),
    ),
    ...keeps('each observation keeps its pixel and its point', (before, after) =>
      gapBetween(sightingsOf(before), sightingsOf(after)),
    ),
  }
}
