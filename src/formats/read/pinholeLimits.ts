/** The bounds on the pinhole formats, beside those on every file. */
export const pinholeLimits = {
  /** Points of a cloud. */
  points: 100_000_000,
  /** Bytes or characters of an image's name in a COLMAP model. */
  name: 4096,
  /** Characters that are looked at in each line of a text that is read in pieces. */
  line: 65_536,
  /** Bytes of a YAML file, whose parser is far slower than the others. */
  yamlBytes: 16_777_216,
  /** Words, marks and spaces in a YAML file, outside long lists of numbers. */
  yamlTokens: 200_000,
  /** Aliases in a YAML file. */
  yamlAliases: 100,
} as const
