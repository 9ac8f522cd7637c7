// The colours of reprojection errors, with a bar for how many observations have each.
import { CLASS_NAMES, colourOfClass } from '../errors.js'
import type { Layer } from '../layer.js'
import { element } from './dom.js'

export interface Legend {
  readonly root: HTMLElement
  readonly isByError: () => boolean
  readonly show: (layers: readonly Layer[]) => void
}

export const makeLegend = (onColour: () => void, onSort: (isWorstFirst: boolean) => void): Legend => {
  const colour = element('input', { type: 'checkbox', onchange: onColour })
  const sort: HTMLInputElement = element('input', {
    type: 'checkbox',
    onchange: () => {
      onSort(sort.checked)
    },
  })
  const bars = element('dl.histogram')
  const root = element(
    'section.legend',
    { ariaLabel: 'Reprojection error' },
    element('div', {}, element('label', {}, colour, 'Colour by error'), element('label', {}, sort, 'Worst first')),
    bars,
  )
  const show = (layers: readonly Layer[]): void => {
    const counts = CLASS_NAMES.map((_, found) =>
      layers.reduce((sum, { errors }) => sum + (errors?.counts[found] ?? 0), 0),
    )
    root.hidden = !counts.some(Boolean)
    bars.hidden = !colour.checked
    bars.replaceChildren(
      ...counts.flatMap((count, found) => {
        const bar = element('span')
        Object.assign(bar.style, {
          width: `${(70 * count) / Math.max(...counts)}%`,
          background: `var(--${colourOfClass(found)})`,
        })
        return [
          element('dt', {}, CLASS_NAMES[found]),
          element('dd', { title: 'Observations' }, bar, count.toLocaleString('en')),
        ]
      }),
    )
  }
  return { root, show, isByError: () => colour.checked }
}
