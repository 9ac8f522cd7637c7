import * as O from 'fp-ts/lib/Option.js'
import type { Rpc } from '../../../camera/types.js'
import { describe } from '../../../chain/check.js'
import { custom, fromEcef, localize } from '../../../chain/make.js'
import type { Chain } from '../../../chain/types.js'
import { applier } from '../../../fast/chain/apply.js'
import { pixel, pixelNames } from '../../../table/head/quantities.js'
import { type Solver, withinRange } from '../../../table/solve/solver.js'
import { inTurn } from '../../tables/chains.js'
import { reported } from '../../tables/mapResults.js'
import { farOutside, type OneCamera, pointOf, span, taking } from '../../tables/oneCamera.js'

const outsideImage = ({ pixelOffset: centre, pixelScale: half }: Rpc): Solver['outside'] => ({
  test: (values, at) =>
    Math.abs((values[at]! - centre[0]) / half[0]) > farOutside ||
    Math.abs((values[at + 1]! - centre[1]) / half[1]) > farOutside,
  question: `(x ${span(centre[0], half[0], 0)}, y ${span(centre[1], half[1], 0)}). Are these pixels of this image?`,
})

const toMetres = (unit: number): Chain =>
  custom({
    name: `the factor ${unit} to heights, for metres`,
    takes: 'pixel-and-height',
    gives: 'pixel-and-height',
    apply: ([x, y, height]) => O.some([x, y, height * unit]),
  })

/** To `--height`, or else to each row's own. */
const toHeight = ({ camera, height, setting }: OneCamera): Chain => {
  const [unit, options] = [
    setting?.crs?.vertical?.metresPerUnit ?? 1,
    { above: setting && (setting.sea ?? 'ellipsoid') },
  ] as const
  if (height !== undefined) return localize(camera, height * unit, options)
  return inTurn(unit === 1 ? undefined : toMetres(unit), localize(camera, undefined, options))
}

/** Takes a second chain for the pixels that the first has no answer for. */
const withFallback = (solve: Solver['solve'], fallback: Chain): Solver['solve'] => {
  const apply = applier(fallback)
  return (pixels, places) => {
    solve(pixels, places)
    const rows: number[] = []
    for (let row = 0; 3 * row < places.length; row++) if (Number.isNaN(places[3 * row])) rows.push(row)
    const found = new Float64Array(3 * rows.length)
    apply(Float64Array.from(rows.flatMap((row) => [pixels[2 * row]!, pixels[2 * row + 1]!])), found)
    rows.forEach((row, i) => {
      places.set(found.subarray(3 * i, 3 * i + 3), 3 * row)
    })
  }
}

export const localizeSolver = (operation: OneCamera): Solver => {
  const [{ camera, height, setting }, [point, names]] = [operation, pointOf(operation)]
  const { terrain, sea, mapSea } = setting ?? {}
  const toPlaces = setting && camera.kind !== 'rpc' ? fromEcef : undefined
  const atHeight = inTurn(toHeight(operation), toPlaces)
  const chain = terrain ? inTurn(localize(camera, terrain), toPlaces) : atHeight
  const [hasHeights, fallsBack] = [!terrain && height === undefined, terrain && height !== undefined]
  const solver = withinRange({
    ...taking(!hasHeights, [...pixel, point[2]!], [...pixelNames, names[2]!]),
    constants: [],
    results: point,
    repeats: hasHeights && sea === mapSea ? 1 : 0,
    steps: describe(chain).map((step, i) =>
      fallsBack && i === 0 ? `${step}, or else ${describe(atHeight)[0]!}` : step,
    ),
    solve: fallsBack ? withFallback(applier(chain), atHeight) : applier(chain),
    whyUnsolved: terrain
      ? 'no ground: the ray meets a void or leaves the DEM (--height gives a height to fall back on)'
      : 'no position: the ray does not reach that height',
    outside: camera.kind === 'rpc' ? outsideImage(camera) : undefined,
  })
  return setting ? reported(solver, setting) : solver
}
