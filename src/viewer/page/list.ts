import {
  cameraOf,
  entriesOf,
  type Entry,
  errorOf,
  indexOf,
  isSameEntry,
  type Layer,
  nameOf,
  worstFirst,
} from '../layer.js'
import { ROW_HEIGHT, rowAfterKey, rowsInSight, scrollToShow } from '../rows.js'
import { showError, summaryOfCamera } from '../wording.js'
import { element, tinted } from './dom.js'

export interface CameraList {
  readonly root: HTMLElement
  readonly filter: HTMLInputElement
  readonly show: (layers: readonly Layer[]) => void
  readonly select: (entry: Entry | undefined) => void
  /** Marks the cameras that differ most from their partners, and those that have none. */
  readonly flag: (worst: readonly Entry[], unpaired: readonly Entry[]) => void
  readonly sort: (isWorstFirst: boolean) => void
  /** Chooses the camera that this key would move to in the list. */
  readonly press: (key: string) => boolean
}

export const makeList = (onChoose: (entry: Entry) => void): CameraList => {
  const filter = element('input', {
    type: 'search',
    placeholder: 'Find a camera',
    ariaLabel: 'Find a camera',
    spellcheck: false,
  })
  const rows = element('div.rows')
  const box = element('div.listbox', { role: 'listbox', tabIndex: 0, ariaLabel: 'Cameras' }, rows)
  const nothing = element('p.nothing', { hidden: true }, 'No camera has such a name.')
  const root = element('section.cameras', {}, filter, nothing, box)
  let layers: readonly Layer[] = []
  let entries: readonly Entry[] = []
  let selected: Entry | undefined
  let flagged: readonly Entry[] = []
  let unpaired: readonly Entry[] = []
  let isWorstFirst = false
  let made = ''

  const rowOf = (entry: Entry, row: number): HTMLElement => {
    const option = element(
      'div.row',
      {
        id: `camera-${row}`,
        role: 'option',
        title: nameOf(entry),
        ariaSelected: String(isSameEntry(entry, selected)),
        ariaPosInSet: String(row + 1),
        ariaSetSize: String(entries.length),
        onclick: () => {
          onChoose(entry)
        },
      },
      element('span.index', {}, String(indexOf(entry))),
      element('span.name', {}, nameOf(entry)),
      flagged.some((worst) => isSameEntry(worst, entry))
        ? element('span.remark.differs-most', {}, 'differs most')
        : unpaired.some((alone) => isSameEntry(alone, entry))
          ? element('span.remark.unpaired', {}, 'no partner')
          : element('span.remark', {}, showError(errorOf(entry))),
      element('small', {}, summaryOfCamera(cameraOf(entry))),
    )
    Object.assign(option.style, { top: `${row * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` })
    return tinted(option, entry.layer.hue)
  }
  const fill = (): void => {
    const [first, last] = rowsInSight(entries.length, box.scrollTop, box.clientHeight)
    if (made === `${first} ${last}`) return
    made = `${first} ${last}`
    rows.replaceChildren(...entries.slice(first, last).map((entry, i) => rowOf(entry, first + i)))
  }
  const selectedRow = (): number => entries.findIndex((entry) => isSameEntry(entry, selected))
  const select = (entry: Entry | undefined): void => {
    selected = entry
    const row = selectedRow()
    if (row < 0) box.removeAttribute('aria-activedescendant')
    else {
      box.setAttribute('aria-activedescendant', `camera-${row}`)
      box.scrollTop = scrollToShow(row, box.scrollTop, box.clientHeight)
    }
    made = ''
    fill()
  }
  const refresh = (): void => {
    entries = entriesOf(layers, filter.value)
    if (isWorstFirst) entries = entries.toSorted(worstFirst)
    rows.style.height = `${entries.length * ROW_HEIGHT}px`
    nothing.hidden = entries.length > 0 || layers.length === 0
    select(selected)
  }
  const press = (key: string): boolean => {
    // A search that found its one camera has done its work, and the steps go on through all.
    if (entries.length <= 1 && selectedRow() + 1 === entries.length && rowAfterKey(key, 0, 1) !== undefined) {
      filter.value = ''
      refresh()
    }
    const row = rowAfterKey(key, selectedRow(), entries.length)
    if (row !== undefined) onChoose(entries[row]!)
    return row !== undefined
  }

  box.addEventListener('scroll', fill)
  new ResizeObserver(fill).observe(box)
  box.addEventListener('keydown', (event) => {
    const entry = event.key === 'Enter' ? entries[Math.max(selectedRow(), 0)] : undefined
    if (entry) onChoose(entry)
    if (press(event.key)) event.preventDefault()
  })
  filter.addEventListener('input', refresh)
  filter.addEventListener('keydown', (event) => {
    if ((event.key !== 'Enter' && event.key !== 'ArrowDown') || !entries[0]) return
    event.preventDefault()
    box.focus()
    onChoose(entries[0])
  })
  const show = (next: readonly Layer[]): void => {
    layers = next
    root.hidden = layers.length > 0 && layers.every(({ robot }) => robot)
    refresh()
  }
  const flag = (next: readonly Entry[], alone: readonly Entry[]): void => {
    flagged = next
    unpaired = alone
    select(selected)
  }
  const sort = (next: boolean): void => {
    isWorstFirst = next
    box.scrollTop = 0
    refresh()
  }
  return { root, filter, show, select, flag, sort, press }
}
