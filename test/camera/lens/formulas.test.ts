// The generated code against the formulas themselves, worked out to 60 digits.
import DecimalOfAnyPrecision from 'decimal.js'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { linearizerOf } from '../../../src/camera/lens/linearize.js'
import lensModels from '../../../src/camera/lens/models/index.js'
import { opticsOf } from '../../../src/camera/lens/optics.js'
import { stagesOf, takenFrom } from '../../../src/camera/lens/stages.js'
import { expectNear } from '../../support.js'

const Decimal = DecimalOfAnyPrecision.clone({ precision: 60 })

const operations = {
  hypot: (a, b) => Decimal.hypot(a, b),
  atan2: (y, x) => Decimal.atan2(y, x),
  roughCbrt: (a) => a.cbrt(),
  roundTrip: () => new Decimal(1e-9),
  less: (a, b) => a.lt(b),
  atMost: (a, b) => a.lte(b),
  and: (a, b) => a && b,
  or: (a, b) => a || b,
}

const known = new WeakMap()
const valueOf = (value) => {
  if (typeof value === 'boolean') return value
  if (!value.op) return new Decimal(value)
  const { op, args } = value
  if (op === 'withSlope') return valueOf(args[0])
  if (op === 'select') return valueOf(args[valueOf(args[0]) ? 1 : 2])
  if (!known.has(value)) known.set(value, (operations[op] ?? ((a, b) => a[op](b)))(...args.map(valueOf)))
  return known.get(value)
}

/** Each step's two maps, on exact numbers. */
const mapsOf = (lens, moved = lens) =>
  stagesOf(lens, { isFree: true }).map(({ step }) => {
    const parameters = takenFrom(moved, step)
    const numbers = { ...parameters, ...step.constants?.(parameters), ...step.field?.of(takenFrom(lens, step)) }
    const exact = (map) => (point) => {
      const { to, where } = map(point, numbers)
      return valueOf(where) ? to.map(valueOf) : undefined
    }
    return { forward: exact(step.forward), inverse: step.inverse && exact(step.inverse) }
  })

/** The image and its derivatives, laid out as a linearizer's are. The step is tiny, yet wider than a formula's `TINY`. */
const exactly = (lens, point, step = '2e-9') => {
  const given = [...point, ...Lens.toParameters(lens)].map((x) => new Decimal(x))
  const image = (all) =>
    mapsOf(lens, Lens.withParameters(all.slice(3))(lens)).reduce((at, { forward }) => forward(at), all.slice(0, 3))
  const slopes = given.flatMap((x, i) => {
    const [ahead, behind] = [x.add(step), x.sub(step)].map((moved) => image(given.with(i, moved)))
    return ahead.map((part, j) => part.sub(behind[j]).div(step).div(2))
  })
  return [...image(given), ...slopes].map(Number)
}

const linearized = (lens, point) => {
  const { length, evaluate } = linearizerOf(lens)
  const io = new Float64Array(length)
  io.set(point)
  expect(evaluate(io, 2)).toBe(true)
  return [...io]
}

const offAxis = (angle) => [0.6 * Math.sin(angle), -0.8 * Math.sin(angle), Math.cos(angle)]

const drawn = fc.sample(Arbitrary.lens(), { seed: 2, numRuns: 200 })
const fullest = (kind) =>
  drawn
    .filter((lens) => lens.kind === kind)
    .reduce((a, b) =>
      Lens.toParameters(b).filter(Boolean).length > Lens.toParameters(a).filter(Boolean).length ? b : a,
    )

describe.each(lensModels)('the $kind lens', ({ kind }) => {
  const lens = fullest(kind)

  test.each([0, 1e-200, 1e-7, 4e-3, 0.6])(
    'has 13 digits of its image and of every derivative, %d from the axis',
    (angle) => expectNear(linearized(lens, offAxis(angle)), exactly(lens, offAxis(angle)), 1e-13),
  )

  test('has inverses that undo its steps', () =>
    void mapsOf(lens).reduce((point, { forward, inverse }) => {
      const image = forward(point)
      if (inverse) expectNear(forward(inverse(image)).map(Number), image.map(Number), 1e-15)
      return image
    }, offAxis(0.5)))

  test.each([1e-300, 1e300])('sees a point as far away as %d', (distance) => {
    const { project, jacobian } = opticsOf(lens)
    const [near, far] = [offAxis(0.5), offAxis(0.5).map((x) => x * distance)]
    expectNear(project(far), project(near), 1e-15)
    expectNear(
      jacobian(far)
        .flat()
        .map((x) => x * distance),
      jacobian(near).flat(),
      1e-14,
    )
  })
})

test.each([
  ...[0, 1e-7, 0.009, 0.011].map((omega) => ({ kind: 'fieldOfView', omega })),
  ...[0, 1e-12, -1e-12].map((k) => ({ kind: 'inverseRadial', k })),
  { kind: 'dual', transition: 0, radial: [0, 0, 0, 0, 0, 0] },
])('%j, which hardly distorts, has 13 digits of its derivatives', (lens) =>
  expectNear(linearized(lens, offAxis(0.6)), exactly(lens, offAxis(0.6)), 1e-13),
)

const plain = { radial: [0, 0, 0, 0, 0, 0], tangential: [0, 0] }

// A millionth of a radian from a fold or a pole, one rounding of the point itself changes the tenth digit.
test.each([
  [Lens.polynomial({ start: 'angular' }), Math.PI],
  [Lens.polynomial({ radial: [-1 / 3] }), Math.PI / 4],
  [{ kind: 'fieldOfView', omega: 0.9 }, Math.PI / 2],
  [{ kind: 'division', k: 0.25 }, Math.PI / 4],
  [{ kind: 'inverseRadial', k: -4 / 27 }, Math.PI / 4],
  [{ kind: 'inverseRadial', k: 0.1 }, Math.PI / 2],
  [{ kind: 'unified', alpha: 2 / 3, beta: 1 }, (2 * Math.PI) / 3],
  [{ kind: 'doubleSphere', xi: 0, alpha: 1 / 3 }, (2 * Math.PI) / 3],
  [{ kind: 'mei', xi: 2, ...plain }, (2 * Math.PI) / 3],
  [{ kind: 'equisolid', ...plain }, Math.PI],
  [{ kind: 'dual', transition: 0.5, radial: plain.radial }, Math.PI / 2],
])('%j has 9 digits of its image and of its slope at the rim', (lens, rim) => {
  const point = offAxis(rim - 1e-6)
  // Zeros among the coefficients stay so, since so far out the least change of one would fold the image.
  const image = (at) => mapsOf(lens).reduce((m, { forward }) => forward(m), at)
  const exact = point.map((x) => new Decimal(x))
  const slopes = exact.map((x, i) =>
    image(exact.with(i, x.add(1e-20))).map((part, j) => part.sub(image(exact)[j]).mul(1e20)),
  )
  const { project, jacobian } = opticsOf(lens)
  const expectDigits = (found, wanted) => {
    const size = Math.hypot(...wanted.map(Number))
    expectNear(
      found.map((x) => x / size),
      wanted.map((x) => Number(x) / size),
      1e-9,
    )
  }
  expectDigits(project(point), image(exact))
  expectDigits(
    jacobian(point).flat(),
    [0, 1].flatMap((row) => slopes.map((column) => column[row])),
  )
  if (rim < Math.PI) expect(project(offAxis(rim + 1e-6))).toBeUndefined()
})

test.each([-0.148, -0.01, 1e-9, 1, 30, 1e4, 1e20, 1e200])('the inverse radial lens solves its cubic at k = %d', (k) => {
  const [u] = opticsOf({ kind: 'inverseRadial', k }).project([1, 0, 1])
  expectNear(u * (1 + k * u * u), 1, 2e-15)
})
