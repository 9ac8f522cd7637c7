import type { Format } from '../format.js'

/** In the order in which they are tried. */
export const nativeFormats: readonly Format[] = []
