import type { Texture } from '../../../scene/Texture.js'
import { refine } from '../../describe/adapters.js'
import type { Description } from '../../describe/description.js'
import { uint8Array } from '../../describe/flat.js'
import { struct } from '../../describe/records.js'
import { literal, numberIn } from '../../describe/scalars.js'

const extent = /* @__PURE__ */ numberIn({ integer: true, min: 1 })

/** The pixels, bottom row first. The count of bytes must fit the size. */
export const texture: Description<Texture> = /* @__PURE__ */ refine(
  ({ width, height, channels, data }: Texture) => data.length === width * height * channels,
  ({ width, height, channels, data }) => `expected ${width * height * channels} bytes of data, found ${data.length}`,
)(struct({ width: extent, height: extent, channels: literal(3, 4), data: uint8Array() }))
