// What the kernels and their callers must agree on. Both compilers read this file, so it holds plain constants alone.
// Places and lengths count float64 numbers.

// Deskewing takes the number of segments, and then the segments.
export const SEGMENT_COUNT = 0
export const SEGMENTS = SEGMENT_COUNT + 1

// One segment.
export const START = 0
export const DURATION = START + 1
export const QUARTER_ANGLE = DURATION + 1
export const ROTATION = QUARTER_ANGLE + 1
export const ORIGIN = ROTATION + 9
export const TURN = ORIGIN + 3
export const ACROSS = TURN + 3
export const ALONG = ACROSS + 3
export const SEGMENT_LENGTH = ALONG + 3

// Culling takes the length of an item, which tells its shape, and then the planes.
export const ITEM_LENGTH = 0
export const PLANES = ITEM_LENGTH + 1
export const PLANE_COUNT = 6

// A plane is its normal and constant, a sphere its centre and radius, and a box its least and greatest corner.
export const POINT_LENGTH = 3
export const CONSTANT = POINT_LENGTH
export const PLANE_LENGTH = CONSTANT + 1
export const RADIUS = POINT_LENGTH
export const SPHERE_LENGTH = RADIUS + 1
export const GREATEST = POINT_LENGTH
export const BOX_LENGTH = GREATEST + POINT_LENGTH

// Skinning takes the number of joints, and then their matrices.
export const JOINT_COUNT = 0
export const JOINTS = JOINT_COUNT + 1

/** How many times a determinant its terms may sum to. Beyond that, cofactors lose too many digits. */
export const MOST_CANCELLATION = 256

// Within these, no product of four entries overflows, and none that matters underflows.
export const LEAST_DETERMINANT = 1e-100
export const LARGEST_ENTRIES = 1e50
