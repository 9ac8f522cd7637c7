import * as Similarity from '../../../motion/Similarity.js'
import type { Georeference } from '../reconstruction.js'
import { dropped, same, type Part, type PartEdits } from './part.js'

/** A tenth of a millimetre, anywhere on the Earth. */
const isSamePlace = /* @__PURE__ */ Similarity.isClose({ angle: 1e-11, distance: 1e-4, scale: 1e-11 })

export const georeference = {
  selected: same,
  lost: ({ worldToEcef, crs, heights }, back) => {
    const after = back.georeference
    if (!after || !isSamePlace(worldToEcef, after.worldToEcef))
      return dropped(back, 1, "the model's place on the Earth")
    const datum = heights === 'unknown' ? 'have no known datum' : 'are above sea level'
    return [
      ...dropped(back, crs === undefined || crs === after.crs ? 0 : 1, 'the coordinate system of the map'),
      ...dropped(
        back,
        heights === undefined || heights === after.heights ? 0 : 1,
        `that the heights ${datum}, so they will pass for heights above the ellipsoid`,
      ),
    ]
  },
} satisfies Part<Georeference>

export const editsOfGeoreference = {
  // The world moves, and everything in it keeps its place on the Earth.
  moved: (reference, by) => ({
    ...reference,
    worldToEcef: Similarity.multiply(reference.worldToEcef, Similarity.invert(by)),
  }),
  resampled: same,
  joined: (first, second) =>
    first && second && first.heights !== second.heights ? { ...first, heights: 'unknown' } : (first ?? second)!,
} satisfies PartEdits<Georeference>
