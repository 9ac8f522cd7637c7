/** A number that each row gives or gains. */
export interface Quantity {
  readonly name: string
  /** `'length'` is in whatever unit the camera's pose is. */
  readonly unit: 'degrees' | 'metres' | 'pixels' | 'length'
}

/** For each quantity wanted, the columns of a header that could hold it. */
export type Matcher = (header: readonly string[]) => (readonly number[])[]

const units: Readonly<Record<string, RegExp>> = {
  degrees: /^(°|dd|deg|(decimal ?)?degrees?)$/,
  metres: /^(m|meters?|metres?)$/,
  pixels: /^(px|pix|pixels?)$/,
  other: /^(ft|ftus|us-ft|foot|feet|km|cm|mm|rad|radians?|gon|dms|.*\b(agl|above ground)\b.*)$/,
}

const unitOf = (text: string): string | undefined => Object.keys(units).find((unit) => units[unit]!.test(text))

/** Words in a title that put a height above sea level, and not above the ellipsoid. */
const seaLevel =
  /(?<=^|[^a-z]|height|alt|altitude|elev|elevation)(above )?(the )?(a?msl|m?asl|(a\.)?(m\.)?s\.l\.?|(mean.)?sea.?level|(egm|navd|ngvd|evrf|cgvd|dhhn)[-_ ]?\d*|nhn|ahd|odn|ortho(metric)?|(?<=[([]|above |the )geoid)(?=$|[^a-z]|height)/g

const plainTitle = (title: string): string => title.slice(0, 200).normalize('NFKC').toLowerCase()

const withoutSeaLevel = (lower: string): string => {
  const rest = lower.replace(seaLevel, '')
  return rest === lower
    ? lower
    : rest
        .replace(/[,;]/g, ' ')
        .replace(/[([]\s*[)\]]/, '')
        .replace(/[_ ]+$/, '')
}

/** Whether a title, or a cell of a row of units, says that heights are above sea level. */
export const saysSeaLevel = (title: string): boolean => plainTitle(title).search(seaLevel) >= 0

/** `Height (m)` and `height_m` are both the name `height` with the unit `m`. */
const parseTitle = (title: string): { name: string; unit: string } => {
  const lower = withoutSeaLevel(plainTitle(title))
  const bracket = /[([]([^)\]]*)[)\]]?$/.exec(lower)
  const suffix = /[_ /]([a-z]+)$/.exec(lower)
  const found = bracket ?? (suffix && unitOf(suffix[1]!) ? suffix : null)
  return { name: lower.slice(0, found?.index).replace(/[^\p{L}\p{N}]/gu, ''), unit: found?.[1]!.trim() ?? '' }
}

/** The unit that a column's title states, or `''`. */
export const unitInTitle = (title: string): string => parseTitle(title).unit

/** The unit in a cell of a row of units, `''` for a dash or nothing, and undefined for any other cell. */
export const unitInCell = (cell: string): string | undefined => {
  const unit = withoutSeaLevel(plainTitle(cell))
    .replace(/^[([]|[)\]]$/g, '')
    .trim()
  if (/^[-:]*$/.test(unit)) return ''
  return unitOf(unit) && unit
}

/** Whether values in the stated unit would be misread as the quantity. */
export const isWrongUnit = (stated: string, { unit }: Quantity): boolean =>
  unit !== 'length' && (unitOf(stated) ?? unit) !== unit

const columnsWhere = <A>(items: readonly A[], test: (item: A) => boolean): number[] =>
  items.flatMap((item, column) => (test(item) ? [column] : []))

/** Each quantity has its usual names, then others. The others go together: beside `x` and `y`, `z` beats `height`. */
export const byNames =
  (wanted: readonly (readonly [usual: RegExp, other: RegExp])[]): Matcher =>
  (header) => {
    const names = header.map((title) => parseTitle(title).name)
    const [usual, other] = ([0, 1] as const).map((choice) =>
      wanted.map((patterns) => {
        const found = columnsWhere(names, (name) => patterns[choice].test(name))
        const ellipsoidal = found.filter((column) => !saysSeaLevel(header[column]!))
        return ellipsoidal.length > 0 ? ellipsoidal : found
      }),
    ) as [number[][], number[][]]
    const prefersOther = usual[0]!.length === 0 && other.every((columns) => columns.length > 0)
    return prefersOther ? other : usual.map((columns, i) => (columns.length > 0 ? columns : other[i]!))
  }

const pairPatterns = [
  /^(.*)pixel(\d*)([xy])(.*)$/,
  /^()()([xy])(\d+)$/,
  /^()()([uv])(\d+)$/,
  /^(left|right)()([xy])()$/,
]

/** One pair of pixel columns for each camera: in the order of their numbers if all have one, else from left to right. */
export const byPairs =
  (cameras: number): Matcher =>
  (header) => {
    const names = header.map((title) => parseTitle(title).name)
    const pattern = pairPatterns.find((candidate) => names.some((name) => candidate.test(name))) ?? pairPatterns[0]!
    const found = names.flatMap((name, column) => {
      const [, before, inside, axis, after] = pattern.exec(name) ?? []
      return axis ? [{ column, isX: 'xu'.includes(axis), tag: `${before!}${inside!}${after!}` }] : []
    })
    const tags = [...new Set(found.map(({ tag }) => tag))]
    if (tags.every((tag) => /^\d*$/.test(tag))) tags.sort((a, b) => Number(a) - Number(b))
    const [xs, ys] = [true, false].map((isX) =>
      tags.flatMap((tag) => found.filter((item) => item.tag === tag && item.isX === isX).map(({ column }) => column)),
    ) as [number[], number[]]
    // Columns beyond the last camera's compete with it, which makes the header ambiguous.
    const pick = (columns: number[], i: number): number[] => columns.slice(i, i + 1 < cameras ? i + 1 : undefined)
    return Array.from({ length: cameras }, (_, i) => [pick(xs, i), pick(ys, i)]).flat()
  }

/** Whether an item of `--columns` is a position, counted from 1, and not a name. */
export const isPosition = (choice: string): boolean => /^[1-9]\d*$/.test(choice)

/** The columns that the user chose, by title or position. */
export const byChoice =
  (choices: readonly string[]): Matcher =>
  (header) =>
    choices.map((choice) => {
      if (isPosition(choice)) return Number(choice) <= header.length ? [Number(choice) - 1] : []
      const exact = columnsWhere(header, (title) => title === choice)
      return exact.length > 0
        ? exact
        : columnsWhere(header, (title) => parseTitle(title).name === parseTitle(choice).name)
    })

/** The name for a new column: `pixel_x`, or `pixel_x_2` if the header has that already. */
export const unusedName = (name: string, header: readonly string[]): string => {
  const taken = new Set(header.map((title) => title.toLowerCase()))
  let candidate = name
  for (let copy = 2; taken.has(candidate); copy++) candidate = `${name}_${copy}`
  return candidate
}
