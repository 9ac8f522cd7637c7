// The colour of a vertex is linear, where a photograph's is sRGB. Sixteen bits tell all 256 levels apart.
const toLinear = (level: number): number => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4)
const fromLinear = (light: number): number => (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055)

const FULL = 65_535

/** Red, green, blue and full opacity, which also aligns each vertex as glTF demands. */
export const toVertexColours = (colours: Uint8Array): Uint16Array => {
  const levels = Uint16Array.from({ length: 256 }, (_, level) => Math.round(FULL * toLinear(level / 255)))
  return new Uint16Array((colours.length / 3) * 4).map((_, i) => (i % 4 === 3 ? FULL : levels[colours[i - (i >> 2)]!]!))
}

/** Undoes `toVertexColours`. */
export const fromVertexColours = (values: ArrayLike<number>): Uint8Array =>
  new Uint8Array((values.length / 4) * 3).map((_, i) =>
    Math.round(255 * fromLinear(values[i + Math.floor(i / 3)]! / FULL)),
  )
