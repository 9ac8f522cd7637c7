// A start with no guess. The unified model has one number, α, that leads from a pinhole through every usual fisheye, and
// it has no folds to get lost in. So that lens scouts ahead: its focal length is found by trying a ladder of them, it is
// fitted to a few views, and it places the boards. The user's model then starts from those places.
import * as Vec2 from '../../algebra/Vec2.js'
import { opticsOf } from '../../camera/lens/optics.js'

import { indicesTo } from '../../numeric/spacing.js'
import { type Calibration, numbersOf } from '../nearestLens.js'
import type { Placement } from '../pose/threePoints.js'
import { LENS, type Term } from '../reprojection/terms.js'
import { improved } from './fit.js'
import { type ModelRecord, MODELS } from './models.js'
import { modelAtOrigin, placeQuickly, placeRoughly, sampleOf } from './placing.js'
import { type Plan, withNumbers } from './plan.js'
import { alone, distancesOf, indicesWithin, middleError, type Rig, usualError } from './rig.js'
import { fitRobustly, LEAST_ERROR } from './robust.js'
import { scattered, type Shot } from './shots.js'

const middlePixel = (pixels: readonly Vec2.Vec2[]): Vec2.Vec2 => Vec2.scale(1 / pixels.length)(pixels.reduce(Vec2.add))

const somePixels = (shots: readonly Shot[]): Vec2.Vec2[] =>
  shots.flatMap(({ corners }) => scattered(corners, 7).map(({ pixel }) => pixel))

/** At most so many views with many corners, each as far as can be from those before it, so that they reach the rim. */
const scoutsOf = (shots: readonly Shot[], most: number): readonly Shot[] => {
  if (shots.length <= most) return shots
  const places = shots.map((shot) => middlePixel(somePixels([shot])))
  const gaps = shots.map(() => Number.MAX_SAFE_INTEGER)
  return indicesTo(most).map(() => {
    const worths = gaps.map((gap, s) => gap * Math.min(shots[s]!.corners.length, 40))
    const next = worths.reduce((best, worth, s) => (worth > worths[best]! ? s : best), 0)
    places.forEach((place, s) => (gaps[s] = s === next ? -1 : Math.min(gaps[s]!, Vec2.distance(place, places[next]!))))
    return shots[next]!
  })
}

export const isFree = ({ terms }: Plan, place: number): boolean => terms.some((term) => term.includes(place))

const FISHEYE = 0.6

/** The α of each rung, and the radius in focal lengths of the farthest corners: from 125° off the axis down to a third of a degree. */
const LADDER: readonly Vec2.Vec2[] = [
  ...[2.1, 1.7, 1.35, 1, 0.7].map((radius): Vec2.Vec2 => [FISHEYE, radius]),
  ...[2.4, 1.5, 1, 0.65, 0.4, 0.23, 0.12, 0.06, 0.025, 0.006].map((radius): Vec2.Vec2 => [0, radius]),
]

const rungsOf = (plan: Plan, shots: readonly Shot[], principalPoint: Vec2.Vec2): Calibration[] => {
  const { base } = plan
  const radii = Float64Array.from(somePixels(shots), (pixel) => Vec2.distance(pixel, principalPoint)).sort()
  const reach = radii[Math.floor(0.93 * radii.length)]!
  const rung = (focal: number, lens: Calibration['lens']): Calibration => ({
    ...base,
    focal: [focal, (focal * base.focal[1]) / base.focal[0]],
    principalPoint,
    lens,
  })
  if (base.lens.kind === 'equirectangular')
    return [1, 1.4, 2, 3, 5].map((times) => rung((times * base.size[0]) / (2 * Math.PI), base.lens))
  return LADDER.map(([alpha, radius]) => rung(reach / radius, { kind: 'unified', alpha, beta: 1 }))
}

/** The lenses in the order of how well some boards can be placed before them. */
const ranked = (lenses: readonly Calibration[], shots: readonly Shot[], tries: number): Calibration[] => {
  const samples = shots.map((shot) => sampleOf(shot, 12))
  const scoreOf = (lens: Calibration): number => {
    const model = modelAtOrigin(lens)
    const errors = samples.map((sample) => placeRoughly(model, sample, tries).error)
    return errors.reduce((sum, error) => sum + Math.log(LEAST_ERROR + Math.min(error, lens.size[0])), 0)
  }
  const scored = lenses.map((lens) => ({ lens, score: scoreOf(lens) }))
  return scored.sort((a, b) => a.score - b.score).map(({ lens }) => lens)
}

/** The likeliest lens to start from, found quickly. */
export const firstGuess = (plan: Plan, shots: readonly Shot[]): Calibration => {
  const some = scoutsOf(shots, 5)
  return ranked(rungsOf(plan, some, plan.base.principalPoint), some, some.length < 5 ? 4 : 2)[0]!
}

/** Lenses to start from if that one does not lead to a clean fit. The principal point may be far from the middle, and the focal length far from the likeliest. */
export const furtherGuesses = (plan: Plan, shots: readonly Shot[]): Calibration[] => {
  const some = scoutsOf(shots, 10)
  const { size, principalPoint } = plan.base
  const [best, ...rest] = ranked(rungsOf(plan, some, principalPoint), some, 8) as [Calibration, ...Calibration[]]
  const unlike = rest.filter(({ focal }) => Math.abs(Math.log(focal[0] / best.focal[0])) > Math.log(3))
  const others = [...new Set([rest[0]!, ...unlike.slice(0, 1)])]
  if (!isFree(plan, 2) || !isFree(plan, 3)) return [best, ...others]
  const around = [-1, 0, 1].flatMap((x) =>
    [-1, 0, 1].map((y): Vec2.Vec2 => [size[0] * (0.5 + 0.3 * x), size[1] * (0.5 + 0.3 * y)]),
  )
  const shifted = [middlePixel(somePixels(shots)), ...around].map((at): Calibration => ({
    ...best,
    principalPoint: at,
  }))
  const centre = ranked(shifted, some, 4)[0]!.principalPoint
  return [ranked(rungsOf(plan, some, centre), some, 8)[0]!, ...others]
}

/** The same rig of one camera with other views, whose boards are placed if they were not yet. */
const withShots = ({ members, boards: given }: Rig, shots: readonly Shot[], enough: number): Rig => {
  const { calibration, terms } = members[0]!
  const [model, boards] = [modelAtOrigin(calibration), [...given]]
  for (const shot of shots) boards[shot.moment] ??= placeQuickly(model, shot, enough).placement
  return alone(calibration, terms, shots, boards)
}

const unplaced = (moments: number): (Placement | undefined)[] => indicesTo(moments).map(() => undefined)

/** The boards before a lens that is taken as it is. */
export const placedBefore = (calibration: Calibration, shots: readonly Shot[], moments: number): Rig =>
  withShots(alone(calibration, [], [], unplaced(moments)), shots, 1)

const SCOUTS = 10

/** A guess, fitted to some of the views, and the places of all of the boards before it. */
export const scouted = (plan: Plan, shots: readonly Shot[], moments: number, guess: Calibration): Rig => {
  const focal: Term[] = isFree(plan, 0) && plan.terms[0]!.length === 1 && shots.length > 2 ? [[0], [1]] : [[0, 1]]
  const centre = [2, 3].filter((place) => isFree(plan, place) && shots.length > 1).map((place) => [place])
  const terms = [...focal, ...centre, ...(guess.lens.kind === 'unified' ? [[LENS]] : [])]
  const rig = fitRobustly(withShots(alone(guess, terms, [], unplaced(moments)), scoutsOf(shots, SCOUTS), 1), 3)
  return withShots(rig, shots, 6 * usualError(distancesOf(rig)[0]!.map(middleError)))
}

/** How much a calibration magnifies on its axis. */
const zoomOf = ({ lens }: Calibration): number => opticsOf(lens).jacobian([0, 0, 1])[0][0]

/** The plan's base, with the guide's principal point and scale where those are free. */
const alignedWith = (plan: Plan, base: Calibration, guide: Calibration): Calibration => {
  const zoom = zoomOf(guide) / zoomOf(base)
  const [fx, fy] = Vec2.scale(zoom)(guide.focal)
  const wanted = [fx, plan.terms[0]?.length === 2 ? (fx * base.focal[1]) / base.focal[0] : fy, ...guide.principalPoint]
  return withNumbers(
    base,
    numbersOf(base).map((x, place) => (place < LENS && isFree(plan, place) ? wanted[place]! : x)),
  )
}

/** The plan's base, once for each valley that its model's error may have. */
const basesOf = (plan: Plan): Calibration[] => {
  const { tries = [] }: ModelRecord = MODELS[plan.model]
  const bases = [...(plan.initial || tries.length === 0 ? [{}] : []), ...tries].map(
    (values: Record<string, number>) => {
      const numbers = [...numbersOf(plan.base)]
      for (const { name, place } of plan.parameters)
        if (isFree(plan, place)) numbers[place] = values[name] ?? numbers[place]!
      return numbers
    },
  )
  return [...new Map(bases.map((numbers) => [String(numbers), withNumbers(plan.base, numbers)])).values()]
}

/** The plan's model, fitted to the boards where a guide has placed them: once for each of its valleys. */
export const startsFrom = (plan: Plan, guide: Rig): Rig[] => {
  const { calibration, shots } = guide.members[0]!
  const some = scoutsOf(shots, SCOUTS)
  const byGuide = distancesOf(alone(calibration, [], some, guide.boards))[0]!
  const reach = 6 * usualError(byGuide.map(middleError)) + 1
  const shaping = plan.terms.filter(([place]) => place !== 2 && place !== 3)
  return basesOf(plan).map((base) => {
    const rig = alone(alignedWith(plan, base, calibration), shaping, some, guide.boards)
    const seen = distancesOf(rig)[0]!
    const chosen = byGuide.map((own, s) =>
      scattered(
        indicesWithin(own, reach).filter((i) => seen[s]![i]! < Infinity),
        16,
      ),
    )
    const fitted =
      shaping.length > 0 ? improved(rig, [chosen], { holdsBoards: true, tolerance: 1e-2, damping: 1e-6 }) : rig
    return alone(fitted.members[0]!.calibration, plan.terms, shots, guide.boards)
  })
}
