// Which column of a table names the cameras.
import { baseName, matchNames } from '../../../formats/compare/matching.js'
import type { NamedCamera } from '../../../formats/model/types.js'
import { isText, notText } from '../../../table/byteText.js'
import { byChoice } from '../../../table/head/columns.js'
import { parseTitle } from '../../../table/head/titles.js'
import type { Measurement, Measurements } from '../../../table/measurements.js'
import { quote } from '../../../text/wording.js'
import { BadData } from '../../failure.js'

/** A column, and the index of the camera that it names in each row that has one. */
export interface Naming {
  readonly column: number
  readonly cameras: ReadonlyMap<Measurement, number>
}

type Table = Measurements<readonly Measurement[]>

const namingBy = ({ rows }: Table, names: readonly string[], column: number): Naming => {
  const labels = [...new Set(rows.map(({ cells }) => cells[column] ?? ''))]
  const found = new Map(matchNames(labels, names).map(([label, camera]) => [labels[label], camera]))
  const named = rows.filter(({ cells }) => found.has(cells[column]))
  return { column, cameras: new Map(named.map((row) => [row, found.get(row.cells[column])!])) }
}

/** Whether a column says nothing that another does not. Of two that say the same, the first is kept. */
const isPartOf = (one: Naming, other: Naming): boolean =>
  (one.cameras.size < other.cameras.size || one.column > other.column) &&
  [...one.cameras].every(([row, camera]) => other.cameras.get(row) === camera)

const IMAGE_TITLE = /^(source)?(image|img|photo|picture|file|path|name|label)(file|path)?(name)?$/

/** Those that pass the test, unless none does. */
const preferring = <A>(items: readonly A[], test: (item: A) => boolean): readonly A[] =>
  items.some(test) ? items.filter(test) : items

/** A name in another encoding would match no camera, and its row would be left out. */
const checkNames = ({ name, rows }: Table, columns: readonly number[]): void => {
  for (const { line, cells } of rows) {
    const garbled = columns.map((column) => cells[column] ?? '').find((cell) => !isText(cell))
    if (garbled) throw new BadData(`${name}, line ${line}: ${notText(garbled).cause}`)
  }
}

/**
 * The columns that could name the cameras. An `id` may match images that are numbered, so a title such as `image` counts
 * first, and then a file's ending in the cells. More than one are left only if they disagree.
 */
export const namingsOf = (
  table: Table,
  cameras: readonly NamedCamera[],
  choice: string | undefined,
): readonly Naming[] => {
  const { titles, rows, otherColumns } = table
  const columns =
    choice === undefined ? otherColumns : byChoice([choice])(titles.length > 0 ? titles : (rows[0]?.cells ?? []))[0]!
  if (choice !== undefined && !columns.some((column) => otherColumns.includes(column)))
    throw new BadData(
      `${table.name}: it has no column ${quote(choice)} beside the places, which --name-column asks for`,
    )
  const names = cameras.map(({ name }) => name)
  const all = columns.map((column) => namingBy(table, names, column)).filter((naming) => naming.cameras.size > 0)
  const titled = preferring(all, ({ column }) => IMAGE_TITLE.test(parseTitle(titles[column] ?? '').name))
  const files = preferring(titled, ({ column, cameras: named }) =>
    [...named.keys()].every(({ cells }) => !cells[column]!.endsWith(baseName(cells[column]!))),
  )
  const namings = files.filter((one) => !files.some((other) => isPartOf(one, other)))
  checkNames(table, namings.length > 0 ? namings.map(({ column }) => column) : columns)
  return namings
}

export const showColumn = ({ titles }: Measurements, column: number): string =>
  titles[column] ? quote(titles[column]) : String(column + 1)
