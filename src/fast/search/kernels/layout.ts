// What the kernels of the point index and their callers must agree on. The tree is that of src/search/kdTree.

// The parameters, as 32-bit integers: two counts, and the addresses of the tree's arrays.
export const SIZE = 0
export const LEAVES = SIZE + 1
export const POINTS = LEAVES + 1
export const AXES = POINTS + 1
export const SPLITS = AXES + 1
export const BOXES = SPLITS + 1

export const MOST_IN_LEAF = 32

/** The kernel keeps the points that it has found in a sorted list. For more than this, a heap is quicker. */
export const MOST_WANTED = 128

/** Stands for an index where no point was found. */
export const NO_POINT = 0xffffffff
