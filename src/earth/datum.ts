// What heights are above, as files and titles declare it.

/** A geoid has a name such as `EGM96` or `NAVD88`, or none where only sea level is said. `unknown` may be either kind. */
export type HeightDatum =
  { readonly kind: 'ellipsoid' | 'unknown' } | { readonly kind: 'geoid'; readonly name?: string }

/** What a coordinate system says of heights. */
export interface Vertical {
  readonly datum: HeightDatum
  /** Negative for depths. */
  readonly metresPerUnit: number
}

/** Each geoid or national datum, and how titles, PROJ and the names of grids spell it. */
const GEOIDS: readonly (readonly [name: string, spelling: string])[] = [
  ['EGM96', 'egm ?(19)?96'],
  ['EGM2008', 'egm ?(20)?08'],
  ['EGM84', 'egm ?(19)?84'],
  ['NAVD88', 'navd ?((19)?88)?|north american vertical datum (of )?1988|geoid ?(03|09|12[ab]|18)'],
  ['NGVD29', 'ngvd ?((19)?29)?|national geodetic vertical datum (of )?1929'],
  ['CGVD28', 'cgvd ?(19)?28'],
  ['CGVD2013', 'cgvd ?2013a?'],
  ['EVRF2007', 'evrf ?2007'],
  ['EVRF2019', 'evrf ?2019'],
  ['DHHN92', 'dhhn ?(19)?92'],
  ['DHHN2016', 'dhhn ?2016|nhn'],
  ['AHD', 'ahd ?(71)?|australian height datum'],
  ['ODN', 'odn|ordnance datum newlyn'],
  ['NAP', 'nap|normaal amsterdams peil'],
  ['LN02', 'ln ?02'],
  ['LHN95', 'lhn ?95'],
]

const PATTERNS = /* @__PURE__ */ GEOIDS.map(
  ([name, spelling]) => [name, new RegExp(String.raw`\b(${spelling})\b`)] as const,
)

/** The geoid that a text names in whole words, and the text without them, in lower case with spaces between its words. */
export const geoidNamedIn = (text: string): { readonly name: string; readonly rest: string } | undefined => {
  const words = text.toLowerCase().replace(/[^\p{L}\p{N}°'"%]+/gu, ' ')
  for (const [name, pattern] of PATTERNS) {
    const rest = words.replace(pattern, '')
    if (rest !== words) return { name, rest }
  }
  return undefined
}
