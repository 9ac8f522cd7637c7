import { entriesOf, type Entry, errorOf, indexOf, isSameEntry, type Layer, nameOf, worstFirst } from '../layer.js'
import { ROW_HEIGHT, rowAfterKey, rowsInSight, scrollToShow } from '../rows.js'
import { found, isMeant, splitName } from '../search.js'
import { showError, summaryOfEntry } from '../wording.js'
import { element, tinted } from './dom.js'

export interface CameraList {
  readonly root: HTMLElement
  readonly filter: HTMLInputElement
  readonly show: (layers: readonly Layer[]) => void
  readonly select: (entry: Entry | undefined) => void
  /** Marks the cameras that differ most from their partners, and those that have none. */
  readonly flag: (worst: readonly Entry[], unpaired: readonly Entry[]) => void
  readonly sort: (isWorstFirst: boolean) => void
  /** Chooses the next camera or the one before. */
  readonly step: (key: 'ArrowUp' | 'ArrowDown') => void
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
      element('span.name', {}, ...splitName(entry).map((part) => part && element('span', {}, part))),
      flagged.some((worst) => isSameEntry(worst, entry))
        ? element('span.remark.differs-most', {}, 'differs most')
        : unpaired.some((alone) => isSameEntry(alone, entry))
          ? element('span.remark.unpaired', {}, 'no partner')
          : element('span.remark', {}, showError(errorOf(entry))),
      element('small', {}, summaryOfEntry(entry)),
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
  const remake = (): void => {
    const row = selectedRow()
    if (row < 0) box.removeAttribute('aria-activedescendant')
    else box.setAttribute('aria-activedescendant', `camera-${row}`)
    made = ''
    fill()
  }
  const scrollTo = (row: number): void => {
    if (row >= 0) box.scrollTop = scrollToShow(row, box.scrollTop, box.clientHeight)
    fill()
  }
  const select = (entry: Entry | undefined): void => {
    const isNew = entry !== selected
    selected = entry
    remake()
    if (isNew) scrollTo(selectedRow())
  }
  const refresh = (): void => {
    entries = found(isWorstFirst ? entriesOf(layers).sort(worstFirst) : entriesOf(layers), filter.value)
    rows.style.height = `${entries.length * ROW_HEIGHT}px`
    nothing.hidden = entries.length > 0 || layers.length === 0
    remake()
  }
  const search = (text: string): void => {
    filter.value = text
    refresh()
    scrollTo(text === '' ? selectedRow() : 0)
  }
  const press = (key: string): boolean => {
    // A search that found its one camera has done its work, and the steps go on through all.
    if (entries.length <= 1 && selectedRow() + 1 === entries.length && rowAfterKey(key, 0, 1) !== undefined) search('')
    const row = rowAfterKey(key, selectedRow(), entries.length)
    if (row === undefined) return false
    onChoose(entries[row]!)
    scrollTo(row)
    return true
  }
  const step: CameraList['step'] = (key) => {
    if (selected && isMeant(selected, filter.value)) search('')
    press(key)
  }

  box.addEventListener('scroll', fill)
  new ResizeObserver(fill).observe(box)
  box.addEventListener('keydown', (event) => {
    const entry = event.key === 'Enter' ? entries[Math.max(selectedRow(), 0)] : undefined
    if (entry) onChoose(entry)
    if (press(event.key)) event.preventDefault()
  })
  filter.addEventListener('input', () => {
    search(filter.value)
  })
  filter.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' && filter.value === '') box.focus()
    else if (event.key === 'Escape') {
      event.stopPropagation()
      search('')
    }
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
    remake()
  }
  const sort = (next: boolean): void => {
    isWorstFirst = next
    refresh()
    scrollTo(isWorstFirst ? 0 : Math.max(selectedRow(), 0))
  }
  return { root, filter, show, select, flag, sort, step }
}
