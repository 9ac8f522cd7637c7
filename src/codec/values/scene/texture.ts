import type { Texture } from '../../../scene/Texture.js'
import { refine } from '../../description/adapters.js'
import type { Description } from '../../description/description.js'
import { uint8Array } from '../../description/flat.js'
import { named } from '../../description/names.js'
import { struct } from '../../description/records.js'
import { literal, numberIn } from '../../description/scalars.js'

const extent = /* @__PURE__ */ numberIn({ integer: true, min: 1 })

/** The pixels, bottom row first. The count of bytes must fit the size. */
export const texture: Description<Texture> = /* @__PURE__ */ named(
  'Texture',
  /* @__PURE__ */ refine(
    ({ width, height, channels, data }: Texture) => data.length === width * height * channels,
    ({ width, height, channels, data }) =>
      `found ${data.length}, but expected ${width * height * channels} bytes of data`,
  )(struct({ width: extent, height: extent, channels: literal(3, 4), data: uint8Array() })),
)
