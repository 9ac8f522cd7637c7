// What the kernel of terrain and its caller agree on. Places count float64s.

/** How many squares lie along each side of an image. */
export const SQUARES = 32
/** Of a quadratic in a pixel's place in its square: 1, a, a², ab, b and b². Each is an x and a y. */
export const TERMS = 6
/** The most pixels for one call. Each takes 100 bytes of the scratch memory. */
export const MOST_LINES = 256

// The image.
export const CORNER = 0
/** In squares. */
export const PER_PIXEL = CORNER + 2
/** For each square a 32-bit integer, which is the address of its record or one of the two below. */
export const DIRECTORY = PER_PIXEL + 2
export const UNKNOWN = 0
export const NO_RECORD = -1

// The record of a square, for the one arc on which its lines of sight come down to the highest ground under it.
/** The quadratics of the column and the row in the window, for the arc's start, middle and end. */
export const POSITION_TERMS = 0
/** The same for the place. */
export const PLACE_TERMS = POSITION_TERMS + 6 * TERMS
/** The height of the arc's start, and what that changes by up to its end. */
export const ARC_TOP = PLACE_TERMS + 6 * TERMS
export const ARC_DROP = ARC_TOP + 1
/** No line meets the ground before this fraction of the arc. */
export const FIRST_FRACTION = ARC_DROP + 1
/** Its columns and rows, as two 32-bit integers. */
export const WINDOW_SIZE = FIRST_FRACTION + 1
/** The window's heights, as float32. */
export const HEIGHTS = WINDOW_SIZE + 1
