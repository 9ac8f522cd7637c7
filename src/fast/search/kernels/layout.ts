// What the kernels of the point index and their callers must agree on. The tree is that of src/search/kdTree.

// The parameters, as 32-bit integers: two counts, and the addresses of the tree's arrays.
export const SIZE = 0
export const LEAVES = SIZE + 1
export const POINTS = LEAVES + 1
export const AXES = POINTS + 1
export const SPLITS = AXES + 1
export const BOXES = SPLITS + 1

/** After those, at this byte, lies the squared distance beyond which nothing is wanted. */
export const REACH = 24

export const MOST_IN_LEAF = 32

/** The kernel keeps the points that it has found in a sorted list. For more than this, a heap is quicker. */
export const MOST_WANTED = 128

/** The count of a query that has more points than that within its reach, and is left to the plain walk. */
export const TOO_MANY = -1
