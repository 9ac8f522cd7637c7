import fc from 'fast-check'
import { Arbitrary, jacobianLaws } from '../../../laws/index.js'
import { AXES, cross, exp, length, plus, product, rotate, times, unit } from './plain.js'
import { rewritten } from './subject.js'

const points = fc.tuple(
  Arbitrary.scalar({ reach: 10 }),
  Arbitrary.scalar({ reach: 10 }),
  Arbitrary.factor({ zoom: 100 }),
)
const lens = ([x, y, z]) => [500 * (x / z) * (1 + (0.1 * (x * x + y * y)) / (z * z)) + 320, Math.sin(40 * y)]
const slopes =
  (three = 3) =>
  ([x, y, z]) => [
    [
      500 / z + (50 * (three * x * x + y * y)) / z ** 3,
      (100 * x * y) / z ** 3,
      (-500 * x) / z ** 2 - (150 * x * (x * x + y * y)) / z ** 4,
    ],
    [0, 40 * Math.cos(40 * y), 0],
  ]
const changed = (change) => (input) => slopes()(input).map((row, i) => row.map((slope, j) => change(slope, i, j)))

/** A point, moved by a pose that has taken a step. At no step, a turn moves it at right angles to the axis. */
const [turn, point] = [exp([0.3, -1, 2]), [1, 2, 3]]
const moved = (step) => plus(rotate(product(exp(step.slice(0, 3)), turn), point), step.slice(3))
const byStep = (ofTurn) => () => AXES.map((row, i) => [...AXES.map((axis) => ofTurn(axis)[i]), ...row])

export const jacobians = [
  rewritten('jacobianLaws', 'a lens and a quick wave', (code) => jacobianLaws(lens, code, points), slopes(), {
    'leaves out a term of the product rule': ['derivative', slopes(1)],
    'has a wrong sign': ['derivative', changed((slope, _, j) => (j === 2 ? -slope : slope))],
    'is wrong in the sixth digit': ['too few digits', changed((slope, i) => slope * (1 + 1e-6 * i))],
    'has a NaN': ['division by zero', changed((slope, i, j) => (i * j === 2 ? NaN : slope))],
    'lacks a row': ['derivative', (input) => slopes()(input).slice(1)],
  }),
  rewritten(
    'jacobianLaws',
    "a height, from the Earth's centre",
    (code) =>
      jacobianLaws(
        (p) => [length(p) - 6.4e6],
        code,
        points.map((p) => plus(p, [4e6, 0, 5e6])),
      ),
    (p) => [unit(p)],
    { 'divides by the radius': ['derivative', (p) => [times(1 / 6.4e6, p)]] },
  ),
  rewritten(
    'jacobianLaws',
    'a point, by its pose',
    (code) => jacobianLaws(moved, byStep(code), fc.constant([0, 0, 0, 0, 0, 0])),
    (axis) => cross(axis, rotate(turn, point)),
    { 'steps on the other side': ['convention', (axis) => rotate(turn, cross(axis, point))] },
  ),
]
