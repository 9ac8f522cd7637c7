import * as fc from 'fast-check'
import type * as Vec2 from '../../src/algebra/Vec2.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import type { Coefficients, Parameter } from '../../src/camera/lens/model.js'
import lensModels from '../../src/camera/lens/models/index.js'
import { polynomialModel } from '../../src/camera/lens/models/polynomial.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Rpc from '../../src/camera/Rpc.js'
import type * as Geodetic from '../../src/earth/Geodetic.js'
import type * as Ray from '../../src/shape/Ray.js'
import { factor, fraction, type Reach } from './algebra.js'
import { decimal, fresh, mixture, somes } from './combinators.js'
import { rigid } from './motion.js'

/** Numbers spread evenly over `middle ± spread`, which shrink to the middle. */
const around = (middle: number, spread: number): fc.Arbitrary<number> => decimal(-1, -1).map((x) => middle + x * spread)

/** Small coefficients of the given sizes. Often they stop early, and often there are none. */
const terms = <const Sizes extends readonly number[]>(...sizes: Sizes) =>
  fc
    .tuple(
      mixture([1, fc.constant(0)], [2, fc.integer({ min: 1, max: sizes.length })]),
      ...sizes.map((size) => around(0, size)),
    )
    .map(([count, ...values]) => values.map((x, i) => (i < count ? x : 0)) as { [K in keyof Sizes]: number })

/** Places from below the sea to low orbit, often at or beside a pole, the equator or the 180th meridian. */
export const geodetic = (): fc.Arbitrary<Geodetic.Geodetic> => {
  const degrees = (limit: number): fc.Arbitrary<number> =>
    mixture(
      [3, around(0, limit)],
      [1, fc.constantFrom(0, limit, -limit, limit / 2)],
      [1, decimal(-12, -2).map((gap) => gap - Math.sign(gap) * limit)],
    )
  return fc.tuple(degrees(180), degrees(90), mixture([1, fc.constant(0)], [3, around(0, 1e4)], [1, around(5e5, 4e5)]))
}

/** Sizes of images, odd and even. */
export const imageSize = (): fc.Arbitrary<Camera.Size> => {
  const side = fc.integer({ min: 16, max: 8000 })
  return mixture<Camera.Size>([1, fc.constantFrom([640, 480], [1920, 1080], [1001, 1001])], [1, fc.tuple(side, side)])
}

const coefficients = ({ spreads, usualCount }: Coefficients): fc.Arbitrary<readonly number[]> => {
  if (usualCount === undefined) return terms(...spreads)
  const usual = terms(...spreads.slice(0, usualCount)).map((first) => spreads.map((_, i) => first[i] ?? 0))
  return mixture<readonly number[]>([3, usual], [1, terms(...spreads)])
}

const valuesOf = (parameter: Parameter): fc.Arbitrary<unknown> => {
  if ('choices' in parameter) return fc.constantFrom(...parameter.choices)
  if ('spreads' in parameter) return coefficients(parameter)
  const ordinary = parameter.ordinary === 'fraction' ? fraction() : around(...parameter.ordinary)
  return parameter.special ? mixture([3, ordinary], [1, fc.constantFrom(...parameter.special)]) : ordinary
}

const valuesByName = (parameters: Readonly<Record<string, Parameter>>): Record<string, fc.Arbitrary<unknown>> =>
  Object.fromEntries(Object.entries(parameters).map(([name, parameter]) => [name, valuesOf(parameter)]))

/** Polynomial lenses as calibrations find them, flat and fisheye. None folds within 40° of its axis; many do beyond. */
export const polynomialLens = (): fc.Arbitrary<Lens.Polynomial> => {
  const { start, radial, tangential, ...rare } = polynomialModel.parameters
  return fresh(
    mixture<unknown>(
      [1, fc.constant({})],
      [3, fc.record(valuesByName({ start, radial, tangential }))],
      [3, fc.record(valuesByName({ start, radial, tangential, ...rare }))],
    ).map((parts) => Lens.polynomial(parts as Lens.PolynomialParts)),
  )
}

/** Lenses of every model. */
export const lens = (): fc.Arbitrary<Lens.Lens> =>
  mixture(
    ...lensModels.map(({ kind, parameters }): readonly [number, fc.Arbitrary<unknown>] =>
      kind === 'polynomial'
        ? [6, polynomialLens()]
        : [1, fc.record({ kind: fc.constant(kind), ...valuesByName(parameters) }, { noNullPrototype: true })],
    ),
  ) as fc.Arbitrary<Lens.Lens>

/** A size, a principal point near the middle, a pose, and the ratio of a pixel's sides. */
const framing = (options: Reach) =>
  fc
    .tuple(imageSize(), terms(0.05, 0.05), rigid(options), terms(0.05))
    .map(([size, [right, down], cameraToWorld, [stretch]]) => ({
      parts: {
        size,
        cameraToWorld,
        principalPoint: [(0.5 + right) * size[0] - 0.5, (0.5 + down) * size[1] - 0.5] as const,
      },
      aspect: 1 + stretch,
    }))

/** Pinhole cameras with every lens, or with `lenses`. Each pixel of the image has a ray. */
export const pinhole = (
  options: Reach & { readonly lenses?: fc.Arbitrary<Lens.Lens> } = {},
): fc.Arbitrary<Pinhole.Pinhole> =>
  fc
    .tuple(
      framing(options),
      options.lenses ?? lens(),
      around(1.8, 0.7),
      mixture([4, fc.constant(0)], [1, around(0, 0.002)]),
    )
    .map(([{ parts, aspect }, drawn, zoom, skew]) => {
      if (drawn.kind === 'equirectangular') return Pinhole.equirectangular(parts)
      const focal = zoom * Math.hypot(...parts.size)
      return Pinhole.make({ ...parts, lens: drawn, focal: [focal, focal * aspect], skew: skew * focal })
    })

/** Orthographic cameras, some off centre or with oblong pixels. */
export const orthographic = (options: Reach = {}): fc.Arbitrary<Orthographic.Orthographic> =>
  fc
    .tuple(framing(options), factor())
    .map(([{ parts, aspect }, scale]) => Orthographic.make({ ...parts, pixelsPerUnit: [scale, scale * aspect] }))

/** A cubic that has small terms of every degree on top of the given first ones. */
const cubic = (size: number): fc.Arbitrary<(...first: number[]) => Rpc.Cubic> =>
  fc.array(around(0, size), { minLength: 20, maxLength: 20 }).map(
    (small) =>
      (...first) =>
        small.map((c, i) => (i < 10 ? c : c / 10) + (first[i] ?? 0)),
  )

/**
 * Satellites' cameras like the vendors': any heading, up to 30° or so off nadir, with every coefficient in use. Some lie
 * across the 180th meridian, or have a negative scale, a denominator that does not start with 1, a size or error figures.
 */
export const rpc = (): fc.Arbitrary<Rpc.Rpc> => {
  const longitude = mixture([4, around(0, 180)], [1, fc.constantFrom(179.99, -179.99)])
  const side = fc.integer({ min: 2000, max: 40000 })
  const parts = fc.record({
    groundOffset: fc.tuple(longitude, around(0, 75), around(1000, 1100)),
    groundScale: fc.tuple(around(0.1, 0.05), around(0.1, 0.05), around(600, 400)),
    size: fc.tuple(side, side),
    heading: around(0, Math.PI),
    lean: fc.tuple(around(0, 0.02), around(0, 0.02)),
    cubics: fc.tuple(cubic(0.005), cubic(0.002), cubic(0.005), cubic(0.002)),
    sign: fc.constantFrom(1, 1, 1, -1),
    weight: fc.constantFrom(1, 1, 1, 0.5),
    hasSize: fc.boolean(),
    errors: fc.record({ biasError: around(5, 4), randomError: around(0.5, 0.4) }, { requiredKeys: [] }),
  })
  return somes(
    parts.map(({ groundOffset, groundScale, size, heading, lean, cubics, sign, weight, hasSize, errors }) => {
      const [sin, cos] = [1.1 * weight * Math.sin(heading), 1.1 * weight * Math.cos(heading)]
      return Rpc.make({
        groundOffset,
        groundScale: [groundScale[0], sign * groundScale[1], groundScale[2]],
        pixelOffset: [(size[0] - 1) / 2, (size[1] - 1) / 2],
        pixelScale: [size[0] / 2, size[1] / 2],
        xNumerator: cubics[0](0, cos, sin, lean[0]),
        xDenominator: cubics[1](weight),
        yNumerator: cubics[2](0, sin, -cos, lean[1]),
        yDenominator: cubics[3](weight),
        size: hasSize ? size : undefined,
        ...errors,
      })
    }),
  )
}

/** Cameras of every kind. Those with a pose stand within ±`reach` along each axis. */
export const camera = (options: Reach = {}): fc.Arbitrary<Camera.Camera> =>
  mixture<Camera.Camera>([4, pinhole(options)], [1, orthographic(options)], [2, rpc()])

/** Pixels of a camera's image, often on its edges. */
export const pixelOf = (of: Camera.Camera): fc.Arbitrary<Vec2.Vec2> => {
  const [width, height] = of.size ?? (of as Rpc.Rpc).pixelScale.map((half) => 2 * Math.abs(half))
  return fc.tuple(fraction(), fraction()).map(([x, y]) => [x * (width - 1), y * (height - 1)])
}

/** Points that a camera has in its image: within an RPC's range of heights, and otherwise 1 to 100 units away. */
export const pointSeenBy = (by: Camera.Camera): fc.Arbitrary<Vec3.Vec3> =>
  by.kind === 'rpc'
    ? somes(
        fc
          .tuple(pixelOf(by), around(by.groundOffset[2], by.groundScale[2]))
          .map(([at, height]) => Camera.localize(by, height)(at)),
      )
    : fc
        .tuple(somes<Ray.Ray>(pixelOf(by).map(Camera.ray(by))), around(50.5, 49.5))
        .map(([{ origin, direction }, distance]) => Vec3.add(origin, Vec3.scale(distance)(direction)))
