import * as Track from '../../motion/Track.js'
import { convert } from '../description/adapters.js'
import type { Description } from '../description/description.js'
import { array } from '../description/lists.js'
import { named } from '../description/names.js'
import { optional, struct } from '../description/records.js'
import { literal, number } from '../description/scalars.js'

const numbers = /* @__PURE__ */ array(number)

/** Key frames that `Track.make` accepts. */
export const track: Description<Track.Track> = /* @__PURE__ */ named(
  'Track',
  /* @__PURE__ */ convert(
    (parts: Required<Track.Parts>) => Track.make(parts),
    (value) => value,
  )(
    /* @__PURE__ */ struct({
      path: /* @__PURE__ */ literal('translation', 'rotation', 'scale', 'weights'),
      interpolation: /* @__PURE__ */ literal('step', 'linear', 'cubic'),
      keys: /* @__PURE__ */ array(
        /* @__PURE__ */ struct({
          time: number,
          value: numbers,
          inTangent: /* @__PURE__ */ optional(numbers),
          outTangent: /* @__PURE__ */ optional(numbers),
        }),
      ),
    }),
  ),
)
