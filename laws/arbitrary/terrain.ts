import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import type { Vec3 } from '../../src/algebra/Vec3.js'
import * as Terrain from '../../src/camera/Terrain.js'
import { fresh, mixture, somes } from './combinators.js'

/** Where a terrain lies. */
export interface TerrainParts {
  /** The place in its middle, whose height is that of its plain. `[7, 46, 0]` unless given. */
  readonly centre?: Vec3
  /** The degrees from one post to the next: 0.0002 unless given, which is about 20 m. */
  readonly spacing?: number
  /** Whether some posts may be voids. True unless given. */
  readonly voids?: boolean
}

/** Plains of up to 40×40 posts, with rough ground, lone spikes and pits up to 200 m high, and voids. */
export const terrain = ({
  centre = [7, 46, 0],
  spacing = 2e-4,
  voids = true,
}: TerrainParts = {}): fc.Arbitrary<Terrain.Terrain> => {
  const side = fc.integer({ min: 2, max: 40 })
  const posts = mixture(
    [20, fc.constant(0)],
    [10, fc.integer({ min: -8, max: 8 })],
    [2, fc.integer({ min: -200, max: 200 })],
    [Number(voids), fc.constant(NaN)],
  )
  // A short pattern, repeated, keeps a counterexample readable.
  return fresh(
    somes(
      fc
        .tuple(
          fc.noBias(side),
          fc.noBias(side),
          fc.array(posts, { minLength: 1, maxLength: 61, size: 'max' }),
          fc.constantFrom(-1, 1),
        )
        .map(([columns, rows, pattern, down]) =>
          O.fromEither(
            Terrain.make({
              size: [columns, rows],
              origin: [centre[0] - (spacing * (columns - 1)) / 2, centre[1] - (down * spacing * (rows - 1)) / 2],
              spacing: [spacing, down * spacing],
              heights: Float32Array.from(
                { length: columns * rows },
                (_, at) => centre[2] + pattern[at % pattern.length]!,
              ),
            }),
          ),
        ),
    ),
  )
}
