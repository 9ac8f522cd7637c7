import { tooLarge, type Cause } from '../io/input/faults.js'
import { limits } from '../io/input/limits.js'
import type { Points } from './types.js'

/** Collects points into flat arrays. */
export interface CloudBuilder {
  /** Adds a point, or gives the reason why it is none. */
  readonly add: (x: number, y: number, z: number, red: number, green: number, blue: number) => Cause | undefined
  /** Undefined if nothing was added. */
  readonly finish: () => Points | undefined
}

/** The colour of a point that has none. */
export const GREY = 128

/** The warning for that. */
export const NO_COLOUR = { cause: 'the points have no colour; grey is assumed', about: 'colours' } as const

/** Why a point is refused. */
export const BAD_POSITION = 'the position of a point must be three finite numbers'

const isChannel = (x: number): boolean => x >= 0 && x <= 255

/** Why a header's count of points cannot be right, given the least that each takes of the bytes left. */
export const faultOfCount = (points: number, leastBytes: number, bytesLeft: number): Cause | undefined => {
  if (points * leastBytes > bytesLeft)
    return `the count of points is ${points}, more than ${bytesLeft} bytes can hold; the file may be cut short`
  return points > limits.points ? tooLarge(`there are ${points} points, but the limit is ${limits.points}`) : undefined
}

/** Starts a cloud with room for `expected` points, which it outgrows if it must. */
export const cloudBuilder = (expected = 0): CloudBuilder => {
  let positions = new Float64Array(3 * expected)
  let colours = new Uint8Array(3 * expected)
  let end = 0
  const grow = (): void => {
    const before = { positions, colours }
    positions = new Float64Array(2 * end + 3072)
    colours = new Uint8Array(positions.length)
    positions.set(before.positions)
    colours.set(before.colours)
  }
  return {
    add: (x, y, z, red, green, blue) => {
      if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) return BAD_POSITION
      if (!(isChannel(red) && isChannel(green) && isChannel(blue)))
        return 'the colour of a point must be three numbers from 0 to 255'
      if (end === 3 * limits.points) return tooLarge(`there are more points than the limit of ${limits.points}`)
      if (end === positions.length) grow()
      positions[end] = x
      positions[end + 1] = y
      positions[end + 2] = z
      colours[end] = red + 0.5
      colours[end + 1] = green + 0.5
      colours[end + 2] = blue + 0.5
      end += 3
      return undefined
    },
    finish: () => {
      if (end === 0) return undefined
      return end === positions.length
        ? { positions, colours }
        : { positions: positions.slice(0, end), colours: colours.slice(0, end) }
    },
  }
}

/** How many points a cloud has, or 0 where there is none. */
export const sizeOfCloud = (points: Points | undefined): number => (points?.positions.length ?? 0) / 3
