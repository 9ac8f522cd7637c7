import type { Format } from '../format.js'

/** In the order in which they are tried. */
export const viewerFormats: readonly Format[] = []
