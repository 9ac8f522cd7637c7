import { element, heading, type Row, terms } from './dom.js'

/** What some keys do. */
export interface Shortcut {
  /** As `KeyboardEvent.key` has them, with letters in lower case. */
  readonly keys: readonly string[]
  /** How the help shows them. */
  readonly label: string
  readonly description: string
  readonly run: (key: string, event: KeyboardEvent) => void
}

const GESTURES = [
  ['Drag', 'Turn; in a camera, pan'],
  ['Right drag, two fingers', 'Pan'],
  ['Wheel, pinch', 'Zoom'],
  ['Click a camera', 'Look through it'],
  ['Click a point', 'Show the cameras that see it'],
  ['Double click', 'Turn about that place'],
] as const

/** Makes the keys work anywhere but in a field. */
export const listenForKeys = (shortcuts: readonly Shortcut[]): void => {
  addEventListener('keydown', (event) => {
    const target = event.target as Element
    const isField = target.closest('dialog, input:not([type=checkbox], [type=range])')
    const isLeavingSearch = event.key === 'Escape' && target.matches('[type=search]')
    const isScrolling = event.key.startsWith('Arrow') && target.closest('aside, select, [type=range]')
    // AltGr, which some keyboards need for brackets, comes as both ctrl and alt.
    if ((isField && !isLeavingSearch) || isScrolling || event.metaKey || event.ctrlKey !== event.altKey) return
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key
    const shortcut = shortcuts.find(({ keys }) => keys.includes(key))
    if (shortcut) event.preventDefault()
    shortcut?.run(key, event)
  })
}

export const helpDialog = (shortcuts: readonly Shortcut[]): HTMLDialogElement => {
  const keys = shortcuts.map(({ label, description }): Row => [element('kbd', {}, label), description])
  const dialog = element('dialog', { ariaLabel: 'Controls' })
  const header = heading('Controls', 'Close', () => {
    dialog.close()
  })
  dialog.append(header, element('dl', {}, ...terms([...GESTURES, ...keys])))
  return dialog
}
