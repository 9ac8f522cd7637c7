// A ray–box test, a Jacobian and a lens, each with a fault that hand-picked cases would miss.
import { Vec2 } from 'alidade'
import { agreementLaws, Arbitrary, cameraLaws, checkLaws, jacobianLaws } from 'alidade/laws'
import fc from 'fast-check'

// A ray that lies in a face gives 0 / 0.
const box = agreementLaws({
  hitBox: (origin, direction, min, max) => {
    const ends = ([0, 1, 2] as const).map((i) => [min[i], max[i]].map((side) => (side - origin[i]) / direction[i]))
    const entry = Math.max(...ends.map((pair) => Math.min(...pair)))
    const exit = Math.min(...ends.map((pair) => Math.max(...pair)))
    return entry <= exit ? [entry, exit].find((distance) => distance >= 0) : undefined
  },
})

// The derivative of x³ has lost its 3.
const jacobian = jacobianLaws(
  ([x, y]) => [x * (1 + 0.1 * (x * x + y * y))],
  ([x, y]) => [[1 + 0.1 * (x * x + y * y), 0.2 * x * y]],
  Arbitrary.vec2({ reach: 1 }),
)

// Distorting by −k does not undo distorting by k.
const distort = (k: number, flat: Vec2.Vec2): Vec2.Vec2 => Vec2.scale(1 + k * Vec2.lengthSquared(flat))(flat)
const lens = cameraLaws(
  {
    size: () => [640, 480],
    project: (k, [x, y, z]) => Vec2.add([320, 240], Vec2.scale(500)(distort(k, [x / z, y / z]))),
    unproject: (k, [x, y]) => [...distort(-k, [(x - 320) / 500, (y - 240) / 500]), 1],
  },
  fc.constantFrom(0, -0.1),
  { pixels: 0.01 },
)

for (const { message } of checkLaws({ ...box, ...jacobian, ...lens }, { seed: 1 })) console.log(`${message}\n`)
